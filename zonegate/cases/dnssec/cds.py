"""CDS and CDNSKEY records, with which a zone asks its parent to change its DS records."""

from typing import NamedTuple

from zonegate.cases.dnssec.answers import own_signatures
from zonegate.model.ds import ds_of
from zonegate.model.records import Record, select
from zonegate.model.signing import key_tag
from zonegate.net.messages import Reply

ZONE_FLAG = 0x0100
SEP_FLAG = 0x0001


class Request(NamedTuple):
    """One server's authoritative answer for CDS or CDNSKEY."""

    records: list[Record]
    signatures: list[Record]


def request_in(reply: Reply) -> Request | None:
    """A CDS with a digest of the wrong length counts: it is published, and signed with the rest."""
    if not reply.is_authoritative:
        return None
    name, rdtype = reply.question.name, reply.question.type
    malformed = select(reply.malformed, rdtype, name) if rdtype == "CDS" else []
    return Request(reply.records + malformed, own_signatures(reply))


def is_delete(record: Record) -> bool:
    """Algorithm 0 asks the parent to remove all DS records (RFC 8078, section 4)."""
    algorithm: int = ds_of(record).algorithm if record.type == "CDS" else record.data.algorithm
    return algorithm == 0


def tag_of(record: Record) -> int:
    """The tag of the key that a CDS or CDNSKEY record stands for."""
    return ds_of(record).keytag if record.type == "CDS" else key_tag(record)


def signers(signatures: list[Record]) -> set[int]:
    return {rrsig.data.key_tag for rrsig in signatures}
