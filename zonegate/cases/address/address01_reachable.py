"""Every name server address can be reached from the whole Internet.

Some blocks of addresses are set aside for private networks, for examples and for other special
uses. Resolvers elsewhere cannot reach a server there. The addresses in the delegation and in the
zone are compared with IANA's registries of such blocks.
"""

from zonegate.cases.address.origin import records_of
from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.model.addresses import Use, use_of
from zonegate.model.findings import Tag, higher
from zonegate.model.groups import group
from zonegate.model.levels import CRITICAL, ERROR, INFO
from zonegate.views.zone import Zone

USE_A_PUBLIC_ONE = (
    "Put the server's public address in its A or AAAA record, and in the glue at the registrar."
)


def _unreachable(name: str, message: str, advice: str = USE_A_PUBLIC_ONE) -> Tag:
    """Another address of the same kind leaves a server as unreachable as it was."""
    return Tag(name, ERROR, message, advice, subject=("nsname_list",), worse=higher("count"))


UNREACHABLE = {
    Use.DOCUMENTATION: _unreachable(
        "A01_DOCUMENTATION_ADDR",
        "An address that is meant only for examples is given for {ns_list}.",
    ),
    Use.LOCAL: _unreachable(
        "A01_LOCAL_USE_ADDR",
        "An address that works only inside a local network is given for {ns_list}.",
        f"{USE_A_PUBLIC_ONE} If the zone is internal, put `internal: true` in the policy.",
    ),
    Use.OTHER: _unreachable(
        "A01_ADDR_NOT_GLOBALLY_REACHABLE",
        "A reserved address that the Internet cannot reach is given for {ns_list}.",
    ),
}
REACHABLE = Tag(
    "A01_GLOBALLY_REACHABLE_ADDR",
    INFO,
    "A public address is given for {ns_list}.",
    subject=("ns_list",),
)
NONE_REACHABLE = Tag(
    "A01_NO_GLOBALLY_REACHABLE_ADDR",
    ERROR,
    "No name server has a public address.",
    USE_A_PUBLIC_ONE,
    detail_of=tuple(tag.name for tag in UNREACHABLE.values()),
)
NO_SERVERS = Tag(
    "A01_NO_NAME_SERVERS_FOUND",
    CRITICAL,
    "No name server with an address was found.",
    "List the name servers in the zone and at the registrar, and give each an A or AAAA record.",
    detail_of=("B02_NO_DELEGATION", "B02_NO_WORKING_NS", "FILE_NO_NS"),
)


@case(Judges.DATA, about="NS", shares=UNREACHABLE.values(), runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    found, own = await zone.name_servers(), await zone.child()
    by_use = group((use_of(server.ip), server) for server in found.known)
    for use, tag in UNREACHABLE.items():
        if servers := by_use.get(use):
            names, at = [server.name for server in servers], records_of(servers, own)
            yield tag(at=at, ns_list=servers, nsname_list=names, count=len(servers))
    if not found.servers:
        yield NO_SERVERS()
    elif Use.GLOBAL in by_use:
        yield REACHABLE(ns_list=by_use[Use.GLOBAL])
    else:
        yield NONE_REACHABLE(at=records_of(found.servers, own))
