"""BIND's check-names: where a host's name must stand, only letters, digits and hyphens may."""

import re
from collections.abc import Iterable, Iterator

from zonegate.formats.master import configs
from zonegate.model.loading import Flaw, Gravity
from zonegate.model.names import Name, is_within
from zonegate.model.records import Record
from zonegate.model.settings import Source
from zonegate.sources.tree import Tree

OWNED_BY_HOSTS = ("A", "AAAA", "MX", "A6", "WKS")
# The places, among the words of the data, of hosts and of mail addresses.
HOSTS = {"NS": 0, "SOA": 0, "MX": 1, "AFSDB": 1, "RT": 1, "HTTPS": 1, "SVCB": 1, "SRV": 3, "PTR": 0}
MAILBOXES = {"SOA": (1,), "RP": (0,), "MINFO": (0, 1)}
REVERSE_TREES = ("in-addr.arpa", "ip6.arpa", "ip6.int")

_HOST = r"(?:(?!-)[a-z\d-]++(?<!-)(?:\.|\Z))*+"
_IS_HOST = re.compile(rf"{_HOST}|\.", re.I).fullmatch
_IS_HOST_OR_WILDCARD = re.compile(rf"(?:\*(?:\.|\Z))?{_HOST}|\.").fullmatch
# Its first label may hold any sign that prints.
_IS_MAILBOX = re.compile(rf"(?:\\\D|\\04\d|[^\\.])++\.{_HOST}|\.", re.I).fullmatch
_FOR_SPF = re.compile(r"(^|\.)_spf(_verify|_rate)?\.").search
_FOR_BROWSING = re.compile(r"(b|db|r|dr|lb)\._dns-sd\._udp\.").match

_MEND = "use only letters, digits and inner hyphens"
_OR_RELAX = f"{_MEND}. If your BIND has the rule off, put `check_names: ignore` in the policy"


def gravity_of_bad_names(tree: Tree, source: Source) -> Gravity | None:
    """None if the rule does not apply. Where the policy is silent, BIND's configuration decides."""
    server = source.options.server
    if server not in ("", "bind"):
        return None
    setting = source.options.check_names or configs.check_names(tree, source)
    if setting == "fail":
        return Gravity.REFUSED if server else Gravity.REFUSED_BY_BIND
    return Gravity.DOUBTFUL if setting == "warn" else None


def bad_names(records: Iterable[Record], zone: Name, gravity: Gravity) -> Iterator[Flaw]:
    mend = _OR_RELAX if gravity is Gravity.REFUSED else _MEND
    for record in records:
        if (what := _bad_name(record)) and record.location and is_within(record.name, zone):
            problem = f"{what} breaks BIND's check-names rule; {mend}"
            yield Flaw(gravity, record.location, record.name, problem)


def _bad_name(record: Record) -> str | None:
    rdtype = record.type
    if (
        rdtype in OWNED_BY_HOSTS
        and not _IS_HOST_OR_WILDCARD(record.name)
        and not _is_let_be(record)
    ):
        return f"the name of its {rdtype} record"
    if rdtype not in HOSTS and rdtype not in MAILBOXES:
        return None
    words = record.text.split()
    bad = [words[place] for place in MAILBOXES.get(rdtype, ()) if not _IS_MAILBOX(words[place])]
    if rdtype in HOSTS and not _IS_HOST(words[HOSTS[rdtype]]) and _points_at_a_host(record):
        bad.insert(0, words[HOSTS[rdtype]])
    return f"{bad[0]} in its {rdtype} record" if bad else None


def _is_let_be(record: Record) -> bool:
    """Active Directory and SPF's `exists` need such names."""
    if record.type in ("A", "AAAA") and record.name.startswith("gc._msdcs."):
        return bool(_IS_HOST(record.name.removeprefix("gc._msdcs.")))
    return record.type == "A" and bool(_FOR_SPF(record.name))


def _points_at_a_host(record: Record) -> bool:
    if record.type == "PTR":
        is_reverse = any(is_within(record.name, tree) for tree in REVERSE_TREES)
        return is_reverse and not _FOR_BROWSING(record.name)
    return not (record.type in ("HTTPS", "SVCB") and record.text.startswith("0 "))
