"""Finding the policy, and the repository that it belongs to."""

from pathlib import Path

from zonegate.model.errors import BadInput
from zonegate.sources.tree import Folder, repository_root, require_unmoved

NAMES = (".zonegate.yml", ".zonegate.yaml")


def find_policy(given: Path | None) -> tuple[Folder, str]:
    """The repository's files, and the policy's path in them."""
    here = Path.cwd().resolve()
    require_unmoved(given or here)
    policy = _search(here) if given is None else given.parent.resolve() / given.name
    if not policy.is_symlink() and not policy.is_file():
        raise BadInput(f"{given}: there is no such policy file; check --policy")
    # Without git, the folder that zonegate is run in bounds what may be read.
    root = repository_root(policy.parent) or (
        here if policy.is_relative_to(here) else policy.parent
    )
    return Folder(root), policy.relative_to(root).as_posix()


def _search(here: Path) -> Path:
    top = repository_root(here)
    for folder in (here, *here.parents):
        found = [folder / name for name in NAMES if (folder / name).exists()]
        if len(found) > 1:
            raise BadInput(f"{NAMES[0]} and {NAMES[1]} are both in {folder}; keep one")
        if found:
            return found[0]
        if folder == top:
            break
    raise BadInput(
        f"no {NAMES[0]} here or above. Run `zonegate init` to write one, or name one with --policy"
    )
