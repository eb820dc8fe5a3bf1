"""Whether the name servers that the parent and the zone list make a sound delegation."""
