"""Whether the addresses of the name servers are public and have reverse names."""
