"""Following a name through the files of one revision, as a resolver would through their servers."""

from collections.abc import Iterator
from enum import Enum, auto

from zonegate.model.names import LONGEST_NAME, ROOT, Name, absolute, lineage, parent_of, rebased
from zonegate.model.records import ADDRESS_TYPES, Record, is_standard
from zonegate.model.results import Ending
from zonegate.model.zone_data import ZoneData
from zonegate.model.zone_file import ZoneFile
from zonegate.net.resolver import MOST_ALIASES
from zonegate.views.answers.trail import Step, Trail
from zonegate.views.zone_set import ZoneSet


class Standing(Enum):
    SERVED = auto()
    CUT_OFF = auto()  # its parent answers for its names
    UNSEEN = auto()  # other servers answer, with what no file tells


class Answers:
    def __init__(self, zones: ZoneSet, other: ZoneSet | None = None) -> None:
        """`other` is the revision that these answers are to be compared with."""
        self.zones = zones
        self._other = other
        self._standings: dict[Name, Standing] = {}

    def trail(self, name: Name) -> Trail:
        steps = [self.step(name)]
        while (alias := steps[-1].alias) and len(steps) <= MOST_ALIASES:
            steps.append(self.step(alias.target))
        return Trail(steps)

    def standing(self, zone: Name) -> Standing:
        if zone not in self._standings:
            self._standings[zone] = self._find_standing(zone)
        return self._standings[zone]

    def _find_standing(self, zone: Name) -> Standing:
        """To list a zone changes no answer. One that never had a delegation is served somehow."""
        zones, other = self.zones, self._other
        if not zones.file(zone):
            return Standing.UNSEEN
        if not other:
            return Standing.SERVED
        is_in_both = other.has_file(zone)
        if not is_in_both and not _decides(other, zone):
            return Standing.UNSEEN
        parent = zones.undelegating_parent(zone)
        if not parent or (is_in_both and other.undelegating_parent(zone)):
            return Standing.SERVED
        return Standing.SERVED if _share_servers(zones.file(zone), parent) else Standing.CUT_OFF

    def _files_above(self, name: Name) -> Iterator[ZoneFile | None]:
        """The closest first. None stands for a zone that is unseen."""
        for zone in filter(self.zones.specs.__contains__, lineage(name)):
            if (standing := self.standing(zone)) is not Standing.CUT_OFF:
                yield self.zones.file(zone) if standing is Standing.SERVED else None

    def step(self, name: Name) -> Step:
        for depth, file in enumerate(self._files_above(name)):
            if file and (depth == 0 or file.data.diversion(name)):
                return self._step_in(file, name)
        return Step(name, "outside")

    def _step_in(self, file: ZoneFile, name: Name) -> Step:
        data = file.data
        is_unread = file.errors and (file.has_holes or name in file.unread_owners)
        if is_unread or (data.unknown and data.is_diverted_unseen(name)):
            return Step(name, "unknown", data.name)
        if diversion := data.diversion(name):
            return _diverted(data, name, diversion)
        source = data.source_of(name) or ""
        records = data.nodes.get(source, [])
        if name == data.name:
            records = [*records, *self._ds_records(name)]
        unknown = data.unknown.get(source, set())
        if not all(map(is_standard, unknown)):  # such as ALIAS
            unknown = {*unknown, *ADDRESS_TYPES}
        ending: Ending = "no_records" if source else "no_name"
        if "CNAME" in unknown or self._may_have_more(file, name):
            ending = "unknown"
        alias = next((record for record in records if record.is_alias), None)
        return Step(name, ending, data.name, source, records, alias, unknown=unknown)

    def _may_have_more(self, file: ZoneFile, name: Name) -> bool:
        """Where others may add records, a name that the source itself deletes is gone."""
        if name == file.name or not file.data.may_have_more(name):
            return False
        other = self._other
        is_shared = file.is_partial or file.elsewhere
        before = other.file(file.name) if is_shared and other and other.is_base else None
        if not before or name in file.data.nodes or name not in before.data.nodes:
            return True
        return any(file.data.may_keep(r, before.data) for r in before.data.nodes[name])

    def _ds_records(self, zone: Name) -> list[Record]:
        parent = next(self._files_above(parent_of(zone)), None) if zone != ROOT else None
        return parent.data.get(zone, "DS") if parent else []


def _diverted(data: ZoneData, name: Name, diversion: Record) -> Step:
    cut = diversion.name
    if diversion.type == "NS":
        own = data.get(name, "NS", "DS") if name == cut else []
        return Step(name, "delegated", data.name, cut, own, servers=data.get(cut, "NS"))
    target = rebased(name, cut, diversion.target)
    if len(target) > LONGEST_NAME:
        return Step(name, "no_name", data.name, cut)
    alias = Record(name, "CNAME", diversion.ttl, absolute(target), diversion.location)
    return Step(name, "no_records", data.name, cut, [alias], alias)


def _decides(zones: ZoneSet, name: Name) -> bool:
    """Whether these files hold the name, and do not hand it to other servers."""
    file = zones.holder(name)
    diversion = file.data.diversion(name) if file else None
    return file is not None and not (diversion and diversion.type == "NS")


def _share_servers(child: ZoneFile | None, parent: ZoneFile) -> bool:
    """A server that has both zones answers from the lower one, delegated or not."""
    own = {ns.target for ns in child.data.get(child.name, "NS")} if child else set()
    return any(ns.target in own for ns in parent.data.get(parent.name, "NS"))
