"""All name servers have the same SOA serial.

The serial is the zone's version number, so a difference means that a server is behind. Serials
are compared as RFC 1982 says: they wrap around at 2^32, and some sets of them have no order.
A difference up to the policy's `accepted_serial_difference` is only a notice.
"""

from collections.abc import Iterator

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.consistency.soa import SOA_FAILURES, compare_soas
from zonegate.model.findings import Finding, Sides, Tag
from zonegate.model.levels import INFO, NOTICE, WARNING
from zonegate.model.serial import differ_by_more_than, in_order
from zonegate.model.servers import Server
from zonegate.views.zone import Zone

ONE_SERIAL = Tag("ONE_SOA_SERIAL", INFO, "Every server that gave an SOA has serial {serial}.")
MULTIPLE_SERIALS = Tag(
    "MULTIPLE_SOA_SERIALS",
    WARNING,
    "The name servers hold {count} versions of the zone: serial {serials}.",
    "The server with the older serial has not received the latest change. Check in its log that "
    "it can transfer the zone from the primary, and that the primary notifies it.",
)
MULTIPLE_SERIALS_OK = Tag(
    "MULTIPLE_SOA_SERIALS_OK",
    NOTICE,
    "The serials differ by no more than the accepted {max_variation}: serial {serials}.",
    "A change is probably on its way to the secondaries. Look into it only if it lasts.",
)
SERIAL = Tag("SOA_SERIAL", INFO, "Serial {serial} is served by {ns_list}.")
VARIATION = Tag(
    "SOA_SERIAL_VARIATION",
    NOTICE,
    "Serials {serial_min} and {serial_max} are further apart than the accepted {max_variation}.",
    "If the zone changes so often that some lag is normal, raise `accepted_serial_difference`.",
    detail_of=("MULTIPLE_SOA_SERIALS",),
)


@case(Judges.SERVERS, asks="SOA", shares=SOA_FAILURES)
async def check(zone: Zone) -> Findings:
    findings, comparisons = await compare_soas(zone, lambda soa: soa.serial)
    for serials in comparisons:
        findings += _judge(serials, zone.settings.accepted_serial_difference)
    for finding in findings:
        yield finding


def _judge(serials: dict[int, list[Server]], accepted: int) -> Iterator[Finding]:
    ordered = in_order(serials) or sorted(serials)
    served = Sides({serial: serials[serial] for serial in ordered})
    if len(serials) == 1:
        yield ONE_SERIAL(serial=ordered[0])
    elif differ_by_more_than(accepted, serials):
        yield VARIATION(serial_min=ordered[0], serial_max=ordered[-1], max_variation=accepted)
        yield MULTIPLE_SERIALS(count=len(serials), serials=served)
    else:
        yield MULTIPLE_SERIALS_OK(count=len(serials), serials=served, max_variation=accepted)
    for serial in ordered:
        yield SERIAL(serial=serial, ns_list=serials[serial])
