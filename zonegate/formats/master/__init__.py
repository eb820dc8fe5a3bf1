"""Zone files in the master format, as each server reads it.

dnspython's reader keeps no positions, stops at the first error, drops records without a word and
is twenty times slower than BIND. So only the data of the rarer types is left to it.
"""

from collections.abc import Iterable
from functools import cached_property

from zonegate.formats.format import Format, spells_out
from zonegate.formats.found import Found
from zonegate.model.edits import Syntax
from zonegate.model.names import Name
from zonegate.model.settings import Source
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.tree import Tree


class MasterFiles(Format):
    @cached_property
    def syntax(self) -> Syntax:
        from zonegate.formats.master.mends import ZoneFileSyntax

        return ZoneFileSyntax()

    def claims(self, tree: Tree, path: str) -> bool:
        return True

    def read(self, tree: Tree, source: Source) -> list[ZoneFile]:
        from zonegate.formats.master import reader

        return [reader.read_master_file(tree, source)]

    def recognises(self, path: str, text: str) -> bool:
        from zonegate.formats.master import recognising

        return recognising.holds_records(path, text)

    def search(self, tree: Tree, paths: list[str]) -> Iterable[Found]:
        from zonegate.formats.master.search import find_master_files

        return find_master_files(tree, paths)

    def declared(self, tree: Tree, path: str) -> Iterable[Found]:
        from zonegate.formats.master import configs

        return configs.declared(tree, path)

    def read_earlier(self, tree: Tree, source: Source, later: ZoneFile) -> list[ZoneFile]:
        from zonegate.formats.master import reader

        return [reader.read_master_file(tree, source, later)]

    def skim(self, tree: Tree, source: Source) -> None:
        from zonegate.formats.master import reader

        reader.follow_includes(tree, source)

    def records_made(self, octets: bytes) -> int:
        from zonegate.formats.master import generate

        return generate.records_made(octets)

    def may_name(self, text: bytes, zone: Name, others: set[Name]) -> bool:
        from zonegate.formats.jinja.rendering import has_marks
        from zonegate.formats.master import generate

        is_computed = generate.records_made(text) > 0 or has_marks(text.decode("latin-1"))
        return is_computed or spells_out(text, zone, others)


FORMAT = MasterFiles()
