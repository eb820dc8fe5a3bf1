"""Which two trees are compared. The command line, the hook and the event say what they know."""

import posixpath
from collections.abc import Mapping, Sequence
from dataclasses import field
from functools import cached_property
from pathlib import Path

from zonegate import formats
from zonegate.github.event import Event, git_access
from zonegate.model.classes import dataclass
from zonegate.model.errors import BadInput
from zonegate.policy.find import find_policy, find_root
from zonegate.policy.load import load_usable_part, read_policy
from zonegate.revisions import event, history, plans
from zonegate.revisions.base import Base, Branch, UnknownBase
from zonegate.revisions.hook import Hook, base_of_next_commit
from zonegate.sources.changes import differs, touched_paths
from zonegate.sources.git import Repository
from zonegate.sources.overlay import Overlay
from zonegate.sources.tree import Folder, Plan, Tree, folders_above, require_unmoved
from zonegate.sources.work_tree import WorkTree


@dataclass(frozen=True)
class Request:
    policy: Path | None = None
    base: str | None = None  # a revision, or "none"
    base_dir: Path | None = None
    base_rules: bool = False
    hook: Hook | None = None
    event: Event | None = None
    names_commit: bool = False  # for a comment, also without an event
    plans: Sequence[Plan] = ()
    unsaved: Mapping[str, bytes] = field(default_factory=dict)  # mended files, by their paths


class Comparison:
    def __init__(self, request: Request) -> None:
        self.request = request
        root = find_root(request.policy)
        access = git_access() if request.event else None
        self.repository = Repository(root, access) if (root / ".git").exists() else None
        self.work = WorkTree(self.repository) if self.repository else None
        on_disk = self.work or Folder(root)
        # `head` is what is judged. `visible` adds what a hook may take from the work tree.
        self.head: Tree = on_disk
        if request.hook and self.repository:
            self.head = request.hook.head(self.repository)
        self.head.unsaved = request.unsaved
        self.policy_path = find_policy(request.policy, self.head, on_disk)
        self.visible: Tree = self.head
        if self.work and self.head is not self.work:
            self.visible = Overlay(self.head, self.work, self._may_lack, names_forgotten_files=True)
        self.policy_text = read_policy(self.visible, self.policy_path)

        if request.event:
            event.require_pull_request(request.event, self.repository)
        chosen = self._base_dir(request.base_dir) if request.base_dir else self._git_base()
        self.base = chosen if isinstance(chosen, Base) else None
        self.notes = (
            [f"The base is unknown: {chosen.why}."] if isinstance(chosen, UnknownBase) else []
        )
        if request.plans:
            self._follow_plans()

    def _follow_plans(self) -> None:
        policy = load_usable_part(self.policy_text, self.policy_path, self.visible)
        after = plans.assign(self.request.plans, policy, self.visible)
        before = {path: plan._replace(is_before=True) for path, plan in after.items()}
        self.base = self.base or Base(
            Folder(self.head.root), "the plan's state", is_only_a_plan=True
        )
        self.head.plans.update(after)
        for _, tree in filter(None, [self.base.target, ("", self.base.tree)]):
            tree.plans.update(before)
        self.notes += [
            f"For {path}/, before and after are those of {plan.file}."
            for path, plan in after.items()
        ]

    def commits(self) -> tuple[str | None, str | None]:
        """The commit that was pushed, and the one that is judged, which may be a merge of it."""
        pushed = self.request.event.commit("pull_request.head.sha") if self.request.event else None
        is_linked = self.request.event or self.request.names_commit
        checkout = self.repository.commit("HEAD") if self.repository and is_linked else None
        return pushed or checkout, checkout

    @property
    def is_events_commit(self) -> bool:
        sent, repository = self.request.event, self.repository
        return bool(sent and repository and event.holds_head(sent, repository))

    def may_quote(self, path: str) -> bool:
        """What git ignores may be secret, and so may what an earlier step of a job has written."""
        if not self.work or path in self.work.tracked:
            return True
        is_of_the_job = self.request.event and path in self.work.untracked
        return not (is_of_the_job or self.work.is_ignored(path))

    def differs(self, path: str) -> bool:
        return self.base is not None and differs(path, self.base.tree, self.head)

    @cached_property
    def touched_paths(self) -> list[str]:
        if not self.base or self.base.is_only_a_plan:
            return []
        tree = self.base.tree
        paths = touched_paths(tree, self.head, is_whole=tree.exists(self.policy_path))
        if isinstance(tree, Folder) and tree.root != self.head.root:  # it may lie in the work tree
            return [path for path in paths if not (self.head.root / path).is_relative_to(tree.root)]
        return paths

    def ruling_trees(self) -> list[tuple[str, Tree]]:
        """Where the policy that rules may be, by name, and the best first."""
        request, base, repository = self.request, self.base, self.repository
        if not base or base.is_only_a_plan:
            return []
        if not request.base_dir:
            return [*filter(None, [base.target]), (base.label, base.tree)]
        # The change itself may have filled the folder, so an event's base comes first.
        folder = (base.label, base.tree)
        if not repository:
            return [folder]
        if request.event and isinstance(known := event.base_of(request.event, repository), Base):
            return [known.target or (known.label, known.tree), folder]
        last = base_of_next_commit(repository)
        return [folder, last.target or (last.label, last.tree)]

    def _may_lack(self, path: str) -> bool:
        return path == self.policy_path or bool(self.work and self.work.is_ignored(path))

    def _git_base(self) -> Base | UnknownBase | None:
        request, repository, hook = self.request, self.repository, self.request.hook
        if request.base == "none":
            return None
        if request.base is not None:
            return self._named(request.base)
        if repository and hook and hook.start:
            return hook.base_of_range(repository)
        if repository and hook and hook.is_commit:
            return base_of_next_commit(repository, hook.merged)
        if request.event:
            return event.base_of(request.event, repository)
        if not repository or (hook and hook.end) or not repository.commit("HEAD"):
            return None
        base = base_of_next_commit(repository)
        return base if self._differs_from(base.tree, repository) else None

    def _differs_from(self, last_commit: Tree, repository: Repository) -> bool:
        if self.request.unsaved or history.has_uncommitted_changes(repository):
            return True
        if not all(map(last_commit.exists, [self.policy_path, *self._zone_files()])):
            return True
        untracked = self.head.untracked if isinstance(self.head, WorkTree) else ()
        return any(formats.search(self.head, sorted(untracked)))

    def _named(self, revision: str) -> Base | None:
        repository, hook = self.repository, self.request.hook
        if not repository:
            raise BadInput("--base needs a git repository; without one, use --base-dir")
        head = repository.commit((hook and hook.end) or "HEAD")
        if revision == "HEAD" and not head:  # there is no commit yet
            return None
        if not (tip := repository.obtain(revision)):
            raise BadInput(
                f"--base: git has no commit {revision!r}. Check the spelling; in a shallow clone, "
                "fetch it"
            )
        heads = [head or tip, *repository.own_file("MERGE_HEAD")]
        return history.forked_from(repository, Branch(revision, tip), *heads)

    def _base_dir(self, folder: Path) -> Base:
        """It stands for the repository's root, or else for a folder on the way to the files."""
        require_unmoved(folder)
        if not folder.is_dir():
            raise BadInput(f"--base-dir: {folder} is not a folder")
        files = self._zone_files()
        common = posixpath.commonpath([posixpath.dirname(file) for file in files] or [""])
        trees = [Folder(folder.resolve(), each) for each in reversed(folders_above(f"{common}/"))]
        found = next((tree for tree in trees if any(map(tree.exists, files))), None)
        if not found and files and trees[0].children("") and not trees[0].exists(self.policy_path):
            raise BadInput(f"--base-dir: {folder} has no file of any zone, such as {files[0]}")
        return Base(found or trees[0], f"the folder {folder}")

    def _zone_files(self) -> list[str]:
        policy = load_usable_part(self.policy_text, self.policy_path, self.visible)
        return [spec.file for spec in (*policy.zones, *policy.sources) if spec.file]
