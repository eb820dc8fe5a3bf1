"""No name server is also a resolver.

A server that looks up any name for anyone can be used to flood others with traffic, and may mix
cached data with the zone's. Each address is asked for three foreign names that do not exist. It
counts as a resolver if it offers recursion, or knows of all three that they do not exist.
"""

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.nameserver.common import NO_RESPONSE, side_by_side
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, INFO
from zonegate.views.zone import Zone

FOREIGN_NAMES = [f"xn--nameservertest.{domain}" for domain in ("iis.se", "icann.org", "ripe.net")]

RECURSOR = Tag(
    "IS_A_RECURSOR",
    ERROR,
    "Questions about other people's domains are taken on by {ns}, as by a resolver.",
    "Switch recursion off (in BIND: `recursion no;`), and run any resolver at another address. If "
    "it is off, remove the catch-all root zone that makes the server answer for every name.",
)
NO_RECURSOR = Tag("NO_RECURSOR", INFO, "No recursion is offered by {ns}.")


@case(Judges.SERVERS, about="NS", shares=[NO_RESPONSE], runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    for server, replies in await side_by_side(*(zone.ask_all("A", n) for n in FOREIGN_NAMES)):
        for reply in replies:
            if not reply:
                yield NO_RESPONSE(ns=server, domain=reply.question.name)
        if any(r.ra for r in replies) or all(r.rcode == "NXDOMAIN" for r in replies):
            yield RECURSOR(ns=server)
        elif all(replies):
            yield NO_RECURSOR(ns=server)
