"""All cases, found by their file names."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, lru_cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from zonegate.model.errors import unknown
from zonegate.model.settings import CaseTag, Settings

if TYPE_CHECKING:  # a run that selects no zone need not load the cases
    from zonegate.cases.case import Case

LIST_THEM = "`zonegate cases` lists them"


@cache
def all_cases() -> tuple[Case, ...]:
    paths = sorted(Path(__file__).parent.glob("*/*[0-9][0-9]_*.py"))
    return tuple(import_module(f"{__package__}.{p.parent.name}.{p.stem}").check for p in paths)


def case_spellings() -> list[str]:
    return sorted({word for case in all_cases() for word in (case.id, case.family)})


def tag_spellings() -> list[str]:
    pairs = [(case.id, tag) for case in all_cases() for tag in case.tags]
    return sorted({word for case, tag in pairs for word in (tag, f"{case}.{tag}")})


def cases_named(word: str) -> list[Case]:
    """The case with this id, or the cases of this family."""
    found = [case for case in all_cases() if word.upper() in (case.id, case.family)]
    if not found:
        raise ValueError(unknown("case", word, case_spellings(), LIST_THEM))
    return found


def tags_named(word: str) -> list[CaseTag]:
    """What TAG or CASE.TAG stands for: several cases may have a tag of one name."""
    case_word, dot, tag = word.upper().rpartition(".")
    among = cases_named(case_word) if dot else all_cases()
    if found := [(case.id, tag) for case in among if tag in case.tags]:
        return found
    if tag in case_spellings():
        raise ValueError(f"{word!r} is a case, not a tag; `zonegate explain {tag}` lists its tags")
    known = {name for case in among for name in case.tags}
    kind = f"tag of {case_word}" if dot else "tag"
    raise ValueError(unknown(kind, tag, sorted(known), "copy the tag from the report"))


def chosen_cases(settings: Settings, named: Iterable[Case] = ()) -> list[Case]:
    """Exactly the cases that are named; if none is, those that the settings turn on."""
    if named:
        return [case for case in all_cases() if case in named]
    return list(_turned_on(settings.enable, settings.skip, settings.internal))


@lru_cache(maxsize=16)  # most zones of a policy have the same
def _turned_on(enable: frozenset[str], skip: frozenset[str], internal: bool) -> list[Case]:
    return [case for case in all_cases() if case.is_on(enable, skip, internal)]
