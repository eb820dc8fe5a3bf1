"""The records at the top of the zone: SOA, MX and SPF."""
