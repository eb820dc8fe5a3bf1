"""The search through a repository for its zones."""

from collections.abc import Iterator

from zonegate.formats.found import Survey
from zonegate.formats.master.search import find_master_files
from zonegate.formats.octodns.search import find_octodns_zones
from zonegate.sources.git import git
from zonegate.sources.text import decode
from zonegate.sources.tree import Folder, Unreadable, repository_root

SKIPPED_FOLDERS = ("node_modules", "venv", "site-packages", "__pycache__")


def survey_of(tree: Folder) -> Survey:
    survey, texts = Survey(), {}
    for path in _files(tree):
        try:
            if tree.kind(path) != "folder" and "\0" not in (text := decode(tree.read(path))):
                texts[path] = text
        except Unreadable as refusal:
            survey.left_out[path] = f"it {refusal}"
    find_master_files(tree, texts, survey)
    find_octodns_zones(tree, texts, survey)
    return survey


def _files(tree: Folder) -> list[str]:
    if not repository_root(tree.root):
        return list(_walk(tree, ""))
    listed = git(tree.root, "ls-files", "-z", "--cached", "--others", "--exclude-standard")[1]
    return sorted(path for path in listed.split("\0") if path and not path.startswith("."))


def _walk(tree: Folder, folder: str) -> Iterator[str]:
    for name in tree.children(folder):
        path = f"{folder}{name}"
        if name.startswith(".") or name in SKIPPED_FOLDERS:
            continue
        is_folder = tree.kind(path) == "folder" and tree.resolve(path) == path
        yield from _walk(tree, f"{path}/") if is_folder else [path]
