"""Words that are one slip of the hand apart."""

import string
from collections.abc import Iterable, Iterator
from difflib import get_close_matches


def one_slip_from(word: str) -> Iterator[str]:
    """With a sign left out, added, mistyped or swapped. Digits count hosts, and so stay."""
    for place in range(len(word) + 1):
        before, at, after = word[:place], word[place : place + 1], word[place + 1 :]
        if at and after and not (at + after[0]).isdigit():
            yield before + after[0] + at + after[1:]
        if at and not at.isdigit():
            yield before + after
        for letter in string.ascii_lowercase + "-.":
            yield before + letter + at + after
            if at and at != letter and not at.isdigit():
                yield before + letter + after


def meant_keyword(word: str, known: Iterable[str]) -> str | None:
    """The keyword that an unknown word resembles. A single letter resembles none."""
    long_enough = [each for each in known if len(each) > 1 and len(word) > 1]
    slips = set(one_slip_from(word[:20]))
    close = get_close_matches(word[:20], long_enough, 1, 0.7)
    return next((each for each in (*close, *long_enough) if each in close or each in slips), None)
