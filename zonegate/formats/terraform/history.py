"""The `moved`, `import` and `removed` blocks, which say what becomes of earlier resources."""

from contextlib import suppress
from functools import lru_cache

from zonegate.formats.programs.located import Text
from zonegate.formats.terraform.language import nodes
from zonegate.formats.terraform.language.blocks import Body
from zonegate.formats.terraform.language.folders import Folder
from zonegate.formats.terraform.language.modules import Instance, Module
from zonegate.formats.terraform.language.nodes import Block, Expression
from zonegate.formats.terraform.language.values import Invalid, leaves
from zonegate.formats.terraform.plan import without_keys
from zonegate.formats.terraform.providers import is_about_dns


def is_moved(instance: Instance) -> bool:
    """Whether its own module, or one above, moves or imports something to it."""
    for module in (each.module for each in (instance, *instance.module.calls())):
        own = without_keys(instance.name.removeprefix(module.prefix)).split(".")
        targets = _targets(module.folder)
        if any(tuple(own[:length]) in targets for length in range(1, len(own) + 1)):
            return True
    return False


@lru_cache(maxsize=64)  # each zone asks, and each record may have an `import` block
def _targets(folder: Folder) -> set[tuple[str, ...]]:
    return {tuple(_steps(block, "to")) for block in folder.history}


def keeps_records(module: Module) -> bool:
    """Whether a `removed` block leaves records, or a module's resources, at the provider."""
    for block in module.folder.history:
        kind = next(iter(_steps(block, "from")), "")
        if block.kind == "removed" and (kind == "module" or is_about_dns(kind)):
            with suppress(Invalid):
                if False in leaves(Body(block, module.scope).get("lifecycle")):
                    return True
    return False


def _steps(block: Block, argument: str) -> list[str]:
    return _of(block.arguments[argument].expression) if argument in block.arguments else []


def _of(address: Expression) -> list[str]:
    """Without keys. A name after a dot is a plain text, and a key in quotes has a line."""
    match address:
        case nodes.Variable(name):
            return [name]
        case nodes.Index(of, nodes.Literal(str(name))) if not isinstance(name, Text):
            return [*_of(of), name]
        case nodes.Index(of):
            return _of(of)
        case nodes.Literal(str(whole)):  # as JSON has it
            return without_keys(whole).split(".")
    return []
