"""Judging the four parameters of the NSEC3 records that the servers give (RFC 9276)."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from zonegate.model.denial import OPT_OUT
from zonegate.model.findings import Finding, Sides, Tag, higher
from zonegate.model.groups import group
from zonegate.model.levels import ERROR, INFO, NOTICE, WARNING
from zonegate.model.names import Name, labels
from zonegate.model.records import Record
from zonegate.model.servers import Server

SHA1 = 1
SAME_VERSION = "Make sure that every name server has the same version of the signed zone."


def _differs(name: str, what: str) -> Tag:
    return Tag(name, ERROR, f"The name servers differ in NSEC3's {what}: {{values}}.", SAME_VERSION)


HASHES_DIFFER = _differs("DS03_INCONSISTENT_HASH_ALGO", "hash algorithm")
FLAGS_DIFFER = _differs("DS03_INCONSISTENT_NSEC3_FLAGS", "flags")
ITERATIONS_DIFFER = _differs("DS03_INCONSISTENT_ITERATION", "number of extra iterations")
SALTS_DIFFER = _differs("DS03_INCONSISTENT_SALT_LENGTH", "salt length")

GOOD_HASH = Tag("DS03_LEGAL_HASH_ALGO", INFO, "NSEC3 uses the standard hash at {ns_list}.")
BAD_HASH = Tag(
    "DS03_ILLEGAL_HASH_ALGO",
    ERROR,
    "NSEC3 uses hash algorithm {algo_num} at {ns_list}, but only 1 is defined.",
    "Set the signer's NSEC3 hash algorithm to 1, and sign the zone again.",
)
UNKNOWN_FLAG = Tag(
    "DS03_UNASSIGNED_FLAG_USED",
    ERROR,
    "NSEC3 has flag bit {int} set at {ns_list}, which has no meaning and makes resolvers ignore "
    "the record.",
    "Set the signer's NSEC3 flags to 0, and sign the zone again.",
    subject=("int",),
)
NO_OPT_OUT = Tag("DS03_NSEC3_OPT_OUT_DISABLED", INFO, "NSEC3 opt-out is off at {ns_list}.")
REGISTRY_OPT_OUT = Tag(
    "DS03_NSEC3_OPT_OUT_ENABLED_TLD",
    INFO,
    "NSEC3 opt-out is on at {ns_list}, as is usual for a registry's zone.",
)
NEEDLESS_OPT_OUT = Tag(
    "DS03_NSEC3_OPT_OUT_ENABLED_NON_TLD",
    NOTICE,
    "NSEC3 opt-out is on at {ns_list}, so resolvers cannot be sure that a name does not exist.",
    "Turn opt-out off in the signer, unless the zone has very many unsigned delegations.",
)
NO_ITERATIONS = Tag(
    "DS03_LEGAL_ITERATION_VALUE", INFO, "NSEC3 has no extra iterations at {ns_list}."
)
ITERATIONS = Tag(
    "DS03_ILLEGAL_ITERATION_VALUE",
    WARNING,
    "NSEC3's count of extra iterations is {int} at {ns_list}, which adds work and no protection.",
    "Set the signer's NSEC3 iterations to 0, and sign the zone again.",
    worse=higher("int"),
)
NO_SALT = Tag("DS03_LEGAL_EMPTY_SALT", INFO, "NSEC3 has no salt at {ns_list}.")
SALT = Tag(
    "DS03_ILLEGAL_SALT_LENGTH",
    WARNING,
    "NSEC3 has a {int}-byte salt at {ns_list}, which adds no protection.",
    "Set the signer's NSEC3 salt to none (written -), and sign the zone again.",
    worse=higher("int"),
)
PARAMETER_TAGS = (
    HASHES_DIFFER, GOOD_HASH, BAD_HASH,
    FLAGS_DIFFER, UNKNOWN_FLAG, NO_OPT_OUT, REGISTRY_OPT_OUT, NEEDLESS_OPT_OUT,
    ITERATIONS_DIFFER, NO_ITERATIONS, ITERATIONS,
    SALTS_DIFFER, NO_SALT, SALT,
)  # fmt: skip

Verdicts = list[tuple[Tag, dict[str, int]]]


def judge_parameters(zone: Name, records: dict[Server, Record]) -> Iterator[Finding]:
    parameters: list[tuple[Callable[[Any], int], Tag, Callable[[int], Verdicts]]] = [
        (lambda nsec3: nsec3.algorithm, HASHES_DIFFER, _hash),
        (lambda nsec3: nsec3.flags, FLAGS_DIFFER, lambda flags: _flags(flags, zone)),
        (lambda nsec3: nsec3.iterations, ITERATIONS_DIFFER, _iterations),
        (lambda nsec3: len(nsec3.salt), SALTS_DIFFER, _salt),
    ]
    for read, differs, judge in parameters:
        values = group((read(record.data), server) for server, record in records.items())
        if len(values) > 1:
            yield differs(values=Sides(values))
        for value, servers in values.items():
            for tag, args in judge(value):
                yield tag(records[servers[0]], ns_list=servers, **args)


def _hash(algorithm: int) -> Verdicts:
    return [(GOOD_HASH, {}) if algorithm == SHA1 else (BAD_HASH, {"algo_num": algorithm})]


def _flags(flags: int, zone: Name) -> Verdicts:
    unknown = [(UNKNOWN_FLAG, {"int": bit}) for bit in range(7) if flags & (0x80 >> bit)]
    if not flags & OPT_OUT:
        return [*unknown, (NO_OPT_OUT, {})]
    return [*unknown, (REGISTRY_OPT_OUT if _is_registry(zone) else NEEDLESS_OPT_OUT, {})]


def _iterations(count: int) -> Verdicts:
    return [(ITERATIONS, {"int": count}) if count else (NO_ITERATIONS, {})]


def _salt(length: int) -> Verdicts:
    return [(SALT, {"int": length}) if length else (NO_SALT, {})]


def _is_registry(zone: Name) -> bool:
    return len(labels(zone)) < 2 or bool(_public_suffixes().is_public(zone))


@cache
def _public_suffixes() -> Any:
    from publicsuffixlist import PublicSuffixList  # slow to load, and few zones use opt-out

    return PublicSuffixList()
