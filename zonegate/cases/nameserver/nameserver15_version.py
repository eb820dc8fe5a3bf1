"""No name server reveals its software version.

The version tells an attacker which known holes to try. Each address is asked for the TXT records
`version.bind` and `version.server` in the class CH, where servers commonly publish it.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.nameserver.common import UPDATE, side_by_side
from zonegate.model.findings import Tag
from zonegate.model.groups import group
from zonegate.model.levels import INFO, NOTICE, WARNING
from zonegate.model.records import Record
from zonegate.views.zone import Zone

VERSION_NAMES = ("version.bind", "version.server")
MOST_RECORDS = 20  # of one reply
LONGEST_VERSION = 255

VERSION = Tag(
    "N15_SOFTWARE_VERSION",
    NOTICE,
    'The question {query_name} reveals the software version "{string}" at {ns_list}.',
    "Hide the version: `version none;` in BIND, or `hide-version: yes` in NSD.",
)
FAILED = Tag(
    "N15_ERROR_ON_VERSION_QUERY",
    NOTICE,
    "The question {query_name} got SERVFAIL or no answer from {ns_list}.",
    "Have the server answer REFUSED, and check that no firewall drops questions in the class CH.",
)
HIDDEN = Tag("N15_NO_VERSION_REVEALED", INFO, "No software version is revealed by {ns_list}.")
WRONG_CLASS = Tag(
    "N15_WRONG_CLASS",
    WARNING,
    "The question for the software version, in the class CH, got a record of another class from "
    "{ns_list}.",
    UPDATE,
)


@case(Judges.SERVERS, about="NS", runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    questions = (zone.ask_all("TXT", name, rdclass="CH") for name in VERSION_NAMES)
    asked = await side_by_side(zone.ask_all("SOA"), *questions)
    replies = [(server, reply) for server, (soa, *rest) in asked if soa for reply in rest]
    failed = [(server, r) for server, r in replies if not r or r.rcode == "SERVFAIL"]
    records = [
        (server, record)
        for server, reply in replies
        if reply.rcode != "SERVFAIL"
        for record in reply.records[:MOST_RECORDS]
    ]

    versions = [((r.name, text), server) for server, r in records if (text := _text(r))]
    for (name, text), servers in sorted(group(versions).items()):
        yield VERSION(ns_list=servers, query_name=name, string=text)
    for name, servers in group((r.question.name, server) for server, r in failed).items():
        yield FAILED(ns_list=servers, query_name=name)
    revealing = {server for _, server in versions}
    if discreet := [server for server, _ in replies if server not in revealing]:
        yield HIDDEN(ns_list=discreet)
    if wrong := [server for server, record in records if record.rdclass != "CH"]:
        yield WRONG_CLASS(ns_list=wrong)


def _text(record: Record) -> str:
    octets: bytes = b"".join(record.data.strings)
    return octets.strip(b" \t")[:LONGEST_VERSION].decode(errors="backslashreplace")
