"""The everyday part of what Ansible and Salt add to jinja2. None of it runs or reads anything."""

import ast
import re
from collections.abc import Callable, Mapping
from typing import Any

from jinja2 import Undefined

_HEADER = re.compile(r"#jinja2:([^\n]*)\n")


def split_header(text: str) -> tuple[dict[str, bool], str]:
    """The settings in Ansible's `#jinja2:` line, and the text with an empty line in its place."""
    if not (header := _HEADER.match(text)):
        return {}, text
    given = re.findall(r"(trim_blocks|lstrip_blocks)\W+(True|False)", header[1])
    return {key: ast.literal_eval(value) for key, value in given}, text[header.end() - 1 :]


def _comment(text: str, style: str = "plain", decoration: str = "# ", **_: Any) -> str:
    return "\n".join(f"{decoration}{line}" for line in str(text).splitlines())


FILTERS: dict[str, Callable[..., Any]] = {
    "bool": lambda value: str(value).lower() in ("true", "yes", "on", "1"),
    "comment": _comment,
    "dict2items": lambda mapping: [{"key": k, "value": v} for k, v in mapping.items()],
    "mandatory": lambda value, *_: value,
    "regex_replace": lambda text, pattern, new="": re.sub(pattern, new, str(text)),
    "split": lambda text, *separator: str(text).split(*separator),
    "ternary": lambda condition, yes, no: yes if condition else no,
}


def standard_variables(given: Mapping[str, Any], unknown: type[Undefined]) -> dict[str, Any]:
    """Salt's pillar is the variables themselves."""

    def from_pillar(path: str, default: Any = None) -> Any:
        value: Any = given
        for key in path.split(":"):
            if not isinstance(value, Mapping) or key not in value:
                # A loop over an empty default would pass for a zone without those records.
                return default or unknown(name=path.split(":")[0])
            value = value[key]
        return value

    class Pillar(dict[str, Any]):
        def get(self, key: str, default: Any = None) -> Any:
            return from_pillar(key, default)

    return {
        "ansible_managed": "Ansible managed",
        "pillar": Pillar(given),
        "salt": {"pillar.get": from_pillar, "pillar": {"get": from_pillar}},
    }
