"""The zone has at least two name servers.

With only one, the whole zone is gone whenever that server is (RFC 1034, section 4.1). IPv4 and
IPv6 are separate networks, so the servers are counted for each as well. To have no IPv6 at all is
only a notice. The zone's own NS records and the parent's delegation are counted apart. To start a
zone or a delegation in a file with one server is only a warning, as nothing that works is lost.
"""

from collections.abc import Iterator
from dataclasses import replace

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.delegation.listings import (
    FILE_FAULTS,
    NO_NS_IN_FILE,
    at_most_a_warning,
    judge_both,
)
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import ERROR, INFO, NOTICE, WARNING, Level
from zonegate.model.servers import Server, unique
from zonegate.views.name_servers import NameServers
from zonegate.views.zone import Zone

MINIMUM = 2


class _Count:
    """The tags for one of the two lists."""

    def __init__(self, suffix: str, lister: str, then: str, causes: tuple[str, ...]) -> None:
        def fault(name: str, level: Level, message: str, advice: str, *wider: str) -> Tag:
            """It has no subject: too few is the same fault, whichever servers they are."""
            in_the_zone_too = () if suffix == "CHILD" else (f"{name}_CHILD",)
            return Tag(
                f"{name}_{suffix}",
                level,
                f"{lister} lists {message}",
                f"{advice}, and {then}.",
                milder_than=f"NO_IPV4_NS_{suffix}" if name == "NOT_ENOUGH_IPV4_NS" else None,
                detail_of=(*wider, *in_the_zone_too),
                replaced_by="CHANGE_UPDATE_REGISTRAR" if in_the_zone_too else None,
            )

        one_server = dict.fromkeys(("NOT_ENOUGH_NS_CHILD", f"NOT_ENOUGH_NS_{suffix}"))
        no_server = [cause for cause in causes if cause in NO_NS_IN_FILE]
        # To have no IPv6 is common. It has another cause only where there is no address at all.
        causes_of_none = {4: causes, 6: (*no_server, f"NO_IPV4_NS_{suffix}")}
        self.enough = Tag(
            f"ENOUGH_NS_{suffix}",
            INFO,
            f"{lister} lists {{count}} name servers: {{nsname_list}}.",
            subject=("nsname_list",),
        )
        self.too_few = fault(
            "NOT_ENOUGH_NS",
            ERROR,
            "fewer than {minimum} name servers: {nsname_list}.",
            "Have a second server serve the zone",
            *no_server,
        )
        self.by_version = {
            version: (
                fault(
                    f"NO_IPV{version}_NS",
                    level,
                    f"no name server with an IPv{version} address.",
                    f"Give two servers an IPv{version} address ({rdtype} record) each",
                    *causes_of_none[version],
                ),
                fault(
                    f"NOT_ENOUGH_IPV{version}_NS",
                    ERROR,
                    f"only one name server with an IPv{version} address: {{ns_list}}.",
                    f"Give a second server an IPv{version} address ({rdtype} record)",
                    *causes,
                    *one_server,
                ),
                Tag(
                    f"ENOUGH_IPV{version}_NS_{suffix}",
                    INFO,
                    f"{lister} lists {{count}} name servers with IPv{version}: {{ns_list}}.",
                    subject=("ns_list",),
                ),
            )
            for version, rdtype, level in ((4, "A", WARNING), (6, "AAAA", NOTICE))
        }
        self.tags = [self.enough, self.too_few, *self.by_version[4], *self.by_version[6]]

    def judge(self, listed: NameServers) -> Iterator[Finding]:
        at, names = listed.records, listed.names
        tag = self.too_few if len(names) < MINIMUM else self.enough
        yield tag(at=at, count=len(names), minimum=MINIMUM, nsname_list=names)
        for version, (none, too_few, enough) in self.by_version.items():
            servers = [server for server in listed.servers if server.version == version]
            if count := len({server.name for server in servers}):
                tag = too_few if count < MINIMUM else enough
                yield tag(at=at, count=count, minimum=MINIMUM, ns_list=servers)
            else:
                yield none(at=at, minimum=MINIMUM)


CHILD = _Count("CHILD", "The zone", "list both in the zone and at the registrar", FILE_FAULTS)
DELEGATION = _Count("DEL", "The parent zone", "tell the registrar of both", ())


@case(Judges.DATA, about="NS", shares=[*CHILD.tags, *DELEGATION.tags], runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    child = await zone.child()

    def of_child(listed: NameServers) -> Iterator[Finding]:
        found = CHILD.judge(listed)
        return map(at_most_a_warning, found) if zone.had_no_spare_server() else found

    def of_delegation(listed: NameServers) -> Iterator[Finding]:
        found = DELEGATION.judge(_refiled(listed, child))
        return map(at_most_a_warning, found) if zone.is_newly_delegated() else found

    async for finding in judge_both(zone, of_child, of_delegation):
        yield finding


def _refiled(delegation: NameServers, child: NameServers) -> NameServers:
    """Spare glue under one server's name counts for the server that really has that address.

    Resolvers reach that server all the same, and CONSISTENCY05 reports the slip.
    """
    glue, own, names = set(delegation.known), set(child.known), set(delegation.names)
    lacking = {s.address: s for s in child.known if s.name in names and s not in glue}
    confirmed = {(server.name, server.version) for server in glue & own}

    def owner(server: Server) -> Server:
        is_spare = server not in own and (server.name, server.version) in confirmed
        return lacking.get(server.address, server) if is_spare else server

    return replace(delegation, known=unique(map(owner, glue)))
