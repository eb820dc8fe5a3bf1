"""The single values that a policy and the command line are made of."""

import math
from datetime import date
from typing import Any

from zonegate.cases import catalog
from zonegate.formats.master.fields import BadField, read_seconds, read_type
from zonegate.model.ds import parse_ds
from zonegate.model.errors import unknown
from zonegate.model.levels import LEVEL_NAMES, parse_level
from zonegate.model.names import parse_name
from zonegate.model.servers import parse_port, parse_server
from zonegate.policy.kinds import Scalar
from zonegate.policy.rules import parse_allowed, parse_pattern
from zonegate.sources.yaml_nodes import TRUTHS


def choice(kind: str, meanings: dict[str, Any]) -> Scalar:
    def parse(text: str) -> Any:
        if text.lower() not in meanings:
            raise ValueError(unknown(kind, text, meanings))
        return meanings[text.lower()]

    # YAML 1.1 tools read off, yes and their like as booleans.
    booleans = sorted({TRUTHS[word] for word in meanings if word in TRUTHS})
    return Scalar(parse, {"enum": [*meanings, *map(str.upper, meanings), *booleans]})


def words(*known: str) -> Scalar:
    return choice("value", {word: word for word in known})


def whole_number(least: int, most: int) -> Scalar:
    def parse(text: str) -> int:
        text = text.removesuffix("%") if most == 100 else text
        if not (
            text.isascii() and text.isdigit() and len(text) < 20 and least <= int(text) <= most
        ):
            raise ValueError(f"{text[:100]!r} is not a whole number from {least} to {most}")
        return int(text)

    return Scalar(parse, {"type": "integer", "minimum": least, "maximum": most})


def seconds(least: float, most: float) -> Scalar:
    def parse(text: str) -> float:
        try:
            number = float(text.removesuffix("s"))
        except ValueError:
            number = math.nan
        if not least <= number <= most:
            raise ValueError(f"{text[:100]!r} is not a number of seconds from {least} to {most}")
        return number

    return Scalar(parse, {"type": "number", "minimum": least, "maximum": most})


def _parse_date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ValueError(f"{text[:100]!r} is not a date; write it like 2027-06-30") from None


def _parse_version(text: str) -> int:
    if text not in ("1", "1.0"):
        raise ValueError(
            f"this zonegate reads version 1, not {text[:20]!r}; upgrade it, or write 1"
        )
    return 1


def _parse_tag(text: str) -> str:
    catalog.tags_named(text)
    return text.upper()


def _parse_line(text: str) -> str:
    if not text.isascii() or not text.replace("\t", " ").isprintable():
        raise ValueError(f"{text[:100]!r} is not one line of ASCII text")
    return text


def _parse_provider_type(text: str) -> str:
    try:
        read_type(text)
    except BadField:
        return text.upper()
    raise ValueError(f"{text} is a standard type; remove it from this list")


TEXT = Scalar(str)
ONE_LINE = Scalar(_parse_line)
REPLACEMENT = Scalar(_parse_line, {"type": ["string", "number"]}, may_be_empty=True)
PROVIDER_TYPE = Scalar(_parse_provider_type)
SERVER_PATTERN = Scalar(lambda text: text.lower().removesuffix("."))
NAME_PATTERN = Scalar(str.lower)
NAME = Scalar(parse_name)
RULE_NAME = Scalar(parse_pattern)
ALLOWED = Scalar(parse_allowed)
TYPE = Scalar(str.upper)
SERVER = Scalar(parse_server)
DS = Scalar(parse_ds)
PORT = Scalar(parse_port, {"type": "integer", "minimum": 1, "maximum": 65535})
DATE = Scalar(_parse_date, {"type": "string", "format": "date"})
VERSION = Scalar(_parse_version, {"const": 1})
BOOLEAN = choice("value", TRUTHS)
SWITCH = choice("value", {"auto": "auto", **TRUTHS})
LEVEL = choice("level", {name: parse_level(name) for name in LEVEL_NAMES})
SEVERITY = choice("level", {**{name: parse_level(name) for name in LEVEL_NAMES}, "off": "off"})
TAG = Scalar(_parse_tag, {"$ref": "#/definitions/tag"})
CASES = Scalar(catalog.cases_named, {"$ref": "#/definitions/case"})
DURATION = Scalar(read_seconds, {"type": ["integer", "string"]})
TIMEOUT = seconds(0.05, 300)
DEADLINE = seconds(0.001, 86400)
SERIAL_DIFFERENCE = whole_number(0, 2**31 - 1)
