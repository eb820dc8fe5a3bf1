"""The log of which delegated servers are asked, and which are left out of the run."""

from zonegate.cases.case import NOT_ASKED
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import DEBUG
from zonegate.views.name_servers import NameServers
from zonegate.views.zone import Replies

ASKED = {
    version: Tag(f"IPV{version}_ENABLED", DEBUG, "The {rrtype} question was sent to {ns}.")
    for version in (4, 6)
}
ASKED_OR_NOT = (*ASKED.values(), *NOT_ASKED.values())


def who_was_asked(delegation: NameServers, replies: Replies, rrtype: str) -> list[Finding]:
    asked = {server for server, _ in replies}
    return [
        (ASKED if server in asked else NOT_ASKED)[server.version](ns=server, rrtype=rrtype)
        for server in delegation.known
    ]
