"""Questions about git's history: where a branch forked, and which branch is the main one."""

import re

from zonegate.model.errors import BadInput
from zonegate.revisions.base import Base, Branch, commit_base
from zonegate.sources.git import Repository

MAIN_NAMES = ("HEAD", "main", "master", "trunk")  # a remote's HEAD says which is its main branch
FIRST_DEPTH = 50


def forked_from(repository: Repository, target: Branch, *heads: str) -> Base:
    """What the target gained since the fork is no part of the change."""
    fork = fork_point(repository, target.tip, *heads) or target.tip  # they share no history
    name = target.name if fork == target.tip else f"the fork from {target.name}"
    return commit_base(repository, fork, name, target)


def fork_point(repository: Repository, tip: str, *heads: str) -> str | None:
    """Several heads stand for their merge. A shallow clone is deepened until it can tell."""
    if any(tip == head or tip in parents(repository, head) for head in heads):
        return tip
    depth = FIRST_DEPTH
    while True:
        fork = repository.ask("merge-base", tip, *heads)
        ends = repository.own_file("shallow")
        if not ends or fork == tip:
            return fork
        since = repository.require("rev-list", tip, *heads, *([f"^{fork}"] if fork else []))
        if not (open_ends := sorted(set(since.split()).intersection(ends))):
            return fork
        repository.fetch(f"--deepen={depth}", "origin", *open_ends)
        if repository.own_file("shallow") == ends:
            if fork:
                return fork
            raise BadInput(
                f"the clone is shallow, and cannot be deepened to where it forked from {tip[:12]}. "
                "Fetch its history: `git fetch --unshallow`, or `fetch-depth: 0` in a workflow"
            )
        depth *= 4


def parents(repository: Repository, commit: str) -> list[str]:
    """From the commit itself, since a shallow clone hides them from other commands."""
    header = (repository.ask("cat-file", "commit", commit) or "").partition("\n\n")[0]
    return re.findall(r"^parent (\w+)$", header, re.MULTILINE)


def contains(repository: Repository, commit: str, ancestor: str) -> bool:
    return repository.ask("merge-base", "--is-ancestor", ancestor, commit) is not None


def published_mains(repository: Repository, remote: str = "") -> list[Branch]:
    """The main branch of each remote: that of the given one first, and then the newest."""
    patterns = (f"refs/remotes/*/{name}" for name in MAIN_NAMES)
    fields = "--format=%(refname:lstrip=2) %(objectname) %(symref:lstrip=2)"
    listing = repository.require("for-each-ref", "--sort=-committerdate", fields, *patterns)
    rows = (line.split(" ") for line in listing.splitlines())
    refs = {ref: Branch(target or ref, tip) for ref, tip, target in rows}

    def main_of(name: str) -> Branch:
        return next(refs[ref] for each in MAIN_NAMES if (ref := f"{name}/{each}") in refs)

    remotes = dict.fromkeys(ref.partition("/")[0] for ref in refs)
    return [main_of(name) for name in sorted(remotes, key=lambda name: name != remote)]


def local_main(repository: Repository, published: Branch | None) -> Branch | None:
    names = [published.name.partition("/")[2]] if published else MAIN_NAMES[1:]
    tips = ((name, repository.commit(f"refs/heads/{name}")) for name in names)
    return next((Branch(name, tip) for name, tip in tips if tip), None)


def has_uncommitted_changes(repository: Repository) -> bool:
    """In tracked files, staged or not."""
    flags = ("--porcelain", "--untracked-files=no", "--ignore-submodules=untracked")
    return bool(repository.require("--no-optional-locks", "status", *flags))
