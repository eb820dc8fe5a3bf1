"""How sure the mend for a missing dot is."""

from zonegate.cases.file.targets import is_tld
from zonegate.model.edits import Reword
from zonegate.model.names import Name, absolute, is_within, labels
from zonegate.model.records import Record
from zonegate.model.zone_file import RelativeName
from zonegate.views.file import FileZone

_NEVER_A_LABEL = ("com", "edu", "gov", "net", "org")  # unlike the `dev` of `web.dev`


def mend_of(zone: FileZone, relative: RelativeName) -> Reword | None:
    if not (mend := relative.mend) or zone.view != "proposed":
        return None
    is_own = is_within(relative.written, zone.name)
    if relative.is_target and not is_own and relative.name in zone.data.nodes:
        return mend._replace(new=absolute(relative.name), is_certain=False)
    is_sure = _is_whole(zone, relative) and _suits_all_readers(zone, relative)
    if is_sure and relative.record and not relative.is_target:
        is_sure = not _would_clash(zone, relative.written, relative.record)
    return mend if is_sure else mend._replace(is_certain=False)


def _is_whole(zone: FileZone, relative: RelativeName) -> bool:
    """Whether it cannot be a short name that is misspelt."""
    written, parts = relative.written, labels(relative.written)
    origin = relative.name[len(written) + 1 :]
    if is_within(written, zone.name) or is_within(written, origin) or is_within(zone.name, "arpa"):
        return True
    is_long = len(parts) > 3 or (len(parts) == 3 and is_tld(parts[-1]))
    return is_long or parts[-1] in _NEVER_A_LABEL or zone.zone_set.holder(written) is not None


def _suits_all_readers(zone: FileZone, relative: RelativeName) -> bool:
    """In another zone or view that has the same line, the name may be right as it is."""
    at = relative.record.location if relative.record else relative.location
    if not at:
        return True
    for file, record in zone.zone_set.made_at(at):
        if not relative.is_target:
            if file.name != zone.name:
                return False
        elif file is not zone.file and record.has_target:
            is_short = record.target.startswith(f"{relative.written}.")
            if is_short and record.target in file.data.nodes:
                return False
    return True


def _would_clash(zone: FileZone, owner: Name, record: Record) -> bool:
    """An alias beside other records makes a zone that loads one that does not."""
    types = {each.type for each in zone.data.nodes.get(owner, ())}
    if record.type == "CNAME":
        return bool(types) or owner == zone.name
    return "CNAME" in types
