"""The registrar is told of new name servers.

A move starts in the zone and ends at the registrar, so for a while the two differ. When the change
itself makes them differ, this one warning stands in for the errors that other cases would give.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import Name, is_within
from zonegate.model.zone_data import ZoneData
from zonegate.views.change import Change

UPDATE_REGISTRAR = Tag(
    "CHANGE_UPDATE_REGISTRAR",
    WARNING,
    "After the merge, update the delegation of {domain} at the registrar: {steps}.",
    "Keep the old servers running until the parent's TTL has run out, which can take two days. If "
    "the parent zone is your own, make the change there; for a zone with `ns`, in the policy.",
)


@case(Judges.CHANGE, about="NS")
async def check(change: Change) -> Findings:
    wanted = _servers(change.zone.data)
    if not change.base or not wanted or wanted == _servers(change.before):
        return
    delegation = await change.zone.delegation()
    glue = {name: sorted(delegation.glue.get(name, ())) for name in delegation.names}
    steps = [
        f"add {name}" + (f" with {' and '.join(ips)}" if ips else "")
        for name, ips in wanted.items()
        if name not in glue
    ]
    steps += [
        f"set the address of {name} to {' and '.join(ips)}"
        for name, ips in wanted.items()
        if ips and name in glue and ips != glue[name]
    ]
    steps += [f"remove {name}" for name in glue if name not in wanted]
    if steps:
        records = change.zone.data.get(change.name, "NS")
        addresses = [record for ns in records for record in change.zone.data.addresses(ns.target)]
        yield UPDATE_REGISTRAR(at=[*records, *addresses], domain=change.name, steps=steps)


def _servers(data: ZoneData) -> dict[Name, list[str]]:
    """Each name server, with the glue that the parent needs for it."""
    names = sorted(ns.target for ns in data.get(data.name, "NS"))
    return {
        name: sorted({r.text for r in data.addresses(name) if is_within(name, data.name)})
        for name in names
    }
