"""The input formats. Each is a folder whose `FORMAT` is a `Format`."""

import posixpath
from collections.abc import Iterator
from importlib import import_module
from typing import NamedTuple

from zonegate.formats.format import Format
from zonegate.formats.found import Found
from zonegate.formats.others import unread_format
from zonegate.model.groups import group
from zonegate.model.records import Location, Record
from zonegate.model.remainder import Remainder
from zonegate.model.settings import Source, ZoneKey
from zonegate.model.zone_file import ReadError, ZoneFile
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree

# The last takes any file that no other claims.
FOLDERS = ("dnscontrol", "terraform", "octodns", "master")
FORMATS: list[Format] = [import_module(f"{__name__}.{name}").FORMAT for name in FOLDERS]

MOST_AT_A_NAME = 5000  # more do not fit in a reply


def format_of(tree: Tree, source: Source) -> Format:
    if source.policy_key:
        return next(each for each in FORMATS if each.policy_key == source.policy_key)
    return next(each for each in FORMATS if each.claims(tree, source.path))


class Reading(NamedTuple):
    zones: dict[ZoneKey, ZoneFile]
    remainder: Remainder


def read_source(tree: Tree, source: Source) -> list[ZoneFile]:
    return list(read_whole(tree, source).zones.values())


def read_whole(tree: Tree, source: Source, later: ZoneFile | None = None) -> Reading:
    """Without the source's `additions`. `later` is its zone as a change has it."""
    reader = format_of(tree, source)
    parts = reader.read_earlier(tree, source, later) if later else reader.read(tree, source)
    remainder = next((part for part in parts if isinstance(part, Remainder)), Remainder())
    files = [] if remainder.errors else [_within_limit(p) for p in parts if isinstance(p, ZoneFile)]
    for file in files:
        file.advice, file.spell, file.syntax = reader.advice, reader.spell, reader.syntax
    remainder.syntax = reader.syntax
    return Reading({(file.name, file.view): file for file in files}, remainder)


def _within_limit(file: ZoneFile) -> ZoneFile:
    crowded: list[Record] = max(file.data.crowded.values(), key=len, default=[])
    if len(crowded) <= MOST_AT_A_NAME:
        return file
    text = f"{crowded[0].name} has more than the limit of {MOST_AT_A_NAME} records; use fewer"
    error = ReadError(
        crowded[MOST_AT_A_NAME].location or Location(file.path), text, is_refused=False
    )
    return ZoneFile(file.name, file.path, file.view, errors=[*file.errors, error], has_holes=True)


def holds_dns(tree: Tree, path: str) -> bool:
    text = text_of(tree, path)
    return bool(_recognising(path, text) or unread_format(path, text))


def search(tree: Tree, paths: list[str]) -> Iterator[Found]:
    """The DNS data among these files. One that a configuration among them names may be empty."""
    named = {f.path: each for path in paths for each in FORMATS for f in each.declared(tree, path)}
    recognised = []
    for path in paths:
        text = text_of(tree, path)
        if (
            reader := named.get(path)
            or named.get(posixpath.dirname(path))
            or _recognising(path, text)
        ):
            recognised.append((reader, path))
        elif name := unread_format(path, text):
            yield Found(path, problem=f"zonegate cannot read {name}", can_be_listed=False)
    by_format = group(recognised)
    for reader in reversed(FORMATS):
        if reader in by_format:
            yield from reader.search(tree, by_format[reader])


def declared(tree: Tree, path: str) -> list[Found]:
    return [found for reader in FORMATS for found in reader.declared(tree, path)]


def _recognising(path: str, text: str) -> Format | None:
    return next((each for each in FORMATS if text and each.recognises(path, text)), None)
