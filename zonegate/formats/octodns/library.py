"""The verdict of octoDNS's own validators on a zone's record sets."""

import json
import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from typing import Any, NamedTuple

from octodns.record import Record
from octodns.record.exception import ValidationError
from octodns.zone import SubzoneRecordException, Zone
from octodns.zone.exception import ValidationError as ZoneValidationError

from zonegate.formats.octodns.setup import Setup
from zonegate.model.names import Name

TYPES = tuple(Record.registered_types())
IN_A_SUB_ZONE = "its name belongs to another zone of the configuration"
UNFIT = "one of its values is of the wrong kind"


class Verdict(NamedTuple):
    reasons: list[str]  # against the record set, in octoDNS's words
    is_refused: bool  # False if there are none, or `lenient` excuses them
    is_dropped: bool = False


class Validation:
    def __init__(self, zone: Name, setup: Setup, *, is_lenient: bool) -> None:
        self._is_lenient = is_lenient
        _choose_validators(setup.validators)
        keys = {"ignore_subzone_adds": setup.drops_what_is_in_sub_zones}
        self._zone = Zone(f"{zone}.", setup.sub_zones, **keys)
        if own := json.loads(setup.own_validators):
            with suppress(Exception):  # as below
                self._zone = Zone(f"{zone}.", setup.sub_zones, validators=own, **keys)

    def add(self, name: str, data: dict[str, Any]) -> Verdict:
        own = data.get("octodns", {})
        is_lenient = self._is_lenient or (isinstance(own, dict) and bool(own.get("lenient")))
        reasons: list[str] = []
        try:
            strict = {**data, "octodns": {**own, "lenient": False}}
            try:
                record = Record.new(self._zone, name, strict)
            except ValidationError as error:
                reasons = list(map(_words, error.reasons))
                if not is_lenient:
                    return Verdict(reasons, is_refused=True)
                record = Record.new(self._zone, name, data, lenient=True)
            record.octodns = own
            self._zone.add_record(record, replace=True, lenient=self._is_lenient)
        except SubzoneRecordException:
            return Verdict([IN_A_SUB_ZONE], is_refused=True)
        except Exception:  # octoDNS ends in a traceback on a value of a type it does not expect
            return Verdict(reasons or [UNFIT], is_refused=True)
        is_kept = self._zone.get_type(record.name, data["type"]) is not None
        return Verdict(reasons, is_refused=False, is_dropped=not is_kept)

    def refusals_of_the_whole(self) -> Iterator[tuple[Name, str]]:
        """Each with the name that it is about."""
        try:
            self._zone.validate(lenient=self._is_lenient)
        except ZoneValidationError as error:
            for reason in error.reasons:
                names = sorted(record.fqdn for record in reason.records) or [self._zone.name]
                yield names[0][:-1], _words(reason)
        except Exception:  # as above
            yield self._zone.name[:-1], UNFIT


def _words(reason: object) -> str:
    return re.sub(r" \(via: [^)]*\)|, via: \S+$", "", str(reason))[:300]


@lru_cache(maxsize=1)
def _choose_validators(as_json: str) -> None:
    """The library keeps this choice in a global, so a zone with other settings makes it anew."""
    settings = json.loads(as_json)
    for enable in (Record.enable_validators, Zone.enable_zone_validators):
        enabled = settings.get("enabled")
        enable(list(map(str, enabled)) if isinstance(enabled, list) else ["legacy"])
    # What it cannot apply names a validator of the team's own, or is for octoDNS to report.
    with suppress(Exception):
        of_records = {**settings, **(settings.get("record") or {})}
        steps = {
            "validators": Record.enable_validator,
            "disable_validators": Record.disable_validator,
        }
        for key, step in steps.items():
            for rdtype, names in (of_records.get(key) or {}).items():
                for name in names:
                    with suppress(Exception):
                        step(name, types=None if rdtype == "*" else [rdtype])
        steps = {
            "validators": Zone.enable_zone_validator,
            "disable_validators": Zone.disable_zone_validator,
        }
        for key, step in steps.items():
            for name in (settings.get("zone") or {}).get(key) or ():
                with suppress(Exception):
                    step(name)


@contextmanager
def silenced() -> Iterator[None]:
    """It logs what `lenient` excuses, with the file's text, and warns of old spellings."""
    before = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        logging.disable(before)
