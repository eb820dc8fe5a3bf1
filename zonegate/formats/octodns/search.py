"""Finding octoDNS zones."""

import posixpath
import re
from contextlib import suppress

from zonegate.formats import contents
from zonegate.formats.found import FoundZone, Survey
from zonegate.formats.octodns import files
from zonegate.formats.octodns.documents import BadDocument, Documents
from zonegate.formats.octodns.reader import read_octodns
from zonegate.model.names import Name, parse_name
from zonegate.model.settings import ReadOptions
from zonegate.sources.tree import Tree

_RECORD_TYPE = re.compile(
    r"""^[\s-]*type:\s*["']?([A-Z]+|\w+/[A-Z]+)["']?\s*(#|$)|type: [A-Z]+[,}]""", re.M
)


def find_octodns_zones(tree: Tree, texts: dict[str, str], survey: Survey) -> None:
    yamls = {path: text for path, text in texts.items() if path.endswith(files.EXTENSIONS)}
    lenient = _lenient_zones(tree, yamls)
    with_records = [p for p, text in yamls.items() if _RECORD_TYPE.search(text) and "value" in text]
    places = sorted({_place(path) for path in with_records}, key=lambda p: (p not in yamls, p))
    included: set[str] = set()
    for path in filter(_zone_name, places):
        name = _zone_name(path) or ""
        if name in survey.zones and path in files.split_folders(survey.zones[name].path):
            continue
        is_lenient = bool({name, "*"} & lenient)
        included.update(contents(tree, path, ReadOptions()))
        if errors := read_octodns(tree, path, name, ReadOptions(lenient=is_lenient)).errors:
            survey.left_out[path] = f"it does not load. {errors[0].location}: {errors[0].text}"
        else:
            survey.add(FoundZone(name, path, {"lenient": True} if is_lenient else {}))
    folders = {posixpath.dirname(path) for path in places if _zone_name(path)}
    for path in places:
        if not _zone_name(path) and path not in included and posixpath.dirname(path) in folders:
            survey.left_out[path] = "its name is not that of a zone"


def _place(path: str) -> str:
    """A split file belongs to its folder."""
    folder = posixpath.dirname(path)
    return folder if folder.endswith(files.FOLDER_ENDINGS) else path


def _zone_name(path: str) -> Name | None:
    with suppress(ValueError):
        name = parse_name(re.sub(r"\.(ya?ml|zone)$", "", posixpath.basename(path)))
        return name if "." in name else None
    return None


def _lenient_zones(tree: Tree, yamls: dict[str, str]) -> set[str]:
    """As octoDNS's own configuration has them; `*` stands for all."""
    found: set[str] = set()
    for path in (p for p, text in yamls.items() if "providers:" in text and "lenient" in text):
        with suppress(BadDocument):
            zones = Documents(tree, "", ReadOptions()).load(path).get("zones").content
            for name, zone in zones.items() if isinstance(zones, dict) else ():
                if zone.get("lenient").is_true:
                    found.add("*" if name.startswith("*") else name.lower().rstrip("."))
    return found
