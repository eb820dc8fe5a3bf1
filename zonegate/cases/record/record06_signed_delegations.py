"""The servers of each sub-delegation honour its DS records.

A DS record obliges validating resolvers to find the key that it points at, a signature by that key,
and signed records, all in date. Where they do not, they refuse the whole zone below. Every server
of the delegation is asked. One good DS is enough, so another may be published ahead of its key.
The fault is only a warning while this zone has no DS itself, as nobody then relies on its own.
"""

from dataclasses import replace
from functools import partial

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.chains import Link, faults_of, in_words, is_definite, links_at
from zonegate.cases.steps import MOST_DELEGATIONS, servers_of_cut, up_to
from zonegate.model.chain import usable
from zonegate.model.ds import Ds, ds_of, points_at
from zonegate.model.errors import NotTested
from zonegate.model.findings import Tag, listing
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.names import Name
from zonegate.model.servers import Server
from zonegate.net.tasks import attempt
from zonegate.views.file import FileZone

_ADVICE = (
    "Have every server sign the zone with its key first, then add that key's DS, and remove an old "
    "DS or key last. To move to servers that do not sign, first remove the DS, and change the NS "
    "records when its TTL has run out."
)

BROKEN = Tag(
    "RECORD_DS_CHAIN_BROKEN",
    ERROR,
    "{owner} has a DS record, so validating resolvers refuse it: at {ns_list}, {reasons}.",
    _ADVICE,
    subject=("owner", "ns_list"),
    detail_of=("CHANGE_DS_MATCHES_NO_KEY",),
)
PARTLY_BROKEN = Tag(
    "RECORD_DS_CHAIN_PARTLY_BROKEN",
    ERROR,
    "{owner} has a DS record, so validating resolvers refuse some of its servers: at {ns_list}, "
    "{reasons}.",
    _ADVICE,
    subject=("owner", "ns_list"),
    milder_than=BROKEN.name,
)


@case(Judges.FILE, runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: FileZone) -> Findings:
    cuts = dict.fromkeys(ns.name for ns in zone.data.served("NS") if ns.name != zone.name)
    names = [name for name in cuts if _anchors(zone, name) and not _gets_its_key(zone, name)]
    if names:
        zone.require_network()
    unanswered = []
    async for name, links in up_to(
        MOST_DELEGATIONS, "signed delegations", names, partial(_links, zone), zone.is_changed
    ):
        if not links:
            unanswered.append(name)
        elif faults := faults_of(links):
            finding = (BROKEN if len(faults) == len(links) else PARTLY_BROKEN)(
                at=[*zone.data.get(name, "DS"), *zone.data.get(name, "NS")],
                owner=name,
                ns_list=list(faults),
                reasons=in_words(faults),
            )
            is_certain = is_definite(faults) and await _may_be_anchored(zone)
            yield finding if is_certain else replace(finding, lowered_to=WARNING)
    if unanswered:
        raise NotTested(f"no server answers for {listing(unanswered)}")


def _anchors(zone: FileZone, name: Name) -> list[Ds]:
    return usable(map(ds_of, zone.data.get(name, "DS")))


def _gets_its_key(zone: FileZone, name: Name) -> bool:
    """The key comes with the child's file in the same change, and is judged there."""
    file = zone.zone_set.file(name)
    added = [key for key in file.data.get(name, "DNSKEY") if zone.adds(key)] if file else []
    return any(points_at(ds, key) for ds in _anchors(zone, name) for key in added)


async def _links(zone: FileZone, name: Name) -> dict[Server, Link]:
    return await links_at(zone, name, _anchors(zone, name), await servers_of_cut(zone, name))


async def _may_be_anchored(zone: FileZone) -> bool:
    answers = await attempt(zone.ds_answers())
    if isinstance(answers, NotTested) or not answers:
        return True
    return any(answer.records or not answer.is_usable for answer in answers)
