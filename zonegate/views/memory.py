"""Answering from a zone's records as an authoritative server would (RFC 1034, section 4.3.2)."""

from functools import partial

from zonegate.model.errors import NotTested, Why
from zonegate.model.names import Name, absolute, is_within, parent_of, rebased
from zonegate.model.records import ADDRESS_TYPES, Record
from zonegate.model.signing import nsec3_owner
from zonegate.model.zone_data import ZoneData
from zonegate.net.messages import Question, Reply
from zonegate.net.resolver import Answer
from zonegate.views.zone_set import ZoneSet

INTERNAL = "the zone is internal"
UNKNOWN = "the files do not give the data of some records"


def answer(data: ZoneData, question: Question) -> Reply:
    """An alias is given, and not followed."""
    name, rdtype = question.name.lower(), question.type
    signed = bool(question.edns and question.edns.dnssec_ok)
    reply = partial(Reply, question, rcode="NOERROR", aa=True, edns=question.edns)
    if not is_within(name, data.name) or question.rdclass != "IN":
        return reply(rcode="REFUSED", aa=False)

    diversion = data.diversion(name)
    if diversion and diversion.type == "DNAME":
        target = absolute(rebased(name, diversion.name, diversion.target))
        return reply(answer=(diversion, Record(name, "CNAME", diversion.ttl, target)))
    if diversion and (diversion.name, rdtype) != (name, "DS"):
        ns = _record_set(data, diversion.name, "NS", signed=False)
        return reply(aa=False, authority=ns, additional=_glue(data, ns))

    source = data.source_of(name)
    if data.unknown and _is_unknown(data, name, rdtype):
        raise NotTested(UNKNOWN)
    if source:
        for wanted in (rdtype, "CNAME"):
            if found := _record_set(data, source, wanted, signed=signed):
                if source != name:
                    found = tuple(Record(name, r.type, r.ttl, r.text, r.location) for r in found)
                return reply(answer=found, additional=_glue(data, found))
    if source and rdtype in ADDRESS_TYPES and data.may_get_addresses(source):
        raise NotTested("the DNS provider supplies the addresses of some names")
    if name != data.name and data.may_have_more(name, rdtype):
        raise NotTested(UNKNOWN)
    authority = _record_set(data, data.name, "SOA", signed=signed)
    authority += _denial(data, name) if signed else ()
    return reply(rcode="NOERROR" if source else "NXDOMAIN", authority=authority)


def answer_from(zone_set: ZoneSet, is_internal: bool, question: Question) -> Answer | None:
    """The answer of the listed zone that holds the name; None if no file does."""
    name = question.name.lower()
    file = zone_set.holder(parent_of(name) if question.type == "DS" else name)
    if file and zone_set.may_hide(name):
        raise NotTested(f"{file.path} has errors", Why.NOT_READ)
    reply = answer(file.data, question) if file else None
    if is_internal and (not reply or reply.referral):
        # The public DNS may know the name differently, or not at all.
        raise NotTested(INTERNAL, Why.NOT_ASKED)
    return Answer(reply, file.name, is_from_file=True) if file and reply else None


def _is_unknown(data: ZoneData, name: Name, rdtype: str) -> bool:
    """Of the zone's own SOA and NS records, cases make do with none."""
    if name == data.name and rdtype in ("SOA", "NS"):
        return False
    source = data.source_of(name) or name
    return data.is_unknown(source, rdtype, "CNAME") or data.is_diverted_unseen(name)


def _record_set(data: ZoneData, name: Name, rdtype: str, *, signed: bool) -> tuple[Record, ...]:
    records = list({record.text: record for record in data.get(name, rdtype)}.values())
    if records and signed:
        records += [r for r in data.get(name, "RRSIG") if r.text.startswith(f"{rdtype} ")]
    return tuple(records)


def _glue(data: ZoneData, records: tuple[Record, ...]) -> tuple[Record, ...]:
    return tuple(glue for ns in records if ns.type == "NS" for glue in data.addresses(ns.target))


def _denial(data: ZoneData, name: Name) -> tuple[Record, ...]:
    """The NSEC or NSEC3 record of a name that exists. No case needs any other proof."""
    for parameters in data.get(data.name, "NSEC3PARAM"):
        if owner := nsec3_owner(name, data.name, parameters):
            return _record_set(data, owner, "NSEC3", signed=True)
    return _record_set(data, name, "NSEC", signed=True)
