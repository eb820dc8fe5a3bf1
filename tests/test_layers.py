"""Imports point one way."""

import ast

import pytest

from tests.kit.running import CHECKOUT

LAYERS = [
    "cli", "onboarding", "runner", "revisions", "github", "report", "verdict", "policy", "cases",
    "views", "net", "formats", "sources", "model",
]  # fmt: skip
PACKAGE = CHECKOUT / "zonegate"


def imports(layer):
    files = [PACKAGE / "runner.py"] if layer == "runner" else (PACKAGE / layer).rglob("*.py")
    for file in files:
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
