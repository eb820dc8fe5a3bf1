from dataclasses import field, replace

import pytest

from zonegate.model.classes import dataclass


@dataclass(frozen=True)
class Frozen:
    name: str
    note: str = field(default="", compare=False)
    place: int = field(default=0, repr=False)


@dataclass
class Open:
    name: str


@dataclass(eq=False)
class Unique:
    name: str


def test_they_compare_and_hash_as_standard_dataclasses_do():
    assert {Frozen("a", "one"), Frozen("a", "other"), Frozen("b")} == {Frozen("a"), Frozen("b")}
    assert Open("a") == replace(Open("b"), name="a") != Frozen("a")
    assert len({Unique("a"), Unique("a")}) == 2
    assert repr(Frozen("a")) == "Frozen(name='a', note='')"
    with pytest.raises(TypeError, match="unhashable"):
        hash(Open("a"))
