"""The registrar is told of new name servers.

A move starts in the zone and ends at the registrar, so for a while the two differ. When the change
itself makes them differ, this one warning stands in for the errors that other cases would give.
It is a notice if the change edits the delegation too, and leaves the two no further apart. While
something else blocks the change, it is held back.
"""

from collections.abc import Iterator
from dataclasses import replace

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.errors import NotTested
from zonegate.model.findings import Tag
from zonegate.model.levels import NOTICE, WARNING
from zonegate.model.names import Name, is_within
from zonegate.views.change import Change
from zonegate.views.name_servers import NameServers

UPDATE_REGISTRAR = Tag(
    "CHANGE_UPDATE_REGISTRAR",
    WARNING,
    "After the merge, update the delegation of {domain} at the registrar: {steps}.",
    "Keep the old servers running until the parent's TTL has run out, which can take two days. If "
    "the parent zone is your own, make the change there; for a zone with `ns`, in the policy.",
)


@case(Judges.CHANGE, about="NS")
async def check(change: Change) -> Findings:
    data = change.zone.data
    records = data.get(change.name, "NS")
    names = sorted({ns.target for ns in records})
    is_renamed = {*names} != {ns.target for ns in change.before.get(change.name, "NS")}
    is_renumbered = any(before != after for before, after in map(change.addresses, names))
    if not names or not (is_renamed or is_renumbered):
        return
    delegation = await change.zone.delegation()
    if steps := list(_steps(change.name, {n: change.addresses(n)[1] for n in names}, delegation)):
        addresses = [record for name in names for record in data.addresses(name)]
        finding = UPDATE_REGISTRAR(at=[*records, *addresses], domain=change.name, steps=steps)
        is_old = await _were_as_far_apart(change, delegation, len(steps))
        yield replace(finding, lowered_to=NOTICE) if is_old else finding


async def _were_as_far_apart(change: Change, delegation: NameServers, steps: int) -> bool:
    if not change.base or change.base.file.errors or change.zone.is_newly_delegated():
        return False
    try:
        before = await change.base.delegation()
    except NotTested:
        return False
    names = (ns.target for ns in change.before.get(change.name, "NS"))
    servers = {name: change.addresses(name)[0] for name in names}
    is_edited = set(before.names) != set(delegation.names)
    return is_edited and len(list(_steps(change.name, servers, before))) >= steps


def _steps(zone: Name, servers: dict[Name, set[str]], delegation: NameServers) -> Iterator[str]:
    for name, addresses in servers.items():
        ips, glue = sorted(addresses), sorted(delegation.glue.get(name, ()))
        needs_glue = ips and is_within(name, zone)
        if name not in delegation.names:
            yield f"add {name}" + (f" with {' and '.join(ips)}" if needs_glue else "")
        elif (needs_glue or (ips and glue)) and ips != glue:
            yield f"set the address of {name} to {' and '.join(ips)}"
    yield from (f"remove {name}" for name in delegation.names if name not in servers)
