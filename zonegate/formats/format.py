"""What an input format provides. Nothing outside its folder knows one format from another.

Every run loads each format's `__init__.py`, so that imports its parts only where they are used.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from zonegate.formats.found import Found
from zonegate.model.edits import Syntax
from zonegate.model.names import ROOT, Name, is_below, labels
from zonegate.model.records import Record
from zonegate.model.remainder import Remainder
from zonegate.model.settings import Source
from zonegate.model.zone_file import ZoneFile, as_zone_file_lines
from zonegate.sources.tree import Plan, Tree

_BETWEEN_STRINGS = re.compile(rb'"[\s()]*+(?:;[^\n"]*+\s*+)*+"')


class Format(ABC):
    # For a source that names its zones itself: the key that lists it, and what the manual says.
    policy_key = ""
    policy_help = ""
    knows_zones_by_id = False  # so that its entry may have a `name`
    advice: Mapping[str, str] = {}  # by tag, where the tag's own does not fit this format

    @cached_property
    def syntax(self) -> Syntax:
        """For mends."""
        return Syntax()

    def claims(self, tree: Tree, path: str) -> bool:
        """Whether a zone's `file` is in this format."""
        return False

    @abstractmethod
    def read(self, tree: Tree, source: Source) -> Sequence[ZoneFile | Remainder]:
        """The source's zones, each view apart, and what belongs to none. Faults are not raised.

        Whatever is opened through `tree`, configuration included, counts as read for those zones.
        """

    @abstractmethod
    def recognises(self, path: str, text: str) -> bool:
        """Whether a file that nobody has named holds DNS data in this format."""

    @abstractmethod
    def search(self, tree: Tree, paths: list[str]) -> Iterable[Found]:
        """The zones in these recognised files, and what a policy must say to read them."""

    def declared(self, tree: Tree, path: str) -> Iterable[Found]:
        """If the file is the configuration of a server or a tool, the zones that it names."""
        return ()

    def is_zone(self, tree: Tree, source: Source) -> bool:
        """False if a pattern fits the file, and its tool's configuration takes no zone from it."""
        return True

    def other_parts(self, tree: Tree, source: Source) -> list[str]:
        """The paths that are read along with this one, should a policy list them too."""
        return []

    def fit(self, tree: Tree, source: Source, plan: Plan) -> int:
        """Of several sources, a plan is that of the one with the highest number."""
        return 0

    def spell(self, zone: Name, records: Sequence[Record]) -> list[str]:
        """The lines that would give the zone this record set, with any backtick escaped."""
        return as_zone_file_lines(zone, records)

    # The rest are short cuts. They save work, and change no result.

    def read_earlier(
        self, tree: Tree, source: Source, later: ZoneFile
    ) -> Sequence[ZoneFile | Remainder]:
        """Like `read`, but a record that the `later` revision has too may be that very one.

        Its line is then the later one, and its file the same.
        """
        return self.read(tree, source)

    def skim(self, tree: Tree, source: Source) -> None:
        """Open the files that `read` would, with as little else as can be."""
        self.read(tree, source)

    def records_made(self, octets: bytes) -> int:
        """About how many records a file makes beyond one for each line."""
        return 0

    def may_name(self, text: bytes, zone: Name, others: set[Name]) -> bool:
        """False if the zone, whose files hold this text, certainly refers to none of them."""
        return True


def spells_out(
    text: bytes, zone: Name, others: set[Name], *, are_names_whole: bool = False
) -> bool:
    """`may_name` for a text in which names stand as they are, or in quoted pieces.

    `are_names_whole`: nothing is added to one, unless it is the zone's name.
    """
    if any("xn--" in other for other in others) or re.search(rb'\\[^;"]', text):
        return True
    joined = f"{zone} ".encode() + _BETWEEN_STRINGS.sub(b"", text.replace(b'\\"', b'"')).lower()
    if b"dname" in joined or b"type39" in joined:  # it leads to all zones below its target
        return True
    if not are_names_whole:
        return any(all(label.encode() in joined for label in labels(other)) for other in others)
    return any(_has_whole(joined[len(zone) :].decode("latin-1"), zone, other) for other in others)


def _has_whole(text: str, zone: Name, other: Name) -> bool:
    if other == ROOT or zone == ROOT:
        return True
    if is_below(zone, other):  # the zone's own names end in it too
        return text.count(other) > sum(text.count(sign + zone) for sign in ". :'\"")
    return other.removesuffix(f".{zone}") in text
