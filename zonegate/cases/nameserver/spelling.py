"""The questions in mixed letter case."""

from itertools import cycle

from zonegate.model.names import Name, join

# The SOA would not do: its serial may change between two questions.
TYPE = "NS"


def mixed_case(zone: Name) -> str:
    """The zone's name with every other letter a capital; a name in it if it has too few letters."""
    name = zone if sum(map(str.isalpha, zone)) > 1 else join("www", zone)
    capital = cycle((True, False))
    return "".join(c.upper() if c.isalpha() and next(capital) else c for c in name)
