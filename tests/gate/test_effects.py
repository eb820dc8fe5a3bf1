"""What a change does to answers, and which edit does it."""

import json

import pytest

from tests.kit.repo import FILE, SOUND
from tests.kit.running import run
from zonegate.views.answers import diff
from zonegate.views.answers.lookup import Answers

WILDCARD = "* A 151.101.1.9"
HOST = "m5 A 151.101.1.5"
DELEGATION = ["lab NS ns1.other.test.", "lab NS ns2.other.test."]


def told(done):
    """What a report for people shows."""
    return {
        f"{name.removesuffix('.example.test.')} {rdtype}": (
            e["kind"],
            e["cause"]["name"].split(".")[0],
        )
        for (name, rdtype), e in done.effects("stops", "changes").items()
    }


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ([WILDCARD], [WILDCARD, "_acme.shop TXT x"], {"shop A": ("stops", "_acme")}),
        ([WILDCARD], [], {"* A": ("stops", "*")}),
        ([WILDCARD, HOST], [WILDCARD], {}),
        ([HOST, "a CNAME m5"], ["m5 A 151.101.1.6", "a CNAME m5"], {"a A": ("changes", "m5")}),
        (
            [HOST, "a CNAME m5", "b CNAME a"],
            ["a CNAME m5", "b CNAME a"],
            dict.fromkeys(["m5 A", "a A", "b A"], ("stops", "m5")),
        ),
        (
            ["old DNAME new", "x.new A 151.101.1.5"],
            ["old DNAME new", "x.new A 151.101.1.6"],
            {"x.old A": ("changes", "x")},
        ),
        (
            ["x.lab A 151.101.1.5"],
            ["x.lab A 151.101.1.5", *DELEGATION],
            {"x.lab A": ("changes", "lab"), "x.lab *": ("changes", "lab")},
        ),
        (
            [WILDCARD, "@ MX 1 mail"],
            ["* A 151.101.1.8", "@ MX 1 mail"],
            {"mail A": ("changes", "*")},
        ),
    ],
)
def test_effects_and_their_causes(repo, before, after, expected):
    assert told(repo.change(before, after)) == expected


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ([WILDCARD], [WILDCARD, "shop A 151.101.1.2"]),
        ([WILDCARD], [WILDCARD, "_dmarc TXT v=DMARC1"]),
        ([], ["a.b.c A 151.101.1.2"]),
        ([], DELEGATION),
        (["a CNAME www"], ["a A 151.101.1.2"]),
        (["a A 151.101.1.2"], ["a CNAME other.test."]),
        (["a CNAME @", "@ A 151.101.1.2", "@ TXT x"], ["a CNAME @", "@ A 151.101.1.2", "@ TXT y"]),
    ],
)
def test_plain_edit_shows_no_effect_beyond_its_own(repo, before, after):
    done = repo.change(before, after)
    assert done.effects()
    assert told(done) == {}


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            ["a CNAME www", "b 60 A 151.101.1.2"],
            ["b 99 A 151.101.1.2", "A CNAME WWW.example.test."],
        ),
        (['t TXT "ab"'], ['t TXT "a" "b"']),
    ],
)
def test_ttl_spelling_and_serial_change_no_answer(repo, before, after):
    assert repo.change(before, after).effects() == {}


def test_json(repo):
    done = repo.change([HOST, "a CNAME m5"], ["m5 CNAME other.test.", "a CNAME m5"])
    assert done.effects()["a.example.test.", "A"] == {
        "name": "a.example.test.",
        "type": "A",
        "kind": "changes",
        "before": ["151.101.1.5"],
        "after": ["other.test."],
        "ending_before": "records",
        "ending_after": "outside",
        "cause": {
            "name": "m5.example.test.",
            "type": "A",
            "edit": "removed",
            "file": FILE,
            "line": 8,
        },
    }
    repo.write("result.json", done.out)
    assert json.loads(run("report", "result.json", "--format", "json").out) == done.json


def test_effect_in_another_zone_is_told_by_the_zone_that_is_edited(repo):
    other = {"other.test": ["a CNAME m5.example.test."]}
    repo.change({"example.test": [HOST], **other}, {"example.test": [], **other})
    assert ("a.other.test.", "A") in repo.offline(None, "--base", "HEAD", FILE).effects("stops")


def test_provider_alias_is_followed(repo):
    repo.policy("zones: [{files: '{zone}.yaml'}]")
    text = "'': {type: ALIAS, value: web.example.test.}\nweb: {type: A, value: 151.101.1.5}\n"
    repo.write("example.test.yaml", text)
    repo.commit()
    repo.edit("example.test.yaml", "web:", "www:")
    done = repo.offline()
    assert done.effects("stops")["example.test.", "A"]["cause"]["name"] == "web.example.test."
    assert done.args("CHANGE_TARGET_REMOVED")["records"] == ["example.test ALIAS"]


def test_records_that_move_to_a_zone_below_keep_their_answers(repo):
    before = {"example.test": ["a.lab A 151.101.1.5", "b.lab A 151.101.1.6"]}
    done = repo.change(
        before, {"example.test": DELEGATION, "lab.example.test": ["a A 151.101.1.5"]}
    )
    assert set(done.effects("stops")) == {("b.lab.example.test.", "A")}


def test_to_list_a_zone_changes_no_answer(repo):
    before = {"example.test": [*DELEGATION, "a CNAME www.lab", "b CNAME www.other.test."]}
    assert repo.change(before, {"lab.example.test": [], "other.test": []}).effects() == {}


def test_data_that_is_not_known_is_no_effect(repo):
    repo.policy("zones: [{files: '{zone}.yaml'}]")
    repo.write("example.test.yaml", "web: {type: A, value: 151.101.1.5}\n")
    repo.commit()
    repo.edit("example.test.yaml", "{type", "{octodns: {ignored: true}, type")
    assert repo.offline().effects() == {}


def test_view_tells_of_an_edit_to_a_zone_that_all_views_share(repo):
    repo.policy("""
        zones:
          - {name: example.test, file: zones/example.test.zone}
          - {name: other.test, file: zones/other.test.zone, view: inside}
    """)
    other = {"other.test": ["a CNAME m5.example.test."]}
    done = repo.change({"example.test": [HOST], **other}, {"example.test": [], **other})
    by_zone = {zone["name"]: {e["name"] for e in zone["effects"]} for zone in done.json["zones"]}
    assert by_zone == {"example.test": {"m5.example.test."}, "other.test": {"a.other.test."}}


def test_work_grows_with_the_change_and_not_with_the_zone(repo, monkeypatch):
    followed = []
    follow = Answers.trail
    monkeypatch.setattr(Answers, "trail", lambda *args: followed.append(1) or follow(*args))
    counts = []
    for size in (20, 2000):
        others = [
            WILDCARD,
            f"$GENERATE 1-{size} h$ A 151.101.1.1",
            f"$GENERATE 1-{size} c$ CNAME h$",
        ]
        followed.clear()
        repo.change([*others, HOST], ["* A 151.101.1.8", *others[1:], "h1 TXT x"])
        counts.append(len(followed))
    assert 0 < counts[0] == counts[1]


def test_dnames_that_multiply_names_end_at_a_limit(repo, monkeypatch):
    monkeypatch.setattr(diff, "MOST_THROUGH_DNAMES", 500)
    repo.policy("rules: [{name: 'x*', protect: true}]\nzones: [{files: 'zones/{zone}.zone'}]")
    dnames = [f"d{number} DNAME example.test." for number in range(12)]
    done = repo.change(dnames, [*dnames, HOST])
    assert done.status == 3
    assert "limit of 500 names" in done.case("CHANGE15", "proposed")["reason"]


def test_many_aliases_to_a_large_set_end_at_a_limit(repo, monkeypatch):
    monkeypatch.setattr(diff, "MOST_RECORDS", 500)
    lines = ["$GENERATE 1-50 m5 A 151.101.2.$", "$GENERATE 1-50 c$ CNAME m5"]
    done = repo.change(lines, [*lines, HOST])
    assert "limit of 500 records" in done.case("CHANGE15", "proposed")["reason"]


@pytest.mark.parametrize("form", ["text", "markdown"])
def test_report_leads_with_what_stops_resolving(repo, form):
    kept = [WILDCARD, "a CNAME www"]
    repo.change(kept, [*kept, "_acme.shop TXT x"])
    repo.edit(FILE, SOUND.splitlines()[-1], "www A 151.101.1.81")
    text = run("check", "--offline", "--format", form).out
    parts = ["Stops resolving", "shop.example.test", "is added", f"{FILE}:10"]
    parts += ["Changes without an edit", "a.example.test", "is changed", f"{FILE}:7", "1 added"]
    for part in parts:
        assert part in text
        text = text.partition(part)[2]
