"""Values that only the deployment knows. They pass through a template, and show in its output."""

from collections.abc import Callable
from typing import Any, NoReturn

from jinja2 import Undefined, UndefinedError
from jinja2.utils import missing

from zonegate.formats.jinja import marks


class UnknownDecides(UndefinedError):
    """A loop or a condition needs the value. Holds its name."""


def unknown_class(names: list[str]) -> type[Undefined]:
    """Each value that is printed adds its name to `names`, and stands for its place there."""

    class Unknown(Undefined):
        def _name(self) -> str:
            is_variable = self._undefined_obj is missing
            return f"{'' if is_variable else '.'}{self._undefined_name}"[:100]

        def __str__(self) -> str:
            if self._undefined_exception is not UndefinedError:  # the sandbox refused something
                self._fail_with_undefined_error()
            if self._name() not in names:
                names.append(self._name())
            return marks.unknown(names.index(self._name()))

        def _stay(self, *args: Any, **keys: Any) -> Any:
            return self

        def _decide(self, *args: Any) -> NoReturn:
            raise UnknownDecides(self._name())

        def __getattr__(self, name: str) -> Any:
            # The sandbox and jinja2 probe what they call for such attributes.
            if name.startswith(("__", "jinja_")) or name in ("unsafe_callable", "alters_data"):
                raise AttributeError(name)
            return self

    for operator in ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow"):
        setattr(Unknown, f"__{operator}__", Unknown._stay)
        setattr(Unknown, f"__r{operator}__", Unknown._stay)
    for operator in ("call", "getitem", "neg", "pos"):
        setattr(Unknown, f"__{operator}__", Unknown._stay)
    for operator in ("bool", "iter", "len", "contains", "eq", "ne", "lt", "le", "gt", "ge", "int"):
        setattr(Unknown, f"__{operator}__", Unknown._decide)
    return Unknown


def passing_unknowns(function: Callable[..., Any]) -> Callable[..., Any]:
    """The filter, but what it would make of an unknown value is unknown too."""

    def passing(*args: Any, **keys: Any) -> Any:
        for value in (*args, *keys.values()):
            if isinstance(value, Undefined):
                return value
            if isinstance(value, str) and marks.UNKNOWN.search(value):
                return value
        return function(*args, **keys)

    passing.__dict__.update(getattr(function, "__dict__", {}))  # says what jinja2 passes first
    return passing
