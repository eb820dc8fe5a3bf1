"""The procedure of doc 2.0 (USC/ISI, 1990): a stricter look at the parent and the zone."""
