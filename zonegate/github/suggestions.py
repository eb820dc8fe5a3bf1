"""Mends as review suggestions, which GitHub commits at a click."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterator
from typing import Any

from zonegate.github.api import ApiError
from zonegate.github.event import value_at
from zonegate.github.patches import Patch
from zonegate.github.pulls import READ_ONLY, PullRequest
from zonegate.report.safe_text import count
from zonegate.report.suggestions import Suggestion

MOST_AT_ONCE = 30
LONGEST_BODY = 60_000
NOT_POSTED = "no suggestion is posted"

Comment = dict[str, Any]


def post_suggestions(pull: PullRequest, commit: str | None, suggestions: list[Suggestion]) -> str:
    """Says what happened, for the log; it never fails the gate."""
    if not suggestions:
        return f"{NOT_POSTED}: there is no mend"
    try:
        return pull.api.retrying(lambda: _attempt(pull, commit, suggestions))
    except ApiError as error:
        return f"{NOT_POSTED}: {READ_ONLY if error.is_denial else error}"


def _attempt(pull: PullRequest, commit: str | None, suggestions: list[Suggestion]) -> str:
    """Every try looks again, since a POST that seemed to fail may have been carried out."""
    api = pull.api
    patches = {str(f.get("filename")): str(f.get("patch")) for f in api.pages(f"{pull.path}/files")}
    if value_at(api.call("GET", pull.path), "head.sha") != commit:
        return f"{NOT_POSTED}: the pull request has a later commit"
    possible = dict(_comments(suggestions, patches))
    if not possible:
        return f"{NOT_POSTED}: no mend is for a line of the diff"
    own = filter(pull.is_own, api.pages(f"{pull.path}/comments"))
    posted = {str(each.get("body")).partition("\n")[0].strip() for each in own}
    fresh = [comment for marker, comment in possible.items() if marker not in posted][:MOST_AT_ONCE]
    if not fresh:
        return f"{NOT_POSTED}: each is there already"
    body = f"zonegate suggests {count(len(fresh), 'mend')}."
    review = {"commit_id": commit, "event": "COMMENT", "body": body, "comments": fresh}
    api.call("POST", f"{pull.path}/reviews", review)
    return f"posted {count(len(fresh), 'suggestion')}"


def _comments(
    suggestions: list[Suggestion], patches: dict[str, str]
) -> Iterator[tuple[str, Comment]]:
    """Each with its marker, which outlasts a push that moves its line."""
    shown = {path: Patch(patches.get(path, "")) for path in {s.mend.file for s in suggestions}}
    seen: Counter[str] = Counter()
    places = set()
    for suggestion in suggestions:
        mend = suggestion.mend
        hunk = shown[mend.file].as_one_hunk(mend.hunks)
        if not hunk or (place := (mend.file, hunk.line, *hunk.after)) in places:
            continue
        places.add(place)
        # Not the new text: the next serial is another on another day.
        identity = json.dumps([mend.file, suggestion.tag, [each.before for each in mend.hunks]])
        seen[identity] += 1
        digest = hashlib.sha256(f"{identity} {seen[identity]}".encode()).hexdigest()[:16]
        marker = f"<!-- zonegate mend {digest} -->"
        body = f"{marker}\n{suggestion.text(hunk.after)}"
        is_plain = all(line.replace("\t", "").isprintable() for line in hunk.after)
        if is_plain and len(body) <= LONGEST_BODY:
            comment = {"path": mend.file, "body": body, "line": hunk.end - 1, "side": "RIGHT"}
            if len(hunk.before) > 1:
                comment |= {"start_line": hunk.line, "start_side": "RIGHT"}
            yield marker, comment
