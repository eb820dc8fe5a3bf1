"""CDS records name keys that can anchor the zone, and are validly signed.

A parent that honours CDS records copies them as the zone's DS records. Each should therefore name,
by its key tag, a published key-signing key that signs the zone's keys: otherwise the zone stops
validating. A request to remove all DS records must stand alone. A zone need not have CDS records.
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

RULES = Rules("DS16", "CDS")
NOT_ZONE_KEY = Tag(
    "DS16_CDS_MATCHES_NON_ZONE_DNSKEY",
    ERROR,
    "A CDS record at {ns_ip_list} names key {keytag}, whose flags do not let it sign a zone.",
    USE_KSK,
    subject=("keytag",),
)
NOT_SEP = Tag(
    "DS16_CDS_MATCHES_NON_SEP_DNSKEY",
    NOTICE,
    "A CDS record at {ns_ip_list} names key {keytag}, which is not marked as a key-signing key.",
    USE_KSK,
    subject=("keytag",),
)


@case(Judges.DATA, about="CDS", requires=IS_SIGNED, shares=RULES.tags)
async def check(zone: Zone) -> Findings:
    for finding in await RULES.apply(zone, _judge_key):
        yield finding


def _judge_key(cds: Record, keys: Keyring) -> tuple[list[Tag], bool]:
    if not (named := keys.tagged(tag_of(cds))):
        return [RULES.no_such_key], False
    if not (zone_keys := [key for key in named if key.data.flags & ZONE_FLAG]):
        return [NOT_ZONE_KEY], False
    return [] if any(key.data.flags & SEP_FLAG for key in zone_keys) else [NOT_SEP], True
