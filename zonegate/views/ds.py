"""What the parent says when it is asked for a zone's DS records."""

from collections.abc import Iterable

from zonegate.model.classes import dataclass
from zonegate.model.ds import Ds, ds_of
from zonegate.model.records import Record, select
from zonegate.model.servers import Server
from zonegate.model.signing import covered_type
from zonegate.net.messages import Reply

# Stands for the parent's servers when the DS records were given with the zone.
GIVEN = Server("the given delegation")


@dataclass(frozen=True)
class DsAnswer:
    """One server's answer. The defaults suit DS records that no server sent."""

    server: Server
    records: dict[Ds, Record | None]  # malformed ones too; None for one that was given
    is_authoritative: bool = True
    dnssec_ok: bool = True
    is_signed: bool = True

    @property
    def is_usable(self) -> bool:
        return self.is_authoritative and self.dnssec_ok


def by_ds(records: Iterable[Record]) -> dict[Ds, Record | None]:
    return {ds_of(record): record for record in records}


def read_ds_reply(server: Server, reply: Reply, *, denies_empty_names: bool) -> DsAnswer:
    """A server that says "no such name" for a name without records may do so for this one too."""
    name = reply.question.name
    return DsAnswer(
        server,
        by_ds(select((*reply.answer, *reply.malformed), "DS", name)),
        is_authoritative=reply.is_definite if denies_empty_names else reply.is_authoritative,
        dnssec_ok=bool(reply.edns and reply.edns.dnssec_ok),
        is_signed=any(covered_type(r) == "DS" for r in select(reply.answer, "RRSIG", name)),
    )
