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
    def __init__(self, instance: Instance, call: "Written | None") -> None:
        """`call` is that of the module in which it stands."""
        self.instance = instance
        block = instance.block
        self.type, self.address, self.name = block.labels[0], instance.address, instance.name
        self.is_data_source, self.at = block.kind == "data", block.at
        self._calls: list[Written] = [call, *call._calls] if call else []  # the nearest first
        self.doubt = instance.repetition.doubt or (call.doubt if call else None)
        each = instance.repetition.names.get("each")
        self._each = _Texts(each) if each else _NO_TEXTS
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
        blocks = (each.instance.block for each in (self, *self._calls))
        return [(block.at.file, block.at.line or 1, block.last_line) for block in blocks]

    def place_of(self, argument: str, value: Value, name: str) -> Location:
        """A repeated resource, or one in a module, has its data from elsewhere."""
        block = self.instance.block
        for each in (self, *self._calls):
            if text := each._each.longest_in(value) or each._each.longest_in(name):
                return text.at
        if isinstance(value, Text) and self._is_its_own(value.at):
            return value.at
        return block.arguments[argument].at if argument in block.arguments else block.at

    def spells_out(self, value: Value) -> bool:
        is_inside = isinstance(value, Text) and self._holds(value.at)
        return is_inside and self._each.longest_in(value) != value

    def _holds(self, at: Location) -> bool:
        first, last = self.at.line or 1, self.instance.block.last_line
        return at.file == self.at.file and first <= (at.line or 0) <= last

    def _is_its_own(self, at: Location) -> bool:
        """Whether a value there is likely to be this record's alone, unlike that of a local."""
        if self._holds(at):
            return True
        is_an_input = self._calls and posixpath.dirname(at.file) != posixpath.dirname(self.at.file)
        return bool(at.file and (is_an_input or "count" in self.instance.block.arguments))


class _Texts:
    """Those within a value that stand in a file. A module's `each` may hold all its records."""

    def __init__(self, value: Value) -> None:
        texts = (leaf for leaf in leaves(value) if isinstance(leaf, Text))
        self._texts = list(dict.fromkeys(text for text in texts if text and text.at.file))
        self._places: dict[str, int] = {text: place for place, text in enumerate(self._texts)}
        self._lengths = sorted(set(map(len, self._texts)), reverse=True)

    def longest_in(self, whole: Value) -> Text | None:
        """The first of the longest that are a part of the value."""
        if not isinstance(whole, str):
            return None
        for length in self._lengths:
            parts = (whole[start : start + length] for start in range(len(whole) - length + 1))
            if places := [self._places[part] for part in parts if part in self._places]:
                return self._texts[min(places)]
        return None


_NO_TEXTS = _Texts(None)
