"""The labels with which people accept findings on a pull request.

A label covers what the run that it starts finds. The comment keeps the fingerprints of that, and in
later runs the label covers only those. So a push cannot bring a further finding under it.
"""

import re
from dataclasses import replace

from zonegate.github.api import ApiError
from zonegate.github.comment import comment_text
from zonegate.github.event import Event, value_at
from zonegate.github.memory import read_memory
from zonegate.github.pulls import PullRequest
from zonegate.model.acceptance import LABEL_START
from zonegate.model.errors import sentence
from zonegate.model.results import Labels, Result
from zonegate.policy.acceptance import from_label
from zonegate.verdict.accepting import accept, labels_to_offer


def apply_labels(result: Result, event: Event, *, is_events_commit: bool) -> None:
    """`is_events_commit` says that what is judged is what the event's sender had before them."""
    if event.name == "merge_group":
        queued = re.search(r"/pr-(\d+)-[0-9a-f]+$", str(event.get("merge_group.head_ref")))
        if queued and any(finding.blocking for finding in result.all_findings):
            earlier = _remembered(result, PullRequest(event, int(queued[1])))
            for label, marks in earlier.accepted.items():
                _accept(result, label, marks)
        return
    number, head = event.get("pull_request.number"), event.commit("pull_request.head.sha")
    if not event.is_pull_request or not isinstance(number, int) or not head:
        return
    labels = _on_pull_request(event)
    earlier = _remembered(result, PullRequest(event, number)) if labels else Labels()
    result.labels = Labels(head)
    for label in labels:
        is_fresh = is_events_commit and _is_just_set(label, event, earlier)
        seen = None if is_fresh else earlier.accepted.get(label, [])
        taken = _accept(result, label, seen)
        result.labels.accepted[label] = taken if seen is None else seen
    result.labels.offered = labels_to_offer(result)


def _on_pull_request(event: Event) -> list[str]:
    given = event.get("pull_request.labels")
    names = [value_at(each, "name") for each in given] if isinstance(given, list) else []
    return [
        name for name in names if isinstance(name, str) and name.lower().startswith(LABEL_START)
    ]


def _is_just_set(label: str, event: Event, earlier: Labels) -> bool:
    """Whether no push came after it."""
    if event.get("action") != "labeled":
        return bool(event.get("action") == "opened")
    # When two labels are set in a row, the second one's run cancels that of the first.
    is_same_commit = earlier.commit == event.commit("pull_request.head.sha")
    return label == event.get("label.name") or (is_same_commit and label not in earlier.accepted)


def _remembered(result: Result, pull: PullRequest) -> Labels:
    try:
        return read_memory(comment_text(pull, result.policy or ""))
    except ApiError as error:
        result.notes.append(f"What labels accepted in earlier runs cannot be read: {error}.")
        return Labels()


def _accept(result: Result, label: str, seen: list[str] | None) -> list[str]:
    try:
        acceptance = replace(from_label(label), only=None if seen is None else frozenset(seen))
    except ValueError as error:
        result.notes.append(f"The label `{label}` accepts nothing: {sentence(str(error))}")
        return []
    taken, is_outdated = accept(result, acceptance)
    if is_outdated:
        result.notes.append(
            f"The label `{label}` covers only what was found when it was set. To accept what "
            "blocks now, remove it and set it again; the workflow must run on `labeled`."
        )
    return taken
