"""Which reader a zone's file needs."""

from functools import partial

from zonegate.model.names import Name
from zonegate.model.records import Location
from zonegate.model.settings import FileFormat
from zonegate.model.zone_file import Remark, ZoneFile
from zonegate.sources.master import includes
from zonegate.sources.master.reader import read_master_file
from zonegate.sources.octodns import files
from zonegate.sources.octodns.reader import read_octodns
from zonegate.sources.tree import Tree

MOST_AT_A_NAME = 5000  # more do not fit in a reply


def read_zone(tree: Tree, path: str, zone: Name, form: FileFormat) -> ZoneFile:
    read = read_octodns if files.is_octodns(tree, path) else read_master_file
    file = read(tree, path, zone, form)
    crowded = next((node for node in file.data.nodes.values() if len(node) > MOST_AT_A_NAME), None)
    if not crowded:
        return file
    text = f"{crowded[0].name} has more than the limit of {MOST_AT_A_NAME} records; use fewer"
    error = Remark(crowded[MOST_AT_A_NAME].location or Location(path), text)
    return ZoneFile(zone, file.path, errors=[*file.errors, error], has_holes=True)


def contents(tree: Tree, path: str, form: FileFormat) -> dict[str, bytes | None]:
    """All the files that make up a zone, found without reading any record."""
    if files.is_octodns(tree, path):
        return includes.gather(tree, files.parts(tree, path), files.included)
    return includes.gather(tree, [path], partial(includes.included, form=form))
