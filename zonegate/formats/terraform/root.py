"""The resources of a root module and of the local modules that it calls."""

import posixpath
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

from zonegate.formats.programs import files
from zonegate.formats.terraform import history, remote
from zonegate.formats.terraform.declared import Declared, UnknownRecords
from zonegate.formats.terraform.declaring import USE_A_PLAN, Declaring
from zonegate.formats.terraform.exports import EXPORTS
from zonegate.formats.terraform.language import folders
from zonegate.formats.terraform.language.folders import Folder
from zonegate.formats.terraform.language.functions import Functions
from zonegate.formats.terraform.language.modules import Instance, Module, Run
from zonegate.formats.terraform.language.nodes import Block
from zonegate.formats.terraform.language.values import Refused, Value
from zonegate.formats.terraform.providers import shapes_zones
from zonegate.formats.terraform.resources import digest_of
from zonegate.formats.terraform.written import Written
from zonegate.formats.terraform.zone_names import ZoneNames
from zonegate.model.names import Name
from zonegate.model.records import Location
from zonegate.model.remainder import Gap


class Root:
    def __init__(
        self, path: str, request: Mapping[str, Value], zone_ids: Mapping[str, Name]
    ) -> None:
        """Raises Refused."""
        self.names = ZoneNames(zone_ids)
        functions = Functions(path)
        self._loaded = [*folders.automatic_variable_files(path), *request["variable_files"]]
        values: dict[str, Value] = {}
        for file in self._loaded:
            values |= folders.read_variables(file, functions.scope())
        self._run = Run(path, values | request["variables"], self._export, functions)
        self._run.from_files.update(values.keys() - request["variables"].keys())
        self.module = Module(self._run, self._run.folder(path))
        self._written: dict[Instance, Written] = {}

    def _resource(self, instance: Instance) -> Written:
        if instance not in self._written:
            call = instance.module.call
            self._written[instance] = Written(instance, self._resource(call) if call else None)
        return self._written[instance]

    def _export(self, instance: Instance, name: str) -> Value:
        resource = self._resource(instance)
        if known := EXPORTS.get((resource.type, name)):
            return known(resource, self._run.functions)
        return self.names.export(resource, name)

    def resources(self) -> list[Written]:
        """Those that are about DNS."""
        return list(self._walk(self.module, lambda _, block: _is_dns_resource(block)))

    def remote_calls(self) -> list[Written]:
        return list(self._walk(self.module, self._is_remote))

    def _is_remote(self, folder: Folder, block: Block) -> bool:
        return block.kind == "module" and not self._run.called(folder, block)

    def _walk(
        self, module: Module, is_wanted: Callable[[Folder, Block], bool]
    ) -> Iterator[Written]:
        for block in module.folder.of_kind("resource", "data", "module"):
            if is_wanted(module.folder, block):
                yield from map(self._resource, module.instances(block))
            elif block.kind == "module" and self._holds(module.folder, block, is_wanted, set()):
                for child in filter(None, map(module.child, module.instances(block))):
                    yield from self._walk(child, is_wanted)

    def _holds(
        self,
        caller: Folder,
        call: Block,
        is_wanted: Callable[[Folder, Block], bool],
        seen: set[str],
    ) -> bool:
        folder = self._run.called(caller, call)
        if not folder or folder.path in seen:
            return False
        seen.add(folder.path)
        if any(is_wanted(folder, block) for block in folder.blocks.values()):
            return True
        return any(
            self._holds(folder, inner, is_wanted, seen) for inner in folder.of_kind("module")
        )

    def declared(self) -> Declared:
        declaring, resources = Declaring(self.names), self.resources()
        declaring.add_all(resources)
        for resource in resources:
            if resource.failure:
                why = f"{resource.failure.origin}; mend it, or {USE_A_PLAN}"
                declaring.doubt(resource, why, may_become_known=True)
        used = set(self._run.used_variables)
        for call in self.remote_calls():
            self._run.used_variables.clear()
            if remote.note_call(call, declaring):
                used |= self._run.used_variables
        if history.keeps_records(self.module):
            declaring.add_unknown_to_all(
                UnknownRecords(why="a `removed` block, which keeps what it names")
            )
        self._run.used_variables.clear()
        declared = declaring.declared()
        used |= self._run.used_variables
        return declared._replace(gaps=[*declared.gaps, *self._other_variable_files(used)])

    def _other_variable_files(self, used: set[str]) -> Iterator[Gap]:
        """A deployment may name one with `-var-file`, and then has other values."""
        if not used:
            return
        root = self._run.root
        endings = (".tfvars", ".tfvars.json")
        for path in (path for end in endings for path in files.in_folder(root, end, depth=3)):
            folder = posixpath.dirname(path)
            if path in self._loaded or (folder != root and files.in_folder(folder, ".tf")):
                continue
            with suppress(Refused):
                values = folders.read_variables(path, self._run.functions.scope())
                if relevant := {name: values[name] for name in sorted(used) if name in values}:
                    mend = f"name it under `variable_files` in the policy, or {USE_A_PLAN}"
                    why = f"it sets var.{next(iter(relevant))}; {mend}"
                    yield Gap(
                        Location(path, 1), path, why, digest_of(relevant), is_a_loss_if_gone=False
                    )


def _is_dns_resource(block: Block) -> bool:
    return block.kind in ("resource", "data") and shapes_zones(block.labels[0])
