"""The result as JSON."""

import json
from itertools import islice
from typing import Any

from zonegate.model.levels import Level
from zonegate.model.results import SCHEMA, JudgedFinding, Result, ZoneResult


def render_json(result: Result, level: Level | None = None) -> str:
    """Every finding, or those from `level` up and those that block."""

    def findings(among: list[JudgedFinding]) -> list[dict[str, Any]]:
        kept = (f for f in among if level is None or f.level >= level or f.blocking)
        return [{**vars(finding), "level": finding.level.name} for finding in kept]

    def zone(each: ZoneResult) -> dict[str, Any]:
        cases = [{key: value for key, value in vars(c).items() if value} for c in each.cases]
        return {**vars(each), "cases": cases, "findings": findings(each.findings)}

    document = {"schema": SCHEMA, **vars(result)}
    document |= {"zones": list(map(zone, result.zones)), "findings": findings(result.findings)}
    return to_json(document)


def to_json(document: object) -> str:
    # `dumps` would hold every word and comma of a large result as an object of its own.
    words, parts = json.JSONEncoder(indent=1, default=vars).iterencode(document), []
    while part := "".join(islice(words, 10_000)):
        parts.append(part)
    # The same string to a JSON reader, and no command to GitHub's runner if it is printed.
    return "".join(parts).replace("##[", "##\\u005b") + "\n"
