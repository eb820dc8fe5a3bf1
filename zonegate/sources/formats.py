"""Which reader a zone's file needs."""

from functools import partial

from zonegate.model.names import Name
from zonegate.model.settings import FileFormat
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.master import includes
from zonegate.sources.master.reader import read_master_file
from zonegate.sources.octodns import files
from zonegate.sources.octodns.reader import read_octodns
from zonegate.sources.tree import Tree


def read_zone(tree: Tree, path: str, zone: Name, form: FileFormat) -> ZoneFile:
    read = read_octodns if files.is_octodns(tree, path) else read_master_file
    return read(tree, path, zone, form)


def contents(tree: Tree, path: str, form: FileFormat) -> dict[str, bytes | None]:
    """All the files that make up a zone, found without reading any record."""
    if files.is_octodns(tree, path):
        return includes.gather(tree, files.parts(tree, path), files.included)
    return includes.gather(tree, [path], partial(includes.included, form=form))
