"""CDNSKEY records are keys that can anchor the zone, and are validly signed.

A parent that honours CDNSKEY records makes the zone's DS records from them. Each should therefore
be a copy of a published key-signing key that signs the zone's keys: otherwise the zone stops
validating. A request to remove all DS records must stand alone. A zone need not have CDNSKEY
records.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import IS_SIGNED
from zonegate.cases.dnssec.cds import SEP_FLAG, ZONE_FLAG, tag_of
from zonegate.cases.dnssec.cds_validity import USE_KSK, Rules
from zonegate.cases.dnssec.keyring import Keyring
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, NOTICE
from zonegate.model.records import Record
from zonegate.views.zone import Zone

RULES = Rules("DS17", "CDNSKEY", cds_prefix="DS16")
NOT_ZONE_KEY = Tag(
    "DS17_CDNSKEY_IS_NON_ZONE",
    ERROR,
    "A CDNSKEY record at {ns_ip_list} holds key {keytag}, whose flags do not let it sign a zone.",
    USE_KSK,
    subject=("keytag",),
    detail_of=("DS16_CDS_MATCHES_NON_ZONE_DNSKEY",),
)
NOT_SEP = Tag(
    "DS17_CDNSKEY_IS_NON_SEP",
    NOTICE,
    "A CDNSKEY record at {ns_ip_list} holds key {keytag}, which is not marked as a key-signing "
    "key.",
    USE_KSK,
    subject=("keytag",),
    detail_of=("DS16_CDS_MATCHES_NON_SEP_DNSKEY",),
)


@case(Judges.DATA, about="CDNSKEY", requires=IS_SIGNED, shares=RULES.tags)
async def check(zone: Zone) -> Findings:
    for finding in await RULES.apply(zone, _judge_key):
        yield finding


def _judge_key(cdnskey: Record, keys: Keyring) -> tuple[list[Tag], bool]:
    if not cdnskey.data.flags & ZONE_FLAG:
        return [NOT_ZONE_KEY], False
    faults = [] if cdnskey.data.flags & SEP_FLAG else [NOT_SEP]
    if any(key.text == cdnskey.text for key in keys.tagged(tag_of(cdnskey))):
        return faults, True
    return [*faults, RULES.no_such_key], False
