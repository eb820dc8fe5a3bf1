"""Which findings are only symptoms of another, so that one cause is one entry in a report."""

from zonegate.model.findings import Tag
from zonegate.model.results import JudgedFinding


def link_causes(found: list[tuple[JudgedFinding, Tag]]) -> None:
    present = {(finding.view, finding.status, finding.tag) for finding, _ in found}
    out_of_service = {
        (finding.status, server): finding.tag
        for finding, tag in found
        if tag.explains_server
        for server in finding.servers
    }
    for finding, tag in found:
        wider = [name for name in tag.detail_of if (finding.view, finding.status, name) in present]
        causes = [out_of_service.get((finding.status, server)) for server in finding.servers]
        if wider:
            finding.cause = wider[0]
        elif causes and all(causes) and not tag.explains_server:
            finding.cause = causes[0]
