"""What a commit or a push brings, and what it is to be judged against."""

import os
from collections.abc import Iterable

from zonegate.model.classes import dataclass
from zonegate.model.errors import BadInput
from zonegate.revisions import history
from zonegate.revisions.base import Base, Branch, commit_base
from zonegate.sources.git import Repository
from zonegate.sources.git_tree import GitTree


@dataclass(frozen=True)
class Hook:
    """What git and pre-commit tell a hook."""

    start: str = ""  # of a push, or `--from-ref`
    end: str = ""
    remote: str = ""  # of a push
    is_commit: bool = False
    merged: tuple[str, ...] = ()  # before a merge commit, when there is no MERGE_HEAD yet

    @classmethod
    def current(cls) -> "Hook":
        told = os.environ
        return cls(
            start=told.get("PRE_COMMIT_FROM_REF", ""),
            # A push that holds the first commit has no range, only its branch.
            end=told.get("PRE_COMMIT_TO_REF") or told.get("PRE_COMMIT_LOCAL_BRANCH", ""),
            remote=told.get("PRE_COMMIT_REMOTE_NAME", ""),
            is_commit="GIT_INDEX_FILE" in told,
            merged=tuple(n.removeprefix("GITHEAD_") for n in told if n.startswith("GITHEAD_")),
        )

    def head(self, repository: Repository) -> GitTree:
        if self.end:
            return GitTree(repository, _commit(repository, self.end))
        # `pre-commit run --all-files` with nothing staged is about the edits to tracked files.
        is_by_hand = not self.is_commit and repository.ask("diff", "--cached", "--quiet") == ""
        if is_by_hand and (edits := repository.ask("stash", "create")):
            return GitTree(repository, edits)
        return GitTree.of_index(repository)

    def base_of_range(self, repository: Repository) -> Base:
        start, end = _commit(repository, self.start), _commit(repository, self.end or "HEAD")
        # A main branch that holds the whole range does not excuse it: it is judged by hand, or
        # is pushed on to another remote.
        mains = [
            main
            for main in history.published_mains(repository, self.remote)
            if main.name.partition("/")[0] == self.remote
            or not history.contains(repository, main.tip, end)
        ]
        since = history.fork_point(repository, start, end) or start
        since = _after_mains(repository, since, mains, [end])
        return commit_base(repository, since, target=next(iter(mains), None), is_published=False)


def base_of_next_commit(repository: Repository, merged: Iterable[str] = ()) -> Base:
    """Its serial need only be above the published main branch's, so one rise serves a branch."""
    if not (head := repository.commit("HEAD")):
        return Base(GitTree.empty(repository), "the empty repository")
    mains = history.published_mains(repository)
    main, since = next(iter(mains), None), head
    if others := [*repository.own_file("MERGE_HEAD"), *merged]:
        if local := history.local_main(repository, main):
            mains.append(local)
        since = _after_mains(repository, head, mains, [head, *others])
    name = "HEAD" if since == head else "the merged main branch"
    return commit_base(repository, since, name, main, is_published=False)


def _after_mains(repository: Repository, start: str, mains: list[Branch], heads: list[str]) -> str:
    """If a merge or a rebase brings commits of a main branch, the change starts after them."""
    since = start
    for main in mains:
        fork = repository.ask("merge-base", main.tip, *heads)
        if fork and not any(history.contains(repository, had, fork) for had in {start, since}):
            since = fork
    return since


def _commit(repository: Repository, revision: str) -> str:
    if commit := repository.obtain(revision):
        return commit
    raise BadInput(f"pre-commit names the commit {revision!r}, which git does not have; fetch it")
