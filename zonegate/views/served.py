"""Where a name server's records differ from a zone's file."""

from collections.abc import Iterable, Sequence
from dataclasses import field
from functools import cache, partial
from itertools import islice

from zonegate.model.classes import dataclass
from zonegate.model.errors import NotTested, Why
from zonegate.model.names import labels
from zonegate.model.records import PROVIDER, Record, select
from zonegate.model.servers import Server, one_family_each
from zonegate.model.zone_data import ZoneData
from zonegate.net.tasks import for_each
from zonegate.views.file import FileZone
from zonegate.views.live import LiveZone
from zonegate.views.record_sets import (
    RecordSet,
    SetKey,
    expected,
    fits,
    key_of,
    set_in_data,
    set_in_reply,
)

MOST_SETS = 1000  # asked of one server that offers no transfer
AT_ONCE = 100
MOST_UNANSWERED = 20


@dataclass
class Drift:
    """For each record set that differs from the file, what each server has in its place."""

    sets: dict[SetKey, dict[Server, RecordSet]] = field(default_factory=dict)
    obstacle: NotTested | None = None  # why some sets were not compared


async def drift(
    live: LiveZone, servers: Iterable[Server], zone: FileZone, first: Sequence[SetKey] = ()
) -> Drift:
    """`first` is asked before the file's other sets, and need not be in it.

    Only a transfer shows the sets that are in neither.
    """
    found, wanted = Drift(), cache(partial(expected, zone))

    @cache
    def to_ask() -> list[SetKey]:
        keys = dict.fromkeys([*first, *_keys_of(zone.data)])
        known = (k for k in keys if not _is_below_cut(zone.data, k) and wanted(k) is not None)
        return list(islice(known, MOST_SETS + 1))

    async def compare(server: Server) -> dict[SetKey, RecordSet]:
        if data := await _transferred(live, server):
            served = {key: set_in_data(data, key) for key in _unequal(data, zone.data)}
            return {key: each for key, each in served.items() if each is not None}
        if len(to_ask()) > MOST_SETS:
            reason = f"only {MOST_SETS} record sets were compared; a zone transfer would show all"
            found.obstacle = NotTested(reason, Why.LIMIT)
        return await _asked(live, server, to_ask()[:MOST_SETS], found)

    for server, served in await for_each(one_family_each(servers), compare):
        for key, each in served.items():
            if not fits(zone, key, each, wanted(key)):
                found.sets.setdefault(key, {})[server] = each
    found.sets = dict(sorted(found.sets.items(), key=lambda item: _order(item[0])))
    return found


async def served_set(live: LiveZone, server: Server, key: SetKey) -> RecordSet | None:
    """None if the server does not tell."""
    return set_in_reply(await live.ask(server, key.type, key.name), live.name)


def _keys_of(data: ZoneData) -> list[SetKey]:
    """Without glue. Those nearest the top of the zone come first."""
    records = (record for record in data.served(*data.types) if record.rdclass != PROVIDER)
    at_cuts = (record for cut in data.cuts for record in data.get(cut, "DS"))
    return sorted({*map(key_of, records), *map(key_of, at_cuts)}, key=_order)


def _order(key: SetKey) -> tuple[int, SetKey]:
    return len(labels(key.name)), key


async def _transferred(live: LiveZone, server: Server) -> ZoneData | None:
    beginning = await live.ask(server, "AXFR", via="tcp")
    if not select(beginning.answer[:1], "SOA", live.name):
        return None
    whole = await live.ask(server, "AXFR", via="transfer")
    return ZoneData(live.name, whole.answer) if whole else None


def _unequal(served: ZoneData, file: ZoneData) -> set[SetKey]:
    """The few sets that are worth a closer look."""

    def spelt(data: ZoneData) -> dict[tuple[str, str, str], Record]:
        return {(r.name, r.type, r.text): r for r in data.records if r.rdclass != PROVIDER}

    ours, theirs = spelt(file), spelt(served)
    keys = {key_of(ours.get(each) or theirs[each]) for each in ours.keys() ^ theirs.keys()}
    return {key for key in keys if not _is_below_cut(served, key) and not _is_below_cut(file, key)}


def _is_below_cut(data: ZoneData, key: SetKey) -> bool:
    cut = data.diversion(key.name)
    return cut is not None and (cut.name != key.name or key.type not in ("NS", "DS"))


async def _asked(
    live: LiveZone, server: Server, keys: list[SetKey], found: Drift
) -> dict[SetKey, RecordSet]:
    served, unanswered = {}, []
    for start in range(0, len(keys), AT_ONCE):
        batch = keys[start : start + AT_ONCE]
        for key, reply in await for_each(batch, lambda key: live.ask(server, key.type, key.name)):
            if key.type == "NS" and key.name != live.name and reply.authoritative_records:
                continue  # it has the zone below too, whose own NS records hide the delegation
            if (each := set_in_reply(reply, live.name)) is None:
                unanswered.append(key)
            else:
                served[key] = each
        if len(unanswered) >= MOST_UNANSWERED:
            break
    if unanswered:
        name, rdtype = unanswered[0]
        reason = f"{server.name} leaves questions unanswered, such as {rdtype} for {name}"
        found.obstacle = NotTested(f"not all records were compared: {reason}")
    return served
