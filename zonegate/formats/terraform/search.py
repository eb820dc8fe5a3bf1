"""Finding root modules. This looks at the files' text, and needs no parser."""

import posixpath
import re
from collections import deque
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
        for root in _roots_above(posixpath.dirname(path), callers):
            yield Found(root or ".", policy_key=KEY, seen_at=Location(path, 1))


def _roots_above(start: str, callers: dict[str, list[str]]) -> list[str]:
    """The folders whose calls lead to this one. Itself, if the calls only go in a circle."""
    reached, waiting = {start: None}, deque([start])
    while waiting:
        for caller in callers.get(waiting.popleft(), ()):
            if caller not in reached:
                reached[caller] = None
                waiting.append(caller)
    return [folder for folder in reached if folder not in callers] or [start]


def _callers(tree: Tree) -> dict[str, list[str]]:
    """For each module's folder, those that call it."""
    calls = []
    for path in (path for path in tree.files() if path.endswith(ENDINGS)):
        caller = posixpath.dirname(path)
        for source in dict.fromkeys(_LOCAL_SOURCE.findall(text_of(tree, path))):
            called = tree.real_path(posixpath.join(caller, source))
            if called != caller:
                calls.append((called, caller))
    return group(dict.fromkeys(calls))


def fit(tree: Tree, folder: str, plan: Plan) -> int:
    """By the blocks that both have. The folder that the plan lies in wins a tie."""
    paths = (
        posixpath.join(folder, name) for name in tree.children(folder) if name.endswith(ENDINGS)
    )
    found = (block for path in paths for block in _BLOCK.findall(text_of(tree, path)))
    blocks = {f"{kind or module}.{name}" for kind, module, name in found}
    planned = read_plan(plan.file, plan.text).blocks
    is_beside = (tree.root / folder).resolve() == Path(plan.file).resolve().parent
    return 2 * (len(blocks & planned) - len(blocks - planned)) + (1 if is_beside else 0)
