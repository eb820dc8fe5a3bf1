"""What a change is judged against. Where there is none, the base is None."""

from typing import NamedTuple

from zonegate.model.classes import dataclass
from zonegate.sources.git import Repository
from zonegate.sources.git_tree import GitTree
from zonegate.sources.tree import Tree


class Branch(NamedTuple):
    name: str
    tip: str


@dataclass(frozen=True)
class Base:
    tree: Tree
    label: str
    target: tuple[str, Tree] | None = None  # the branch that the change goes into, by its name
    is_published: bool = True  # False: only the target's serial is one that servers may have
    is_only_a_plan: bool = False  # it says nothing about the sources that have no plan


@dataclass(frozen=True)
class UnknownBase:
    why: str


def commit_base(
    repository: Repository,
    commit: str,
    name: str = "",
    target: Branch | None = None,
    *,
    is_published: bool = True,
) -> Base:
    label = commit[:12] if commit.startswith(name) else f"{name} ({commit[:12]})"
    tree = GitTree(repository, commit)
    if not target or target.tip == commit:
        return Base(tree, label)
    return Base(tree, label, (target.name, GitTree(repository, target.tip)), is_published)
