"""The confined process that evaluates a script. The engine has no input or output of its own."""

import json
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import quickjs

from zonegate.formats.dnscontrol import types
from zonegate.formats.dnscontrol.host import Host
from zonegate.formats.dnscontrol.messages import explain
from zonegate.formats.dnscontrol.places import Places, Scripts
from zonegate.model.records import Location
from zonegate.sources import confined
from zonegate.sources.worker import answer_all

PARTS = ("underscore", "core", "records", "builders", "running")


def _library() -> str:
    """One function, so that a script can take over a name without breaking the others."""
    folder = Path(__file__).with_name("language")
    parts = (folder.joinpath(f"{part}.js").read_text(encoding="utf-8") for part in PARTS)
    return "(function (askHost, SETUP) {\n" + "".join(parts) + "})"


def _answer(request: dict[str, Any]) -> dict[str, Any]:
    library, path = _library(), request["path"]
    scripts = Scripts(first_line=library.count("\n") + 2)
    host = Host(path, scripts)
    setup = {
        "path": path,
        "variables": request["variables"],
        "records": {name: types.keys_of(fields) for name, fields in types.FIELDS.items()},
        "services": {name: types.keys_of(fields) for name, fields in types.NOT_DNS.items()},
        # The same for the base and the change, so that a time stamp is no edit.
        "now": int(datetime.now(UTC).timestamp()) // 86400 * 86400_000,
    }
    context = quickjs.Context()
    context.set_memory_limit(confined.MOST_MEMORY // 2)
    context.add_callable("askHost", host.reply)
    try:
        outcome = json.loads(context.eval(f"{library}(askHost, {json.dumps(setup)})"))
    except (quickjs.JSException, TypeError):  # it has no memory left, or has broken the language
        outcome = {"error": {"kind": "InternalError", "message": "out of memory", "stack": ""}}
    places = Places(scripts, Location(path, 1))
    if error := outcome.get("error"):
        problem, is_refused = explain(error["kind"], error["message"], outcome.get("names", ()))
        at = error.get("at") or places.of_error(error["stack"])
        return {"error": {"at": at, "problem": problem, "is_refused": is_refused}}
    for domain in outcome["domains"]:
        for each in (domain, *domain["records"], *domain["nameservers"], *domain["unmanaged"]):
            each["at"] = places.of_call(each.pop("call", None), each)
    return {
        "domains": outcome["domains"],
        "missing": [[places.of_error(each["stack"]), each["path"]] for each in outcome["missing"]],
        "too_new": scripts.too_new(),
    }


if __name__ == "__main__":
    answer_all(_answer)
