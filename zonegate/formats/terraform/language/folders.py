"""The blocks in a module's folder, and the values in its variable files."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import field, replace
from functools import lru_cache

from zonegate.formats.programs import files
from zonegate.formats.terraform.language import ENDINGS, decoding, json_syntax, outlines
from zonegate.formats.terraform.language.expressions import Scope, evaluate
from zonegate.formats.terraform.language.nodes import Argument, Block
from zonegate.formats.terraform.language.values import Invalid, Refused, Value
from zonegate.model.classes import dataclass
from zonegate.model.records import Location
from zonegate.sources.tree import Unreadable

_IS_CONFIGURATION = re.compile(r"[^.#].*\.(tf|tofu)(\.json)?").fullmatch
_TOFU = re.compile(r"\.tofu(\.json)?$")
_IS_OVERRIDE = re.compile(r"(^|[/_])override\.(tf|tofu)(\.json)?$").search


@dataclass(eq=False)
class Folder:
    path: str
    files: list[str]
    # By their kind and their labels, such as ("resource", "aws_eip", "web").
    blocks: dict[tuple[str, ...], Block] = field(default_factory=dict)
    locals: dict[str, Argument] = field(default_factory=dict)
    history: list[Block] = field(default_factory=list)  # `moved`, `import` and `removed`

    def of_kind(self, *kinds: str) -> list[Block]:
        return [block for block in self.blocks.values() if block.kind in kinds]


def read_folder(path: str) -> Folder:
    """Raises Refused."""
    folder = Folder(path, _configuration_files(path))
    in_order = sorted(folder.files, key=lambda each: bool(_IS_OVERRIDE(each)))
    for each, file in zip(in_order, _read(in_order), strict=True):
        overrides = bool(_IS_OVERRIDE(each))
        for block in _parsed(file).blocks:
            _add(folder, block, overrides=overrides)
    return folder


def _configuration_files(folder: str) -> list[str]:
    found = sorted(path for ending in ENDINGS for path in files.in_folder(folder, ending))
    paths = [path for path in found if _IS_CONFIGURATION(posixpath.basename(path))]
    # OpenTofu takes x.tofu in place of x.tf.
    replaced = {_TOFU.sub(r".tf\1", path) for path in paths if _TOFU.search(path)}
    return [path for path in paths if path not in replaced]


def _read(paths: list[str]) -> Iterator[files.File]:
    found = files.read_all(paths)
    for path in paths:
        try:
            yield next(found)
        except Unreadable as refusal:
            raise Refused(Location(path, 1), f"{path} {refusal}; mend or remove it") from None


@lru_cache(maxsize=8192)  # most files are the same in the base
def _parsed(file: files.File) -> Block:
    read = json_syntax.read_file if file.path.endswith(".json") else outlines.read_file
    return read(file.text, file.path)


def _add(folder: Folder, block: Block, *, overrides: bool) -> None:
    if block.kind in ("import", "moved", "removed"):
        folder.history.append(block)
    elif block.kind == "locals":
        for name, argument in block.arguments.items():
            if (earlier := folder.locals.get(name)) and not overrides:
                raise Refused(argument.at, f"local.{name} is set at {earlier.at} too; rename one")
            folder.locals[name] = argument
    elif block.kind in json_syntax.LABELS:
        if len(block.labels) != (count := json_syntax.LABELS[block.kind]):
            raise Refused(block.at, f"a `{block.kind}` block has {count} names in quotes; mend it")
        key = (block.kind, *block.labels)
        if (other := folder.blocks.get(key)) and not overrides:
            raise Refused(block.at, f"{' '.join(key)} is declared at {other.at} too; rename one")
        folder.blocks[key] = _overridden(other, block) if other else block


def _overridden(block: Block, by: Block) -> Block:
    kinds = {inner.kind for inner in by.blocks}
    kept = [inner for inner in block.blocks if inner.kind not in kinds]
    return replace(block, arguments=block.arguments | by.arguments, blocks=[*kept, *by.blocks])


def automatic_variable_files(folder: str) -> list[str]:
    """A later one wins."""
    paths = sorted(p for end in (".tfvars", ".tfvars.json") for p in files.in_folder(folder, end))
    first = [p for p in paths if posixpath.basename(p).startswith("terraform.tfvars")]
    return [*first, *(p for p in paths if p.removesuffix(".json").endswith(".auto.tfvars"))]


def read_variables(path: str, scope: Scope) -> dict[str, Value]:
    """Raises Refused."""
    (file,) = _read([path])
    if path.endswith(".json"):
        return json_syntax.read_object(file.text, file.path)
    at = Location(file.path, 1)
    try:
        if path.endswith((".yml", ".yaml")):
            values = decoding.from_yaml(decoding.FileText(file.text, at))
            return values if isinstance(values, dict) else {}
        values = {}
        for name, argument in _parsed(file).arguments.items():
            at = argument.at
            values[name] = evaluate(argument.expression, scope)
    except Invalid as error:
        raise Refused(at, f"a variable file holds only plain values, and {error}") from None
    return values
