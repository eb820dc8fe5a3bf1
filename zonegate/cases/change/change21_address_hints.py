"""An address does not leave its hint behind.

An HTTPS or SVCB record may repeat its target's addresses as `ipv4hint` and `ipv6hint`, and browsers
connect to those first (RFC 9460, section 7.3).
"""

from ipaddress import ip_address

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.change.answered import addresses, altered_names
from zonegate.cases.file.targets import SERVICE_TYPES
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import ROOT, Name
from zonegate.model.records import ADDRESS_TYPES, Record
from zonegate.views.answers.diff import AnswerDiff
from zonegate.views.change import Change

STALE = Tag(
    "CHANGE_HINT_LEFT_BEHIND",
    WARNING,
    "{host} no longer has the address {addresses}, but the {type} record of {owner} still sends "
    "browsers there.",
    "Change its `ipv4hint` or `ipv6hint` too, or remove the hint.",
)


@case(Judges.CHANGE)
async def check(change: Change) -> Findings:
    answers = change.answers
    for host, cause in altered_names(change, *ADDRESS_TYPES).items():
        if not (services := _services_on(answers, host)):
            continue
        # Where the files no longer give the addresses, the host has moved to a provider.
        lost = (addresses(answers.before, host) or set()) - (
            addresses(answers.after, host) or set()
        )
        for record in services:
            if stale := lost & _hints(record):
                yield STALE(
                    at=cause.place, host=host, addresses=stale, type=record.type, owner=record.name
                )


def _services_on(answers: AnswerDiff, host: Name) -> list[Record]:
    """A record without a target is about its own name."""
    own = [r for r in answers.compare(host).after.steps[0].records if r.type in SERVICE_TYPES]
    pointing = [r for r in answers.pointing_at(host) if r.type in SERVICE_TYPES]
    return [*(r for r in own if r.target == ROOT and r.name == host), *pointing]


def _hints(record: Record) -> set[str]:
    from dns.rdtypes.svcbbase import ParamKey

    given = (record.data.params.get(key) for key in (ParamKey.IPV4HINT, ParamKey.IPV6HINT))
    return {str(ip_address(address)) for hint in given if hint for address in hint.addresses}
