"""From a template in the repository to its text, with the place that each line came from."""

import json
import posixpath
import re
from functools import lru_cache
from typing import Any, NamedTuple

from zonegate.formats.jinja import marks
from zonegate.formats.substitutions import substitute
from zonegate.model.errors import ZonegateError
from zonegate.model.records import Location
from zonegate.model.settings import Source
from zonegate.sources.text import decode
from zonegate.sources.tree import LARGEST_FILE, Tree, Unreadable, folders_above
from zonegate.sources.yaml_nodes import BadYaml, compose, plain

ENDINGS = (".j2", ".jinja", ".jinja2")
LARGEST_TEMPLATE = 8 * 2**20  # with all that it includes
LARGEST_VARIABLES = 2**20
MOST_TEMPLATES = 100
MOST_LINES = 2**19

# Stands in the text for a value that is not known, with its number.
UNKNOWN_VALUE = re.compile(r"\{\{\?(\d{1,9})\}\}")

_MARK_IN_DATA = re.compile(r'^(?:[^;"\n{]|"[^"\n]*+"|\{(?![{%#]))*+\{[{%#]', re.MULTILINE).search


class BadTemplate(ZonegateError):
    def __init__(self, location: Location, text: str, unknown: str = "") -> None:
        super().__init__(text)
        self.location = location
        self.unknown = unknown  # the variable that it lacks, if that is the fault


class Rendered(NamedTuple):
    text: str
    places: list[Location]  # of each line
    unknown: list[str]  # the names of the unknown values, by number
    sources: dict[str, list[str]]  # the lines of each file that went into it


def has_marks(text: str) -> bool:
    return "{" in text and any(mark in text for mark in ("{{", "{%", "{#"))


def is_template(path: str, text: str, source: Source) -> bool:
    """A plain zone file may have braces in a quoted text, or in a comment."""
    is_declared = (
        path.endswith(ENDINGS) or source.options.variables or source.options.variable_files
    )
    return has_marks(text) and bool(is_declared or _MARK_IN_DATA(text))


def lack_of(name: str) -> str:
    """What to say of an unknown value."""
    if name.startswith("|"):
        mend = "replace the expression under `substitutions` in the policy"
        return f"the template uses the filter {name[1:]!r}, which zonegate lacks; {mend}"
    what = f"key {name[1:]!r}" if name.startswith(".") else f"variable {name!r}"
    return (
        f"the template uses the {what}, which has no value; check its spelling, give it under "
        "`variables` in the policy, or name the YAML file that has it under `variable_files`"
    )


def render(tree: Tree, path: str, text: str, source: Source) -> Rendered:
    """`text` is the file's, after the substitutions. Raises BadTemplate."""
    return _Rendering(tree, path, text, source).run()


class _Rendering:
    def __init__(self, tree: Tree, path: str, text: str, source: Source) -> None:
        self._tree = tree
        self._source = source
        self._paths = [tree.resolve(path)]  # of each template, in the order of `_texts`
        self._texts: dict[str, str | None] = {"": text}  # by the name that a template gives
        self._lines = {self._paths[0]: text.split("\n")}
        self._folders = [posixpath.dirname(path), *folders_above(self._paths[0])]

    def run(self) -> Rendered:
        from zonegate.formats.jinja.process import ask

        request = {
            "variables": self._variables(),
            "is_for_ansible": self._is_for_ansible(),
            "largest": LARGEST_FILE,
            "most_lines": MOST_LINES,
        }
        while "needs" in (answer := ask(json.dumps({**request, "texts": self._texts}))):
            self._load(answer["needs"])
        if "text" not in answer:
            location, unknown = self._location(answer["place"]), answer.get("decided_by", "")
            text = lack_of(unknown) if unknown else f"the template fails: {answer['error']}"
            raise BadTemplate(location, text, unknown)
        text = marks.UNKNOWN.sub(r"{{?\1}}", answer["text"]).replace("\r", " ")
        lines = text.split("\n")
        places = map(self._best_place, lines, answer["places"] or [[]] * len(lines))
        return Rendered(text, list(places), answer["unknown"], self._lines)

    def _variables(self) -> dict[str, Any]:
        """A later file wins, and the policy's own win over all."""
        variables: dict[str, Any] = {}
        for path in self._source.options.variable_files:
            try:
                text = decode(self._tree.read(path, LARGEST_VARIABLES))
                variables |= _variables_in(text)
            except Unreadable as refusal:
                text = f"the variable file {path} {refusal}; mend `variable_files` in the policy"
                raise BadTemplate(Location(self._paths[0], 1), text) from None
            except BadYaml as error:
                raise BadTemplate(Location(path, error.line), str(error)) from None
            self._lines[path] = text.split("\n")
        zone = json.dumps(self._source.zone)[1:-1]
        for name, value in self._source.options.variables:
            variables[name] = json.loads(value.replace("{zone}", zone))
        return variables

    def _is_for_ansible(self) -> bool:
        """Ansible drops the line end after a {% %} tag, and jinja2 alone does not."""
        configs = (posixpath.join(folder, "ansible.cfg") for folder in self._folders)
        is_in_a_role = re.search(r"(^|/)roles/.*/templates/", self._paths[0])
        return bool(is_in_a_role or "ansible" in str(self._texts[""]).lower()) or any(
            map(self._tree.exists, configs)
        )

    def _load(self, name: str) -> None:
        room = LARGEST_TEMPLATE - sum(len(text or "") for text in self._texts.values())
        if len(self._texts) >= MOST_TEMPLATES:
            text = f"the template needs more than the limit of {MOST_TEMPLATES} files; use fewer"
            raise BadTemplate(Location(self._paths[0], 1), text)
        folders = [*self._folders, *map(posixpath.dirname, self._paths)]
        folders += [self._source.options.include_dir]
        places = (posixpath.join(folder, name.removeprefix("salt://")) for folder in folders)
        path = next((place for place in places if self._tree.kind(place) == "file"), None)
        self._paths.append(self._tree.resolve(path) if path else self._paths[0])
        self._texts[name] = None
        if path:
            try:
                text = decode(self._tree.read(path, max(room, 0)))
                text, _ = substitute(text, self._source.zone, self._source.options, room)
            except Unreadable as refusal:
                raise BadTemplate(Location(path), f"the template {refusal}; shorten it") from None
            self._texts[name], self._lines[self._paths[-1]] = text, text.split("\n")

    def _location(self, place: list[int]) -> Location:
        file, line = place
        return Location(self._paths[file] if file < len(self._paths) else self._paths[0], line)

    def _best_place(self, line: str, places: list[list[int]]) -> Location:
        """A macro's line, unless it is its call that spells the record's data out."""
        locations = list(map(self._location, places)) or [Location(self._paths[0], 1)]
        if len(locations) > 1 and (words := line.partition(";")[0].split()):
            data = words[-1].strip('".')
            locations.sort(key=lambda at: data not in line_at(self._lines, at))
        return locations[0]


def line_at(sources: dict[str, list[str]], location: Location) -> str:
    number = location.line or 1
    return "".join(sources.get(location.file, [])[number - 1 : number])


@lru_cache(maxsize=64)  # one file serves many zones, and YAML is slow to read
def _variables_in(text: str) -> dict[str, Any]:
    variables = plain(root) if (root := compose(text)) else {}
    if not isinstance(variables, dict):
        raise BadYaml(1, "a variable file maps names to values; write `name: value` lines")
    return variables
