"""`check --fix`: mend and judge in turns, since one mend may bring the next fault to light.

The turns happen in memory. Each file is written once, when the result has been judged.
"""

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from typing import NamedTuple

from zonegate import runner
from zonegate.model.document import Hunk
from zonegate.model.errors import BadInput
from zonegate.model.groups import group
from zonegate.model.results import AppliedMend, JudgedFinding, Mend, Result
from zonegate.model.settings import Template
from zonegate.revisions.comparison import Comparison
from zonegate.revisions.select import Selection
from zonegate.sources.editing import Saved
from zonegate.sources.saving import draft_of, inherit
from zonegate.sources.tree import Folder, Tree, Unreadable
from zonegate.views.documents import document_of

MOST_TURNS = 50
SYNTAX_ERROR = "FILE_SYNTAX_ERROR"
STAGE_THEM = "The mends are not in git yet. Look at them, add the files, and commit again."


class _State(NamedTuple):
    """The files after some turns, and the verdict on them."""

    result: Result
    drafts: dict[str, bytes]
    applied: list[AppliedMend]


def fix(
    comparison: Comparison, wanted: Selection, options: runner.Options
) -> tuple[Result, Template | None]:
    first, template = runner.check(comparison, wanted, options)
    files = _Files(comparison.head)
    refused: list[Mend] = []
    state = sound = _State(first, {}, [])
    for _ in range(MOST_TURNS):
        if mends := list(_compatible(state.result, files, refused)):
            drafts = files.with_mends(state.drafts, mends)
            request = replace(comparison.request, unsaved=drafts)
            result, _ = runner.check(Comparison(request), wanted, options)
            state = _State(result, drafts, [*state.applied, *mends])
            # A text may be too long once it is in quotes, so later turns get their chance.
            if not _new_errors(sound.result, result):
                sound = state
        elif state is sound:
            break
        else:
            refused.append(_to_blame(sound, state))
            state = sound
    files.save(sound.drafts)
    result = sound.result
    result.mended = sorted(sound.applied, key=lambda each: (each.mend.file, each.line or 0))
    for finding in result.all_findings:
        if finding.mend and _is_among(finding.mend, refused):
            finding.mend.certain = False
            result.notes.append(f"{finding.place} is not mended: it could then not be read.")
    result.notes += [f"{path} is not mended: {why}." for path, why in files.left.items()]
    if result.mended and comparison.request.hook:
        result.notes.append(STAGE_THEM)
    return result, template


def _compatible(result: Result, files: "_Files", refused: list[Mend]) -> Iterator[AppliedMend]:
    """Of two mends for one line, the second waits for the next turn."""
    taken = _Taken()
    for finding in result.all_findings:
        mend = finding.mend
        if not mend or not finding.is_fixable or not files.open(mend.file):
            continue
        if not _is_among(mend, refused) and not taken.clashes_with(mend):
            taken.add(mend)
            yield AppliedMend(finding.tag, finding.line, mend)


class _Taken:
    """The parts of files that this turn's mends replace."""

    def __init__(self) -> None:
        # Many hunks may add lines at one place, so only one of each extent is kept.
        self._by_line: dict[tuple[str, int], dict[tuple[int, int], Hunk]] = {}

    def clashes_with(self, mend: Mend) -> bool:
        return any(
            hunk.overlaps(other)
            for line, hunk in _lines_of(mend)
            for other in self._by_line.get(line, {}).values()
        )

    def add(self, mend: Mend) -> None:
        for line, hunk in _lines_of(mend):
            self._by_line.setdefault(line, {})[hunk.line, hunk.end] = hunk


def _lines_of(mend: Mend) -> Iterator[tuple[tuple[str, int], Hunk]]:
    """With the line below each hunk, since one that only adds has no other."""
    for hunk in mend.hunks:
        for number in range(hunk.line, hunk.end + 1):
            yield (mend.file, number), hunk


def _is_among(mend: Mend, others: list[Mend]) -> bool:
    """On whichever line it now is."""
    old = [hunk.before for hunk in mend.hunks]
    return any((mend.file, old) == (o.file, [h.before for h in o.hunks]) for o in others)


def _new_errors(before: Result, after: Result) -> list[JudgedFinding]:
    """In the zones and sources that could be read."""
    unreadable = {zone for zone, finding in before.by_zone if finding.tag == SYNTAX_ERROR}
    return [
        finding
        for zone, finding in after.by_zone
        if finding.tag == SYNTAX_ERROR and finding.status == "new" and zone not in unreadable
    ]


def _to_blame(sound: _State, spoilt: _State) -> Mend:
    """The mend that is nearest to the first error."""
    error = _new_errors(sound.result, spoilt.result)[0]

    def distance(applied: AppliedMend) -> tuple[bool, int]:
        return applied.mend.file != error.file, abs((applied.line or 0) - (error.line or 0))

    return min(spoilt.applied[len(sound.applied) :], key=distance).mend


class _Files:
    def __init__(self, judged: Tree) -> None:
        self._judged = judged
        self._disk = Folder(judged.root)
        self._originals: dict[str, bytes] = {}
        self.left: dict[str, str] = {}  # as they are, and why

    def open(self, path: str) -> bool:
        """Whether it can be mended. A hook judges what git holds, and the file may differ."""
        if path not in self._originals and path not in self.left:
            try:
                self._originals[path] = octets = self._disk.read(path)
                if document_of(octets).text != document_of(self._judged.read(path)).text:
                    self.left[path] = "it has edits that are not added to git"
            except Unreadable as refusal:
                self.left[path] = f"in the work tree it {refusal}"
        return path not in self.left

    def with_mends(self, drafts: dict[str, bytes], mends: list[AppliedMend]) -> dict[str, bytes]:
        hunks = group((each.mend.file, hunk) for each in mends for hunk in each.mend.hunks)
        present = self._originals | drafts
        return drafts | {path: Saved(present[path]).with_hunks(hunks[path]) for path in hunks}

    def save(self, drafts: dict[str, bytes]) -> None:
        """No file is replaced until all are ready."""
        with ExitStack() as stack:
            ready = {}
            try:
                for path, octets in drafts.items():
                    if self._disk.read(path) != self._originals[path]:
                        raise BadInput(f"{path}: it changed meanwhile; run --fix again")
                    real = self._disk.root / self._disk.resolve(path)
                    ready[path] = stack.enter_context(draft_of(real, octets)), real
                    inherit(*ready[path])
                for path in ready:
                    draft, real = ready[path]
                    draft.replace(real)
            except (OSError, Unreadable) as error:
                why = error.strerror if isinstance(error, OSError) else f"it {error}"
                mend = "make it and its folder writable, or mend it by hand"
                raise BadInput(f"{path}: cannot write the mends ({why}); {mend}") from None
