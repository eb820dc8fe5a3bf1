"""From the keys that were read to the settings of a zone."""

from dataclasses import replace
from itertools import chain
from typing import Any

from zonegate.cases.catalog import tags_named
from zonegate.model.settings import Settings
from zonegate.policy.kinds import Entry
from zonegate.policy.rules import rules_of
from zonegate.policy.schema import SETTINGS


def override(inherited: Settings, entry: Entry) -> Settings:
    """A mapping adds to what is inherited, and so do rules. Every other key replaces it."""
    given: dict[str, Any] = {key: value for key, value in entry.items() if key in SETTINGS}
    for key in ("enable", "skip"):
        if key in given:
            given[key] = frozenset(case.id for cases in given[key] for case in cases)
    if "enable" in given and "skip" not in given:
        given["skip"] = inherited.skip - given["enable"]
    for key in {"mass_deletion", "thresholds", "ttl"} & given.keys():
        given[key] = getattr(inherited, key)._replace(**given[key])
    for key in {"soa_groups", "substitutions", "variables", "zone_ids"} & given.keys():
        given[key] = tuple((dict(getattr(inherited, key)) | dict(given[key])).items())
    if "rules" in given:
        given["rules"] = (*inherited.rules, *chain.from_iterable(map(rules_of, given["rules"])))
    if "severity" in given:
        severity = dict(inherited.severity)
        # CASE.TAG is more specific than TAG, so it comes last whatever the order in the file.
        for word, level in sorted(given["severity"], key=lambda pair: "." in pair[0]):
            severity.update(dict.fromkeys(tags_named(word), None if level == "off" else level))
        given["severity"] = severity
    return replace(inherited, **given)
