"""PyYAML's nodes, made by libyaml."""

import operator
import re
from functools import lru_cache
from typing import Any

from yaml.composer import Composer
from yaml.cyaml import CParser  # type: ignore[attr-defined]
from yaml.resolver import Resolver

MOST_BRACKETS = 200

_FAR_INDENTED = re.compile(r"[ ?:-]{100}").search


def compose(text: str) -> Any:
    """Deep nesting would crash the composer that is written in C. It needs brackets or indents."""
    is_shallow = text.count("[") + text.count("{") < MOST_BRACKETS and not _FAR_INDENTED(text)
    return (_InC if is_shallow else _InPython)(text).get_single_node()


class _InC(CParser):
    """A node's tag depends only on its text, and most texts come again and again."""

    resolve = staticmethod(lru_cache(maxsize=1024)(Resolver().resolve))
    # It calls these around each node. They have nothing to do, and built-ins do that fastest.
    descend_resolver = staticmethod(operator.is_)
    ascend_resolver = tuple


class _InPython(Composer, _InC):
    def __init__(self, text: str) -> None:
        _InC.__init__(self, text)
        Composer.__init__(self)
