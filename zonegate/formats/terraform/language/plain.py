"""The spelling that most records have. It needs no parser, which takes ten times as long."""

import re

from zonegate.formats.programs.located import Text
from zonegate.formats.terraform.language import nodes
from zonegate.formats.terraform.language.nodes import Expression, Literal
from zonegate.model.records import Location

_STRING = r'"[^"\\$%\n\r\0]*+"'  # without an escape or a template
_NAME = r"[A-Za-z_][A-Za-z0-9_-]*+"
_NUMBER = r"[0-9]{1,20}"
_LIST_OF_STRINGS = rf"\[{_STRING}(?:, ?{_STRING})*+\]"
_REFERENCE = rf"(?!(?:true|false|null)\b){_NAME}(?:\.{_NAME})*+"
_ARGUMENT = rf"{_NAME} *= *(?:{_STRING}|{_NUMBER}|{_LIST_OF_STRINGS}|{_REFERENCE}|true|false)"
_NO_CODE = r" *(?:#[ -~]*)?\n"

_IS_STRING = re.compile(_STRING).fullmatch
_IS_NUMBER = re.compile(_NUMBER).fullmatch
_IS_LIST_OF_STRINGS = re.compile(_LIST_OF_STRINGS).fullmatch
_IS_REFERENCE = re.compile(_REFERENCE).fullmatch

# One block, with a line for each argument.
PLAIN_BLOCK = re.compile(
    rf'(?P<head>{_NAME}(?: "{_NAME}")*+) \{{\n'
    rf"(?P<body>(?: *{_ARGUMENT}\n|{_NO_CODE})*+)"
    rf"\}}\n(?:{_NO_CODE})*+"
)


def read_plain(text: str, at: Location) -> Expression | None:
    """None for any other expression."""
    if _IS_STRING(text):
        return Literal(Text(text[1:-1], at))
    if _IS_NUMBER(text):
        return Literal(int(text))
    if _IS_LIST_OF_STRINGS(text):
        return nodes.Items([Literal(Text(string, at)) for string in text.split('"')[1::2]])
    if _IS_REFERENCE(text):
        name, *attributes = text.split(".")
        reference: Expression = nodes.Variable(name, at)
        for attribute in attributes:
            reference = nodes.Index(reference, Literal(attribute))
        return reference
    return None
