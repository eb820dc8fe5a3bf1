"""Signs from Unicode's private area, which carry through a rendering where its text came from."""

import re
from collections.abc import Iterator

_TEXT, _OPEN, _CLOSE, _END, _UNKNOWN = "\ue000\ue001\ue002\ue003\ue004"
_PLACE = re.compile(f"([{_TEXT}{_OPEN}{_CLOSE}])(\\d{{1,9}})\\.(\\d{{1,9}}){_END}")

UNKNOWN = re.compile(f"{_UNKNOWN}(\\d{{1,9}}){_END}")

Place = tuple[int, int]  # the number of a template, and a line in it


def text_from(place: Place) -> str:
    return f"{_TEXT}{place[0]}.{place[1]}{_END}"


def expression_from(place: Place) -> str:
    return f"{_OPEN}{place[0]}.{place[1]}{_END}"


def end_of_expression() -> str:
    return f"{_CLOSE}0.0{_END}"


def unknown(number: int) -> str:
    return f"{_UNKNOWN}{number}{_END}"


def places(marked: str) -> Iterator[list[Place]]:
    """For each line: where its text starts, and then the calls of macros that led there."""
    calls: list[Place] = []
    for line in marked.split("\n"):
        first, *rest = _PLACE.split(line)
        found = calls[::-1] if first.strip() else []
        for n in range(0, len(rest), 4):
            sign, place, text = rest[n], (int(rest[n + 1]), int(rest[n + 2])), rest[n + 3]
            if sign == _OPEN:
                calls.append(place)
            elif sign == _CLOSE:
                del calls[-1:]
            if not found and text.strip():
                found = [place, *calls[::-1]] if sign == _TEXT else calls[::-1]
        yield found
