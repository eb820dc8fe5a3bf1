"""Record sets as a question gets them, so that a file and a server can be compared."""

from collections.abc import Iterable
from typing import NamedTuple

from zonegate.model.errors import NotTested
from zonegate.model.names import Name, labels
from zonegate.model.records import ADDRESS_TYPES, PROVIDER, SIGNING_TYPES, Record, joined_text
from zonegate.model.rules import name_fits
from zonegate.model.zone_data import ZoneData
from zonegate.net.messages import Question, Reply
from zonegate.views.file import FileZone
from zonegate.views.memory import answer

# What a server, a signer or a hoster keeps for itself.
OWN_TYPES = {
    *SIGNING_TYPES, "SOA", "DNSKEY", "CDS", "CDNSKEY", "NSEC3PARAM", "ZONEMD", "TYPE65534",
}  # fmt: skip
OWN_LABELS = {("_acme-challenge", "TXT"), ("_dnsauth", "TXT"), ("_domainconnect", "A")}
HOSTERS_AUTHORITIES = {
    "comodoca.com", "digicert.com", "letsencrypt.org", "pki.goog", "sectigo.com", "ssl.com",
}  # fmt: skip
HOST_TYPES = (*ADDRESS_TYPES, "CNAME", "HTTPS")


class SetKey(NamedTuple):
    name: Name
    type: str


def key_of(record: Record) -> SetKey:
    """The question for addresses shows an alias, and also what has taken its place."""
    return SetKey(record.name, "A" if record.type == "CNAME" else record.type)


class RecordSet:
    """Equal when the data is. TTLs do not count, nor where a text is split."""

    def __init__(self, records: Iterable[Record]) -> None:
        self.records = sorted(records, key=lambda record: record.text)
        self._by_value = {_value(record): record for record in self.records}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RecordSet) and self._by_value.keys() == other._by_value.keys()

    def __hash__(self) -> int:
        return hash(frozenset(self._by_value))

    def __bool__(self) -> bool:
        return bool(self.records)

    def __sub__(self, other: "RecordSet") -> list[Record]:
        return [record for value, record in self._by_value.items() if value not in other._by_value]


def _value(record: Record) -> tuple[Name, str, str | bytes]:
    if record.type in ("TXT", "SPF"):
        return record.name, record.type, joined_text(record)
    is_plain = record.type in (*ADDRESS_TYPES, "CNAME", "NS", "PTR", "MX")
    return record.name, record.type, record.text if is_plain else record.data.to_digestable()


def answering(reply: Reply) -> list[Record]:
    """The records at the name that was asked for, or else those of the referral."""
    own = [record for record in reply.answer if record.name == reply.question.name]
    return own or (reply.ns_records if reply.referral else [])


def set_in_reply(reply: Reply, zone: Name) -> RecordSet | None:
    """None if the reply does not tell."""
    records = [r for r in answering(reply) if r.type in (reply.question.type, "CNAME", "NS")]
    if reply.referral and not reply.answer:
        return RecordSet(records) if len(labels(reply.referral)) > len(labels(zone)) else None
    return RecordSet(records) if reply.is_definite or (reply.aa and records) else None


def set_in_data(data: ZoneData, key: SetKey) -> RecordSet | None:
    """None if the files leave it open."""
    try:
        return set_in_reply(answer(data, Question(*key)), data.name)
    except NotTested:
        return None


def expected(zone: FileZone, key: SetKey) -> RecordSet | None:
    """What the file has served for the key. None if servers may rightly give something else."""
    name, rdtype = key
    if rdtype in OWN_TYPES or (name.partition(".")[0], rdtype) in OWN_LABELS:
        return None
    if _is_managed_elsewhere(zone, name) or _is_made_by_provider(zone, key):
        return None
    holder = zone.zone_set.zone_of(name)
    if holder and holder.name != zone.name and name not in zone.data.cuts:
        return None  # a server that has both zones answers from the other
    found = set_in_data(zone.data, key)
    if found and any(_stands_in(zone, record) for record in found.records):
        return None
    return found


def fits(zone: FileZone, key: SetKey, served: RecordSet, wanted: RecordSet | None) -> bool:
    """Hosters add their own name servers and certificate authorities."""
    if wanted is None or served == wanted:
        return True
    may_be_more = key == (zone.name, "NS") or zone.data.may_have_more(key.name, key.type)
    if may_be_more or (key.type == "CAA" and _are_a_hosters(served - wanted)):
        return not wanted - served
    return zone.file.may_be_filtered and not (served - wanted and wanted)


def _are_a_hosters(added: list[Record]) -> bool:
    """A hoster adds all the authorities that it uses, and a person adds one."""
    named = {r.text.split('"')[1].partition(";")[0] if r.type == "CAA" else "" for r in added}
    return len(named) > 1 and named <= HOSTERS_AUTHORITIES


def _is_managed_elsewhere(zone: FileZone, name: Name) -> bool:
    return any(name_fits(name, each, zone.name) for each in zone.settings.managed_elsewhere)


def _is_made_by_provider(zone: FileZone, key: SetKey) -> bool:
    source = zone.data.source_of(key.name) or key.name
    varying, node = zone.file.varying.get(source, set()), zone.data.nodes.get(source, [])
    own_types = {record.type.partition("/")[0] for record in node if record.rdclass == PROVIDER}
    if zone.data.get(source, "CNAME") and (source == zone.name or len(node) > 1):
        return True  # only a provider that flattens it can serve such an alias
    if key.type in HOST_TYPES:
        has_own = zone.data.may_get_addresses(source)
        return has_own or not varying.isdisjoint(HOST_TYPES)
    return not (varying | own_types).isdisjoint((key.type, "CNAME"))


def _stands_in(zone: FileZone, record: Record) -> bool:
    """A value that the policy put in, or a target that a proxying hoster renames."""
    values = (new for _, new in zone.settings.substitutions if len(new) > 3 and not new.isdigit())
    if any(value.lower() in record.text.lower() for value in values):
        return True
    return record.type in ("MX", "SRV") and record.target in zone.file.varying
