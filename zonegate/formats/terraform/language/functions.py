"""Calling a function. One that is not here gives an unknown value."""

import csv
import posixpath
import re
from collections.abc import Callable

from zonegate.formats.programs import files
from zonegate.formats.terraform.language import collections, decoding, texts
from zonegate.formats.terraform.language.expressions import Scope, evaluate
from zonegate.formats.terraform.language.nodes import Expression
from zonegate.formats.terraform.language.searching import Searching
from zonegate.formats.terraform.language.syntax import read_template
from zonegate.formats.terraform.language.values import (
    Invalid,
    Lazy,
    Set,
    Unknown,
    Value,
    first_unknown,
)
from zonegate.model.records import Location
from zonegate.sources.tree import Unreadable

_MISUSES = (
    ArithmeticError,
    AttributeError,
    LookupError,
    StopIteration,
    TypeError,
    ValueError,
    csv.Error,
)
_GLOB_SIGNS = {
    "**/": "(?:.*/)?",
    "**": ".*",
    "*": "[^/]*",
    "?": "[^/]",
    "{": "(?:",
    ",": "|",
    "}": ")",
    "[": "[",
    "]": "]",
    "-": "-",
}


class Functions:
    def __init__(self, root: str) -> None:
        """Paths start at `root`."""
        self._root = root
        self._on_known: dict[str, Callable[..., Value]] = {
            **collections.FUNCTIONS,
            **decoding.FUNCTIONS,
            **texts.FUNCTIONS,
            "file": self._file,
            "fileexists": lambda path: files.is_file(posixpath.join(root, path)),
            "fileset": self._file_set,
        }
        self._on_shapes = {**collections.ON_SHAPES, "templatefile": self._template_file}
        searching = Searching()
        self._on_anything = {
            **collections.ON_ANYTHING,
            "contains": searching.contains,
            "index": searching.index,
        }
        self._templates: dict[str, Expression] = {}  # by path

    def call(self, name: str, arguments: list[Value]) -> Value:
        unknown = None
        if function := self._on_known.get(name):
            unknown = first_unknown(arguments)
        elif function := self._on_shapes.get(name):
            unknown = first_unknown(
                [each for each in arguments if isinstance(each, Unknown | Lazy)]
            )
        else:
            function = self._on_anything.get(name)
        if unknown or not function:
            return unknown or Unknown(f"the function {name}")
        try:
            return function(*arguments)
        except NotImplementedError:
            return Unknown(f"this use of {name}")
        except _MISUSES:
            if unknown := first_unknown(arguments):
                return unknown
            raise Invalid(f"the arguments do not fit `{name}`") from None

    def scope(self) -> Scope:
        """For what may refer to nothing."""
        return Scope(_no_variable, self.call, {}, {})

    def _file(self, path: str) -> decoding.FileText:
        try:
            file = files.read(posixpath.join(self._root, path))
        except Unreadable as refusal:
            raise Invalid(f"{posixpath.normpath(path)[:200]} {refusal}") from None
        return decoding.FileText(file.text, Location(file.path, 1))

    def _template_file(self, path: str, variables: dict[str, Value]) -> Value:
        if path not in self._templates:
            text = self._file(path)
            self._templates[path] = read_template(text, text.at)
        return evaluate(self._templates[path], self.scope().having(variables))

    def _file_set(self, path: str, pattern: str) -> Set:
        folder = files.real_folder(posixpath.join(self._root, path))
        if folder is None:
            return Set()
        pattern = posixpath.normpath(pattern)
        if pattern.startswith(".."):
            raise NotImplementedError
        pieces = re.findall(r"\*\*/?|.", pattern)
        try:
            fits = re.compile("".join(_GLOB_SIGNS.get(p) or re.escape(p) for p in pieces)).fullmatch
        except re.error:
            raise NotImplementedError from None
        depth = files.ALL_LEVELS if "**" in pattern else pattern.count("/") + 1
        ending = re.split(r"[*?}\]]", pattern)[-1].lower()
        found = (
            each.removeprefix(folder).lstrip("/") for each in files.in_folder(folder, ending, depth)
        )
        return Set.of(filter(fits, found))


def _no_variable(name: str, _: Location) -> Value:
    raise Invalid(f"`{name}` has no value here")
