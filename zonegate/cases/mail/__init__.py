"""The records that vouch for a domain's mail: SPF, DMARC and DKIM."""
