"""Whether the name servers agree with each other and with the parent."""
