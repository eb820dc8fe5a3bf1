"""Running one case on one view, so that no failure of it can pass for a result or stop others."""

from dataclasses import dataclass, field

from zonegate.cases.case import NOT_ASKED, Case
from zonegate.cases.conditions import NO_WORKING_SERVER, working_server
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding
from zonegate.model.levels import WARNING
from zonegate.model.results import View
from zonegate.views.change import Change
from zonegate.views.zone import Zone


@dataclass
class CaseRun:
    case: Case
    view: View
    findings: list[Finding] = field(default_factory=list)
    gap: NotTested | None = None  # why the case, or its last steps, did not run
    crashed: bool = False

    def excuse_network(self) -> None:
        """For a zone whose gate does not depend on the network."""
        if self.gap and not self.crashed:
            self.gap = NotTested(self.gap.reason)


async def run_case(case: Case, zone: Zone | Change, *, forced: bool = False) -> CaseRun:
    """`forced` runs the case whether or not its conditions hold."""
    run = CaseRun(case, zone.view)
    try:
        if isinstance(zone, Zone):
            for condition in () if forced else case.requires:
                await condition(zone)
            for server in await zone.left_out() if case.asks else ():
                run.findings.append(NOT_ASKED[server.version](ns=server, rrtype=case.asks or ""))
        async for finding in case.steps(zone):
            if case.tags.get(finding.tag.name) is not finding.tag:
                raise LookupError(f"{finding.tag.name} is not among its tags")
            run.findings.append(finding)
        found_fault = any(finding.tag.level >= WARNING for finding in run.findings)
        needs_server = forced and working_server in case.requires
        if (
            needs_server
            and not found_fault
            and isinstance(zone, Zone)
            and not await zone.is_served()
        ):
            raise NotTested(NO_WORKING_SERVER)
    except NotTested as gap:
        run.gap = gap
    except Exception as error:
        reason = f"{case.id} crashed, which is a fault in zonegate: {error!r:.300}"
        run.gap, run.crashed = NotTested(reason, incomplete=True), True
    return run
