"""An address does not leave its PTR record behind.

This concerns a host whose address has a PTR record with its name, in a reverse zone that the policy
has a file for. Mail servers, among others, check that the two agree. A host that never had such a
record is not asked for one.
"""

from ipaddress import ip_address

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.change.answered import addresses, altered_names, told
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import Name
from zonegate.model.records import ADDRESS_TYPES
from zonegate.views.answers.lookup import Answers
from zonegate.views.change import Change

LEFT_BEHIND = Tag(
    "CHANGE_PTR_LEFT_BEHIND",
    WARNING,
    "The address of {host} changes without its PTR record: {faults}.",
    "Make the same change in the reverse zone.",
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    before, after = change.answers.before, change.answers.after
    if not after.zones.zones_below("arpa"):
        return
    for host, cause in altered_names(change, *ADDRESS_TYPES).items():
        old, new = addresses(before, host), addresses(after, host)
        if old is None or new is None:
            continue
        if not (paired := [ip for ip in sorted(old - new) if host in (_names(before, ip) or ())]):
            continue
        stale = [ip for ip in paired if host in (_names(after, ip) or ())]
        faults = [f"the PTR record of {ip} still names it" for ip in stale]
        faults += [f"{ip} has none" for ip in sorted(new - old) if _names(after, ip) == []]
        if faults:
            yield LEFT_BEHIND(at=cause.place, host=host, faults=faults)


def _names(answers: Answers, address: str) -> list[Name] | None:
    """None if no file has the address's reverse zone."""
    records = told(answers, ip_address(address).reverse_pointer, "PTR")
    return None if records is None else [record.target for record in records]
