"""Texts that remember their line, so that a finding can point at the data and not at a loop."""

import json
import json.decoder
import json.scanner
import re
from bisect import bisect_right
from typing import Any

from zonegate.model.records import Location


class Text(str):
    at: Location

    def __new__(cls, text: str, at: Location | None = None) -> "Text":
        made = super().__new__(cls, text)
        made.at = at or Location("")
        return made


def json_with_lines(text: str, path: str) -> Any:
    """Each string among the values is a Text. Raises JSONDecodeError."""
    line_ends = [found.start() for found in re.finditer("\n", text)]

    def read_string(whole: str, start: int, strict: bool) -> tuple[Text, int]:
        string, end = json.decoder.scanstring(whole, start, strict)  # type: ignore[attr-defined]
        return Text(string, Location(path, bisect_right(line_ends, start - 1) + 1)), end

    decoder: Any = json.JSONDecoder()
    decoder.parse_string = read_string
    decoder.scan_once = json.scanner.py_make_scanner(decoder)  # type: ignore[attr-defined]
    try:
        return decoder.decode(text)
    except RecursionError:
        raise json.JSONDecodeError("it is nested too deeply", text, 0) from None
    except json.JSONDecodeError:
        raise
    except ValueError:
        raise json.JSONDecodeError("a number is too long", text, 0) from None
