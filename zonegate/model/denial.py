"""What NSEC and NSEC3 records prove to be absent (RFC 4035, section 5.4; RFC 5155, section 8)."""

from abc import ABC, abstractmethod
from base64 import b32hexencode
from collections.abc import Sequence
from enum import Enum, auto
from itertools import pairwise

from zonegate.model.names import ROOT, Name, from_dns, is_within, join, labels, lineage, to_dns
from zonegate.model.records import Record, select
from zonegate.model.signing import nsec3_owner

OPT_OUT = 0x01
MOST_ITERATIONS = 150  # above this, resolvers do not validate (RFC 9276)


class Proof(Enum):
    GIVEN = auto()
    WAIVED = auto()  # by opt-out, or too costly to check: the answer counts as unsigned
    MISSING = auto()


def lists_type(record: Record, rdtype: str) -> bool:
    """Whether an NSEC or NSEC3 record says that its name has the type."""
    import dns.rdatatype

    window, place = divmod(dns.rdatatype.from_text(rdtype), 256)
    bitmap = dict(record.data.windows).get(window, b"").ljust(32, b"\0")
    return bool(bitmap[place // 8] & 0x80 >> place % 8)


class Denial(ABC):
    """The proofs in one reply. Their signatures have been verified."""

    def __init__(self, zone: Name, records: Sequence[Record]) -> None:
        self._zone = zone
        self._records = records

    def of_name(self, name: Name) -> Proof:
        if gap := self._gap_at(name):
            encloser, record = gap
            if self._covering(join("*", encloser)):
                return _strength(record)
        return Proof.MISSING

    def of_type(self, name: Name, rdtype: str, *, is_cut: bool = False) -> Proof:
        """`is_cut`: the proof must show a delegation, as well as that it has no DS."""
        if record := self._matching(name):
            is_delegation = _is_delegation(record)
            is_right_side = (rdtype == "DS") if is_delegation else not is_cut
            return Proof.GIVEN if is_right_side and _lacks(record, rdtype) else Proof.MISSING
        if self._is_empty(name):
            return Proof.MISSING if is_cut else Proof.GIVEN
        if gap := self._gap_at(name):
            encloser, record = gap
            wildcard = self._matching(join("*", encloser))
            if wildcard and _lacks(wildcard, rdtype) and not is_cut:
                return _strength(record)
            if _strength(record) is Proof.WAIVED:
                return Proof.WAIVED
        return Proof.MISSING

    def of_closer_name(self, name: Name, encloser: Name) -> Proof:
        """For an answer from the wildcard under `encloser`."""
        closer = next(below for below, above in pairwise(lineage(name)) if above == encloser)
        return _strength(record) if (record := self._covering(closer)) else Proof.MISSING

    def _gap_at(self, name: Name) -> tuple[Name, Record] | None:
        """The lowest ancestor that exists, with the record that denies the name below it."""
        for below, above in pairwise(lineage(name)):
            if not is_within(above, self._zone):
                break
            if self._exists(above):
                own = self._matching(above)
                if own and (_is_delegation(own) or lists_type(own, "DNAME")):
                    break  # the zone does not speak for what is below
                return (above, record) if (record := self._covering(below)) else None
        return None

    @abstractmethod
    def _matching(self, name: Name) -> Record | None: ...

    @abstractmethod
    def _covering(self, name: Name) -> Record | None:
        """The record which shows that nothing is at the name or below it."""

    def _exists(self, name: Name) -> bool:
        return self._matching(name) is not None

    def _is_empty(self, name: Name) -> bool:
        """Whether it is there only for the names below it, and has no record that says so."""
        return False


class _Nsec(Denial):
    def _matching(self, name: Name) -> Record | None:
        return next(iter(select(self._records, "NSEC", name)), None)

    def _covering(self, name: Name) -> Record | None:
        return None if self._exists(name) else self._around(name)

    def _exists(self, name: Name) -> bool:
        known = (each for r in self._records for each in (r.name, from_dns(r.data.next)))
        return any(is_within(each, name) for each in known)

    def _is_empty(self, name: Name) -> bool:
        return self._exists(name) and self._around(name) is not None

    def _around(self, name: Name) -> Record | None:
        wanted = to_dns(name)
        for record in self._records:
            start, end = to_dns(record.name), record.data.next
            if start < wanted and (wanted < end or end <= start):
                return record
        return None


class _Nsec3(Denial):
    def _matching(self, name: Name) -> Record | None:
        return next((r for r in self._records if r.name == nsec3_owner(name, self._zone, r)), None)

    def _covering(self, name: Name) -> Record | None:
        for record in self._records:
            wanted = labels(nsec3_owner(name, self._zone, record) or ROOT)[0]
            start, end = labels(record.name)[0], b32hexencode(record.data.next).decode().lower()
            if (start < wanted < end) if start < end else (wanted > start or wanted < end):
                return record
        return None


def denial_in(zone: Name, records: Sequence[Record]) -> Denial | None:
    """None if the records are too costly to check."""
    hashed = [r for r in select(records, "NSEC3") if r.data.algorithm == 1 and r.name != zone]
    if any(record.data.iterations > MOST_ITERATIONS for record in hashed):
        return None
    return _Nsec3(zone, hashed) if hashed else _Nsec(zone, select(records, "NSEC"))


def _strength(covering: Record) -> Proof:
    is_opt_out = covering.type == "NSEC3" and covering.data.flags & OPT_OUT
    return Proof.WAIVED if is_opt_out else Proof.GIVEN


def _is_delegation(record: Record) -> bool:
    return lists_type(record, "NS") and not lists_type(record, "SOA")


def _lacks(record: Record, rdtype: str) -> bool:
    return not lists_type(record, rdtype) and not lists_type(record, "CNAME")
