"""The base of each kind of GitHub event, in the shallow checkout that a workflow has by default."""

from zonegate.github.event import Event
from zonegate.model.errors import BadInput
from zonegate.revisions import history
from zonegate.revisions.base import Base, Branch, UnknownBase, commit_base
from zonegate.sources.git import Repository

NO_GIT = (
    "the checkout has no .git, so the base cannot be read. actions/checkout needs git 2.18 or "
    "later on the runner or in the container; install it in an earlier step"
)


def holds_head(event: Event, repository: Repository) -> bool:
    """Whether the event's own commit of the pull request is checked out, or a merge of it."""
    if not (proposed := event.commit("pull_request.head.sha")):
        return False
    return proposed in (repository.commit("HEAD"), *history.parents(repository, "HEAD")[1:])


def require_pull_request(event: Event, repository: Repository | None) -> None:
    """On pull_request_target the default checkout is the base, where every change would pass."""
    if not event.is_pull_request:
        return
    proposed, is_base = event.commit("pull_request.head.sha"), False
    if repository:
        if holds_head(event, repository):
            return
        is_at_base = repository.commit("HEAD") == event.commit("pull_request.base.sha")
        is_base = is_at_base and not history.has_uncommitted_changes(repository)
    if event.name == "pull_request_target" or (proposed and is_base):
        raise BadInput(
            "the checkout does not hold the pull request, so there is nothing to judge. Run on "
            "the `pull_request` event; for a comment on a fork's, see fork-comment.yml in "
            "zonegate's examples"
        )


def base_of(event: Event, repository: Repository | None) -> Base | UnknownBase | None:
    if event.name == "push":
        return _of_push(event, repository)
    if not event.is_pull_request and event.name != "merge_group":
        return None
    if not repository:
        raise BadInput(NO_GIT)
    if event.name == "merge_group":
        return commit_base(repository, _obtain(repository, event.commit("merge_group.base_sha")))
    head, parents = repository.commit("HEAD"), history.parents(repository, "HEAD")
    if len(parents) == 2 and head != event.commit("pull_request.head.sha"):
        # GitHub's own merge. The event's base may be older than its first parent.
        return commit_base(repository, _obtain(repository, parents[0]))
    target = _target(event, repository)
    fork = history.fork_point(repository, target.tip, head or "HEAD")
    return commit_base(repository, fork or target.tip, target=target)


def _of_push(event: Event, repository: Repository | None) -> Base | UnknownBase | None:
    if not (before := event.commit("before")):  # a new branch
        return None
    if not repository:
        return UnknownBase(NO_GIT)
    if commit := repository.obtain(before):
        return commit_base(repository, commit)
    return UnknownBase(f"the previous tip {before[:12]} cannot be fetched, as after a forced push")


def _target(event: Event, repository: Repository) -> Branch:
    """The event's commit may be stale, so the branch's own tip is preferred."""
    named = _obtain(repository, event.commit("pull_request.base.sha"))
    name = str(event.get("pull_request.base.ref") or "")
    tip = repository.obtain(f"origin/{name}") if name else None
    if tip and tip != named and history.fork_point(repository, named, tip) == named:
        is_merged_already = history.contains(repository, tip, "HEAD")
        if not is_merged_already:
            return Branch(name, tip)
    return Branch(name or "the base branch", named)


def _obtain(repository: Repository, wanted: str | None) -> str:
    if found := wanted and repository.obtain(wanted):
        return found
    raise BadInput(
        f"cannot fetch the base commit {wanted or '(the event names none)'}. Give actions/checkout "
        "`fetch-depth: 2` (0 in a merge queue), or a token that may read the repository"
    )
