import pytest

TAG = "CHANGE_POLICY_WEAKENED"
ZONES = "\nzones:\n  - files: zones/{zone}.zone\n"
WAIVER = "waivers: {tag: FILE_MISSING_DOT, reason: x, until: %s-01-01}"


@pytest.fixture
def changes(repo):
    def changes(before, after):
        repo.policy(before if "zones" in before else before + ZONES)
        repo.zone()
        repo.commit()
        repo.policy(after if "zones" in after else after + ZONES)
        run = repo.installed("--offline", "--changed")
        assert run.status == 0
        return [text for finding in run.all(TAG) for text in finding["args"]["changes"]]

    return changes


@pytest.mark.parametrize(
    ("before", "after", "said"),
    [
        (
            "",
            "severity: {FILE_MISSING_DOT: warning}",
            "FILE_MISSING_DOT goes from error to warning",
        ),
        ("severity: {FILE_ENCODING: error}", "", "FILE_ENCODING goes from error to warning"),
        ("", "skip: [FILE02]", "FILE02 will not run"),
        ("enable: [DOC01]", "", "DOC01 will not run"),
        ("", "fail_on: critical", "`fail_on` goes from error to critical"),
        ("", "serial: auto", "`serial` goes from manual to auto"),
        ("", WAIVER % 2998, "FILE_MISSING_DOT is waived"),
        (WAIVER % 2998, WAIVER % 2999, "FILE_MISSING_DOT is waived"),
        ("", ZONES + "    live: false", "the live servers are no longer tested"),
        (ZONES + "  - other.test", "", "the zone other.test is dropped"),
        ("", "network: {ipv6: false}", "`ipv6` is no longer required, or is switched off"),
        ("", f"severity: {{{TAG}: off}}", f"{TAG} goes from warning to off"),
        ("", f"waivers: {{tag: {TAG}, reason: x}}", f"{TAG} is waived"),
    ],
)
def test_loosening_is_listed(changes, before, after, said):
    assert changes(before, after) == [said]


@pytest.mark.parametrize(
    ("before", "after", "said"),
    [
        ("{name: www, require: true, reason: shop}", "", "`require www` is dropped (shop)"),
        ("{name: www, protect: true}", "{name: www, protect: false}", "`protect www` is dropped"),
        (
            "{name: www, protect: true}",
            "{name: www, type: A, protect: true}",
            "`protect www` is dropped",
        ),
        ("{name: 'x*', forbid: true}", "{name: 'xy*', forbid: true}", "`forbid x*` is dropped"),
        (
            "{name: www, type: A, require: true}",
            "{name: www, require: true}",
            "`require www A` is dropped",
        ),
        (
            "{type: MX, allow: a.test.}",
            "{type: MX, allow: [a.test., b.test.]}",
            "`allow MX` is loosened",
        ),
        (
            "{type: MX, allow: '*.a.test.'}",
            "{type: MX, allow: '*.test.'}",
            "`allow MX` is loosened",
        ),
        ("{type: MX, allow: '?.test.'}", "{type: MX, allow: '*.test.'}", "`allow MX` is loosened"),
        ("{name: '[*]', forbid: true}", "{name: '?x', forbid: true}", "`forbid [*]` is dropped"),
        ("{name: 'x*', forbid: true}", "{name: 'x?', forbid: true}", "`forbid x*` is dropped"),
        (
            "{type: AAAA, allow: '2000::/4'}",
            "{type: AAAA, allow: '2000::/3'}",
            "`allow AAAA` is loosened",
        ),
    ],
)
def test_loosened_rule_is_listed(changes, before, after, said):
    assert changes(f"rules: [{before}]", f"rules: [{after}]") == [f"the rule {said}"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("{name: www, protect: true, reason: a}", "{name: www.example.test., protect: true}"),
        ("{name: www, type: A, protect: true}", "{name: 'w*', protect: true}"),
        ("{name: www, require: true}", "{name: [www, ns1], type: A, require: true}"),
        ("{type: MX, allow: ['*.a.test.', b.test.]}", "{type: MX, allow: '*.b.a.test.'}"),
        ("{type: MX, allow: a.test.}", "{type: MX, forbid: true}"),
        ("{type: AAAA, allow: '2000::/3'}", "{type: AAAA, allow: '2000::/4'}"),
    ],
)
def test_rule_that_is_as_strict_is_not_listed(changes, before, after):
    assert changes(f"rules: [{before}]", f"rules: [{after}]") == []


def test_skip_cannot_silence_it(changes):
    assert "CHANGE01" in changes("", "skip: [CHANGE]")[0]


def test_tightening_is_not_listed(changes):
    assert changes(f"skip: [FILE02]\n{WAIVER % 2999}", "severity: {FILE_ENCODING: error}") == []
