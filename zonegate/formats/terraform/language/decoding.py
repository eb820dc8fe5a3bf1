"""The functions that read data. Its texts remember their lines, if it comes from a file."""

import csv
import io
import json
import re
from collections.abc import Callable
from functools import lru_cache

from ruamel.yaml.nodes import MappingNode, Node, SequenceNode

from zonegate.formats.programs.located import Text, json_with_lines
from zonegate.formats.terraform.language.values import Invalid, Value, as_number, as_text
from zonegate.model.records import Location
from zonegate.sources import yaml_nodes

_TRUTHS = {**yaml_nodes.TRUTHS, "y": True, "n": False}
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?").fullmatch


class FileText(Text):
    """All of a file."""


class BadData(Invalid):
    """A file is not what its function reads. Unless `try` catches this, there is no plan."""

    def __init__(self, at: Location, problem: str) -> None:
        super().__init__(problem)
        self.at = at


def _path(text: str) -> str:
    return text.at.file if isinstance(text, FileText) else ""


def _json(text: str) -> Value:
    try:
        return json_with_lines(text, _path(text))
    except json.JSONDecodeError as error:
        at = Location(_path(text), error.lineno)
        raise BadData(at, f"not valid JSON: {error.msg}; check its commas and quotes") from None


def from_yaml(text: str) -> Value:
    return _from_yaml(str(text), _path(text))


@lru_cache(maxsize=1024)  # it is slow, and modules decode one text again and again
def _from_yaml(text: str, path: str) -> Value:
    try:
        root = yaml_nodes.compose(text)
    except yaml_nodes.BadYaml as error:
        raise BadData(Location(path, error.line), str(error)) from None
    return _from_node(root, path) if root else None


def _from_node(node: Node, path: str) -> Value:
    if isinstance(node, MappingNode):
        pairs = yaml_nodes.pairs(node)
        return {as_text(_from_node(key, path)): _from_node(value, path) for key, value in pairs}
    if isinstance(node, SequenceNode):
        return [_from_node(item, path) for item in node.value]
    # A tag makes the node start before its text.
    has_tag = node.end_mark.index - node.start_mark.index > len(node.value)
    is_tagged_as_text = has_tag and str(node.tag).endswith(":str")
    text, is_plain = node.value, not getattr(node, "style", None) and not is_tagged_as_text
    if yaml_nodes.is_null(node):
        return None
    if is_plain and text.lower() in _TRUTHS and text in (text.lower(), text.title(), text.upper()):
        return _TRUTHS[text.lower()]
    if is_plain and re.fullmatch(r"0x[\da-fA-F]{1,16}", text):
        return int(text, 16)
    if is_plain and _NUMBER(text):
        return as_number(text)
    return Text(text, Location(path, yaml_nodes.line_of(node)))


def _csv(text: str) -> list[dict[str, str]]:
    rows = csv.reader(io.StringIO(text))
    head = next(rows)
    return [
        {
            key: Text(value, Location(_path(text), rows.line_num))
            for key, value in zip(head, row, strict=True)
        }
        for row in rows
        if row
    ]


FUNCTIONS: dict[str, Callable[..., Value]] = {
    "csvdecode": _csv,
    "jsondecode": _json,
    "yamldecode": from_yaml,
}
