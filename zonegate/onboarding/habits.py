"""What a team does as a rule is no slip, and a first policy should not raise it each time."""

from collections.abc import Iterator
from contextlib import suppress

from zonegate.cases.file.file04_cname_conflict import conflicts
from zonegate.formats import read_source
from zonegate.formats.found import Found
from zonegate.formats.inside import private
from zonegate.model.diff import diff
from zonegate.model.errors import ZonegateError
from zonegate.model.groups import group
from zonegate.model.loading import Defect, Gravity
from zonegate.model.names import Name, closest, labels
from zonegate.model.records import ADDRESS_TYPES
from zonegate.model.settings import Source
from zonegate.model.zone_data import ZoneData
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.git import Repository
from zonegate.sources.git_tree import GitTree

OFTEN = 5  # records
MOST_COMMITS = 30
FEWEST_CHANGES = 3
MOST_FILES = 200


def note_private_addresses(zones: list[Found]) -> None:
    internal = {zone.name for zone in zones if "internal" in zone.keys}
    names = {zone.name for zone in zones}
    for zone in zones:
        if not zone.file or "internal" in zone.keys:
            continue
        data = zone.file.data
        addresses = data.of_type(*ADDRESS_TYPES)
        count = len(private(addresses))
        if count >= OFTEN or count > max(len(addresses) / 2, 2):
            zone.set("skip", ["RECORD04"], f"{count} of its addresses are private already")
        holders = (closest(record.target, names) for record in data.of_type("CNAME"))
        count = sum(holder in internal and holder != zone.name for holder in holders)
        if count >= OFTEN:
            evidence = f"{count} of its aliases lead to internal zones already"
            zone.set("severity", {"FILE_TARGET_IS_INTERNAL": "notice"}, evidence)


def note_names_from_elsewhere(zones: list[Found]) -> None:
    """A tool that manages single records need not know of all, such as a delegation by hand."""
    files = [zone.file for zone in zones if zone.file]
    targets = {r.target for file in files for r in file.data.of_type("CNAME", "MX", "SRV")}
    names = {zone.name for zone in zones}
    by_zone = group((closest(target, names), target) for target in sorted(targets))
    for zone in zones:
        if not zone.file or not zone.file.provider or zone.file.is_partial:
            continue
        data = zone.file.data
        missing = [target for target in by_zone.get(zone.name, ()) if not data.source_of(target)]
        by_top = group((labels(target.removesuffix(zone.name))[-2], target) for target in missing)
        tops = [
            top
            for top, below in by_top.items()
            if len(below) > 1
            and not data.has_name(f"{top}.{zone.name}")
            and top.replace("-", "").isalnum()
        ]
        patterns = [pattern for top in tops for pattern in (top, f"*.{top}")]
        zone.set("managed_elsewhere", patterns, "several records point there, and no file has it")


def note_unraised_serials(zones: list[Found], repository: Repository) -> None:
    """If at least half of the latest changes left the serial as it was, something else sets it."""
    manual = [
        zone
        for zone in zones
        if zone.file and zone.file.data.soa and not zone.file.has_placeholder_serial
        if "serial" not in zone.keys
    ]
    try:
        raised = list(_changes(manual, repository))
    except ZonegateError:  # such as a history that the clone lacks
        return
    unraised = raised.count(False)
    if len(raised) >= FEWEST_CHANGES and 2 * unraised >= len(raised):
        for zone in manual:
            evidence = f"{unraised} of the last {len(raised)} changes did not raise the serial"
            zone.set("serial", "auto", evidence)


def note_tolerated_refusals(zones: list[Found], repository: Repository) -> None:
    """A zone that is edited again and again does load, with another version or other options."""
    files = [(zone, zone.file) for zone in zones if zone.path and zone.file]
    refused = [(zone, file, names) for zone, file in files if (names := _refusals(file))]
    for zone, file, names in refused[:MOST_FILES]:
        with suppress(ZonegateError):
            commits = list(_commits([file.path], repository))[FEWEST_CHANGES - 1 :]
            earlier = _file(zone, repository, commits[0]) if commits else None
            if earlier and _refusals(earlier) & names:
                evidence = f"{file.loader.name} would refuse it, yet edits are merged all the same"
                zone.set("old_refusals", "report", evidence)


def _refusals(file: ZoneFile) -> set[Name]:
    """The names at which they are."""
    names = {flaw.owner for flaw in file.flaws if flaw.gravity is Gravity.REFUSED}
    if Defect.CNAME_CONFLICT in file.loader.refuses:
        names.update(str(finding.args["owner"]) for finding in conflicts(file))
    return names


def _changes(zones: list[Found], repository: Repository) -> Iterator[bool]:
    """For each commit that changed records: whether it, or one right after it, raised a serial."""
    by_file = {zone.file.path: zone for zone in zones[:MOST_FILES] if zone.file}
    raised_later: set[str] = set()
    for commit, paths in _commits(list(by_file), repository).items():
        outcomes = []
        for path in [path for path in paths if path in by_file][:3]:
            after, before = (_data(by_file[path], repository, c) for c in (commit, f"{commit}^"))
            if not after or not before:
                continue
            is_raised = after.serial != before.serial
            if diff(before, after):
                outcomes.append(is_raised or path in raised_later)
                raised_later.discard(path)
            elif is_raised:
                raised_later.add(path)
        if outcomes:
            yield any(outcomes)


def _commits(paths: list[str], repository: Repository) -> dict[str, list[str]]:
    """The latest first. A merge counts as one change."""
    if not paths:  # git would take that for all
        return {}
    flags = ("--first-parent", "-m", "--relative", "--name-only", "-z", "--format=%x01%H")
    command = ("--literal-pathspecs", "log", *flags, f"-n{MOST_COMMITS}", "--", *paths)
    log = repository.ask(*command) or ""
    entries = (entry.replace("\0\n", "\0").split("\0") for entry in log.split("\x01")[1:])
    return group((commit, path) for commit, *changed in entries for path in changed)


def _data(zone: Found, repository: Repository, commit: str) -> ZoneData | None:
    file = _file(zone, repository, commit)
    return file.data if file and file.data.soa else None


def _file(zone: Found, repository: Repository, commit: str) -> ZoneFile | None:
    if not (folder := repository.ask("rev-parse", "--verify", "--quiet", f"{commit}:./")):
        return None
    files = read_source(GitTree(repository, folder), Source(zone.path, zone.name, zone.options))
    return files[0]
