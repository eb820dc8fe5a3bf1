"""Asking for signed records, and when that is worth doing."""

from collections.abc import Iterable

from zonegate.cases.conditions import working_server
from zonegate.model.errors import NotTested, Why
from zonegate.model.names import Name
from zonegate.model.records import Record, select
from zonegate.model.signing import covered_type
from zonegate.net.messages import DNSSEC, Reply
from zonegate.views.file import FileZone
from zonegate.views.zone import Replies, Zone


def signatures(records: Iterable[Record], covered: str, owner: Name | None = None) -> list[Record]:
    """The RRSIG records among these that cover a type."""
    return [r for r in select(records, "RRSIG", owner) if covered_type(r) == covered]


def own_signatures(reply: Reply) -> list[Record]:
    """The signatures of the records that were asked for."""
    return signatures(reply.answer, reply.question.type, reply.question.name)


async def signed_answers(zone: Zone, rdtype: str) -> Replies:
    """Ask every server for a type with its signatures, and keep the authoritative replies."""
    return [(s, r) for s, r in await zone.ask_all(rdtype, edns=DNSSEC) if r.is_authoritative]


async def signatures_in_file(zone: Zone) -> None:
    if isinstance(zone, FileZone) and not zone.data.of_type("RRSIG"):
        raise NotTested("the file holds no signatures", Why.DOES_NOT_APPLY)


async def signed(zone: Zone) -> None:
    if not any(r.records and own_signatures(r) for _, r in await signed_answers(zone, "DNSKEY")):
        raise NotTested("the zone is not signed", Why.DOES_NOT_APPLY)


# Files are mostly signed after the merge, so an unsigned file says nothing about the zone.
MAY_BE_SIGNED = (working_server, signatures_in_file)
IS_SIGNED = (*MAY_BE_SIGNED, signed)
