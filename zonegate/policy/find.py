"""Finding the policy, and the repository that it belongs to."""

import os
import posixpath
from pathlib import Path

from zonegate.model.errors import BadInput
from zonegate.sources.tree import Tree, folders_above, repository_root, require_unmoved

NAMES = (".zonegate.yml", ".zonegate.yaml")


def find_root(given: Path | None) -> Path:
    """Without git, the folder that zonegate is run in, or the policy's, bounds what is read."""
    here = Path.cwd().resolve()
    require_unmoved(given or here)
    start = given.parent.resolve() if given else here
    if root := repository_root(start):
        return root
    if given:
        return here if start.is_relative_to(here) else start
    with_policy = (f for f in (here, *here.parents) if any((f / n).exists() for n in NAMES))
    return next(with_policy, here)


def path_in(tree: Tree, given: Path) -> str:
    """A path from the command line, as the tree spells it. Its last part may be a symlink."""
    is_folder = given.name in ("", "..")
    full = given.resolve() if is_folder else given.parent.resolve() / given.name
    try:
        return Path(os.path.relpath(full, tree.root)).as_posix()
    except ValueError:  # on another drive
        return full.as_posix()


def places_to_look(tree: Tree, given: Path | None) -> list[str]:
    """The nearest first. After a given path come the usual names, beside and above it."""
    first = path_in(tree, given or Path(NAMES[0]))
    usual = [posixpath.join(folder, name) for folder in folders_above(first) for name in NAMES]
    return list(dict.fromkeys([first, *usual]))


def find_policy(given: Path | None, *trees: Tree) -> str:
    """The policy's path in the first of these trees that has one."""
    for tree in trees:
        places = places_to_look(tree, given)
        found = list(filter(tree.exists, places[:1] if given else places))
        if len(found) > 1 and posixpath.dirname(found[0]) == posixpath.dirname(found[1]):
            folder = (tree.root / found[0]).parent
            raise BadInput(f"{NAMES[0]} and {NAMES[1]} are both in {folder}; keep one")
        if found:
            return found[0]
    if given:
        raise BadInput(f"{given}: there is no such policy file; check --policy")
    raise BadInput(
        f"no {NAMES[0]} here or above. Run `zonegate init` to write one, or name one with --policy"
    )
