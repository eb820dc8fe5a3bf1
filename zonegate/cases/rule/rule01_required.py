"""The names that a rule requires resolve.

The answer may come through aliases, wildcards and the policy's other zones. Where it leaves the
files, the name is looked up unless the run is offline. With a pattern, some name must fit it, and
each that does must resolve. A zone without a file is asked for its required names; patterns and
other rules need a file.
"""

from functools import partial

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.rule.rules import about, not_told, rules_for, rules_with_names
from zonegate.cases.steps import up_to
from zonegate.model.errors import NotTested
from zonegate.model.findings import At, Finding, Tag
from zonegate.model.levels import ERROR
from zonegate.model.names import Name, from_absolute
from zonegate.model.records import ADDRESS_TYPES, Location
from zonegate.model.results import OTHER_TYPES, Ending
from zonegate.model.rules import Rule
from zonegate.views.answers.trail import ELSEWHERE, EMPTY
from zonegate.views.file import FileZone
from zonegate.views.zone import Zone

MOST_LOOKUPS = 500
NEEDS_A_FILE = "without a file, only the rules that require a single name are checked"

REQUIRED = Tag(
    "RULE_REQUIRED",
    ERROR,
    "A rule requires {wanted} for {owner}, but {lack}. {why}",
    "Add the record or put it back. If the name is no longer needed, have the rule changed.",
    subject=("owner", "wanted"),
)


@case(Judges.DATA)
async def check(zone: Zone) -> Findings:
    if isinstance(zone, FileZone):
        findings = _in_files(zone)
    elif not zone.spec.file:
        findings = _on_servers(zone)
    else:
        return
    async for finding in findings:
        yield finding


async def _in_files(zone: FileZone) -> Findings:
    outside: list[tuple[Rule, Name]] = []
    unknown = []
    for rule, names in rules_with_names(zone, "require"):
        # An absolute pattern may also fit names in the zones above and below its own.
        home = zone.zone_set.zone_of(from_absolute(rule.name)) if rule.name.endswith(".") else None
        if not names and (not home or home.name == zone.name):
            yield _report(rule, rule.name, "no name fits that pattern", _edit_behind(zone, rule))
        for name in names:
            trail = zone.answers.trail(name)
            answer = trail.answer(rule.type or OTHER_TYPES)
            if answer.ending in EMPTY and (rule.type or trail.is_dead):
                lack = _lack(name, answer.name, answer.ending)
                yield _report(rule, name, lack, _edit_behind(zone, rule, name))
            elif answer.ending in ELSEWHERE:
                outside.append((rule, name))
            elif answer.ending == "unknown":
                unknown.append(name)
    async for finding in _look_up(zone, outside):
        yield finding
    if unknown:
        raise not_told(unknown)


async def _on_servers(zone: Zone) -> Findings:
    rules = [rule for rule in zone.settings.rules if rule.may_apply_to(zone.name)]
    named = ((rule, rule.only_name(zone.name)) for rule in rules_for(zone.spec, "require"))
    wanted = [(rule, name) for rule, name in named if name]
    async for finding in _look_up(zone, wanted):
        yield finding
    if len(wanted) < len(set(rules)):
        raise NotTested(NEEDS_A_FILE)


async def _look_up(zone: Zone, wanted: list[tuple[Rule, Name]]) -> Findings:
    work = partial(_served_lack, zone)
    async for (rule, name), lack in up_to(MOST_LOOKUPS, "required names", wanted, work):
        if lack:
            yield _report(rule, name, lack, zone.last_alias(name))


async def _served_lack(zone: Zone, wanted: tuple[Rule, Name]) -> str | None:
    """Without a type, that the name exists is all that a question can show."""
    rule, name = wanted
    lookup = await zone.lookup(name, rule.type or ADDRESS_TYPES[0])
    if lookup.records:
        return None
    if not lookup.is_definite:
        reason = f"no server gives a definite answer for {name}, which a rule requires"
        raise NotTested(reason, incomplete=zone.view == "live")
    last = lookup.aliases[-1].target if lookup.aliases else name
    if lookup.rcode == "NXDOMAIN":
        return _lack(name, last, "no_name")
    return _lack(name, last, "no_records") if rule.type else None


def _lack(name: Name, last: Name, ending: Ending) -> str:
    if ending == "loop":
        return "its aliases never end"
    fault = "does not exist" if ending == "no_name" else "has none"
    return f"it {fault}" if last == name else f"it leads to {last}, which {fault}"


def _edit_behind(zone: FileZone, rule: Rule, name: Name | None = None) -> Location | None:
    """Where the change takes the answer away from this name, or from one that fits the rule."""
    if not (diff := zone.answer_diff):
        return None
    fitting = (each for each in diff.changed_in(zone.name) if rule.covers(each.name, zone.name))
    for compared in [diff.compare(name)] if name else fitting:
        types = filter(compared.differs, [rule.type] if rule.type else compared.changed_types)
        if altered := next(compared.altered(types), None):
            return altered.cause.place
    return None


def _report(rule: Rule, name: Name, lack: str, at: At | None) -> Finding:
    wanted = f"{rule.type} records" if rule.type else "records"
    return REQUIRED(at=at or rule.location, owner=name, wanted=wanted, lack=lack, **about(rule))
