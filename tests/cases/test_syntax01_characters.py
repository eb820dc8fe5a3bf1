import pytest

STRAY = "NON_ALLOWED_CHARS"
FINE = "ONLY_ALLOWED_CHARS"


@pytest.mark.parametrize(
    ("name", "tag"), [("a-1.test", FINE), (".", FINE), ("_a.test", STRAY), ("0/25.a.test", STRAY)]
)
def test_name_needs_no_server(world, name, tag):
    run = world.test(name, "--case", "SYNTAX01")
    assert run.tags == {tag}
    assert run.args(tag) == {"domain": name}


def test_file(world):
    assert " SOA " in world.zone("a_b.test").check_file("SYNTAX01", "--offline").source(STRAY)
