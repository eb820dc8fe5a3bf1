"""A team's own rules."""

import pytest

from tests.kit.repo import FILE
from tests.kit.running import run

HOST, WILDCARD = "m5 A 151.101.1.5", "* A 151.101.1.9"
LAB = ["lab NS ns1.other.test.", "lab NS ns2.other.test."]


@pytest.fixture
def ruled(repo):
    def ruled(rule):
        repo.policy(
            f"rules: [{{{rule}, reason: we say so}}]\nzones: [{{files: 'zones/{{zone}}.zone'}}]"
        )
        return repo

    return ruled


REQUIRE = "name: shop, type: A, require: true"
TARGETS = "type: CNAME, allow: ['*.good.test.', 'w*']"
NETWORKS = "name: shop, type: [A, AAAA], allow: [151.101.1.0/29, '*.cdn.test.']"
FORBID = "name: '_acme-challenge*', type: TXT, forbid: true"
PROTECT = "name: login, protect: true"


@pytest.mark.parametrize(
    ("rule", "before", "after", "line"),
    [
        (REQUIRE, ["shop A 151.101.1.2", HOST], [HOST], 8),
        (REQUIRE, ["shop A 151.101.1.2"], ["shop AAAA 2a04:4e42::1"], 8),
        (REQUIRE, [WILDCARD], [WILDCARD, "_a.shop TXT x"], 9),
        (REQUIRE, ["m5 TXT x", HOST, "shop CNAME m5"], ["m5 TXT x", "shop CNAME m5"], 9),
        ("name: shop, require: true", ["shop TXT x"], ["a.shop TXT x"], 8),
        ("name: 'web*', type: AAAA, require: true", ["web1 AAAA 2a04:4e42::1"], [], 7),
        ("name: 'ns?', type: A, require: true", [], ["ns3 TXT x"], 8),
    ],
)
def test_required(ruled, rule, before, after, line):
    found = ruled(rule).change(before, after).one("RULE_REQUIRED")
    assert (found["blocking"], found["file"], found["line"]) == (True, FILE, line)
    assert "we say so" in found["message"]


@pytest.mark.parametrize(
    ("rule", "line", "tag"),
    [
        (TARGETS, "shop CNAME web.bad.test.", "NOT_ALLOWED"),
        (TARGETS, "shop CNAME notgood.test.", "NOT_ALLOWED"),
        (TARGETS, "shop CNAME web.test.", "NOT_ALLOWED"),
        (TARGETS, "shop CNAME ns1", "NOT_ALLOWED"),
        (NETWORKS, "shop A 151.101.1.8", "NOT_ALLOWED"),
        (NETWORKS, "shop AAAA 2a04:4e42::1", "NOT_ALLOWED"),
        (NETWORKS, "shop CNAME www", "NOT_ALLOWED"),
        (NETWORKS, WILDCARD, "NOT_ALLOWED"),
        ("allow: [93.184.216.0/24, 151.101.1.0/24]", "shop A 11.0.0.1", "NOT_ALLOWED"),
        ("type: MX, allow: '*.good.test.'", "@ MX 1 mx.bad.test.", "NOT_ALLOWED"),
        ("type: NS, allow: 'ns*'", LAB[0], "NOT_ALLOWED"),
        ("type: CAA, allow: good.test", '@ CAA 0 issue "bad.test"', "NOT_ALLOWED"),
        ("name: t, type: TXT, allow: 'owner=*'", "t TXT x", "NOT_ALLOWED"),
        (FORBID, "_acme-challenge.shop TXT x", "FORBIDDEN"),
        ("name: admin, forbid: true", WILDCARD, "FORBIDDEN"),
        ("name: admin, forbid: true", "admin CNAME other.test.", "FORBIDDEN"),
        ("name: admin, type: A, forbid: true", "admin CNAME www", "FORBIDDEN"),
        ("name: ['[*]', '[*].*'], forbid: true", "*.a TXT x", "FORBIDDEN"),
        ("name: bücher, forbid: true", "xn--bcher-kva TXT x", "FORBIDDEN"),
        ("type: HINFO, forbid: true", "a HINFO x y", "FORBIDDEN"),
    ],
)
def test_line_that_breaks_a_rule(ruled, rule, line, tag):
    done = ruled(rule).change([], [line])
    assert (done.blocking, done.source(f"RULE_{tag}")) == ({f"RULE_{tag}"}, line)
    assert "we say so" in done.one(f"RULE_{tag}")["message"]

    later = ruled(rule).change([line], ["later TXT y", line])
    assert (later.status, later.one(f"RULE_{tag}")["status"]) == (0, "existing")


@pytest.mark.parametrize(
    ("rule", "before", "after", "line"),
    [
        (PROTECT, ["login A 151.101.1.2"], ["login A 151.101.1.3"], 8),
        (PROTECT, ["login A 151.101.1.2"], ["login A 151.101.1.2", "login TXT x"], 9),
        (PROTECT, ["login CNAME m5", HOST], ["login CNAME m5", "m5 A 151.101.1.6"], 9),
        (PROTECT, ["login CNAME a.test."], ["login CNAME b.test."], 8),
        (PROTECT, [WILDCARD], ["* A 151.101.1.8"], 8),
        (PROTECT, [WILDCARD], [WILDCARD, "_a.login TXT x"], 9),
        (PROTECT, [], ["login A 151.101.1.2"], 8),
        (f"{PROTECT}, type: A", ["login CNAME a.test."], ["login CNAME b.test."], 8),
        ("name: 'log*', protect: true", ["logs CNAME m5", HOST], ["logs CNAME m5", "m5 TXT x"], 9),
        ("name: x.lab, protect: true", LAB, [LAB[0], "lab NS ns3.other.test."], 9),
        ("type: MX, protect: true", ["a MX 1 www"], ["a MX 2 www"], 8),
    ],
)
def test_protected(ruled, rule, before, after, line):
    found = ruled(rule).change(before, after).all("RULE_PROTECTED")[0]
    assert (found["blocking"], found["line"]) == (True, line)
    assert "we say so" in found["message"]


@pytest.mark.parametrize(
    ("rule", "before", "after"),
    [
        (REQUIRE, ["shop A 151.101.1.2"], ["shop CNAME www"]),
        (REQUIRE, ["shop A 151.101.1.2"], [WILDCARD]),
        (REQUIRE, ["shop A 151.101.1.2"], ["shop CNAME other.test."]),
        (REQUIRE, [], [HOST]),
        ("name: 'k*', type: TXT, require: true", ["k1 TXT x"], ["k2 TXT x"]),
        (TARGETS, [], ["a CNAME x.y.GOOD.test.", "b CNAME www", "@ MX 1 bad.test."]),
        ("type: CNAME, allow: '*.good.test'", [], ["a CNAME x.good.test."]),
        (NETWORKS, [], ["shop CNAME m5", HOST, "other A 11.0.0.1"]),
        (NETWORKS, [], ["shop CNAME edge.cdn.test."]),
        ("type: A, allow: [93.184.216.0/24, 151.101.1.0/24]", [], ["a CNAME other.test."]),
        ("type: MX, allow: '*.good.test.'", [], ["@ MX 0 ."]),
        (
            "type: CAA, allow: good.test",
            [],
            ['@ CAA 0 issue "good.test; a=b"', '@ CAA 0 issuewild ";"'],
        ),
        (FORBID, [], ["_acme-challenge CNAME other.test.", "acme-challenge TXT x"]),
        (PROTECT, ["login 60 A 151.101.1.2"], [HOST, "LOGIN 99 A 151.101.1.2"]),
        (PROTECT, ["login CNAME a", "a CNAME m5", HOST], ["login CNAME a", "a A 151.101.1.5"]),
        (PROTECT, ["login A 151.101.1.2"], ["login A 151.101.1.2", "_a.login TXT x", WILDCARD]),
        (PROTECT, [], ["_a.login TXT x"]),
        (f"{PROTECT}, type: A", ["login CNAME m5", HOST], ["login A 151.101.1.5"]),
        ("name: '@', protect: true", [], [HOST]),
        ("type: MX, protect: true", [], ["a CNAME other.test.", *LAB]),
    ],
)
def test_change_that_keeps_to_the_rule(ruled, rule, before, after):
    done = ruled(rule).change(before, after)
    assert (done.status, done.warned) == (0, set())


def test_finding_shows_the_patterns_as_they_are_understood(ruled):
    done = ruled(TARGETS).change([], ["a CNAME bad.test."])
    assert done.args("RULE_NOT_ALLOWED")["allowed"] == ["*.good.test", "w*.example.test"]


def test_many_aliases_to_one_record_are_one_breach(ruled):
    done = ruled("name: 's*', allow: 151.101.1.0/29").change([], ["s1 CNAME www", "s2 CNAME www"])
    assert done.args("RULE_NOT_ALLOWED")["owners"] == ["s1.example.test", "s2.example.test"]


def test_edit_in_another_zone_breaks_the_rules_of_this_one(repo):
    repo.policy("""
        zones:
          - {name: other.test, file: zones/other.test.zone}
          - name: example.test
            file: zones/example.test.zone
            rules: {name: login, type: A, protect: true, allow: 151.101.1.0/29}
    """)
    own = {"example.test": ["login CNAME m5.other.test."]}
    done = repo.change({"other.test": [HOST], **own}, {"other.test": ["m5 A 11.0.0.1"], **own})
    for tag in ("RULE_PROTECTED", "RULE_NOT_ALLOWED"):
        assert done.source(tag) == "m5 A 11.0.0.1"
    assert {z["name"]: z["outcome"] for z in done.json["zones"]}["other.test"] == "pass"


def test_delegation_of_a_listed_zone_is_protected(ruled):
    after = [LAB[0], "lab NS ns3.other.test."]
    repo = ruled("name: lab, type: NS, protect: true")
    done = repo.change({"example.test": LAB, "lab.example.test": []}, after)
    assert done.source("RULE_PROTECTED") == after[1]


def test_new_zone_may_not_alter_what_its_parent_answered(ruled):
    repo = ruled("name: '@', type: MX, protect: true")
    after = {"example.test": LAB, "lab.example.test": ["@ MX 1 www"], "other.test": ["@ MX 1 www"]}
    assert repo.change([], after).blocking == set()
    repo.git("clean", "-fq")
    assert repo.change(["lab MX 1 www"], after).blocking == {"RULE_PROTECTED"}


def test_absolute_name_is_judged_once_by_its_own_zone(ruled):
    zones = {"example.test": LAB, "other.test": []}
    repo = ruled("name: m5.lab.example.test., require: true")
    done = repo.change({**zones, "lab.example.test": [HOST]}, {"lab.example.test": []})
    assert done.one("RULE_REQUIRED")["file"] == "zones/lab.example.test.zone"


def test_absolute_pattern_asks_nothing_of_the_zone_below(ruled):
    repo = ruled("name: 'm?.example.test.', require: true")
    assert repo.change([HOST], {"example.test": [HOST, *LAB], "lab.example.test": []}).status == 0


def test_zones_rules_add_to_those_of_the_top_level(repo):
    repo.policy("""
        rules: {name: a, require: true}
        zones: [{files: 'zones/{zone}.zone', rules: {name: b, require: true}}]
    """)
    repo.zone()
    assert sorted(repo.offline().lines("RULE_REQUIRED")) == [1, 2]


def test_rules_of_the_base_hold_against_a_change_that_drops_them(ruled):
    repo = ruled(PROTECT)
    repo.change([], ["login A 151.101.1.2"])
    repo.policy("zones: [{files: 'zones/{zone}.zone'}]")
    assert repo.offline().warned == {"CHANGE_POLICY_WEAKENED"}
    assert repo.offline(None, "--policy-from", "base").blocking == {"RULE_PROTECTED"}


def test_octodns(repo):
    rules = ["{name: '@', type: A, require: true}", f"{{{TARGETS}}}", "{name: web, protect: true}"]
    repo.policy(f"rules: [{', '.join(rules)}]\nzones: [{{files: '{{zone}}.yaml'}}]")
    text = "'': {type: ALIAS, value: web.example.test.}\nweb: {type: A, value: 151.101.1.5}\n"
    repo.write("example.test.yaml", text)
    repo.commit()
    repo.edit(
        "example.test.yaml",
        "web: {type: A, value: 151.101.1.5}",
        "x: {type: CNAME, value: b.test.}",
    )
    broken = {"RULE_REQUIRED", "RULE_NOT_ALLOWED", "RULE_PROTECTED"}
    assert repo.offline().blocking == {*broken, "FILE_DANGLING_TARGET"}


def test_what_the_files_do_not_tell_is_said(ruled):
    done = ruled(NETWORKS).change([], ["shop CNAME edge.other.test."])
    assert (done.status, done.all("RULE_NOT_CHECKED")[0]["line"]) == (0, 8)
    done = ruled(FORBID).change([], ["_acme-challenge CNAME other.test."])
    assert "_acme-challenge.example.test" in done.case("RULE03", "proposed")["reason"]


def test_protected_name_that_is_handed_to_the_provider(repo):
    repo.policy("rules: {name: web, protect: true}\nzones: [{files: '{zone}.yaml'}]")
    repo.write("example.test.yaml", "web: {type: A, value: 151.101.1.5}\n")
    repo.commit()
    repo.edit("example.test.yaml", "{type", "{octodns: {ignored: true}, type")
    assert repo.offline().one("RULE_NOT_CHECKED")["case"] == "RULE04"


@pytest.mark.parametrize(
    ("target", "words"),
    [("b", "the unknown answer for b.example.test"), ("gone", "nothing"), ("login", "a loop of")],
)
def test_protected_answer_that_has_no_values_is_named(repo, target, words):
    repo.policy("rules: {name: login, type: A, protect: true}\nzones: [{files: '{zone}.yaml'}]")
    ignored = "{octodns: {ignored: true}, type: A, value: 151.101.1.5}"
    login = "{type: CNAME, value: a.example.test.}"
    repo.write("example.test.yaml", f"a: {ignored}\nb: {ignored}\nlogin: {login}\n")
    repo.commit()
    repo.edit("example.test.yaml", "a.example", f"{target}.example")
    message = repo.offline().one("RULE_PROTECTED")["message"]
    assert f"from the unknown answer for a.example.test to {words}" in message


def test_required_name_is_looked_up_where_it_leaves_the_files(world, zone):
    world.zone("cdn.test").add("edge A 151.101.1.2", "text TXT x")
    zone.add("a CNAME edge.cdn.test.", "b CNAME text.cdn.test.")
    done = zone.check_file("RULE01", policy="rules: {name: [a, b], type: A, require: true}")
    assert "leads to text.cdn.test, which has none" in done.one("RULE_REQUIRED")["message"]


def test_zone_without_a_file_is_asked(world, zone, repo):
    zone.add("a A 151.101.1.2", "b CNAME a", "c TXT x")
    repo.policy("""
        rules:
          - {name: [a, b, c, d], type: A, require: true, reason: the shop}
          - {name: c, require: true}
          - {name: a, protect: true}
        zones: [example.test]
    """)
    done = repo.check(*world.flags, "--case", "RULE")
    found = {f["args"]["owner"]: (f["view"], f["blocking"], f["line"]) for f in done.findings}
    assert found == dict.fromkeys(["c.example.test", "d.example.test"], ("live", True, 2))
    assert "without a file" in done.case("RULE01")["reason"]


def test_server_failure_is_no_breach_and_no_pass(world, zone, repo):
    for host in zone.hosts:
        host.rcode("SERVFAIL", "A", name="a.example.test")
    repo.policy("rules: {name: a, type: A, require: true}\nzones: [example.test]")
    done = repo.check(*world.flags, "--case", "RULE01")
    assert (done.status, done.faults) == (3, set())


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ("{name: www}", "needs one of `require`"),
        ("www", "write `key: value` pairs"),
        ("{name: www, requires: true}", "did you mean 'require'?"),
        ("{name: www, require: maybe}", "unknown value"),
        ("{name: www, require: true, forbid: true}", "contradict"),
        ("{type: CNAEM, forbid: true}", "did you mean 'CNAME'?"),
        ("{type: ANY, forbid: true}", "unknown type"),
        ("{type: A, allow: []}", "the list is empty"),
        ("{name: [], forbid: true}", "the list is empty"),
        ("{type: A, allow: 10.0.0.0/33}", "is not a network"),
        ("{type: A, allow: 10.0.0.1/8}", "is not a network"),
        ("{type: A, allow: office}", "is not a network"),
        ("{type: MX, allow: 10.0.0.0/8}", "holds no address"),
        ("{name: 'a b', protect: true}", "neither a name nor a pattern"),
        ("{name: 'a..b', protect: true}", "neither a name nor a pattern"),
        ("{name: 'a[', protect: true}", "neither a name nor a pattern"),
        ("{name: www.example.test, protect: true}", "end it with a dot"),
        ("{name: www.exampel.test., protect: true}", "is in no zone"),
        ("{name: '*.exampel.test.', protect: true}", "is in no zone"),
    ],
)
def test_bad_rule(repo, rule, said):
    repo.policy(f"zones: [{{files: 'zones/{{zone}}.zone'}}]\nrules:\n  - {rule}\n")
    repo.zone()
    done = run("check", "--offline")
    assert done.status == 2
    assert ".zonegate.yml:3: " in done.err
    assert said in done.err
