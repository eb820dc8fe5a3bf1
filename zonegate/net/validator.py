"""Validation of lookups from a trust anchor, as a validating resolver does it (RFC 4035)."""

from collections.abc import Awaitable, Callable, Sequence
from contextlib import aclosing
from enum import IntEnum, auto

from zonegate.model import chain
from zonegate.model.chain import Break
from zonegate.model.classes import dataclass
from zonegate.model.denial import Proof, denial_in
from zonegate.model.ds import Ds, ds_of
from zonegate.model.names import ROOT, Name, is_below, is_within, parent_of
from zonegate.model.records import Record, select
from zonegate.net.hints import IANA_ANCHORS
from zonegate.net.messages import DNSSEC, Question, Reply
from zonegate.net.resolver import Answer, Resolver
from zonegate.net.tasks import Once

MOST_PROOFS = 8  # in one reply; no proof needs more than three


class Security(IntEnum):
    """Of several links, the last in this order decides."""

    SECURE = auto()
    INSECURE = auto()
    UNKNOWN = auto()
    BOGUS = auto()


@dataclass(frozen=True)
class Status:
    security: Security
    name: Name = ROOT  # the zone or the record set that decides it
    fault: Break | None = None
    is_whole_zone: bool = False  # the chain breaks on the way to the zone's keys
    records: Sequence[Record] = ()  # if secure: a zone's keys, or the records that were asked for


class Validator:
    """A zone that is taken from its file is signed after the merge, if it has a DS."""

    def __init__(self, resolver: Resolver) -> None:
        self.resolver = resolver
        self._once = Once()

    async def validate(self, name: Name, rdtype: str) -> Status:
        """Of the whole lookup, with its aliases."""
        lookup = await self.resolver.lookup(name, rdtype)
        names = [name, *(alias.target for alias in lookup.aliases)]
        links = [await self._once(self._link, each, rdtype) for each in names]
        if not lookup.is_definite:
            links.append(Status(Security.UNKNOWN, names[-1]))
        return max(links, key=lambda status: status.security)

    def forget(self, zone: Name) -> None:
        self.resolver.forget(zone)
        self._once.forget(lambda name, *_: is_within(name, zone))

    async def _link(self, name: Name, rdtype: str) -> Status:
        answer = await self.resolver.answer(Question(name, rdtype))
        if not answer.reply.is_definite:
            return Status(Security.UNKNOWN, name)
        return await self._record_set(answer, is_cut=False)

    async def _record_set(self, plain: Answer, *, is_cut: bool) -> Status:
        """Signatures are asked for only where there is a chain to them."""
        question, trust = plain.reply.question, await self._trust(plain.zone)
        if trust.security is not Security.SECURE:
            return trust
        if plain.is_from_file:
            return Status(Security.SECURE, question.name, records=plain.reply.records)
        return await self._best(
            question, lambda reply: self._judge(reply, plain.zone, is_cut=is_cut)
        )

    async def _best(self, asked: Question, judge: Callable[[Reply], Awaitable[Status]]) -> Status:
        """Resolvers try the other servers before they give up, so one good server is enough."""
        failures = []
        async with aclosing(self.resolver.replies(asked._replace(edns=DNSSEC))) as replies:
            async for reply in replies:
                status = await judge(reply)
                if status.security is not Security.BOGUS:
                    return status
                failures.append(status)
        return failures[0] if failures else Status(Security.UNKNOWN, asked.name)

    async def _trust(self, zone: Name) -> Status:
        """Of a zone's keys."""
        return await self._once(self._find_trust, zone)

    async def _find_trust(self, zone: Name) -> Status:
        anchors: Sequence[Ds] | None = self.resolver.given_ds.get(zone)
        if anchors is None and zone == ROOT:
            return await self._root()
        if anchors is None:
            delegation = await self._delegation(zone)
            if delegation.security is not Security.SECURE:
                return delegation
            anchors = [ds_of(record) for record in delegation.records]
        if not (anchors := chain.usable(anchors)):
            return Status(Security.INSECURE, zone)
        if (await self.resolver.answer(Question(zone, "DNSKEY", DNSSEC))).is_from_file:
            return Status(Security.SECURE, zone)
        return await self._keys(zone, anchors)

    async def _delegation(self, zone: Name) -> Status:
        # The links above are fetched meanwhile. If one is known to be missing, the DS is no matter.
        above = self._once(self._find_trust, self.resolver.known_zone(parent_of(zone)))
        is_known = above.done() and not self.resolver.given_ds
        if is_known and above.result().security is Security.INSECURE:
            return above.result()
        answer = await self.resolver.answer(Question(zone, "DS", DNSSEC))
        status = await self._record_set(answer, is_cut=True)
        if status.security is Security.BOGUS:
            return Status(Security.BOGUS, status.name, status.fault, is_whole_zone=True)
        return status

    async def _root(self) -> Status:
        """A root that fails its anchor says that the path or the anchor is wrong, and no zone."""
        settings = self.resolver.reach.network.settings
        anchors = settings.trust_anchor or (() if settings.hints else IANA_ANCHORS)
        if not anchors:
            reply = (await self.resolver.answer(Question(ROOT, "DNSKEY", DNSSEC))).reply
            if not reply.is_authoritative:
                return Status(Security.UNKNOWN)
            keys = chain.zone_keys(reply.answer, ROOT)
            return Status(Security.SECURE if keys else Security.INSECURE, records=keys)
        status = await self._keys(ROOT, anchors)
        return Status(Security.UNKNOWN) if status.fault else status

    async def _keys(self, zone: Name, anchors: Sequence[Ds]) -> Status:
        async def judge(reply: Reply) -> Status:
            if fault := chain.break_at_keys(anchors, reply.answer, zone):
                return Status(Security.BOGUS, zone, fault, is_whole_zone=True)
            return Status(Security.SECURE, zone, records=chain.zone_keys(reply.answer, zone))

        return await self._best(Question(zone, "DNSKEY"), judge)

    async def _judge(self, reply: Reply, asked_zone: Name, *, is_cut: bool) -> Status:
        zone = await self._zone_of(reply, asked_zone)
        trust = await self._trust(zone)
        if trust.security is not Security.SECURE:
            return trust
        name = reply.question.name
        result = _proof(reply, zone, trust.records, is_cut=is_cut)
        if isinstance(result, Break):
            return Status(Security.BOGUS, name, result)
        if result is Proof.MISSING:
            return Status(Security.BOGUS, name, Break.NO_PROOF)
        security = Security.SECURE if result is Proof.GIVEN else Security.INSECURE
        return Status(security, name, records=reply.records)

    async def _zone_of(self, reply: Reply, asked_zone: Name) -> Name:
        """A server that has a zone and its child answers from the child, without a referral."""
        name, own = reply.question.name, _answering_set(reply)
        lowest = parent_of(name) if reply.question.type == "DS" else name
        if not own:
            claimed = [soa.name for soa in select(reply.authority, "SOA")]
        elif signatures := chain.signatures_of(reply.answer, own.name, own.type):
            claimed = [chain.signer_of(signature) for signature in signatures]
        else:  # no zone starts at an alias, whose SOA question would be answered for its target
            holder = parent_of(name) if own.type == "CNAME" else min(own.name, lowest, key=len)
            soa = (await self.resolver.answer(Question(holder, "SOA"))).reply
            claimed = [record.name for record in select((*soa.answer, *soa.authority), "SOA")]
        fitting = (z for z in claimed if is_below(z, asked_zone) and is_within(lowest, z))
        return next(fitting, asked_zone)


def _answering_set(reply: Reply) -> Record | None:
    """One of the records that answer the question. A DNAME stands for the alias that it makes."""
    name = reply.question.name
    dnames = [record for record in select(reply.answer, "DNAME") if is_below(name, record.name)]
    return next(iter(dnames or reply.records or select(reply.answer, "CNAME", name)), None)


def _proof(reply: Reply, zone: Name, keys: Sequence[Record], *, is_cut: bool) -> Proof | Break:
    name, own, encloser = reply.question.name, _answering_set(reply), None
    if own:
        signature = chain.good_signature(reply.answer, own.name, own.type, keys)
        if isinstance(signature, Break):
            return signature
        if (encloser := chain.wildcard_parent(signature)) is None:
            return Proof.GIVEN

    proofs = [record for record in reply.authority if record.type in ("NSEC", "NSEC3")]
    for record in (*select(reply.authority, "SOA", zone), *proofs[:MOST_PROOFS]):
        signature = chain.good_signature(reply.authority, record.name, record.type, keys)
        if isinstance(signature, Break):
            return signature
    if not (denial := denial_in(zone, proofs[:MOST_PROOFS])):
        return Proof.WAIVED
    if own and encloser:
        return denial.of_closer_name(own.name, encloser)
    if reply.rcode == "NXDOMAIN":
        return denial.of_name(name)
    return denial.of_type(name, reply.question.type, is_cut=is_cut)
