"""`check --fix`: mend and judge in turns, since one mend may bring the next fault to light.

The turns happen in memory. Each file is written once, when the result has been judged.
"""

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace

from zonegate import runner
from zonegate.model.document import Hunk
from zonegate.model.errors import BadInput
from zonegate.model.results import AppliedMend, Result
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


def fix(
    comparison: Comparison, wanted: Selection, options: runner.Options
) -> tuple[Result, Template | None]:
    result, template = runner.check(comparison, wanted, options)
    files, applied = _Files(comparison.head), []
    for _ in range(MOST_TURNS):
        if not (mends := list(_compatible(result, files))):
            break
        drafts = files.with_mends(mends)
        request = replace(comparison.request, unsaved=drafts)
        trial, _ = runner.check(Comparison(request), wanted, options)
        if spoilt := _spoilt(result, trial, {each.mend.file for each in mends}):
            files.left.update(dict.fromkeys(spoilt, "with its mends it could not be read"))
            continue
        result, files.drafts = trial, drafts
        applied += mends
    files.save()
    result.mended = sorted(applied, key=lambda each: (each.mend.file, each.line or 0))
    result.notes += [f"{path} is not mended: {why}." for path, why in files.left.items()]
    if applied and comparison.request.hook:
        result.notes.append(STAGE_THEM)
    return result, template


def _compatible(result: Result, files: "_Files") -> Iterator[AppliedMend]:
    """Of two mends for one line, the second waits for the next turn."""
    taken: dict[tuple[str, int], list[Hunk]] = {}
    for finding in result.all_findings:
        if not (mend := finding.mend) or not finding.is_fixable or not files.open(mend.file):
            continue
        lines = [
            (hunk, (mend.file, n)) for hunk in mend.hunks for n in range(hunk.line, hunk.end + 1)
        ]
        if not any(hunk.overlaps(other) for hunk, line in lines for other in taken.get(line, ())):
            for hunk, line in lines:
                taken.setdefault(line, []).append(hunk)
            yield AppliedMend(finding.tag, finding.line, mend)


def _spoilt(before: Result, after: Result, mended: set[str]) -> set[str]:
    """The mended files to blame, if a zone or a source that could be read no longer can."""
    unreadable = {zone for zone, finding in before.by_zone if finding.tag == SYNTAX_ERROR}
    broken = {
        finding.file
        for zone, finding in after.by_zone
        if finding.tag == SYNTAX_ERROR and finding.status == "new" and zone not in unreadable
    }
    if not broken:
        return set()
    return {path for path in mended if path in broken} or mended


class _Files:
    def __init__(self, judged: Tree) -> None:
        self._judged = judged
        self._disk = Folder(judged.root)
        self._originals: dict[str, bytes] = {}
        self.drafts: dict[str, bytes] = {}
        self.left: dict[str, str] = {}  # as they are, and why

    def open(self, path: str) -> bool:
        """Whether it can be mended. A hook judges what git holds, and the file may differ."""
        if path not in self._originals and path not in self.left:
            try:
                self._originals[path] = octets = self._disk.read(path)
                if document_of(octets).lines != document_of(self._judged.read(path)).lines:
                    self.left[path] = "it has edits that are not added to git"
            except Unreadable as refusal:
                self.left[path] = f"in the work tree it {refusal}"
        return path not in self.left

    def with_mends(self, mends: list[AppliedMend]) -> dict[str, bytes]:
        hunks: dict[str, list[Hunk]] = {}
        for each in mends:
            hunks.setdefault(each.mend.file, []).extend(each.mend.hunks)
        present = self._originals | self.drafts
        return self.drafts | {path: Saved(present[path]).with_hunks(hunks[path]) for path in hunks}

    def save(self) -> None:
        """No file is replaced until all are ready."""
        with ExitStack() as stack:
            ready = {}
            try:
                for path, octets in self.drafts.items():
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
