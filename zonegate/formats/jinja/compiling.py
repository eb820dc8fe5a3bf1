"""Compiling each template once.

That takes far longer than rendering it. Zones share templates, and a rendering starts anew for
each include that it finds it needs.
"""

from types import CodeType
from typing import NamedTuple

from jinja2 import Environment, nodes

MOST_KEPT = 2**20  # characters of templates


class _Compiled(NamedTuple):
    code: CodeType
    filters: set[str]


class Compiler:
    def __init__(self) -> None:
        self._kept: dict[tuple[object, ...], _Compiled] = {}
        self._size = 0

    def code(self, environment: Environment, text: str, name: str, file: str) -> CodeType:
        """The environment must work nothing out while it compiles, as the code serves others."""
        settings = (environment.trim_blocks, environment.lstrip_blocks, *environment.extensions)
        key = (text, name, file, settings)
        if key in self._kept:
            stand_in_for(self._kept[key].filters, environment)
            return self._kept[key].code
        template = environment.parse(text, name, file)
        filters = filters_in(template)
        stand_in_for(filters, environment)
        code = environment.compile(template, name, file)
        if self._size > MOST_KEPT:
            self._kept, self._size = {}, 0
        self._kept[key] = _Compiled(code, filters)
        self._size += len(text)
        return code


def filters_in(template: nodes.Template) -> set[str]:
    return {node.name for node in template.find_all(nodes.Filter)}


def stand_in_for(filters: set[str], environment: Environment) -> None:
    """What a filter of the deployment's own gives is not known."""
    for name in filters - environment.filters.keys():
        unknown = environment.undefined(name=f"|{name}")
        environment.filters[name] = lambda *_, unknown=unknown, **__: unknown
