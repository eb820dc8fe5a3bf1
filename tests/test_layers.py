"""Imports point one way."""

import ast
import re

import pytest

from tests.kit.running import CHECKOUT

LAYERS = [
    "cli", "onboarding", "fixer", "runner", "revisions", "github", "report", "verdict", "policy",
    "cases", "views", "net", "formats", "sources", "model",
]  # fmt: skip
PACKAGE = CHECKOUT / "zonegate"


def files(layer):
    return [*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/**/*.py")]


def imports(layer):
    for file in files(layer):
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.ImportFrom | ast.Import):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                yield from ((file.name, f"{prefix}{alias.name}".split(".")) for alias in node.names)


def test_every_part_has_a_layer():
    assert {path.stem for path in PACKAGE.iterdir() if not path.name.startswith("_")} == {*LAYERS}


@pytest.mark.parametrize("layer", LAYERS)
def test_no_layer_imports_one_above_it(layer):
    above = LAYERS[: LAYERS.index(layer)]
    assert [
        (f, name) for f, name in imports(layer) if name[0] == "zonegate" and name[1] in above
    ] == []


@pytest.mark.parametrize("layer", ["cases", "views", "verdict", "revisions", "runner", "fixer"])
def test_only_formats_knows_one_format_from_another(layer):
    named = re.compile(r"octodns|dnscontrol|terraform|master.?file|formats\.master", re.IGNORECASE)
    assert [file.name for file in files(layer) if named.search(file.read_text())] == []


@pytest.mark.parametrize("layer", [layer for layer in LAYERS if layer != "net"])
def test_only_net_uses_asyncio(layer):
    """An offline run has no event loop."""
    assert [file for file, name in imports(layer) if name[0] == "asyncio"] == []
