import pytest

RESERVED = "DISCOURAGED_DOUBLE_DASH"


@pytest.mark.parametrize("name", ["xn--caf-dma.test", "a--b.test", "abc--d.test"])
def test_allowed(world, name):
    assert world.zone(name).check("SYNTAX03").tags == {"NO_DOUBLE_DASH"}


def test_reserved(world):
    run = world.zone("a.ab--c.test").check("SYNTAX03")
    assert run.tags == {RESERVED}
    assert run.args(RESERVED) == {"domain": "a.ab--c.test", "label": "ab--c"}


def test_file(world):
    assert " SOA " in world.zone("ab--c.test").check_file("SYNTAX03", "--offline").source(RESERVED)
