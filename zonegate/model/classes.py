"""Dataclasses that are quick to define.

The standard decorator writes and compiles up to six methods for each class, which took a quarter
of a hook's time. Here it writes only `__init__`. That a frozen class stays so is left to mypy.
"""

import dataclasses
from collections.abc import Callable
from functools import partial
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def dataclass(cls: type[T], /) -> type[T]: ...


@overload
def dataclass(*, frozen: bool = False, eq: bool = True) -> Callable[[type[T]], type[T]]: ...


@dataclass_transform(field_specifiers=(dataclasses.field,))
def dataclass(cls: Any = None, /, *, frozen: bool = False, eq: bool = True) -> Any:
    if cls is None:
        return partial(dataclass, frozen=frozen, eq=eq)
    cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from its signature, slowly
    dataclasses.dataclass(cls, repr=False, eq=False)
    if "__repr__" not in vars(cls):
        cls.__repr__ = _repr
    if eq:
        values = attrgetter("__class__", *(f.name for f in dataclasses.fields(cls) if f.compare))
        cls.__eq__ = lambda self, other: type(other) is type(self) and values(self) == values(other)
        cls.__hash__ = (lambda self: hash(values(self))) if frozen else None
    return cls


def _repr(self: Any) -> str:
    fields = (f"{f.name}={getattr(self, f.name)!r}" for f in dataclasses.fields(self) if f.repr)
    return f"{type(self).__name__}({', '.join(fields)})"
