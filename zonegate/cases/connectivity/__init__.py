"""Whether the name servers can be reached."""
