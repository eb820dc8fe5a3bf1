"""YAML as nodes, which keep their lines. Nothing is constructed, so no tag can run code."""

import re
import warnings
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode
from ruamel.yaml.reader import ReaderError

from zonegate.model.errors import ZonegateError

DEEPEST = 40
MOST_NODES = 2_000_000  # counted with every alias written out
NODES_PER_CHARACTER = 20
TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}

_MENDS = {
    "'\\t'": "indent with spaces, not tabs",
    "mapping values are not allowed": "check the indentation, and quote a value that holds ': '",
    "another document": "keep one document in the file",
    "undefined alias": "put quotes around a value that starts with *",
    "scanning an alias": "put quotes around a value that starts with *",
}


class BadYaml(ZonegateError):
    def __init__(self, line: int, problem: str) -> None:
        super().__init__(problem)
        self.line = line


def compose(text: str) -> Node | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            root: Node | None = YAML(typ="safe", pure=True).compose(text)
    except MarkedYAMLError as error:
        raise explain(error, text) from None
    except ReaderError as error:
        raise control_character(error.position, text) from None
    except RecursionError:
        raise too_deep(1) from None
    except (YAMLError, ValueError, AssertionError, OverflowError) as error:
        raise BadYaml(1, f"not valid YAML: {error}") from None
    require_within_limits(root, text)
    return root


def require_within_limits(root: Any, text: str) -> None:
    if root is not None:
        _measure(root, 0, {}, min(MOST_NODES, NODES_PER_CHARACTER * len(text)))


def control_character(position: int, text: str) -> BadYaml:
    problem = "not valid YAML: a control character; remove it, or save the file as UTF-8"
    return BadYaml(text.count("\n", 0, position) + 1, problem)


def explain(error: Any, text: str) -> BadYaml:
    """`error` is a MarkedYAMLError, of ruamel.yaml or of PyYAML."""
    for number, line in enumerate(text.split("\n"), 1):
        if line.startswith(("<<<<<<<", ">>>>>>>")):
            return BadYaml(number, "an unfinished git merge; keep one side and remove the markers")
        if line.startswith("```"):
            return BadYaml(number, "a Markdown fence is not YAML; remove this line")
        if ":\u00a0" in line:
            return BadYaml(number, "a no-break space follows the colon; type a plain space")
    problem = ", ".join(filter(None, (error.context, error.problem)))
    mend = next(
        (m for sign, m in _MENDS.items() if sign in problem), "check brackets and indentation"
    )
    is_unclosed = "stream" in str(error.problem) and error.context_mark
    mark = error.context_mark if is_unclosed else error.problem_mark or error.context_mark
    return BadYaml(mark.line + 1 if mark else 1, f"not valid YAML: {problem}; {mend}")


def too_deep(line: int) -> BadYaml:
    return BadYaml(line, f"nested deeper than the limit of {DEEPEST} levels; flatten it")


def _measure(
    node: Any, depth: int, known: dict[int, tuple[int, int]], most: int
) -> tuple[int, int]:
    """The node's size and height with its aliases written out. Raises if either is too much."""
    if id(node) not in known and depth <= DEEPEST:
        inner = [] if node.id == "scalar" else node.value
        if node.id == "mapping":
            inner = [part for pair in inner for part in pair]
        size, height = 1 + len(inner), 1 if inner else 0
        for part in inner:
            if part.id != "scalar":
                its_size, its_height = _measure(part, depth + 1, known, most)
                size, height = size + its_size - 1, max(height, its_height + 1)
        known[id(node)] = size, height
    size, height = known.get(id(node), (0, 0))
    if depth + height > DEEPEST:
        raise too_deep(line_of(node))
    if size > most:
        problem = f"its aliases expand past the limit of {most} values; use fewer"
        raise BadYaml(line_of(node), problem)
    return size, height


def line_of(node: Node) -> int:
    return int(node.start_mark.line) + 1


def is_null(node: Node) -> bool:
    return isinstance(node, ScalarNode) and str(node.tag).endswith(":null")


def pairs(node: MappingNode) -> list[tuple[Node, Node]]:
    """A mapping's own pairs, repeats included, and those that `<<` adds to them."""
    own = [(key, value) for key, value in node.value if not str(key.tag).endswith(":merge")]
    seen = {key.value for key, _ in own if isinstance(key, ScalarNode)}
    for key, value in node.value:
        if not str(key.tag).endswith(":merge"):
            continue
        for source in value.value if isinstance(value, SequenceNode) else [value]:
            if not isinstance(source, MappingNode):
                own.append((key, source))
                continue
            merged = [pair for pair in pairs(source) if isinstance(pair[0], ScalarNode)]
            own += [pair for pair in merged if pair[0].value not in seen]
            seen.update(pair[0].value for pair in merged)
    return own


def plain(node: Node) -> Any:
    """As data that JSON can hold. `yes` and `no` are truths, as Ansible and Salt read them."""
    if isinstance(node, MappingNode):
        return {str(k.value): plain(v) for k, v in pairs(node) if isinstance(k, ScalarNode)}
    if isinstance(node, SequenceNode):
        return [plain(item) for item in node.value]
    if isinstance(node, ScalarNode) and not node.style and node.value.lower() in TRUTHS:
        return TRUTHS[node.value.lower()]
    if str(node.tag).endswith(":int") and re.fullmatch(r"0|-?[1-9]\d{0,30}", node.value):
        return int(node.value)
    return None if is_null(node) else node.value
