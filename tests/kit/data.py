"""A zone's records, and the lookup of RFC 1034, section 4.3.2."""

from functools import cache

import dns.flags
import dns.name
import dns.rcode
import dns.rdata
import dns.rdatatype
import dns.rrset
from dns.rdatatype import AAAA, CNAME, DNAME, DS, NS, NSEC, NSEC3, RRSIG, SOA, A

SOA_TEXT = "ns1 hostmaster 2026010100 14400 3600 1209600 3600"


@cache
def record(line, origin="."):
    """`OWNER [TTL] TYPE DATA`, as a set of its own so that repeats and TTLs reach the wire.

    Data in the form `\\# LENGTH HEX` is sent as it is, even if it does not fit the type.
    """
    origin = dns.name.from_text(origin)
    owner, rest = line.split(None, 1)
    ttl, rest = rest.split(None, 1) if rest[0].isdigit() else (3600, rest)
    kind, text = rest.split(None, 1)
    if text.startswith("\\#"):
        octets = bytes.fromhex("".join(text.split()[2:]))
        data = dns.rdata.GenericRdata(1, dns.rdatatype.from_text(kind), octets)
    else:
        data = dns.rdata.from_text("IN", kind, text, origin, relativize=False)
    return dns.rrset.from_rdata(dns.name.from_text(owner, origin), int(ttl), data)


class ZoneData:
    def __init__(self, name, *lines):
        self.name = name
        self.origin = dns.name.from_text(name)
        self.nodes = {}
        self.add(*lines)

    @property
    def records(self):
        return [each for node in self.nodes.values() for each in node]

    def add(self, *records):
        """Each is a line as `record` reads it, relative to the zone, or one of its results."""
        for each in records:
            each = record(each, self.name) if isinstance(each, str) else each
            self.nodes.setdefault(each.name, []).append(each)
        return self

    def remove(self, owner, kind=None):
        name = dns.name.from_text(owner, self.origin)
        kept = [r for r in self.nodes.pop(name, []) if kind and r.rdtype.name != kind]
        return self.add(*kept)

    def replace(self, *lines):
        """The lines take the place of the records with their owner and type."""
        for each in (record(line, self.name) for line in lines):
            self.remove(str(each.name), each.rdtype.name)
        return self.add(*lines)

    def soa(self, **fields):
        """Change fields of the SOA, such as `serial=7` or `mname="hidden"`."""
        old = self.get(self.origin, SOA)[0]
        for key in {"mname", "rname"} & set(fields):
            fields[key] = dns.name.from_text(fields[key], self.origin)
        new = dns.rrset.from_rdata(old.name, old.ttl, old[0].replace(**fields))
        return self.remove("@", "SOA").add(new)

    def copy(self):
        return ZoneData(self.name, *self.records)

    def text(self):
        """As a zone file: one record on each line, the SOA first."""
        return "".join(f"{r}\n" for r in sorted(self.records, key=lambda r: r.rdtype != SOA))

    def get(self, name, kind, signed=False):
        node = self.nodes.get(name, [])
        return [r for r in node if r.rdtype == kind or (signed and _covers(r) == kind)]

    def answer(self, name, kind, signed, reply):
        reply.flags |= dns.flags.AA
        for depth in range(len(self.origin) + 1, len(name) + 1):
            above = name.split(depth)[1]
            if self.get(above, NS) and (above, kind) != (name, DS):
                return self._refer(above, signed, reply)
            if above != name and (dname := self.get(above, DNAME)):
                target = name.relativize(above).derelativize(dname[0][0].target)
                reply.answer += [*dname, record(f"{name} CNAME {target}")]
                return self._follow(target, kind, signed, reply)

        source = self._source(name)
        found = self.get(source, kind, signed) or self.get(source, CNAME, signed)
        reply.answer += [dns.rrset.from_rdata(name, r.ttl, r[0]) for r in found]
        if not found:
            reply.set_rcode(dns.rcode.NOERROR if source else dns.rcode.NXDOMAIN)
            reply.authority = self.get(self.origin, SOA, signed) + self._denial(name) * signed
        elif kind != CNAME and (alias := self.get(source, CNAME)):
            self._follow(alias[0][0].target, kind, signed, reply)
        elif kind == NS:
            reply.additional = self._glue(name)
        return None

    def _exists(self, name):
        return name in self.nodes or any(owner.is_subdomain(name) for owner in self.nodes)

    def _source(self, name):
        """The name itself, the wildcard that stands for it, or None."""
        if self._exists(name):
            return name
        while not self._exists(name) and name != self.origin:
            name = name.parent()
        wildcard = dns.name.from_text("*", name)
        return wildcard if wildcard in self.nodes else None

    def _refer(self, cut, signed, reply):
        if not reply.answer:
            reply.flags &= ~dns.flags.AA
        reply.authority = self.get(cut, NS) + self.get(cut, DS, True) * signed
        reply.additional = self._glue(cut)

    def _glue(self, owner):
        targets = [ns[0].target for ns in self.get(owner, NS)]
        return [r for target in targets for kind in (A, AAAA) for r in self.get(target, kind)]

    def _denial(self, name):
        hashed = [r for r in self.records if NSEC3 in (r.rdtype, _covers(r))]
        return self.get(name, NSEC, True) + hashed

    def _follow(self, target, kind, signed, reply):
        if target.is_subdomain(self.origin) and all(r.name != target for r in reply.answer):
            self.answer(target, kind, signed, reply)


def _covers(each):
    return each.covers if each.rdtype == RRSIG else None
