"""Whether the zone exists and can be tested at all."""
