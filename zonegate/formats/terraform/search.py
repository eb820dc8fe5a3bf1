"""Finding root modules. This looks at the files' text, and needs no parser."""

import posixpath
import re
from collections.abc import Iterator
from pathlib import Path

from zonegate.formats.found import Found
from zonegate.formats.terraform.language import ENDINGS
from zonegate.formats.terraform.plan import read_plan
from zonegate.model.groups import group
from zonegate.model.records import Location
from zonegate.sources.text import text_of
from zonegate.sources.tree import Plan, Tree

KEY = "terraform"

_LOCAL_SOURCE = re.compile(r'(?m)^(?![ \t]*(?:#|//)).*?\bsource"?\s*[=:]\s*"(\.\.?(?:/[^"\n]*)?)"')
_BLOCK = re.compile(r'(?m)^[ \t]*(?:resource\s+"(\w+)"|(module))\s+"([\w-]+)"')


def find_root_modules(tree: Tree, paths: list[str]) -> Iterator[Found]:
    callers = tree.survey(_callers)
    for path in paths:
        folders = [posixpath.dirname(path)]
        for folder in folders:
            folders += [each for each in callers.get(folder, ()) if each not in folders]
        for root in [folder for folder in folders if folder not in callers] or folders[:1]:
            yield Found(root or ".", policy_key=KEY, seen_at=Location(path, 1))


def _callers(tree: Tree) -> dict[str, list[str]]:
    """For each module's folder, those that call it."""
    calls = {
        (
            tree.real_path(posixpath.join(posixpath.dirname(path), source)),
            posixpath.dirname(path),
        ): None
        for path in tree.files()
        if path.endswith(ENDINGS)
        for source in _LOCAL_SOURCE.findall(text_of(tree, path))
    }
    return group(call for call in calls if call[0] != call[1])


def fit(tree: Tree, folder: str, plan: Plan) -> int:
    """By the blocks that both have. The folder that the plan lies in wins a tie."""
    paths = (
        posixpath.join(folder, name) for name in tree.children(folder) if name.endswith(ENDINGS)
    )
    found = (block for path in paths for block in _BLOCK.findall(text_of(tree, path)))
    blocks = {f"{kind or module}.{name}" for kind, module, name in found}
    planned = read_plan(plan.file, plan.text).blocks
    is_beside = (tree.root / folder).resolve() == Path(plan.file).resolve().parent
    return 2 * (len(blocks & planned) - len(blocks - planned)) + is_beside
