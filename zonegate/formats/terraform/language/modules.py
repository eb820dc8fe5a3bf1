"""Modules and their resources. Nothing is evaluated until it is asked for."""

import json
import posixpath
from collections.abc import Callable, Iterator, Mapping
from dataclasses import field
from functools import partial

from zonegate.formats.programs import files
from zonegate.formats.terraform.language import nodes
from zonegate.formats.terraform.language.blocks import MOST_INSTANCES, Body, Repetition, repetitions
from zonegate.formats.terraform.language.constraints import converted
from zonegate.formats.terraform.language.expressions import Scope, evaluate
from zonegate.formats.terraform.language.folders import Folder, read_folder
from zonegate.formats.terraform.language.functions import Functions
from zonegate.formats.terraform.language.nodes import Block
from zonegate.formats.terraform.language.values import (
    Invalid,
    Lazy,
    Refused,
    TooMany,
    Unknown,
    Value,
    as_text,
)
from zonegate.model.classes import dataclass
from zonegate.model.errors import unknown
from zonegate.model.records import Location

DEEPEST = 20  # modules within modules


@dataclass
class Run:
    """What all modules of one root share."""

    root: str
    variables: Mapping[str, Value]
    # What a provider computes for a resource's attribute, where that can be told. Else None.
    exports: Callable[["Instance", str], Value]
    functions: Functions
    from_files: set[str] = field(default_factory=set)  # of the variables. Such may be secrets
    used_variables: set[str] = field(default_factory=set)
    instances: int = 0
    _folders: dict[str, Folder] = field(default_factory=dict)
    _real_folders: dict[str, str | None] = field(default_factory=dict)

    def folder(self, path: str) -> Folder:
        if path not in self._folders:
            self._folders[path] = read_folder(path)
        return self._folders[path]

    def called(self, caller: Folder, call: Block) -> Folder | None:
        """None for a module from elsewhere."""
        source = source_of(call)
        if not source.startswith(("./", "../")) and source not in (".", ".."):
            return None
        written = posixpath.join(caller.path, source)
        if written not in self._real_folders:
            self._real_folders[written] = files.real_folder(written)
        path = self._real_folders[written]
        return self.folder(path) if path is not None and self.folder(path).files else None


def source_of(call: Block) -> str:
    argument = call.arguments.get("source")
    source = argument.expression if argument else None
    return str(source.value) if isinstance(source, nodes.Literal) else ""


class Instance(Lazy):
    """One of a resource's or a module call's repetitions."""

    def __init__(self, module: "Module", block: Block, repetition: Repetition) -> None:
        self.module, self.block, self.repetition = module, block, repetition
        self.body = Body(block, module.scope.having(repetition.names))
        kind = [] if block.kind == "resource" else [block.kind]
        self.name = module.prefix + ".".join([*kind, *block.labels])  # without its own key
        key = repetition.key
        self.address = (
            self.name if key is None else f"{self.name}[{json.dumps(key, ensure_ascii=False)}]"
        )

    def attribute(self, name: str) -> Value:
        if self.block.kind == "module":
            child = self.module.child(self)
            return child.output(name) if child else Unknown(f"{self.address}.{name}")
        value = self.module.run.exports(self, name)
        if value is None and name in self.block.arguments:
            value = self.body.get(name)
        is_resource = self.block.kind == "resource"
        return Unknown(f"{self.address}.{name}", is_resource) if value is None else value


class _Names(Lazy):
    """What stands before a dot, such as `local` or a resource's type."""

    def __init__(self, address: str, look_up: Callable[[str], Value]) -> None:
        self.address = address
        self._look_up = look_up

    def attribute(self, name: str) -> Value:
        return self._look_up(name)


class Module:
    def __init__(self, run: Run, folder: Folder, call: Instance | None = None) -> None:
        self.run, self.folder, self.call = run, folder, call
        self.prefix = f"{call.address}." if call else ""
        self.scope = Scope(self._look_up, run.functions.call, {}, {})
        self._values: dict[object, Value] = {}
        self._pending: set[object] = set()
        self._children: dict[Instance, Module | None] = {}
        if call and len(list(self.calls())) > DEEPEST:
            raise Refused(call.block.at, "this module calls itself; take the call out")

    def calls(self) -> Iterator[Instance]:
        """Those that lead to it, the nearest first."""
        if self.call:
            yield self.call
            yield from self.call.module.calls()

    def child(self, call: Instance) -> "Module | None":
        if call not in self._children:
            folder = self.run.called(self.folder, call.block)
            self._children[call] = Module(self.run, folder, call) if folder else None
        return self._children[call]

    def instances(self, block: Block) -> list[Instance]:
        """Where `count` or `for_each` is not known, one stands for all."""
        found: list[Instance] = self._once(block, partial(self._instances, block))
        return found

    def _instances(self, block: Block) -> list[Instance]:
        found = [Instance(self, block, each) for each in repetitions(block, self.scope)]
        self.run.instances += len(found)
        if self.run.instances > MOST_INSTANCES:
            raise TooMany(block.at, f"there are more than the limit of {MOST_INSTANCES} resources")
        return found

    def output(self, name: str) -> Value:
        block = self.folder.blocks.get(("output", name))
        if not block or "value" not in block.arguments:
            raise Invalid(f"{self.prefix[:-1]} has no output {name[:60]!r}")
        return self._once(block, partial(Body(block, self.scope).get, "value"))

    def _once(self, key: object, work: Callable[[], Value]) -> Value:
        if key not in self._values:
            if key in self._pending:
                raise Invalid("it depends on itself")
            self._pending.add(key)
            try:
                self._values[key] = work()
            finally:
                self._pending.remove(key)
        return self._values[key]

    def _look_up(self, name: str, at: Location) -> Value:
        match name:
            case "var":
                return _Names(
                    name, lambda inner: self._variable(self._block(at, "variable", inner))
                )
            case "local":
                return _Names(name, partial(self._local, at))
            case "module":
                return _Names(name, partial(self._reference, at, "module"))
            case "data":
                return _Names(
                    name, lambda kind: _Names(kind, partial(self._reference, at, "data", kind))
                )
            case "path":
                own = posixpath.relpath(f"/{self.folder.path}", f"/{self.run.root}")
                return {"module": own, "root": ".", "cwd": "."}
            case "terraform" | "tofu" | "ephemeral" | "self":
                return Unknown(name)
            case "each" | "count":
                raise Invalid(f"`{name}` has no value here")
        return _Names(name, partial(self._reference, at, "resource", name))

    def _block(self, at: Location, *key: str) -> Block:
        if key not in self.folder.blocks:
            known = (".".join(each.labels) for each in self.folder.of_kind(key[0]))
            kind = "data source" if key[0] == "data" else key[0]
            raise Refused(at, unknown(kind, ".".join(key[1:]), known, "declare it, or remove this"))
        return self.folder.blocks[key]

    def _local(self, at: Location, name: str) -> Value:
        if not (argument := self.folder.locals.get(name)):
            raise Refused(at, unknown("local", name, self.folder.locals, "set it, or remove this"))
        return self._once(name, lambda: evaluate(argument.expression, self.scope))

    def _reference(self, at: Location, *key: str) -> Value:
        block = self._block(at, *key)
        return self._once(key, partial(self._as_value, block))

    def _as_value(self, block: Block) -> Value:
        instances = self.instances(block)
        if instances and instances[0].repetition.doubt:
            return _Names(instances[0].name, lambda _: instances[0])  # whichever is asked for
        if "for_each" in block.arguments:
            return {as_text(each.repetition.key): each for each in instances}
        return instances if "count" in block.arguments else instances[0]

    def _variable(self, block: Block) -> Value:
        return self._once(block, partial(self._value_of_variable, block))

    def _value_of_variable(self, block: Block) -> Value:
        name, plain = block.labels[0], self.run.functions.scope()
        own = Body(block, plain)
        if self.call:
            is_given, value = name in self.call.block.arguments, self.call.body.get(name)
        else:
            is_given, value = name in self.run.variables, self.run.variables.get(name)
            self.run.used_variables.add(name)
            if name in self.run.from_files and own.get("sensitive"):
                return Unknown(f"var.{name}")
        if not is_given or (value is None and own.get("nullable") is False):
            if "default" not in block.arguments:
                return Unknown(f"{self.prefix}var.{name}")
            value = own.get("default")
        constraint = block.arguments.get("type")
        return converted(value, constraint.expression, plain) if constraint else value
