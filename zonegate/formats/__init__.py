"""Which reader a zone's file needs."""

from functools import partial

from zonegate.formats.master import includes
from zonegate.formats.master.reader import read_master_file
from zonegate.formats.octodns import files
from zonegate.formats.octodns.reader import read_octodns
from zonegate.model.names import Name
from zonegate.model.records import Location
from zonegate.model.settings import ReadOptions
from zonegate.model.zone_file import Remark, ZoneFile
from zonegate.sources.tree import Tree

MOST_AT_A_NAME = 5000  # more do not fit in a reply


def read_zone(tree: Tree, path: str, zone: Name, options: ReadOptions) -> ZoneFile:
    read = read_octodns if files.is_octodns(tree, path) else read_master_file
    file = read(tree, path, zone, options)
    crowded = next((node for node in file.data.nodes.values() if len(node) > MOST_AT_A_NAME), None)
    if not crowded:
        return file
    text = f"{crowded[0].name} has more than the limit of {MOST_AT_A_NAME} records; use fewer"
    error = Remark(crowded[MOST_AT_A_NAME].location or Location(path), text)
    return ZoneFile(zone, file.path, errors=[*file.errors, error], has_holes=True)


def contents(tree: Tree, path: str, options: ReadOptions) -> dict[str, bytes | None]:
    """All the files that make up a zone, found without reading any record."""
    if files.is_octodns(tree, path):
        return includes.gather(tree, files.parts(tree, path), files.included)
    return includes.gather(tree, [path], partial(includes.included, options=options))
