"""Signatures last neither too short nor too long.

When a signature expires, validating resolvers refuse what it signs, so one with little time left
gives no room to mend a broken signer. One that lasts long lets an attacker replay old data. The
signatures of the DNSKEY and SOA records are judged, as the first server to answer gives them. The
limits are `signature_remaining_min`, `signature_remaining_max` and `signature_lifetime_max` under
`thresholds`.
"""

import time
from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import IS_SIGNED
from zonegate.cases.dnssec.validity import RENEW
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import DEBUG, ERROR, INFO, WARNING
from zonegate.model.records import Record, select
from zonegate.model.serial import HALF, distance
from zonegate.model.settings import Thresholds
from zonegate.model.signing import covered_type
from zonegate.net.messages import DNSSEC
from zonegate.net.tasks import together
from zonegate.views.zone import Zone

SUBJECT = ("keytag", "types")
UNITS = {"days": 86400, "hours": 3600, "minutes": 60}
SHORTEN = "Shorten the signer's validity period; two to four weeks is usual."

EXPIRATION = Tag(
    "RRSIG_EXPIRATION",
    INFO,
    "The {types} signature by key {keytag} ends at {date}.",
    subject=SUBJECT,
)
EXPIRED = Tag(
    "RRSIG_EXPIRED",
    ERROR,
    "The {types} signature by key {keytag} expired at {date}.",
    RENEW,
    subject=SUBJECT,
    detail_of=("DS08_DNSKEY_RRSIG_EXPIRED", "DS09_SOA_RRSIG_EXPIRED"),
)
ENDS_SOON = Tag(
    "REMAINING_SHORT",
    WARNING,
    "The {types} signature by key {keytag} ends at {date}, in less than {limit}.",
    "Sign the zone again now, and have the signer renew signatures several days before they end.",
    subject=SUBJECT,
)
LASTS_LONG = Tag(
    "DURATION_LONG",
    WARNING,
    "The {types} signature by key {keytag} lasts {span} in all, which is more than {limit}.",
    SHORTEN,
    subject=SUBJECT,
)
ENDS_LATE = Tag(
    "REMAINING_LONG",
    WARNING,
    "The {types} signature by key {keytag} ends at {date}, in more than {limit}.",
    SHORTEN,
    subject=SUBJECT,
    detail_of=(LASTS_LONG.name,),
)
FINE = Tag(
    "DURATION_OK", DEBUG, "The {types} signature by key {keytag} lasts {span}.", subject=SUBJECT
)


@case(Judges.DATA, about="SOA", requires=IS_SIGNED)
async def check(zone: Zone) -> Findings:
    asked = (zone.ask_all(rdtype, edns=DNSSEC) for rdtype in ("DNSKEY", "SOA"))
    for replies in await together(asked):
        answer = next((reply.answer for _, reply in replies if reply), ())
        for signature in sorted(select(answer, "RRSIG"), key=lambda record: record.data.key_tag):
            for finding in _judge(signature, zone.settings.thresholds):
                yield finding


def _judge(signature: Record, limits: Thresholds) -> Iterator[Finding]:
    data, now = signature.data, int(time.time())
    left = _seconds_until(data.expiration, now)
    lifetime = left - _seconds_until(data.inception, now)
    which = {"keytag": data.key_tag, "types": covered_type(signature)}
    ending = {**which, "date": time.strftime("%Y-%m-%d %H:%M UTC", time.gmtime(now + left))}
    lasting = {**which, "duration": lifetime, "span": _in_words(lifetime)}
    least, most = limits.signature_remaining_min, limits.signature_remaining_max

    yield EXPIRATION(signature, **ending)
    if left < 0:
        yield EXPIRED(signature, **ending, expiration=data.expiration)
    elif left < least:
        yield ENDS_SOON(signature, **ending, duration=left, limit=_in_words(least))
    elif left > most:
        yield ENDS_LATE(signature, **ending, duration=left, limit=_in_words(most))
    if lifetime > limits.signature_lifetime_max:
        yield LASTS_LONG(signature, **lasting, limit=_in_words(limits.signature_lifetime_max))
    elif least <= left <= most:
        yield FINE(signature, **lasting)


def _seconds_until(moment: int, now: int) -> int:
    """Negative for the past. A signature's times wrap around, as serials do (RFC 4034, 3.1.5)."""
    return distance(now, moment + HALF) - HALF


def _in_words(seconds: int) -> str:
    fitting = (f"{seconds // size} {unit}" for unit, size in UNITS.items() if seconds >= 2 * size)
    return next(fitting, f"{seconds} seconds")
