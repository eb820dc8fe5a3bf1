"""DNSSEC's computations, done by dnspython and cryptography."""

import warnings
from functools import cache
from importlib import import_module
from typing import Any

from zonegate.model.names import Name, absolute, join
from zonegate.model.records import Record


@cache
def library() -> Any:
    """dns.dnssec, which is slow to load and warns of old algorithms as it does."""
    with warnings.catch_warnings(action="ignore"):
        return import_module("dns.dnssec")


def key_tag(key: Record) -> int:
    """Of a DNSKEY or CDNSKEY record."""
    return int(library().key_id(key.data))


def nsec3_owner(name: Name, zone: Name, parameters: Record) -> Name | None:
    """`parameters` is an NSEC3 or NSEC3PARAM record. None for an unknown hash algorithm."""
    how = parameters.data
    if how.algorithm != 1:
        return None
    return join(library().nsec3_hash(absolute(name), how.salt, how.iterations, 1).lower(), zone)
