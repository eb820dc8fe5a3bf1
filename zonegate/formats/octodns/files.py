"""The files of an octoDNS zone: `<zone>.yaml`, a folder of split files, or both."""

import posixpath
import re
from contextlib import suppress

from zonegate.model.names import Name, parse_name
from zonegate.sources.tree import Tree

EXTENSIONS = (".yaml", ".yml")
FOLDER_ENDINGS = (".zone", ".")


def is_octodns(tree: Tree, path: str) -> bool:
    return path.lower().endswith(EXTENSIONS) or tree.kind(path) == "folder"


def parts(tree: Tree, path: str) -> list[str]:
    """Where no configuration says which they are."""
    if tree.kind(path) == "folder":
        names = [name for name in tree.children(path) if name.lower().endswith(EXTENSIONS)]
        return [posixpath.join(path, name) for name in names]
    folders = [folder for folder in split_folders(path) if tree.kind(folder) == "folder"]
    return [path, *(part for folder in folders for part in parts(tree, folder))]


def split_folders(path: str) -> list[str]:
    """Where the rest of this file's zone may be."""
    stem, extension = posixpath.splitext(path)
    return [stem + ending for ending in FOLDER_ENDINGS if extension in EXTENSIONS]


def zone_name(path: str) -> Name:
    """Empty if the file's name is no zone's."""
    with suppress(ValueError):
        name = parse_name(re.sub(r"\.(ya?ml|zone)$", "", posixpath.basename(path)))
        return name if "." in name else ""
    return ""


def beside(including: str, written: str) -> str:
    return posixpath.join(posixpath.dirname(including), written)
