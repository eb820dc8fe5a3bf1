"""Running one case on one view, so that no failure of it can pass for a result or stop others."""

from dataclasses import field
from typing import NamedTuple

from zonegate.cases.case import NOT_ASKED, Case
from zonegate.cases.conditions import working_server
from zonegate.model.classes import dataclass
from zonegate.model.errors import NotTested, Why
from zonegate.model.findings import Finding
from zonegate.model.levels import WARNING
from zonegate.model.results import View
from zonegate.views.change import Change
from zonegate.views.repository import RepositoryChange
from zonegate.views.zone import Zone

MOST_FINDINGS = 20_000


@dataclass
class CaseRun:
    case: Case
    view: View
    findings: list[Finding] = field(default_factory=list)
    obstacle: NotTested | None = None  # why the case, or its last steps, did not run


class Evidence(NamedTuple):
    """All that a run learnt about one zone, before the policy has its say."""

    change: Change
    runs: list[CaseRun]

    def __repr__(self) -> str:
        """The event loop spells its result out as it ends, which would take long."""
        return f"Evidence({self.change.name})"


async def run_case(
    case: Case, zone: Zone | Change | RepositoryChange, *, forced: bool = False
) -> CaseRun:
    """`forced` runs the case whether or not its conditions hold."""
    run = CaseRun(case, zone.view)
    try:
        if isinstance(zone, Zone):
            if not forced:
                for condition in case.requires:
                    await condition(zone)
            if case.asks:
                for server in await zone.left_out():
                    run.findings.append(NOT_ASKED[server.version](ns=server, rrtype=case.asks))
        async for finding in case.steps(zone):
            if case.tags.get(finding.tag.name) is not finding.tag:
                raise LookupError(f"{finding.tag.name} is not among its tags")
            run.findings.append(finding)
            if len(run.findings) >= MOST_FINDINGS:
                reason = f"{case.id} stops at the limit of {MOST_FINDINGS} findings; mend or skip"
                raise NotTested(reason, Why.LIMIT, incomplete=True)
        needs_server = forced and working_server in case.requires
        if needs_server and isinstance(zone, Zone) and not any(map(_is_fault, run.findings)):
            await working_server(zone)  # to find nothing on no server is no pass
    except NotTested as obstacle:
        run.obstacle = obstacle.with_traceback(None)  # which would keep all its frames
    except Exception as error:
        reason = f"{case.id} crashed, which is a fault in zonegate: {error!r:.300}"
        run.obstacle = NotTested(reason, incomplete=True)
    return run


def _is_fault(finding: Finding) -> bool:
    return finding.tag.level >= WARNING
