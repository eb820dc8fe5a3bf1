"""What a name server's configuration says, whichever server's it is."""

import re
from dataclasses import field

from zonegate.model.classes import dataclass
from zonegate.model.records import Location

COMPUTED = "\x01"  # stands for a value that a template puts in

_TAG = re.compile(r"\{%.{0,500}?%\}|\{#.{0,2000}?#\}|<%(?!=).{0,500}?%>", re.DOTALL)
_VALUE = re.compile(r"\{\{[^;{}\n]{0,300}\}\}|<%=[^\n]{0,300}?%>")
_COMMENT = re.compile(r'("[^"\n]*")|(?<![^\s;{}])(?:/\*.*?(?:\*/|\Z)|(?://|#)[^\n]*)', re.DOTALL)


@dataclass
class Declaration:
    """A zone that the server loads from a file."""

    name: str  # as written
    file: str  # on the server
    at: Location
    view: str = ""
    check_names: str = ""
    is_private: bool = False  # only clients with private addresses get it
    sets_serial: bool = False


@dataclass
class Config:
    server: str
    path: str
    zones: list[Declaration] = field(default_factory=list)


def bare(text: str) -> str:
    """Without comments and a template's tags. Their line ends stay, to keep the line numbers."""
    text = _TAG.sub(lambda found: "\n" * found[0].count("\n"), _VALUE.sub(COMPUTED, text))
    return _COMMENT.sub(lambda found: found[1] or "\n" * found[0].count("\n"), text)
