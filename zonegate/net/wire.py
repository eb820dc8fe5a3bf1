"""Questions to octets, and octets to replies.

dnspython's message reader merges repeated records, evens out TTLs and refuses a whole message for
one bad record. Cases must see all three, so it reads only the data of the rarer types here.
"""

import socket
import struct
from contextlib import suppress

import dns.exception
import dns.ipv6
import dns.rcode
import dns.rdata
import dns.rdataclass
import dns.rdatatype

from zonegate.model.names import Name, absolute, from_labels, to_dns
from zonegate.model.records import DecodedRecord, Record
from zonegate.net.messages import Edns, Question, Reply

QR, OPCODE, AA, TC, RA = 0x8000, 0x7800, 0x0400, 0x0200, 0x0080
POINTER = 0xC0


def encode(question: Question) -> bytes:
    """The message without its first two octets, the id."""
    body = struct.pack("!5H", 0, 1, 0, 0, question.edns is not None)
    body += to_dns(question.name).to_wire() or b""
    body += struct.pack("!HH", *_type_and_class(question))
    if edns := question.edns:
        options = b"".join(struct.pack("!HH", code, 0) for code in edns.options)
        fields = (dns.rdatatype.OPT, edns.payload, 0, edns.version, edns.flags, len(options))
        body += b"\0" + struct.pack("!HHBBHH", *fields) + options
    return body


def _type_and_class(question: Question) -> tuple[int, int]:
    return dns.rdatatype.from_text(question.type), dns.rdataclass.from_text(question.rdclass)


def decode(question: Question, wire: bytes) -> Reply | None:
    """None when the octets are no reply to this question."""
    try:
        return _decode(question, _Reader(wire))
    except _GARBLED:
        return None


_GARBLED = (struct.error, IndexError, ValueError, dns.exception.DNSException)


def _decode(question: Question, reader: "_Reader") -> Reply | None:
    _, flags, questions, *counts = reader.take("!6H")
    rcode = flags & 0xF
    if flags & (QR | OPCODE) != QR or questions > 1:
        return None
    echoed = None
    if questions:
        labels = reader.labels()
        if from_labels(labels) != question.name.lower() or reader.take("!HH") != _type_and_class(
            question
        ):
            return None
        echoed = from_labels(labels, keep_case=True)

    sections: list[list[Record]] = [[], [], []]
    malformed: list[Record] = []
    edns = None
    try:
        for section, count in zip(sections, counts, strict=True):
            for _ in range(count):
                owner = from_labels(reader.labels())
                rdtype, rdclass, ttl, size = reader.take("!HHIH")
                if rdtype == dns.rdatatype.OPT:
                    options = _option_codes(_Reader(reader.octets(size)))
                    edns = Edns(rdclass, ttl >> 16 & 0xFF, ttl & 0xFFFF, options)
                    rcode |= ttl >> 24 << 4
                    continue
                record, is_sound = reader.record(owner, rdtype, rdclass, ttl, size)
                if is_sound:
                    section.append(record)
                elif section is sections[0]:
                    malformed.append(record)
    except _GARBLED:
        if not flags & TC:  # a truncated message may end anywhere
            raise
    is_refusal = rcode not in (dns.rcode.NOERROR, dns.rcode.NXDOMAIN)
    if not (questions or is_refusal or flags & TC or question.via == "transfer"):
        return None  # no other message may leave the question out
    answer, authority, additional = map(tuple, sections)
    return Reply(
        question,
        rcode=dns.rcode.to_text(dns.rcode.Rcode.make(rcode)),
        aa=bool(flags & AA),
        tc=bool(flags & TC),
        ra=bool(flags & RA),
        edns=edns,
        answer=answer,
        authority=authority,
        additional=additional,
        malformed=tuple(malformed),
        echoed_name=echoed,
    )


def _option_codes(reader: "_Reader") -> tuple[int, ...]:
    codes = []
    while reader.at < len(reader.wire):
        code, size = reader.take("!HH")
        reader.octets(size)
        codes.append(code)
    return tuple(codes)


class _Reader:
    def __init__(self, wire: bytes, at: int = 0) -> None:
        self.wire = wire
        self.at = at

    def octets(self, size: int) -> bytes:
        self.at += size
        if self.at > len(self.wire):
            raise ValueError("the message ends too soon")
        return self.wire[self.at - size : self.at]

    def take(self, layout: str) -> tuple[int, ...]:
        return struct.unpack(layout, self.octets(struct.calcsize(layout)))

    def labels(self) -> list[bytes]:
        wire, at, end, length = self.wire, self.at, 0, 1
        labels = []
        while size := wire[at]:
            if size >= POINTER:
                end = end or at + 2
                at = (size - POINTER) << 8 | wire[at + 1]
                if wire[at] >= POINTER:
                    length += 1  # so that a loop of pointers ends too
            else:
                labels.append(wire[at + 1 : at + 1 + size])
                at += size + 1
                length += size + 1
            if length > 255 or 63 < size < POINTER:
                raise ValueError("not a name")
        self.at = end or at + 1
        return labels

    def record(
        self, owner: Name, type_code: int, class_code: int, ttl: int, size: int
    ) -> tuple[Record, bool]:
        """The record, and whether its data fits its type. If not, the data is the bare octets."""
        rdtype = dns.rdatatype.RdataType.make(type_code)
        rdclass = dns.rdataclass.RdataClass.make(class_code)
        type_name, class_name = dns.rdatatype.to_text(rdtype), dns.rdataclass.to_text(rdclass)
        start, octets = self.at, self.octets(size)
        if text := self._common_text(type_name, start, octets):
            return Record(owner, type_name, ttl, text, rdclass=class_name), True
        try:
            # Read as class IN, so that a type always has the same fields.
            data, is_sound = dns.rdata.from_wire("IN", rdtype, self.wire, start, size), True
        except _GARBLED:
            data, is_sound = dns.rdata.GenericRdata(rdclass, rdtype, octets), False
        return DecodedRecord(owner, type_name, ttl, data, class_name), is_sound

    def _common_text(self, rdtype: str, start: int, octets: bytes) -> str | None:
        """Nine records in ten are of these types, and need no rdata object."""
        if (rdtype, len(octets)) == ("A", 4):
            return socket.inet_ntoa(octets)
        if (rdtype, len(octets)) == ("AAAA", 16):
            return dns.ipv6.inet_ntoa(octets)
        if rdtype in ("NS", "CNAME", "PTR"):
            data = _Reader(self.wire, start)
            with suppress(*_GARBLED):
                target = from_labels(data.labels())
                return absolute(target) if data.at == self.at else None
        return None
