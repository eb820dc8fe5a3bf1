"""The result as SARIF 2.1.0, for code scanning."""

import hashlib
import re
from typing import Any
from urllib.parse import quote

from zonegate import __version__
from zonegate.model.document import Hunk
from zonegate.model.levels import ERROR, NOTICE, WARNING, Level
from zonegate.model.results import Mend, Result
from zonegate.report.entries import Entry, Place, entries
from zonegate.report.json_result import to_json
from zonegate.report.safe_text import printable

MOST_RESULTS = 25_000  # GitHub refuses a file with more


def render_sarif(result: Result, level: Level | None = None) -> str:
    shown = entries(result, NOTICE if level is None else level)
    # Code scanning ignores `suppressions`, and would open an alert for what is waived.
    found = [entry for entry in shown if entry.status in ("new", "existing")]
    marks = [(entry, place) for entry in found for place in entry.places]
    notes = [("error", error) for error in result.errors]
    notes += [("warning", f"Not checked: {f.path} ({f.reason}).") for f in result.unchecked]
    notes += [("note", note) for note in result.notes]
    notes += [("note", f"Not tested: {reason}") for reason in result.not_tested]
    notes += [("note", f"Waived ({e.waiver}): {e.tag}: {e.message}") for e in shown if e.waiver]
    if len(marks) > MOST_RESULTS:
        notes.append(("warning", f"{len(marks) - MOST_RESULTS} findings are left out"))
    rules = {entry.tag: _rule(entry) for entry in found}
    run = {
        "tool": {
            "driver": {"name": "zonegate", "version": __version__, "rules": [*rules.values()]}
        },
        "invocations": [
            {
                "executionSuccessful": not result.errors,
                "toolExecutionNotifications": [
                    {"level": kind, "message": _message(text)} for kind, text in notes
                ],
            }
        ],
        "columnKind": "unicodeCodePoints",
        "results": [_result(entry, place, result.policy) for entry, place in marks[:MOST_RESULTS]],
    }
    schema = "https://json.schemastore.org/sarif-2.1.0.json"
    return to_json({"$schema": schema, "version": "2.1.0", "runs": [run]})


def _rule(entry: Entry) -> dict[str, Any]:
    advice = {"text": printable(entry.advice or entry.tag)}
    title = {"text": entry.tag}
    return {"id": entry.tag, "shortDescription": title, "fullDescription": advice, "help": advice}


def _result(entry: Entry, place: Place, policy: str | None) -> dict[str, Any]:
    # Code scanning rejects the whole upload if one result has no file.
    file = place.file or policy or place.zone or "zonegate"
    region: dict[str, Any] = {"startLine": place.line or 1}
    if excerpt := entry.excerpts.get(place):
        region |= {"startColumn": excerpt.start + 1, "endColumn": excerpt.end + 1}
    location = {
        "logicalLocations": [{"name": place.zone or "the policy"}],
        "physicalLocation": {
            "artifactLocation": {"uri": quote(file, errors="replace")},
            "region": region,
        },
    }
    identity = repr((place.zone, entry.tag, entry.message)).encode()
    return {
        "ruleId": entry.tag,
        "level": _level(entry),
        "message": _message(" ".join([entry.message, *entry.details])),
        "locations": [location],
        "baselineState": "unchanged" if entry.status == "existing" else "new",
        "partialFingerprints": {"zonegate/v1": hashlib.sha256(identity).hexdigest()},
        "suppressions": [],
        **({"fixes": [_fix(entry.mend)]} if entry.mend and place == entry.places[0] else {}),
    }


def _fix(mend: Mend) -> dict[str, Any]:
    change = {
        "artifactLocation": {"uri": quote(mend.file, errors="replace")},
        "replacements": list(map(_replacement, mend.hunks)),
    }
    return {
        "description": _message(mend.title),
        "artifactChanges": [change],
        "properties": {"certain": mend.certain},
    }


def _replacement(hunk: Hunk) -> dict[str, Any]:
    """A region without columns leaves the last line's end in place, whichever kind that is."""
    if hunk.before and hunk.after:
        region, text = {"startLine": hunk.line, "endLine": hunk.end - 1}, "\n".join(hunk.after)
    else:
        region = {"startLine": hunk.line, "startColumn": 1, "endLine": hunk.end, "endColumn": 1}
        text = "".join(f"{line}\n" for line in hunk.after)
    return {"deletedRegion": region, "insertedContent": {"text": text}}


def _message(text: str) -> dict[str, str]:
    """In a SARIF message, brackets make links and braces make placeholders."""
    return {
        "text": re.sub(r"[{}]", r"\g<0>\g<0>", re.sub(r"[\[\]\\]", r"\\\g<0>", printable(text)))
    }


def _level(entry: Entry) -> str:
    if entry.blocking or entry.level >= ERROR:
        return "error"
    return "warning" if entry.level == WARNING else "note"
