"""The zone's keys use sound algorithms.

Each key (DNSKEY) names the algorithm that it signs with. Resolvers treat a zone as unsigned if
they know none of its algorithms, or no longer trust them. Only the algorithm's number is judged,
by IANA's registry.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.algorithms import Standing, signing_algorithm
from zonegate.cases.dnssec.answers import IS_SIGNED
from zonegate.cases.dnssec.ds_records import LOAD_SIGNED, PARTLY_SIGNED, PASS_DNSSEC, UNSIGNED
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, INFO, NOTICE, WARNING, Level
from zonegate.model.signing import key_tag, mnemonic
from zonegate.net.messages import DNSSEC
from zonegate.views.zone import Zone

ROLL_OVER = (
    "Have the signer roll over to algorithm 13 (ECDSAP256SHA256), and update the DS at the "
    "registrar before the old key goes."
)


def _algorithm_tag(name: str, level: Level, verdict: str) -> Tag:
    message = f"Key {{keytag}} at {{ns_list}} uses algorithm {{algo_num}}{verdict}."
    return Tag(name, level, message, ROLL_OVER if level > INFO else "", subject=("keytag",))


BY_STANDING = {
    Standing.FINE: _algorithm_tag("DS05_ALGO_OK", INFO, " ({algo_descr})"),
    Standing.NOT_RECOMMENDED: _algorithm_tag(
        "DS05_ALGO_NOT_RECOMMENDED", WARNING, " ({algo_descr}), which is not recommended"
    ),
    Standing.DEPRECATED: _algorithm_tag(
        "DS05_ALGO_DEPRECATED", ERROR, " ({algo_descr}), which is no longer safe"
    ),
    Standing.OTHER_PURPOSE: _algorithm_tag(
        "DS05_ALGO_NOT_ZONE_SIGN", ERROR, " ({algo_descr}), which is not for signing zones"
    ),
    Standing.PRIVATE: _algorithm_tag("DS05_ALGO_PRIVATE", ERROR, ", which is for private use"),
    Standing.RESERVED: _algorithm_tag("DS05_ALGO_RESERVED", ERROR, ", which is reserved"),
    Standing.UNASSIGNED: _algorithm_tag("DS05_ALGO_UNASSIGNED", ERROR, ", which is not defined"),
}
NO_RESPONSE = Tag(
    "DS05_NO_RESPONSE",
    WARNING,
    "No name server gives a usable answer about the zone's keys: {ns_list}.",
    PASS_DNSSEC,
    detail_of=("DS07_NO_RESPONSE_DNSKEY",),
)
ZONE_NO_KEYS = Tag(
    "DS05_ZONE_NO_DNSSEC",
    NOTICE,
    "No algorithm is checked, as the zone has no keys at {ns_list}.",
    LOAD_SIGNED,
    detail_of=UNSIGNED,
)
SERVER_NO_KEYS = Tag(
    "DS05_SERVER_NO_DNSSEC",
    ERROR,
    "The keys that other servers have are missing at {ns_list}.",
    LOAD_SIGNED,
    detail_of=PARTLY_SIGNED,
)


@case(Judges.DATA, about="DNSKEY", shares=BY_STANDING.values(), requires=IS_SIGNED)
async def check(zone: Zone) -> Findings:
    replies = await zone.ask_all("DNSKEY", edns=DNSSEC)
    keys = {server: reply.records for server, reply in replies if reply.is_authoritative}
    seen = group(
        ((key_tag(key), int(key.data.algorithm)), (server, key))
        for server in keys
        for key in keys[server]
    )
    for (keytag, number), pairs in sorted(seen.items()):
        algorithm = signing_algorithm(number)
        yield BY_STANDING[algorithm.standing](
            [key for _, key in pairs],
            ns_list=[server for server, _ in pairs],
            keytag=keytag,
            algo_num=number,
            algo_descr=algorithm.description,
            algo_mnemo=mnemonic(number),
        )
    if replies and not keys:
        yield NO_RESPONSE(ns_list=[server for server, _ in replies])
    if without := [server for server in keys if not keys[server]]:
        yield (SERVER_NO_KEYS if seen else ZONE_NO_KEYS)(ns_list=without)
