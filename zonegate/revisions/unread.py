"""The changed files that hold DNS data, and that no zone reads."""

import io
import posixpath
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from ruamel.yaml import YAML

from zonegate import formats
from zonegate.formats.found import Found
from zonegate.model.findings import listing
from zonegate.model.groups import group
from zonegate.model.results import UncheckedFile
from zonegate.model.settings import ZoneKey
from zonegate.policy.find import NAMES
from zonegate.policy.policy import Policy
from zonegate.revisions.comparison import Comparison
from zonegate.revisions.declared import Declared
from zonegate.revisions.pairs import Pairing
from zonegate.sources.tree import Missing, Tree, Unreadable, folders_above, is_inside
from zonegate.sources.work_tree import WorkTree
from zonegate.views.repository import Unlisted

UNKNOWN_NAME = "NAME"

_BACKUP_ENDING = re.compile(r"(~|\.(bak|old|orig|save))$")


class Unread:
    def __init__(
        self, comparison: Comparison, policy: Policy, pairing: Pairing, given: list[str]
    ) -> None:
        """`given` narrows the search to some paths. A file among them counts as changed."""
        self._comparison = comparison
        self._policy = policy
        self._pairing = pairing
        self._head = comparison.head
        self._given = given
        touched = comparison.touched_paths
        if given:
            touched = [path for path in touched if any(is_inside(path, each) for each in given)]
        read = pairing.head.opened.union(*map(pairing.files_of, pairing.failing))
        self._paths = [path for path in dict.fromkeys([*touched, *given]) if path not in read]

        self.unlisted: list[Unlisted] = []
        self.unchecked: list[UncheckedFile] = []
        present = list(
            formats.search(self._head, [p for p in self._paths if self._is_changed_data(p)])
        )
        self.moves = self._moves(present)
        declared = Declared(comparison, self._paths, self._files_by_zone)
        seen = {(found.name, found.path) for found in present}
        only_declared = [f for f in declared.ungated() if (f.name, f.path) not in seen]
        for found in [*present, *only_declared]:
            self._note(found)
        why = "it is deleted, and the policy did not read it"
        deleted = [UncheckedFile(found.place.file, why) for found in self._deleted()]
        self.unchecked = list(dict.fromkeys([*self.unchecked, *deleted, *declared.dropped()]))

    def _is_changed_data(self, path: str) -> bool:
        is_data = formats.holds_dns(self._head, path)
        return is_data and (path in self._given or self._comparison.differs(path))

    def _moves(self, present: list[Found]) -> dict[ZoneKey, str]:
        """Where the data of each zone that has lost its file now stands."""
        base, head = self._pairing.base, self._pairing.head
        by_zone = {found.name: found.path for found in present}
        by_file_name = {posixpath.basename(f.path): f.path for f in present if not f.name}
        moves = {}
        if base and present:
            for key, spec in base.specs.items():
                if spec.file and not self._head.exists(spec.file):
                    path = by_zone.get(spec.name) or by_file_name.get(posixpath.basename(spec.file))
                    if path and not head.view(spec.view).has_file(spec.name):
                        moves[key] = path
        return moves

    def _deleted(self) -> Iterator[Found]:
        """An emptied file counts too."""
        base, revision = self._comparison.base, self._pairing.base
        if base and revision:
            unread = (path for path in self._paths if path not in revision.opened)
            yield from formats.search(base.tree, [p for p in unread if _is_void(self._head, p)])

    def _note(self, found: Found) -> None:
        policy, at = self._policy, found.place
        if (
            any(map(policy.leaves_out, (at.file, found.path)))
            or found.name in policy.excluded_zones
        ):
            reason = "the policy leaves it out"
        elif other := self._other_policy(at.file):
            reason = f"it is left to the policy {other}"
        elif found.is_unused:
            reason = found.problem
        elif self._is_stray_backup(at.file):
            reason = "it is a backup that is not in git"
        elif found.path in self.moves.values():
            reason = "it has moved to where the policy does not look"
        else:
            reason = "the policy does not read it"
            hindrance = self._hindrance(found)
            line = "" if hindrance else _line_to_add(found, self._comparison.policy_path)
            is_whole = bool(found.policy_key)
            self.unlisted.append(Unlisted(at, found.name, line, hindrance, is_whole))
        if found.declared_at:
            reason = f"it names the zone {found.name}, and {reason}"
        self.unchecked.append(UncheckedFile(at.file, reason))

    def _is_stray_backup(self, path: str) -> bool:
        is_untracked = isinstance(self._head, WorkTree) and path in self._head.untracked
        return is_untracked and _BACKUP_ENDING.sub("", path) in self._pairing.head.opened

    def _other_policy(self, path: str) -> str | None:
        """The nearest policy above a file answers for it. One that the change adds may not rule."""
        comparison = self._comparison
        base_rules = comparison.request.base_rules
        trees = [self._head, *([comparison.base.tree] if comparison.base and base_rules else [])]
        for folder in folders_above(path):
            if folder in map(posixpath.dirname, (self._policy.path, comparison.policy_path)):
                break
            for other in (posixpath.join(folder, name) for name in NAMES):
                if all(tree.exists(other) for tree in trees):
                    return other
        return None

    def _hindrance(self, found: Found) -> str:
        if any(source.path == found.path for source in self._pairing.head.entries):
            return f"the policy lists {found.path}, which does not get to this file"
        if found.name not in self._files_by_zone:
            is_absent = found.declared_at and found.problem
            return found.problem if is_absent or not found.can_be_listed else ""
        if found.view and (found.name, found.view) not in self._pairing.head.specs:
            return ""
        if files := list(filter(None, self._files_by_zone[found.name])):
            return f"the policy reads {found.name} from {listing(files)}"
        return f"the policy has {found.name} without a file, so give it this one as `file`"

    @cached_property
    def _files_by_zone(self) -> dict[str, list[str | None]]:
        return group((spec.name, spec.file) for spec in self._pairing.head.specs.values())


def _is_void(tree: Tree, path: str) -> bool:
    try:
        return not tree.read(path, largest=16).strip()
    except Unreadable as refusal:
        return isinstance(refusal, Missing)


def _line_to_add(found: Found, policy: str) -> str:
    def relative(path: str) -> str:
        return posixpath.relpath(f"/{path}", f"/{posixpath.dirname(policy)}")

    keys = dict(found.keys)
    if "include_dir" in keys:
        keys["include_dir"] = relative(keys["include_dir"])
    if "variable_files" in keys:
        keys["variable_files"] = list(map(relative, keys["variable_files"]))
    seen_from_policy = replace(
        found, path=relative(found.path), name=found.name or UNKNOWN_NAME, keys=keys
    )
    yaml, text = YAML(), io.StringIO()
    yaml.default_flow_style, yaml.width = True, 2**16
    yaml.dump(seen_from_policy.entry, text)
    return f"- {text.getvalue().strip()}"
