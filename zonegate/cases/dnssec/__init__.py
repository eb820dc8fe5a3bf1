"""Whether the zone's keys, signatures and DS records fit together."""
