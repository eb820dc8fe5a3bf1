"""A zone's first file has the records that are served.

To deploy the file deletes what it lacks. Servers list their names only in a zone transfer. Without
one they are asked for the file's own record sets, the usual types at the zone's name, the DS of
each delegation, `www`, and the names that mail is known to use.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.differences import MOST_SHOWN, as_written, lines_of, named
from zonegate.cases.steps import authoritative_soas
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import LONGEST_NAME, join
from zonegate.model.records import Record
from zonegate.model.zone_data import ZoneData
from zonegate.views.change import Change
from zonegate.views.record_sets import RecordSet, SetKey, expected
from zonegate.views.served import drift, served_set

APEX_TYPES = ("A", "AAAA", "MX", "TXT", "CAA")
DKIM_SELECTORS = (
    "default", "dkim", "mail", "google", "selector1", "selector2", "k1", "k2", "k3", "s1", "s2",
    "fm1", "fm2", "fm3", "protonmail", "protonmail2", "protonmail3", "zmail", "mandrill",
)  # fmt: skip
WELL_KNOWN = {
    "A": ("www", "mail", "smtp", "imap", "webmail", "mta-sts", "autodiscover", "autoconfig"),
    "AAAA": ("www", "mail"),
    "TXT": (
        *("_dmarc", "_mta-sts", "_smtp._tls", "_spf", "default._bimi"),
        *(f"{selector}._domainkey" for selector in DKIM_SELECTORS),
    ),
    "SRV": ("_autodiscover._tcp", "_submission._tcp", "_submissions._tcp", "_imaps._tcp"),
}

_ADVICE = "Deploying the file would delete what it lacks. If that is meant, there is nothing to do."

LACKS = Tag(
    "CHANGE_FIRST_FILE_LACKS_RECORD",
    WARNING,
    "The new file lacks the {type} data of {owner} that is served now. To keep it, write {lines}.",
    _ADVICE,
)
LACKS_MORE = Tag(
    "CHANGE_FIRST_FILE_LACKS_MORE",
    WARNING,
    "The new file lacks {count} more record sets that are served now: {record_sets}.",
    f"{_ADVICE} Otherwise export the zone from its provider again.",
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    zone = change.zone
    if not change.is_new(change.name) or await change.awaits_deployment():
        return
    live = change.serving_the_file()
    servers = [server for server, _ in await authoritative_soas(live)]
    found = await drift(live, servers, zone, [*_wildcards(zone.data), *_likely(zone.data)])

    lost: dict[frozenset[str], tuple[SetKey, list[Record]]] = {}
    for key, by_server in found.sets.items():
        server, served = next(iter(by_server.items()))
        missing = served - (expected(zone, key) or RecordSet(()))
        is_new_delegation = key.type == "NS" and expected(zone, key)
        if not missing or is_new_delegation:
            continue
        wildcard = SetKey(join("*", zone.name), key.type)
        if key != wildcard and _is_from(
            await served_set(live, server, wildcard), served, zone.data
        ):
            continue
        # An alias answers the questions for every type.
        lost.setdefault(frozenset(map(repr, missing)), (key, missing))

    for key, missing in list(lost.values())[:MOST_SHOWN]:
        at = lines_of(zone, [key]) or zone.data.nodes.get(missing[0].name)
        lines = as_written(zone.file, missing)
        yield LACKS(at=at, owner=missing[0].name, type=missing[0].type, lines=lines)
    if rest := [
        named(key, RecordSet(missing)) for key, missing in list(lost.values())[MOST_SHOWN:]
    ]:
        yield LACKS_MORE(count=len(rest), record_sets=rest)
    if found.obstacle:
        raise found.obstacle


def _likely(data: ZoneData) -> Iterator[SetKey]:
    yield from (SetKey(data.name, rdtype) for rdtype in APEX_TYPES)
    for rdtype, labels in WELL_KNOWN.items():
        names = (join(label, data.name) for label in labels)
        yield from (SetKey(name, rdtype) for name in names if len(name) <= LONGEST_NAME)
    yield from (SetKey(cut, "DS") for cut in sorted(data.cuts))


def _wildcards(data: ZoneData) -> list[SetKey]:
    return [SetKey(join("*", data.name), rdtype) for rdtype in ("A", "AAAA", "MX", "TXT")]


def _is_from(wildcard: RecordSet | None, served: RecordSet, data: ZoneData) -> bool:
    """A wildcard answers for names that have no records, and is reported once for them all."""
    if not wildcard or served.records[0].name == data.name:
        return False
    return {r.text for r in wildcard.records} == {r.text for r in served.records}
