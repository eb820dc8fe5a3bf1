"""No name server is also a resolver.

A server that looks up any name for anyone can be used to flood others with traffic, and may mix
cached data with the zone's. Each address is asked for three foreign names that do not exist. It
counts as a resolver if it offers recursion, or has learnt from their zones that they do not exist.
Some hosters deny every name that they do not have, without looking it up. That is only a notice.
"""

from dataclasses import replace

from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.cases.nameserver.common import NO_RESPONSE, side_by_side
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, INFO, NOTICE
from zonegate.model.names import ROOT
from zonegate.model.records import select
from zonegate.net.messages import Reply
from zonegate.views.zone import Zone

FOREIGN_NAMES = [f"xn--nameservertest.{domain}" for domain in ("iis.se", "icann.org", "ripe.net")]

RECURSOR = Tag(
    "IS_A_RECURSOR",
    ERROR,
    "Questions about other people's domains are answered by {ns}, which should refuse them.",
    "Switch recursion off (in BIND: `recursion no;`), and run any resolver at another address. If "
    "it is off, the server has a catch-all root zone, which does your zone no harm.",
)
NO_RECURSOR = Tag("NO_RECURSOR", INFO, "No recursion is offered by {ns}.")


@case(Judges.SERVERS, about="NS", shares=[NO_RESPONSE], runs=Runs.ON_PUBLIC_ZONES)
async def check(zone: Zone) -> Findings:
    for server, replies in await side_by_side(*(zone.ask_all("A", n) for n in FOREIGN_NAMES)):
        for reply in replies:
            if not reply:
                yield NO_RESPONSE(ns=server, domain=reply.question.name)
        denies_all = all(reply.rcode == "NXDOMAIN" for reply in replies)
        if any(r.ra for r in replies) or (denies_all and any(map(_was_looked_up, replies))):
            yield RECURSOR(ns=server)
        elif denies_all:
            yield replace(RECURSOR(ns=server), lowered_to=NOTICE)
        elif all(replies):
            yield NO_RECURSOR(ns=server)


def _was_looked_up(denial: Reply) -> bool:
    return not denial.aa and any(soa.name != ROOT for soa in select(denial.authority, "SOA"))
