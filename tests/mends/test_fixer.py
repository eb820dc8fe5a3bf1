"""Which mends `--fix` applies, and how it treats the files."""

import codecs
import errno
import os
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

from tests.kit.fixing import added_lines, fix, snapshot
from tests.kit.repo import FILE, SOUND
from tests.kit.running import run
from zonegate import runner

DOTLESS = "a CNAME x.example.net"
OTHER = "zones/other.test.zone"


def test_old_fault_is_mended_only_on_an_edited_line(repo):
    repo.zone(DOTLESS, "b CNAME x.example.net", "c CNAME x.example.net")
    other = repo.zone(DOTLESS, "# old", name="other.test").read_bytes()
    repo.commit()
    repo.zone(DOTLESS, "b 60 CNAME x.example.net", "c\tCNAME   x.example.net")
    fix(repo)
    assert added_lines(repo) == [DOTLESS, "b 60 CNAME x.example.net.", "c\tCNAME   x.example.net"]
    assert Path(OTHER).read_bytes() == other


def test_new_record_under_an_old_faulty_name_is_a_new_fault(repo):
    old = "a.example.test A 151.101.1.9"
    assert repo.change([old], [old, "  TXT x"]).blocking == {"FILE_MISSING_DOT"}
    assert (fix(repo).status, added_lines(repo)[0]) == (0, "a.example.test. A 151.101.1.9")


@pytest.mark.parametrize(
    ("shared", "in_other", "is_mended"),
    [
        ("a CNAME db.fra.de", "db.fra.de A 151.101.1.9", False),
        ("a CNAME db.fra.de", "", True),
        ("example.test TXT x", "", False),
    ],
)
def test_line_that_another_zone_reads(repo, shared, in_other, is_mended):
    repo.write("zones/both.inc", shared)
    repo.zone("$INCLUDE both.inc")
    repo.zone("$INCLUDE both.inc", in_other, name="other.test")
    fix(repo, "--base", "none", FILE)
    assert (repo.read("zones/both.inc") != shared) == is_mended


def test_accepted_finding_is_not_mended(repo):
    repo.zone(DOTLESS)
    assert fix(repo, "--accept", "FILE_MISSING_DOT").json["mended"] == []


def test_mend_in_a_clean_tree_raises_the_serial_too(repo):
    repo.zone(DOTLESS)
    repo.commit()
    done = fix(repo)
    assert [each["tag"] for each in done.json["mended"]] == [
        "CHANGE_SERIAL_NOT_INCREASED",
        "FILE_MISSING_DOT",
    ]
    assert done.status == 0


def test_it_lists_what_it_did_and_judges_the_rest(repo):
    repo.zone()
    repo.commit()
    repo.zone(DOTLESS, "b CNAME nowhere", "# ours")
    done = run("check", "--offline", "--fix")
    assert (done.status, done.first_line) == (
        1,
        "FAIL: 1 problem blocks this change; 3 mends applied.",
    )
    assert f"{FILE}:8: Write `x.example.net.` in place of `x.example.net`." in done.out
    assert "FILE_DANGLING_TARGET" in done.out


def test_mend_that_would_spoil_a_file_is_not_made(repo):
    lines = ['#a TXT ( "one"', '  "two" )']
    repo.zone(DOTLESS, "", *lines)
    done = fix(repo, "--base", "none")
    assert added_lines(repo) == [f"{DOTLESS}.", "", *lines]
    assert done.json["notes"] == [f"{FILE}:10 is not mended: it could then not be read."]
    assert "With --fix" not in run("check", "--offline", "--fix", "--base", "none").out


def test_mode_owner_and_links_stay(repo):
    real = repo.write("data/real", SOUND + DOTLESS)
    repo.zone().unlink()
    Path(FILE).symlink_to("../data/real")
    real.chmod(0o550)
    with suppress(OSError):  # where it can have another owner
        os.chown(real, 1234, 5678)
    owner = real.stat().st_uid, real.stat().st_gid
    os.utime(real, (0, 0))
    fix(repo, "--base", "none")
    state = real.stat()
    assert (real.read_text(), str(Path(FILE).readlink())) == (f"{SOUND}{DOTLESS}.", "../data/real")
    assert (state.st_mode & 0o777, state.st_uid, state.st_gid) == (0o550, *owner)
    assert state.st_mtime > 0
    assert [path.name for path in real.parent.iterdir()] == ["real"]


def test_file_that_git_ignores_is_neither_quoted_nor_mended(repo):
    repo.write(".gitignore", "*.inc\n")
    repo.write("zones/secret.inc", f"{DOTLESS} ; hunter2\n")
    repo.zone("$INCLUDE secret.inc")
    done = fix(repo, "--base", "none")
    assert (done.blocking, done.json["mended"]) == ({"FILE_MISSING_DOT"}, [])
    assert "hunter2" not in done.out


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_no_file_is_written_if_one_cannot_be(repo, monkeypatch, failure):
    repo.zone(DOTLESS)
    repo.zone(DOTLESS, name="other.test")
    before, calls = snapshot(repo), []

    def fsync(descriptor):
        calls.append(descriptor)
        if len(calls) == 2:
            raise failure

    monkeypatch.setattr(os, "fsync", fsync)
    done = run("check", "--offline", "--fix", "--base", "none")
    assert snapshot(repo) == before
    if isinstance(failure, OSError):
        assert done.status == 2
        assert f"{OTHER}: cannot write the mends (No space left)" in done.err
    else:
        assert done.status == 130


def test_edit_that_is_saved_meanwhile_is_not_lost(repo, monkeypatch):
    repo.zone(DOTLESS)
    check = runner.check

    def check_and_type(comparison, *others):
        if comparison.request.unsaved:
            repo.zone(DOTLESS, "; typed")
        return check(comparison, *others)

    monkeypatch.setattr(runner, "check", check_and_type)
    done = run("check", "--offline", "--fix", "--base", "none")
    assert (done.status, added_lines(repo)) == (2, [DOTLESS, "; typed"])
    assert "it changed meanwhile" in done.err


@pytest.fixture
def staged(repo, monkeypatch):
    repo.zone()
    repo.commit()
    repo.zone(DOTLESS)
    repo.git("add", "-A")
    monkeypatch.setenv("GIT_INDEX_FILE", ".git/index")
    return lambda: repo.offline(None, "--pre-commit", "--changed", "--fix")


def test_hook_mends_the_work_tree_and_stops_the_commit(repo, staged):
    Path(FILE).write_bytes(Path(FILE).read_bytes().replace(b"\n", b"\r\n"))  # as autocrlf has it
    done = staged()
    assert (done.status, done.json["outcome"], len(done.json["mended"])) == (1, "pass", 2)
    assert Path(FILE).read_bytes().endswith(b"\r\na CNAME x.example.net.\r\n")
    assert repo.git("show", f":{FILE}").endswith(DOTLESS)
    repo.git("add", "-A")
    assert staged().status == 0


def test_hook_leaves_a_file_with_edits_that_are_not_added(repo, staged):
    repo.zone("; not yet", DOTLESS)
    done = staged()
    assert (done.status, added_lines(repo)) == (1, ["; not yet", DOTLESS])
    assert done.json["notes"] == [f"{FILE} is not mended: it has edits that are not added to git."]


# Each line as it is written, and as it is to be mended. `_` stands for spacing.
LINES = [
    ("{n}_CNAME_x.example.net", "{n}_CNAME_x.example.net."),
    ("{n}.example.test_A_151.101.1.9", "{n}.example.test._A_151.101.1.9"),
    ("#_caf\u00e9", ";_caf\u00e9"),
    ("{n}_A_151.101.1.9_#_ours", "{n}_A_151.101.1.9_;_ours"),
    ("{n}_TXT_\u201cone two\u201d", '{n}_TXT_"one two"'),
    ('{n}_TXT_"' + "x" * 256 + '"', '{n}_TXT_"' + "x" * 255 + '" "x"'),
    *((line, line) for line in ("", "_", '{n}_TXT_"#_x.example.net"', "{n}_CNAME_www")),
]
ENCODINGS = [
    (b"", "utf-8"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (b"", "utf-16-le"),
    (b"", "cp1252"),
]
written_lines = st.tuples(
    st.sampled_from(LINES),
    st.text(" \t", min_size=1, max_size=3),
    st.sampled_from(["", " ", "\t; x.example.net \u00e9 \u201c#\u201d \x0c"]),
    st.sampled_from(["\n", "\r\n"]),
)


@seed(1)
@settings(max_examples=150, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.lists(written_lines, max_size=8), st.sampled_from(ENCODINGS), st.booleans())
def test_all_other_bytes_stay(repo, lines, encoding, has_last_end):
    def saved(side):
        text = SOUND
        for number, (versions, spacing, rest, end) in enumerate(lines):
            text += versions[side].format(n=f"h{number}").replace("_", spacing) + rest + end
        return encoding[0] + (text if has_last_end else text.rstrip("\r\n")).encode(encoding[1])

    repo.zone()
    repo.write(FILE, saved(0))
    fix(repo, "--base", "none", "--case", "FILE")
    assert Path(FILE).read_bytes() == saved(1)
