"""Reading a zone as its configuration has it read."""

from contextlib import suppress

from zonegate.formats.octodns.config import Configs
from zonegate.formats.octodns.documents import BadDocument, Documents
from zonegate.formats.octodns.setup import Setup
from zonegate.model.settings import Source
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.tree import Tree


def setup_of(tree: Tree, source: Source) -> Setup:
    return tree.relied_on(tree.survey(Configs).setup_or_default(source))


def read(tree: Tree, source: Source) -> ZoneFile:
    from zonegate.formats.octodns.reader import read_octodns  # it loads the octodns library

    return read_octodns(tree, source, setup_of(tree, source))


def open_files(tree: Tree, source: Source) -> None:
    documents = Documents(tree, source, only_includes=True)
    for path, _ in setup_of(tree, source).files:
        with suppress(BadDocument):
            documents.load(path)
