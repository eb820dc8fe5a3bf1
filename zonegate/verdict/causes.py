"""Which findings are only symptoms of another, so that one cause is one entry in a report."""

from zonegate.model.findings import Finding
from zonegate.model.groups import group
from zonegate.model.records import ADDRESS_TYPES, Record
from zonegate.model.results import JudgedFinding


def waive_details(found: list[tuple[JudgedFinding, Finding]]) -> None:
    """A report shows a case's finding and its details as one entry, so one waiver covers them."""
    by_tag = group(((judged.case, judged.tag), judged) for judged, _ in found)
    waived = {key: same[0] for key, same in by_tag.items() if all(each.waiver for each in same)}
    for judged, finding in found:
        wider = (waived.get((judged.case, name)) for name in finding.tag.detail_of)
        if (cause := next(filter(None, wider), None)) and judged.level <= cause.level:
            judged.status, judged.blocking, judged.waiver = "waived", False, cause.waiver


def link_causes(found: list[tuple[JudgedFinding, Finding]]) -> None:
    first = {(judged.status, judged.tag): judged for judged, _ in reversed(found)}
    out_of_service = {
        (judged.status, server): judged.tag
        for judged, finding in found
        if finding.tag.explains_server
        for server in judged.servers
    }
    broken = next(
        (f.tag for judged, f in found if f.tag.explains_file and judged.status == "new"), None
    )
    for judged, finding in found:
        wider = [name for name in finding.tag.detail_of if (judged.status, name) in first]
        causes = [out_of_service.get((judged.status, server)) for server in judged.servers]
        if wider:
            judged.cause = wider[0]
        elif (
            causes
            and all(causes)
            and not finding.tag.explains_server
            and not _blames_address(finding)
        ):
            judged.cause = causes[0]
        elif broken and (judged.view, judged.status) == ("proposed", "new"):
            is_its_cause = (
                judged.tag in (broken.name, *broken.detail_of) or finding.tag.always_blocks
            )
            judged.cause = None if is_its_cause else broken.name

    for judged, _ in found:
        passed = {judged.tag}
        while judged.cause and (deeper := first[judged.status, judged.cause].cause):
            passed.add(judged.cause)
            judged.cause = None if deeper in passed else deeper


def _blames_address(finding: Finding) -> bool:
    """A bad address may be why its server is silent, and is no symptom of that."""
    return any(isinstance(at, Record) and at.type in ADDRESS_TYPES for at in finding.at)
