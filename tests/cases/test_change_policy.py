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


def test_skip_cannot_silence_it(changes):
    assert "CHANGE01" in changes("", "skip: [CHANGE]")[0]


def test_tightening_is_not_listed(changes):
    assert changes(f"skip: [FILE02]\n{WAIVER % 2999}", "severity: {FILE_ENCODING: error}") == []
