"""Delegations have their glue, and hide no records.

NS records below the top of the zone hand that name, and all below it, to other servers. If such a
server is named inside the delegated part, its address (glue) must stand here, or nobody can find
it. Any other record there is never served. A DNAME hides the names below it in the same way.
Some servers refuse a zone for these faults, which are then errors.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.file.targets import pointers
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.loading import Defect
from zonegate.model.names import Name, is_within, lineage
from zonegate.model.records import ADDRESS_TYPES, Record
from zonegate.model.zone_data import ZoneData
from zonegate.views.file import FileZone

AT_A_CUT = ("NS", "DS", "NSEC", "RRSIG")

MISSING_GLUE = Tag(
    "FILE_MISSING_GLUE",
    ERROR,
    "{owner} is delegated to {target}, whose address is not in this file.",
    "Add the server's A or AAAA record here. It cannot be asked for its own address.",
    subject=("owner", "target"),
)
HIDDEN = Tag(
    "FILE_HIDDEN_RECORD",
    WARNING,
    "The {type} record of {owner} is never served: the {cut_type} record of {cut} hides it.",
    "Move the record to the zone that the name is handed to, or remove what hides it.",
    subject=("owner", "type"),
    detail_of=("FILE_WRONG_ZONE",),
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    data, weigh = zone.data, zone.file.loader.weigh
    for ns in pointers(zone, "NS"):
        needs_glue = ns.name != zone.name and is_within(ns.target, ns.name)
        if needs_glue and not _may_have_glue(zone, ns.target):
            yield weigh(MISSING_GLUE(at=ns, owner=ns.name, target=ns.target), Defect.MISSING_GLUE)

    servers = {ns.target for ns in data.of_type("NS")}
    for name, cut in _taken_away(data).items():
        for record in {record.type: record for record in data.nodes[name][::-1]}.values():
            rdtype, cut_type = record.served_type, cut.served_type
            is_glue = cut_type == "NS" and rdtype in ADDRESS_TYPES and name in servers
            if not is_glue and not (name == cut.name and rdtype in AT_A_CUT):
                finding = HIDDEN(
                    at=[record, cut], owner=name, type=rdtype, cut=cut.name, cut_type=cut_type
                )
                if cut.type == "DNAME":
                    yield weigh(finding, Defect.BELOW_DNAME)
                elif record.type not in ADDRESS_TYPES:
                    yield weigh(finding, Defect.BELOW_DELEGATION)
                else:  # servers take it for spare glue
                    yield finding


def _taken_away(data: ZoneData) -> dict[Name, Record]:
    """Each name with the record that takes it, also if that one's servers are not known."""
    if not data.unknown_cuts:
        return data.diverted
    found = {}
    for name in data.nodes:
        unknown = (data.unknown_cuts.get(each) for each in lineage(name))
        if cut := data.diversion(name) or next(filter(None, unknown), None):
            found[name] = cut
    return found


def _may_have_glue(zone: FileZone, name: Name) -> bool:
    is_unseen = zone.data.is_unknown(name, *ADDRESS_TYPES) or zone.zone_set.may_hide(name)
    return is_unseen or zone.data.may_have_more(name) or bool(zone.data.addresses(name))
