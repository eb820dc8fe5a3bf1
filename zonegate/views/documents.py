"""The texts of the files that are judged, for quoting and mending."""

from collections.abc import Callable
from contextlib import suppress

from zonegate.model.document import Document
from zonegate.sources.editing import Saved
from zonegate.sources.tree import Tree, Unreadable


class Documents:
    def __init__(self, tree: Tree, may_quote: Callable[[str], bool] = lambda path: True) -> None:
        self._tree = tree
        self._may_quote = may_quote
        self._read: dict[str, Document] = {}

    def of(self, path: str) -> Document:
        """Empty if the file cannot be read, or may not be shown."""
        if path not in self._read:
            self._read[path] = Document()
            with suppress(Unreadable):
                if self._may_quote(path):
                    self._read[path] = document_of(self._tree.read(path))
        return self._read[path]


def document_of(octets: bytes) -> Document:
    try:
        return Saved(octets).document()
    except UnicodeError:
        return Document()
