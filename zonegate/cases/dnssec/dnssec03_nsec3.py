"""NSEC3, if it is used, has the recommended parameters.

NSEC3 records prove that a name does not exist, without listing the names that do. RFC 9276
recommends the parameters `1 0 0 -`: the standard hash, no opt-out, no extra iterations and no
salt. Others add work and no protection, and some resolvers refuse many iterations.

Opt-out is accepted in the root, in top-level domains, and in the names of the Public Suffix List,
such as co.uk. The list is the one that comes with the package publicsuffixlist.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import IS_SIGNED, signed_answers
from zonegate.cases.dnssec.ds_records import LOAD_SIGNED, PARTLY_SIGNED, PASS_DNSSEC, UNSIGNED
from zonegate.cases.dnssec.nsec3_parameters import PARAMETER_TAGS, SAME_VERSION, judge_parameters
from zonegate.cases.dnssec.validity import SIGN_AGAIN
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, INFO, NOTICE
from zonegate.model.records import select
from zonegate.net.messages import DNSSEC
from zonegate.views.zone import Zone

ZONE_NO_KEYS = Tag(
    "DS03_NO_DNSSEC_SUPPORT",
    NOTICE,
    "NSEC3 is not checked, as the zone has no keys at {ns_list}.",
    LOAD_SIGNED,
    detail_of=UNSIGNED,
)
SERVER_NO_KEYS = Tag(
    "DS03_SERVER_NO_DNSSEC_SUPPORT",
    ERROR,
    "NSEC3 is not checked at {ns_list}, where the keys that other servers have are missing.",
    LOAD_SIGNED,
    detail_of=PARTLY_SIGNED,
)
ZONE_NO_NSEC3 = Tag("DS03_NO_NSEC3", INFO, "The zone does not use NSEC3, according to {ns_list}.")
SERVER_NO_NSEC3 = Tag(
    "DS03_SERVER_NO_NSEC3",
    ERROR,
    "The NSEC3 records that other servers give are missing at {ns_list}.",
    SAME_VERSION,
)
SEVERAL = Tag(
    "DS03_ERR_MULT_NSEC3",
    ERROR,
    "Several NSEC3 records come from {ns_list} where one is expected.",
    SIGN_AGAIN,
)
NO_RESPONSE = Tag(
    "DS03_NO_RESPONSE_NSEC_QUERY",
    ERROR,
    "No answer from {ns_list} to the question for the NSEC record.",
    PASS_DNSSEC,
)
ERROR_RESPONSE = Tag(
    "DS03_ERROR_RESPONSE_NSEC_QUERY",
    ERROR,
    "The question for the NSEC record gets an error, or an answer without authority, from "
    "{ns_list}.",
    PASS_DNSSEC,
)


@case(Judges.DATA, about="NSEC3PARAM", shares=PARAMETER_TAGS, requires=IS_SIGNED)
async def check(zone: Zone) -> Findings:
    keys = await signed_answers(zone, "DNSKEY")
    with_keys = [server for server, reply in keys if reply.records]
    if without_keys := [server for server, reply in keys if not reply.records]:
        yield (SERVER_NO_KEYS if with_keys else ZONE_NO_KEYS)(ns_list=without_keys)

    replies = await zone.ask_each(with_keys, "NSEC", edns=DNSSEC)
    proofs = {s: select(reply.authority, "NSEC3") for s, reply in replies if reply.is_authoritative}
    first = {server: records[0] for server, records in proofs.items() if records}
    if without := [server for server in proofs if server not in first]:
        yield (SERVER_NO_NSEC3 if first else ZONE_NO_NSEC3)(ns_list=without)
    if several := [server for server, records in proofs.items() if len(records) > 1]:
        yield SEVERAL(proofs[several[0]], ns_list=several)
    for finding in judge_parameters(zone.name, first):
        yield finding
    if silent := [server for server, reply in replies if not reply]:
        yield NO_RESPONSE(ns_list=silent)
    if failing := [server for server, reply in replies if reply and server not in proofs]:
        yield ERROR_RESPONSE(ns_list=failing)
