"""The chain from a zone's DS records to its data, at each of its servers."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from zonegate.model import chain
from zonegate.model.chain import Break
from zonegate.model.ds import Ds
from zonegate.model.groups import group
from zonegate.model.names import Name
from zonegate.model.records import Record
from zonegate.model.servers import Server
from zonegate.net.messages import DNSSEC, Reply
from zonegate.net.tasks import together
from zonegate.views.zone import Zone


class Link(NamedTuple):
    """What one server makes of the chain."""

    fault: Break | None
    keys: Sequence[Record] = ()
    signer: int | None = None  # the tag of the key that signs the data


async def links_at(
    zone: Zone, name: Name, anchors: Sequence[Ds], servers: Iterable[Server]
) -> dict[Server, Link]:
    """Servers that do not serve the zone are left to other cases."""
    soas = await zone.ask_outside(servers, "SOA", name)
    serving = [server for server, reply in soas if reply.authoritative_records]
    asked = (zone.ask_outside(serving, rdtype, name, edns=DNSSEC) for rdtype in ("DNSKEY", "SOA"))
    keys, data = map(dict, await together(asked))
    return {s: _link(name, anchors, keys[s], data[s]) for s in keys if s in data}


def _link(name: Name, anchors: Sequence[Ds], key_reply: Reply, soa_reply: Reply) -> Link:
    if not key_reply.is_authoritative:
        return Link(Break.NO_ANSWER)
    keys = chain.zone_keys(key_reply.answer, name)
    if fault := chain.break_at_keys(anchors, key_reply.answer, name):
        return Link(fault, keys)
    if not soa_reply.is_authoritative:
        return Link(Break.NO_ANSWER, keys)
    signature = chain.good_signature(soa_reply.answer, name, "SOA", keys)
    if isinstance(signature, Break):
        return Link(signature, keys)
    return Link(None, keys, signature.data.key_tag)


def faults_of(links: Mapping[Server, Link]) -> dict[Server, Break]:
    return {server: link.fault for server, link in links.items() if link.fault}


def is_definite(faults: Mapping[Server, Break]) -> bool:
    return any(fault is not Break.NO_ANSWER for fault in faults.values())


def in_words(faults: Mapping[Server, Break]) -> list[str]:
    """Each fault, with the names of its servers if they differ in that."""
    by_fault = group((fault, server.name) for server, fault in faults.items())
    if len(by_fault) == 1:
        return [fault.value for fault in by_fault]
    return [f"{f.value} ({', '.join(dict.fromkeys(names))})" for f, names in by_fault.items()]
