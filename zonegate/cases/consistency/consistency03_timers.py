"""All name servers have the same SOA timers.

Refresh, retry and expire tell secondaries when to fetch the zone, and the minimum tells resolvers
how long to remember that a name does not exist. They should not depend on which server is asked.
"""

from typing import NamedTuple

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.consistency.soa import SAME_VERSION, SOA_FAILURES, compare_soas
from zonegate.model.findings import Sides, Tag
from zonegate.model.levels import INFO, NOTICE
from zonegate.model.soa import Soa
from zonegate.views.zone import Zone

_TIMERS = "refresh {refresh}, retry {retry}, expire {expire} and minimum {minimum}"
ONE_SET = Tag("ONE_SOA_TIME_PARAMETER_SET", INFO, f"Every server that gave an SOA has {_TIMERS}.")
MULTIPLE_SETS = Tag(
    "MULTIPLE_SOA_TIME_PARAMETER_SET",
    NOTICE,
    "The SOA has {count} different sets of timers (refresh, retry, expire, minimum): {timers}.",
    SAME_VERSION,
)
SET = Tag("SOA_TIME_PARAMETER_SET", INFO, f"The SOA has {_TIMERS} at {{ns_list}}.")


class Timers(NamedTuple):
    refresh: int
    retry: int
    expire: int
    minimum: int

    def __str__(self) -> str:
        return " ".join(map(str, self))


@case(Judges.SERVERS, asks="SOA", shares=SOA_FAILURES)
async def check(zone: Zone) -> Findings:
    failures, comparisons = await compare_soas(zone, _timers)
    for failure in failures:
        yield failure
    for sets in comparisons:
        if len(sets) == 1:
            yield ONE_SET(**next(iter(sets))._asdict())
            continue
        yield MULTIPLE_SETS(count=len(sets), timers=Sides(sets))
        for timers, servers in sets.items():
            yield SET(**timers._asdict(), ns_list=servers)


def _timers(soa: Soa) -> Timers:
    return Timers(soa.refresh, soa.retry, soa.expire, soa.minimum)
