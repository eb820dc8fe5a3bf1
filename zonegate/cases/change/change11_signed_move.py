"""A zone that has a DS record is signed at the servers that it moves to.

The DS stays at the registrar when the name servers change, and validating resolvers go on
demanding its key. So when a change adds or removes servers, each that will serve the zone must have
that key, and signatures in date. Servers that the policy's `ns` newly gives, without `ds`, are held
against the real parent's DS too; as they may be only for testing, that is a warning.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.chains import Link, faults_of, in_words, is_definite, links_at
from zonegate.cases.change.moves import Move, move_in_files, newly_given
from zonegate.model.chain import Break, usable
from zonegate.model.ds import Ds
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import ERROR, NOTICE, WARNING
from zonegate.model.records import Location, Record
from zonegate.model.servers import Server, unique
from zonegate.model.signing import key_tag
from zonegate.views.change import Change

BREAKS_CHAIN = Tag(
    "CHANGE_NS_BREAKS_DNSSEC",
    ERROR,
    "The parent has a DS record for {domain}, so validating resolvers would refuse it from "
    "{ns_list}: {reasons}.",
    "Do not change the name servers yet. First remove the DS at the registrar, and wait for its "
    "TTL to run out, which can take two days. Then move, and add the new provider's DS last. To "
    "stay signed throughout, have the new servers sign and add their DS beside the old one first.",
)
KEYS_NOT_SHARED = Tag(
    "CHANGE_SIGNING_KEYS_NOT_SHARED",
    NOTICE,
    "The servers of {domain} sign with different keys, and not all of them are at {ns_list}.",
    "A resolver may get the keys from one provider and an answer from the other. Have each publish "
    "the other's DNSKEY records for as long as both are in use (RFC 8901).",
)


@case(Judges.CHANGE, about="NS")
async def check(change: Change) -> Findings:
    move = await move_in_files(change) if change.proposed else Move([], [], [])
    if (move.added or move.removed) and (anchors := await _anchors(change)):
        servers = unique([*move.after, *move.removed])
        links = await links_at(change.served(), change.name, anchors, servers)
        if faults := _caused(move, links):
            finding = _broken(change, faults, _records_of(change, faults))
            yield finding if is_definite(faults) else replace(finding, lowered_to=WARNING)
        if move.added:
            for finding in _judge_keys(change, links):
                yield finding

    given = [] if change.pair.spec.ds else await newly_given(change, move)
    if given and (anchors := await _anchors(change)):
        links = await links_at(change.served(), change.name, anchors, given)
        if faults := faults_of(links):
            yield replace(_broken(change, faults, change.pair.spec.location), lowered_to=WARNING)


async def _anchors(change: Change) -> list[Ds]:
    live = change.served()
    if change.public is live or live.spec.ds:
        answers = await (change.proposed or live).ds_answers()
    else:
        try:
            answers = await change.public.ds_answers()
        except NotTested as obstacle:  # given servers can be tested without the Internet
            raise NotTested(f"the real parent cannot be asked: {obstacle.reason}") from None
    if answers and not any(answer.is_authoritative for answer in answers):
        raise NotTested("no server of the parent says whether it has a DS record", incomplete=True)
    return usable({ds for answer in answers if answer.is_authoritative for ds in answer.records})


def _caused(move: Move, links: Mapping[Server, Link]) -> dict[Server, Break]:
    """The faults of new servers, or those of all when the last good one goes."""
    staying = {server: link for server, link in links.items() if server in move.after}
    faults = faults_of(staying)
    if len(faults) == len(staying) and len(faults_of(links)) < len(links):
        return faults
    return {server: fault for server, fault in faults.items() if server in move.added}


def _records_of(change: Change, faults: Mapping[Server, Break]) -> list[Record]:
    data, names = change.zone.data, {server.name for server in faults}
    own = [ns for ns in data.get(change.name, "NS") if ns.target in names]
    return [*own, *(address for ns in own for address in data.addresses(ns.target))]


def _broken(
    change: Change, faults: Mapping[Server, Break], at: list[Record] | Location | None
) -> Finding:
    return BREAKS_CHAIN(at=at, domain=change.name, ns_list=list(faults), reasons=in_words(faults))


def _judge_keys(change: Change, links: Mapping[Server, Link]) -> Iterator[Finding]:
    sound = {server: link for server, link in links.items() if not link.fault}
    signers = {link.signer for link in sound.values()}
    if lacking := [s for s, link in sound.items() if not signers <= set(map(key_tag, link.keys))]:
        yield KEYS_NOT_SHARED(domain=change.name, ns_list=lacking)
