"""The confined process that evaluates a root module."""

import gc
import sys
from contextlib import suppress
from typing import Any

from zonegate.formats.programs import files
from zonegate.formats.terraform import planned
from zonegate.formats.terraform.declared import Declared
from zonegate.formats.terraform.declaring import USE_A_PLAN
from zonegate.formats.terraform.language.values import Invalid, Refused, TooMany
from zonegate.model.records import Location
from zonegate.model.settings import ONLY_ID
from zonegate.sources.worker import answer_all

DEEPEST_CALLS = 5000


def _answer(request: dict[str, Any]) -> dict[str, Any]:
    gc.collect()  # the modules of the last request, which refer to each other
    folder = files.real_folder(request["path"])
    paths = [] if folder is None else files.in_folder(folder, ".tf")
    top = Location(paths[0], 1) if paths else Location(request["path"])
    if "plan" in request:
        return {"declared": planned.declare(request, _files(folder, request, top))}
    try:
        return {"declared": _from_files(folder, request, top)}
    except TooMany as error:
        return {"error": [error.at, f"{error}; split the module, or {USE_A_PLAN}", False]}
    except Refused as error:
        return {"error": [error.at, str(error), True]}
    except Invalid as error:
        return {"error": [top, f"{error}; mend it, or {USE_A_PLAN}", False]}
    except (RecursionError, MemoryError):
        return {"error": [top, f"it is nested too deeply, or too large; {USE_A_PLAN}", False]}


def _from_files(folder: str | None, request: dict[str, Any], top: Location) -> Declared:
    from zonegate.formats.terraform.root import Root  # a plan does without the parser

    zone_ids = request["zone_ids"]
    if folder is None or not (root := Root(folder, request, zone_ids)).module.folder.files:
        raise Refused(top, f"{request['path']} is no folder with .tf files; name a root module's")
    declared = root.declared()
    if (name := zone_ids.get(ONLY_ID)) and declared.unnamed:
        is_sole = len(declared.unnamed) == 1
        named = {key: name for key, guess in declared.unnamed.items() if is_sole or guess == name}
        return Root(folder, request, zone_ids | named).declared()
    return declared


def _files(folder: str | None, request: dict[str, Any], top: Location) -> planned.Files:
    """As far as they can be read."""
    with suppress(ImportError, Invalid, MemoryError, RecursionError, Refused):
        from zonegate.formats.terraform.root import Root

        if folder is not None:
            root = Root(folder, request, request["zone_ids"])
            root.declared()  # so that a fault shows now
            found = {each.address: each for each in (*root.resources(), *root.remote_calls())}
            return planned.Files(top, found, root.names)
    return planned.Files(top)


if __name__ == "__main__":
    sys.setrecursionlimit(DEEPEST_CALLS)
    gc.set_threshold(200_000)  # nearly all that an evaluation makes lives until its end
    gc.freeze()
    answer_all(_answer)
