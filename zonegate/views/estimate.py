"""A stand-in for a base that cannot be evaluated, so that old faults do not block its mend."""

from dataclasses import replace
from functools import cache

from zonegate.model.records import Location
from zonegate.model.settings import ZoneKey
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree


def on_unchanged_lines(
    zones: dict[ZoneKey, ZoneFile], base: Tree, head: Tree
) -> dict[ZoneKey, ZoneFile]:
    """The change's zones, with only what stands on lines that the base has too."""

    @cache
    def old_lines(path: str) -> set[int]:
        before = set(map(_bare, text_of(base, path).split("\n")))
        after = enumerate(text_of(head, path).split("\n"), 1)
        return {number for number, line in after if _bare(line) in before}

    def is_old(at: Location | None) -> bool:
        return at is not None and at.line in old_lines(at.file)

    return {
        key: replace(
            file,
            records=[record for record in file.records if is_old(record.location)],
            flaws=[flaw for flaw in file.flaws if is_old(flaw.location)],
            relative_names=[name for name in file.relative_names if is_old(name.location)],
            ignores={at: tags for at, tags in file.ignores.items() if is_old(at)},
        )
        for key, file in zones.items()
    }


def _bare(line: str) -> str:
    return line.strip().removesuffix(",")
