"""One verdict from several results, such as the shards of one run."""

from dataclasses import replace
from itertools import chain

from zonegate.model.errors import BadInput
from zonegate.model.groups import group
from zonegate.model.results import Labels, Result
from zonegate.verdict.breaks import trace_breaks
from zonegate.verdict.run import conclude
from zonegate.verdict.waivers import of_whole_run

MOST_SHARDS = 1000  # that are looked for: the count may come from a stranger


def merge(results: list[Result]) -> Result:
    """The outcome follows from the findings, and is never better than any part's own."""
    shards = [result.shard for result in results if result.shard]
    merged = replace(
        results[0],
        zones=[zone for result in results for zone in result.zones],
        findings=[finding for result in results for finding in result.findings],
        errors=[error for result in results for error in result.errors],
        not_tested=sorted({line for result in results for line in result.not_tested}),
        unchecked=list(dict.fromkeys(file for result in results for file in result.unchecked)),
        notes=list(dict.fromkeys(note for result in results for note in result.notes)),
        is_refused=any(result.is_refused for result in results),
        mended=[each for result in results for each in result.mended],
        shard=None,
        labels=_labels([result.labels for result in results if result.labels]),
    )
    if shards:
        if missing := _missing_shards(results):
            merged.errors.append(f"the result of shard {missing}/{shards[0].count} is missing")
        places = [place for shard in shards for place in shard.places]
        in_order = sorted(zip(places, merged.zones, strict=True), key=lambda pair: pair[0])
        merged.zones = [zone for _, zone in in_order]
        merged.findings = of_whole_run([r.findings for r in results], is_whole=not missing)
    trace_breaks(merged)
    conclude(merged)
    outcomes = {merged.outcome, *(result.outcome for result in results)}
    if "fail" in outcomes:
        merged.outcome = "fail"
    elif "incomplete" in outcomes:
        merged.outcome = "incomplete"
    return merged


def _labels(parts: list[Labels]) -> Labels | None:
    if not parts:
        return None
    by_label = group(item for part in parts for item in part.accepted.items())
    accepted = {label: list(dict.fromkeys(chain(*marks))) for label, marks in by_label.items()}
    offered = list(dict.fromkeys(label for part in parts for label in part.offered))
    return Labels(parts[0].commit, accepted, offered)


def _missing_shards(results: list[Result]) -> str:
    """A shard that was refused has no number, and its errors tell of it."""
    judged = [result for result in results if not result.is_refused]
    runs = {
        (r.policy, r.base, r.checkout, r.zones_listed, r.shard and r.shard.count) for r in judged
    }
    has_all_places = all(len(r.zones) == len(r.shard.places if r.shard else ()) for r in results)
    if len(runs) > 1 or not has_all_places:
        raise BadInput("these results are not the shards of one run; give only those of one")
    shards = [result.shard for result in results if result.shard]
    numbers = {shard.number for shard in shards}
    if len(numbers) < len(shards):
        raise BadInput("a shard's result is given twice; give each once")
    expected = range(1, min(shards[0].count, MOST_SHARDS) + 1)
    return ", ".join(str(number) for number in expected if number not in numbers)
