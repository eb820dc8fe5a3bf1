"""Signing a fake zone. A test then spoils what it likes with `remove`, `add` and `sign`."""

import time

import dns.dnssec
import dns.name
import dns.rrset
from cryptography.hazmat.primitives.asymmetric import ec
from dns.rdatatype import NS, RRSIG, RdataType

from tests.kit.data import record

DAY = 86400


class Key:
    def __init__(self, flags=257, private=None, algorithm=13):
        """By default an ECDSA key with the zone and SEP flags."""
        self.private = private or ec.generate_private_key(ec.SECP256R1())
        self.dnskey = dns.dnssec.make_dnskey(self.private.public_key(), algorithm, flags)
        self.tag = dns.dnssec.key_id(self.dnskey)

    def ds(self, zone, digest="SHA256"):
        """The data of a DS or CDS record."""
        return dns.dnssec.make_ds(
            zone.origin, self.dnskey, digest, policy=dns.dnssec.allow_all_policy
        )


def sign(zone, owner, kind, *keys, starts=-DAY, ends=14 * DAY, change=None):
    """Replace the signatures of one record set. No key leaves it unsigned.

    `starts` and `ends` are seconds from now. `change` holds fields to alter after signing.
    """
    name, covered = dns.name.from_text(owner, zone.origin), RdataType.make(kind)
    zone.nodes[name] = [r for r in zone.nodes[name] if (r.rdtype, r.covers) != (RRSIG, covered)]
    records = zone.get(name, covered)
    rrset = dns.rrset.from_rdata_list(name, records[0].ttl, [each[0] for each in records])
    now, policy = int(time.time()), dns.dnssec.allow_all_policy
    for key in keys:
        rrsig = dns.dnssec.sign(
            rrset, key.private, zone.origin, key.dnskey, now + starts, now + ends, policy=policy
        )
        zone.add(dns.rrset.from_rdata(name, rrset.ttl, rrsig.replace(**(change or {}))))


def sign_zone(zone, key=None, *, nsec3=None, anchored=True):
    """Sign all of it with one key, which is returned, and put its signed DS in the parent.

    Only the apex gets an NSEC, or with `nsec3="1 0 0 -"` an NSEC3, as no case asks for others.
    """
    key = key or Key()
    zone.add(f"@ DNSKEY {key.dnskey}", *([f"@ NSEC3PARAM {nsec3}"] if nsec3 else []))
    types = " ".join({each.rdtype.name for each in zone.nodes[zone.origin]} | {"RRSIG"})
    if nsec3:
        _, _, iterations, salt = nsec3.split()
        label = dns.dnssec.nsec3_hash(zone.origin, salt.strip("-"), int(iterations), 1)
        zone.add(f"{label} NSEC3 {nsec3} {label} {types}")
    else:
        zone.add(f"@ NSEC ns1 {types} NSEC")
    for name, kind in {(each.name, each.rdtype) for each in zone.records}:
        if kind != RRSIG and (kind != NS or name == zone.origin):
            sign(zone, str(name), kind, key)
    if anchored:
        set_ds(zone, key.ds(zone))
    return key


def set_ds(zone, *data):
    """Replace the zone's DS records in its parent. They get a signature that no case verifies."""
    parent = zone.parent.remove(str(zone.origin), "DS").remove(str(zone.origin), "RRSIG")
    parent.add(*(record(f"{zone.origin} DS {each}") for each in data))
    if data:
        parent.add(f"{zone.origin} RRSIG DS 13 2 3600 20990101000000 20200101000000 1 @ AAAA")


def signed_tld(world, *children):
    """Sign the root and the new top-level domain `signed`, once `children` are delegated there.

    Each is a zone with the key of its DS. Unlike those of `set_ds`, these DS records validate.
    """
    tld = children[0][0].parent
    for zone, key in children:
        tld.add(f"{zone.origin} DS {key.ds(zone)}")
    world.root.add(f"signed DS {sign_zone(tld, anchored=False).ds(tld)}")
    return sign_zone(world.root.add("test NSEC . NS RRSIG NSEC"), anchored=False)
