"""YAML as octoDNS reads it: with PyYAML, and so as YAML 1.1, in which `no` is false."""

from contextlib import suppress
from typing import Any

import yaml
from yaml.constructor import SafeConstructor
from yaml.reader import ReaderError

from zonegate.sources import yaml_nodes
from zonegate.sources.yaml_nodes import BadYaml

LONGEST_NUMBER = 1000  # characters

_TYPED = {f"tag:yaml.org,2002:{name}" for name in ("null", "bool", "int", "float", "timestamp")}
_CONSTRUCTOR = SafeConstructor()  # it keeps nothing of a scalar


def compose(text: str) -> Any:
    """The root node, or None. Raises BadYaml."""
    try:
        root = _compose(text)
    except yaml.MarkedYAMLError as error:
        raise yaml_nodes.explain(error, text) from None
    except ReaderError as error:
        raise yaml_nodes.control_character(error.position, text) from None
    except RecursionError:
        raise yaml_nodes.too_deep(1) from None
    except (yaml.YAMLError, ValueError, OverflowError) as error:
        raise BadYaml(1, f"not valid YAML: {error}") from None
    yaml_nodes.require_within_limits(root, text)
    return root


def _compose(text: str) -> Any:
    # libyaml is many times as fast, and takes some tabs that octoDNS refuses.
    if yaml.__with_libyaml__ and "\t" not in text:
        from zonegate.formats.octodns import libyaml

        with suppress(yaml.YAMLError, UnicodeError):
            return libyaml.compose(text)
    return yaml.compose(text, yaml.SafeLoader)


def meaning(node: Any) -> Any:
    """Of a scalar. Raises BadYaml."""
    if node.tag == "tag:yaml.org,2002:str":
        return node.value
    if node.tag in _TYPED and len(node.value) <= LONGEST_NUMBER:
        with suppress(ValueError, LookupError, AttributeError, OverflowError):
            return SafeConstructor.yaml_constructors[node.tag](_CONSTRUCTOR, node)
    written = node.value if node.tag[0] != "!" else node.tag
    problem = f"octoDNS's YAML makes no text of {written[:60]!r}; put quotes around the value"
    raise BadYaml(node.start_mark.line + 1, problem)
