"""A zone without a working name server does not seem to work.

Some load balancers answer questions for addresses and nothing else. The web site then opens, at
least for some people, though the zone is broken. When BASIC02 finds no working server, each
delegated server is asked for the address of `www`, to explain this.
"""

from zonegate.cases.basic.asked import ASKED_OR_NOT, who_was_asked
from zonegate.cases.case import Findings, Judges, Runs, case
from zonegate.model.errors import NotTested, Why
from zonegate.model.findings import Tag
from zonegate.model.levels import DEBUG, ERROR, INFO
from zonegate.model.names import LONGEST_NAME, join
from zonegate.views.zone import Zone

HAS_ADDRESS = Tag(
    "HAS_A_RECORDS",
    ERROR,
    "An address for {domain} is given by {ns}, so the site may open even if the zone is broken.",
    "Make the server answer the zone's SOA and NS questions with authority too, or delegate the "
    "zone to servers that do.",
    detail_of=("B02_NO_WORKING_NS",),
)
NO_ADDRESS = Tag("NO_A_RECORDS", DEBUG, "No address for {domain} in the answer from {ns}.")
NO_RESPONSES = Tag("A_QUERY_NO_RESPONSES", INFO, "No server answered the question for `www`.")


async def no_working_server(zone: Zone) -> None:
    if await zone.is_served():
        raise NotTested("the zone has a working name server", Why.DOES_NOT_APPLY)


@case(
    Judges.SERVERS,
    about="NS",
    shares=ASKED_OR_NOT,
    requires=(no_working_server,),
    runs=Runs.ON_DEAD_ZONES,
)
async def check(zone: Zone) -> Findings:
    www = join("www", zone.name)
    if len(www) > LONGEST_NAME:
        raise NotTested("the zone's name is too long to have a `www`", Why.DOES_NOT_APPLY)
    delegation = await zone.delegation()
    replies = await zone.ask_each(await zone.testable(delegation.known), "A", www)
    for entry in who_was_asked(delegation, replies, "A"):
        yield entry
    for server, reply in replies:
        if reply:
            yield (HAS_ADDRESS if reply.records else NO_ADDRESS)(ns=server, domain=www)
    if delegation.servers and not any(reply for _, reply in replies):
        yield NO_RESPONSES()
