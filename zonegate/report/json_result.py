"""The result as JSON."""

import json
from dataclasses import asdict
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
        return {
            **vars(each),
            "cases": cases,
            "findings": findings(each.findings),
            "changes": [vars(change) for change in each.changes],
            "effects": [{**vars(effect), "cause": vars(effect.cause)} for effect in each.effects],
        }

    document = {"schema": SCHEMA, **vars(result)}
    document |= {"zones": list(map(zone, result.zones)), "findings": findings(result.findings)}
    document["unchecked"] = [vars(file) for file in result.unchecked]
    document["labels"] = result.labels and vars(result.labels)
    return to_json(document | {"shard": result.shard and vars(result.shard)})


def to_json(document: object) -> str:
    # The same string to a JSON reader, and no command to GitHub's runner if it is printed.
    return json.dumps(document, indent=1, default=asdict).replace("##[", "##\\u005b") + "\n"
