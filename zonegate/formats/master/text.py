"""A zone file's text as the server gets it: decoded, filled in and, if a template, rendered."""

import re

from zonegate.formats.jinja.rendering import Rendered, has_marks, is_template, line_at, render
from zonegate.formats.substitutions import substitute
from zonegate.model.classes import dataclass
from zonegate.model.records import Location
from zonegate.model.settings import Source
from zonegate.sources.text import decode, to_plain
from zonegate.sources.tree import LARGEST_FILE, Tree


@dataclass
class Text:
    path: str  # without links
    content: str  # a character for each octet
    encoding: str | None  # what it is saved in, if servers cannot read that
    substituted: dict[int, list[str]]  # for each line with a placeholder, the words put in
    rendered: Rendered | None = None

    def location(self, line: int) -> Location:
        return self.rendered.places[line - 1] if self.rendered else Location(self.path, line)

    def spells(self, word: str, location: Location) -> bool:
        """Whether the word stands in the source as it is."""
        return not self.rendered or word in line_at(self.rendered.sources, location)

    def is_verbatim(self, line: int, up_to: str) -> bool:
        """Whether the line stands in the source as it is, as far as the first such sign."""
        location = self.location(line)
        if location.file == self.path and location.line in self.substituted:
            return False
        if not self.rendered:
            return True
        start, sign, _ = line_at(self.rendered.sources, location).partition(up_to)
        return bool(sign) and not has_marks(start + sign)

    def is_filled_in(self, number: str, line: int) -> bool:
        """Whether the deployment puts this number in, and not someone who edits the files."""
        location = self.location(line)
        if location.file == self.path and number in self.substituted.get(location.line or 0, ()):
            return True
        if not self.rendered:
            return False
        sources = self.rendered.sources
        if number in re.split(r"[\s();]", re.sub(r"\{\{.*\}\}", "", line_at(sources, location))):
            return False
        is_set = re.compile(rf"""[:=]\s*["']?{re.escape(number)}["']?\s*($|[-%#,}}])""").search
        return not any(is_set(each) for lines in sources.values() for each in lines)


def read_text(tree: Tree, path: str, source: Source, largest: int) -> Text:
    """Raises Unreadable or BadTemplate."""
    octets, encoding = to_plain(tree.read(path, largest))
    content, lines = substitute(octets.decode("latin-1"), source.zone, source.options, LARGEST_FILE)
    words = [word for _, new in source.options.substitutions for word in new.split()]
    text = Text(tree.resolve(path), content, encoding, dict.fromkeys(lines, words))
    if is_template(path, content, source):
        text.rendered = render(tree, path, decode(content.encode("latin-1")), source)
        text.content = text.rendered.text.encode(errors="replace").decode("latin-1")
    return text
