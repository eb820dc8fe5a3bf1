import pytest

STRAY = "NAMESERVER_NON_ALLOWED_CHARS"


def test_each_name_is_judged_once(zone):
    run = zone.check("SYNTAX04")
    assert run.tags == {"NAMESERVER_SYNTAX_OK"}
    assert len(run.findings) == 2


@pytest.mark.parametrize(
    ("name", "tag", "more"),
    [
        ("ns_3.test", STRAY, {}),
        ("192.0.2.1", "NAMESERVER_NUMERIC_TLD", {"tld": "1"}),
        ("ns--3.test", "NAMESERVER_DISCOURAGED_DOUBLE_DASH", {"label": "ns--3"}),
    ],
)
def test_name_in_the_zone(zone, name, tag, more):
    run = zone.add(f"@ NS {name}.").check("SYNTAX04")
    assert run.faults == {tag}
    assert run.args(tag) == {"domain": name, **more}


def test_name_at_the_parent(zone):
    zone.parent.add("example NS ns_3.test.")
    assert zone.check("SYNTAX04").faults == {STRAY}


def test_file(zone):
    run = zone.add("@ NS ns_3.other.test.").check_file("SYNTAX04", "--offline")
    assert "NS ns_3" in run.source(STRAY)
