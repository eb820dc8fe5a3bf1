"""Lines for a terminal: painted, wrapped, and harmless whoever wrote their text."""

import re
import textwrap

from zonegate.report.safe_text import printable

BOLD, DIM, RED, GREEN, YELLOW, CYAN = "1", "2", "1;31", "1;32", "1;33", "36"
DIFF_COLOURS = {"-": RED, "+": GREEN, " ": DIM}

_SHORT_CODE = re.compile(r"(?<![^ (])`[^`]{1,50}`")  # it is to be copied, and so stays on one line


class Terminal:
    def __init__(self, *, colour: bool, width: int) -> None:
        self._colour = colour
        self.width = width

    def wrap(self, text: str, lead: str, colour: str = "", hang: int = 0) -> list[str]:
        lines = textwrap.wrap(
            _SHORT_CODE.sub(lambda code: code[0].replace(" ", "\0"), printable(text)),
            self.width,
            initial_indent=lead,
            subsequent_indent=" " * (len(lead) + hang),
            break_long_words=False,
            break_on_hyphens=False,
        )
        return [self.paint(line.replace("\0", " "), colour) for line in lines]

    def paint(self, text: str, colour: str = "") -> str:
        text = printable(text, 10 * len(text))
        return f"\x1b[{colour}m{text}\x1b[0m" if self._colour and colour else text
