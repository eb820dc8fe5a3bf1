"""A tree that notes what a reader opens, so that no reader can forget to report a file."""

from collections.abc import Callable

from zonegate.sources.tree import Kind, T, Tree, Unknown


class Recording(Tree):
    def __init__(self, tree: Tree) -> None:
        super().__init__(tree.root)
        self.plans = tree.plans
        self._tree = tree
        self.opened: dict[str, bytes | None] = {}  # files and links; None if it could not be read
        self.facts: list[object] = []
        self.unknown: Unknown | None = None

    def survey(self, search: Callable[[Tree], T]) -> T:
        return self._tree.survey(search)

    def relied_on(self, fact: T) -> T:
        self.facts.append(fact)
        return fact

    def _kind(self, path: str) -> Kind | None:
        try:
            return self._tree._kind(path)
        except Unknown as unknown:
            self.unknown = unknown
            raise

    def _link_target(self, path: str) -> str:
        target = self._tree._link_target(path)
        self.opened[path] = target.encode(errors="surrogateescape")
        return target

    def _octets(self, path: str, largest: int) -> bytes:
        self.opened.setdefault(path, None)
        octets = self._tree._content(path, largest)
        self.opened[path] = octets.replace(b"\r\n", b"\n")  # git may change the line ends
        return octets

    def _children(self, path: str) -> list[str]:
        return self._tree._children(path)
