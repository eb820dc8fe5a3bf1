"""What a change does to answers, as people read it."""

from collections.abc import Mapping

from zonegate.model.classes import dataclass
from zonegate.model.groups import group
from zonegate.model.names import from_absolute
from zonegate.model.results import OTHER_TYPES, Effect, EffectCause, Ending, Result
from zonegate.report.changes import some_values
from zonegate.report.written import as_written

TITLES = {"stops": "Stops resolving", "changes": "Changes without an edit of its own"}
WITHOUT_VALUES = {"loop": "a loop of aliases", "unknown": "what the files do not tell"}
BEFORE_VALUES = {"outside": "the answer of", "delegated": "the answer from"}


@dataclass
class EffectRow:
    name: str
    types: str
    before: list[str]  # only what differs
    after: list[str]
    kept: int  # how many values stay as they are
    cause: str  # the edit, in words
    file: str
    line: int | None
    view: str
    is_edited: bool  # on its own line


def effect_rows(result: Result) -> dict[str, list[EffectRow]]:
    """By the titles in TITLES. What the record diff would not show comes first."""
    found, spellings = {}, result.spellings
    for kind, title in TITLES.items():
        effects = ((zone.view, e) for zone in result.zones for e in zone.effects if e.kind == kind)
        by_cause = group(((view, effect.cause), effect) for view, effect in effects)
        in_order = sorted(by_cause.items(), key=lambda item: all(map(_is_own, item[1])))
        if rows := [row for key, each in in_order for row in _rows(*key, each, spellings)]:
            found[title] = rows
    return found


def _is_own(effect: Effect) -> bool:
    return effect.name == effect.cause.name


def _rows(
    view: str, cause: EffectCause, effects: list[Effect], spellings: Mapping[str, str]
) -> list[EffectRow]:
    edit = f"{from_absolute(cause.name)} {cause.type} is {cause.edit}"
    rows = []
    for name, of_name in group((e.name, e) for e in sorted(effects, key=_is_own)).items():
        # An alias says all about the types behind it, and one type all about the rest.
        aliases = [effect for effect in of_name if effect.type == "CNAME"]
        told = aliases or [effect for effect in of_name if effect.type != OTHER_TYPES] or of_name
        before = [value for e in told for value in _in_words(e.ending_before, e.before)]
        after = [value for e in told for value in _in_words(e.ending_after, e.after)]
        row = EffectRow(
            name=as_written(from_absolute(name), spellings),
            types=", ".join(effect.type for effect in told if effect.type != OTHER_TYPES),
            before=some_values(before, after, spellings),
            after=some_values(after, before, spellings),
            kept=len({*before} & {*after}),
            cause=as_written(edit, spellings),
            file=cause.file,
            line=cause.line,
            view=view,
            is_edited=name == cause.name,
        )
        rows.append(row)
    return rows


def _in_words(ending: Ending, values: list[str]) -> list[str]:
    if ending in WITHOUT_VALUES:
        return [WITHOUT_VALUES[ending]]
    return [f"{BEFORE_VALUES[ending]} {', '.join(values)}"] if ending in BEFORE_VALUES else values
