"""The parent's DS records use sound digest algorithms.

A DS record in the parent zone holds a digest (a fingerprint) of one of the zone's keys. A weak or
unknown digest algorithm protects nothing, as resolvers ignore such a record. Each key that has a
DS should have one made with SHA-256, which every validating resolver knows.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.algorithms import Standing, digest_algorithm
from zonegate.cases.dnssec.answers import IS_SIGNED
from zonegate.cases.dnssec.ds_records import ADD_DS, ASK_PARENT, AWAIT_PARENT, PARENTS_DIFFER
from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, INFO, NOTICE, WARNING, Level
from zonegate.model.names import ROOT
from zonegate.views.ds import DsAnswer
from zonegate.views.zone import Zone

SHA256 = 2
USE_SHA256 = "At the registrar or in the parent zone, replace it with a DS of type 2 (SHA-256)."


def _digest_tag(name: str, level: Level, verdict: str) -> Tag:
    message = f"The DS for key {{keytag}} at {{ns_list}} has digest type {{ds_algo_num}}{verdict}."
    advice = USE_SHA256 if level > INFO else ""
    return Tag(name, level, message, advice, subject=("keytag", "ds_algo_num"))


BY_STANDING = {
    Standing.FINE: _digest_tag("DS01_DS_ALGO_OK", INFO, " ({ds_algo_descr})"),
    Standing.DEPRECATED: _digest_tag(
        "DS01_DS_ALGO_DEPRECATED", ERROR, " ({ds_algo_descr}), which is no longer safe"
    ),
    Standing.OTHER_PURPOSE: _digest_tag("DS01_DS_ALGO_NOT_DS", ERROR, ", which is not for a DS"),
    Standing.PRIVATE: _digest_tag("DS01_DS_ALGO_PRIVATE", ERROR, ", which is for private use"),
    Standing.RESERVED: _digest_tag("DS01_DS_ALGO_RESERVED", ERROR, ", which is reserved"),
    Standing.UNASSIGNED: _digest_tag("DS01_DS_ALGO_UNASSIGNED", ERROR, ", which is not defined"),
}
NO_SHA256 = Tag(
    "DS01_DS_ALGO_2_MISSING",
    NOTICE,
    "No DS for key {keytag} at {ns_list} is made with SHA-256, the digest that all resolvers know.",
    USE_SHA256,
    subject=("keytag",),
    detail_of=tuple(tag.name for tag in BY_STANDING.values() if tag.level > INFO),
)
NO_RESPONSE = Tag(
    "DS01_NO_RESPONSE",
    WARNING,
    "No server of the parent zone gives a usable answer about the DS records: {ns_list}.",
    ASK_PARENT,
    detail_of=("DS11_UNDETERMINED_DS",),
)
SERVER_NO_DS = Tag(
    "DS01_PARENT_SERVER_NO_DS",
    ERROR,
    "The DS records that other servers of the parent zone have are missing at {ns_list}.",
    AWAIT_PARENT,
    detail_of=PARENTS_DIFFER,
)
ZONE_NO_DS = Tag(
    "DS01_PARENT_ZONE_NO_DS",
    NOTICE,
    "The parent zone has no DS record to check, according to {ns_list}.",
    ADD_DS,
    detail_of=("DS07_NO_DS_FOR_SIGNED_ZONE", "DS07_NOT_SIGNED"),
)
ROOT_NO_DS = Tag("DS01_ROOT_N_NO_UNDEL_DS", INFO, "The root has no parent, and no DS was given.")
NONE_GIVEN = Tag("DS01_UNDEL_N_NO_UNDEL_DS", INFO, "Name servers were given, but no DS to check.")


@case(Judges.DATA, about="DNSKEY", shares=BY_STANDING.values(), requires=IS_SIGNED)
async def check(zone: Zone) -> Findings:
    answers = await zone.ds_answers()
    usable = [answer for answer in answers if answer.is_usable]
    for finding in (*_digests(usable), *_keys_without_sha256(usable)):
        yield finding
    if answers and not usable:
        yield NO_RESPONSE(ns_list=[answer.server for answer in answers])
    if without := [answer.server for answer in usable if not answer.records]:
        yield (ZONE_NO_DS if len(without) == len(usable) else SERVER_NO_DS)(ns_list=without)
    if not answers and zone.name == ROOT:
        yield ROOT_NO_DS()
    elif not answers and zone.is_undelegated:
        yield NONE_GIVEN()


def _digests(answers: list[DsAnswer]) -> Iterator[Finding]:
    seen = group(
        ((ds.keytag, ds.digest_type), (answer.server, record))
        for answer in answers
        for ds, record in answer.records.items()
    )
    for (keytag, number), pairs in sorted(seen.items()):
        algorithm = digest_algorithm(number)
        yield BY_STANDING[algorithm.standing](
            [record for _, record in pairs if record],
            ns_list=[server for server, _ in pairs],
            keytag=keytag,
            ds_algo_num=number,
            ds_algo_descr=algorithm.description,
        )


def _keys_without_sha256(answers: list[DsAnswer]) -> Iterator[Finding]:
    covered = {
        (a.server, ds.keytag) for a in answers for ds in a.records if ds.digest_type == SHA256
    }
    lacking = group(
        (ds.keytag, (answer.server, record))
        for answer in answers
        for ds, record in answer.records.items()
        if (answer.server, ds.keytag) not in covered
    )
    for keytag, pairs in sorted(lacking.items()):
        records = [record for _, record in pairs if record]
        yield NO_SHA256(records, keytag=keytag, ns_list=[server for server, _ in pairs])
