"""Questions and replies, as cases see them."""

from functools import cached_property
from typing import Literal, NamedTuple

from zonegate.model.classes import dataclass
from zonegate.model.names import Name
from zonegate.model.records import ADDRESS_TYPES, Record, select

DO_FLAG = 0x8000

# "udp" turns to TCP when the reply is truncated, and "udp-only" keeps the truncated reply.
# "udp-any-source" takes a reply from another address than the one asked.
# "tcp" reads one message, and "transfer" all those of a zone transfer.
Via = Literal["udp", "tcp", "udp-only", "udp-any-source", "transfer"]


class Edns(NamedTuple):
    """The OPT record of a question or a reply."""

    payload: int = 512
    version: int = 0
    flags: int = 0
    options: tuple[int, ...] = ()  # option codes

    @property
    def dnssec_ok(self) -> bool:
        return bool(self.flags & DO_FLAG)


EDNS = Edns()
DNSSEC = Edns(payload=1232, flags=DO_FLAG)


class Question(NamedTuple):
    name: str  # sent in the letter case given here
    type: str
    edns: Edns | None = None
    rdclass: str = "IN"
    via: Via = "udp"


@dataclass(frozen=True, eq=False)
class Reply:
    """What came back. Silence is a reply too: it is false, and has no rcode and no records."""

    question: Question
    rcode: str = ""
    aa: bool = False
    tc: bool = False
    ra: bool = False
    edns: Edns | None = None
    answer: tuple[Record, ...] = ()
    authority: tuple[Record, ...] = ()
    additional: tuple[Record, ...] = ()
    malformed: tuple[Record, ...] = ()  # answer records whose data does not fit their type
    echoed_name: str | None = None  # the question's name, in the letter case of the reply
    source: str | None = None  # set for "udp-any-source"
    timed_out: bool = False  # as opposed to being turned away at once

    def __bool__(self) -> bool:
        return bool(self.rcode)

    @property
    def is_authoritative(self) -> bool:
        """NOERROR with the AA flag."""
        return self.aa and self.rcode == "NOERROR"

    @property
    def is_definite(self) -> bool:
        """The server speaks for the name, even if only to say that it does not exist."""
        return self.aa and self.rcode in ("NOERROR", "NXDOMAIN")

    @cached_property
    def records(self) -> list[Record]:
        """The answer's records of the name and type that were asked for."""
        return select(self.answer, self.question.type, self.question.name.lower())

    @property
    def authoritative_records(self) -> list[Record]:
        return self.records if self.is_authoritative else []

    @cached_property
    def referral(self) -> Name | None:
        """The zone that this reply refers to, if it is a referral."""
        if self.rcode != "NOERROR" or any(r.type != "CNAME" for r in self.answer):
            return None
        # Some servers set AA on a referral. An SOA tells "no data" from it (RFC 2308, section 2.2).
        if self.aa and (self.answer or select(self.authority, "SOA")):
            return None
        return next((record.name for record in select(self.authority, "NS")), None)

    @cached_property
    def ns_records(self) -> list[Record]:
        """The NS records of a referral, or else those of the answer."""
        if self.referral:
            return select(self.authority, "NS", self.referral)
        return select(self.answer, "NS", self.question.name.lower())

    @cached_property
    def glue(self) -> dict[Name, list[str]]:
        """Each name in `ns_records`, with the addresses that came along for it."""
        found: dict[Name, list[str]] = {record.target: [] for record in self.ns_records}
        for record in self.additional:
            if record.type in ADDRESS_TYPES and record.name in found:
                found[record.name].append(record.text)
        return dict(sorted(found.items()))
