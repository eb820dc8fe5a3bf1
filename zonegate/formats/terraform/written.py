"""A resource, or the call of a module, as the files have it."""

import posixpath

from zonegate.formats.programs.located import Text
from zonegate.formats.terraform import history
from zonegate.formats.terraform.declared import Span
from zonegate.formats.terraform.language.blocks import Failed, failed
from zonegate.formats.terraform.language.modules import Instance
from zonegate.formats.terraform.language.values import Invalid, Value, leaves
from zonegate.formats.terraform.providers import ZONES
from zonegate.formats.terraform.resources import Resource
from zonegate.model.records import Location

_NOT_INPUTS = ("count", "depends_on", "for_each", "providers", "provider", "lifecycle")


class Written(Resource):
    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        block = instance.block
        self.type, self.address, self.name = block.labels[0], instance.address, instance.name
        self.is_data_source, self.at = block.kind == "data", block.at
        self._calls = list(instance.module.calls())
        doubts = (each.repetition.doubt for each in (instance, *self._calls))
        self.doubt = next(filter(None, doubts), None)
        self.is_moved = self.type in ZONES and history.is_moved(instance)
        self.failure = self.doubt if isinstance(self.doubt, Failed) else None

    def argument(self, name: str) -> Value:
        try:
            return self.instance.body.get(name)
        except Invalid as error:
            self.failure = self.failure or failed(name, error)
            return failed(name, error)

    @property
    def arguments(self) -> list[str]:
        return [name for name in self.instance.body.names if name not in _NOT_INPUTS]

    @property
    def spans(self) -> list[Span]:
        blocks = (each.block for each in (self.instance, *self._calls))
        return [(block.at.file, block.at.line or 1, block.last_line) for block in blocks]

    def place_of(self, argument: str, value: Value, name: str) -> Location:
        """A repeated resource, or one in a module, has its data from elsewhere."""
        block = self.instance.block
        for each in (self.instance, *self._calls):
            if text := _part_of(value, each) or _part_of(name, each):
                return text.at
        if isinstance(value, Text) and self._is_its_own(value.at):
            return value.at
        return block.arguments[argument].at if argument in block.arguments else block.at

    def spells_out(self, value: Value) -> bool:
        is_inside = isinstance(value, Text) and self._holds(value.at)
        return is_inside and _part_of(value, self.instance) != value

    def _holds(self, at: Location) -> bool:
        path, first, last = self.spans[0]
        return at.file == path and first <= (at.line or 0) <= last

    def _is_its_own(self, at: Location) -> bool:
        """Whether a value there is likely to be this record's alone, unlike that of a local."""
        if self._holds(at):
            return True
        path = self.spans[0][0]
        is_an_input = self._calls and posixpath.dirname(at.file) != posixpath.dirname(path)
        return bool(at.file and (is_an_input or "count" in self.instance.block.arguments))


def _part_of(whole: Value, instance: Instance) -> Text | None:
    """The longest text of the instance's `each` that the value is made from."""
    if not isinstance(whole, str):
        return None
    texts = (leaf for leaf in leaves(dict(instance.repetition.names)) if isinstance(leaf, Text))
    return max((t for t in texts if t and t.at.file and t in whole), key=len, default=None)
