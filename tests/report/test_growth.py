"""Work grows no faster than the job. It is counted in lines of Python, which no load can upset."""

import sys
from collections import Counter
from dataclasses import replace

import pytest

from tests.kit.repo import SOUND
from tests.kit.running import CHECKOUT, run
from zonegate.github.patches import Patch
from zonegate.model.document import Hunk
from zonegate.model.levels import ERROR
from zonegate.model.results import JudgedFinding, Result, ZoneResult
from zonegate.report.json_result import render_json

SMALL, LARGE = 15, 60
# A line that runs for each pair runs 16 times as often, and one that runs for each item 4 times.
MOST_GROWTH = 8
FEW = 10 * LARGE  # a line that runs less often may be in a list that is cut short


def lines_run(parts, work, *arguments):
    """How often each line of these parts of the package runs, and what the work returns."""
    starts = tuple(str(CHECKOUT / "zonegate" / part) for part in parts)
    counts = Counter()

    def trace(frame, event, _):
        if not frame.f_code.co_filename.startswith(starts):
            return None
        counts[frame.f_code.co_filename, frame.f_lineno] += 1
        return trace

    earlier = sys.gettrace()
    sys.settrace(trace)
    try:
        return counts, work(*arguments)
    finally:
        sys.settrace(earlier)


def growing_too_fast(measure):
    small, large = measure(SMALL), measure(LARGE)
    assert large.total() > small.total()
    return [line for line, count in large.items() if count > max(MOST_GROWTH * small[line], FEW)]


def silent_servers(size, zones):
    """Each server has a fault of its own, and a symptom of it."""
    results = [ZoneResult(f"z{number}.test", "fail", [], []) for number in range(zones)]
    for number in range(size):
        cause = JudgedFinding("A01", "CAUSE", ERROR, "live", "new", True, f"Fault {number}.", {})
        cause.servers = [f"ns{number}.test"]
        symptom = replace(cause, tag="SYMPTOM", cause="CAUSE")
        results[number % zones].findings += [cause, symptom]
    return Result("fail", results)


@pytest.mark.parametrize("many_zones", [False, True])
@pytest.mark.parametrize("kind", ["text", "json", "github", "sarif"])
def test_report(tmp_path, step, kind, many_zones):
    def measure(size):
        result = silent_servers(size, size if many_zones else 1)
        (tmp_path / "result.json").write_text(render_json(result))
        arguments = ("report", "result.json", "--all", "--format", kind)
        counts, done = lines_run(["report", "verdict"], run, *arguments)
        assert done.status == 1
        return counts

    assert growing_too_fast(measure) == []


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (['s# TXT "v=spf1 -all"'], ['s# TXT "v=spf1 ip4:x# +all"']),
        ([], ["d# NS ns.d#"]),
        (["h# A 151.101.1.#", "c# CNAME h#"], ["c# CNAME h#"]),
        ([], ["c# CNAME www.example.test"]),
    ],
)
def test_check_and_fix(repo, before, after):
    def write(lines, size):
        repo.zone(*(line.replace("#", str(number)) for number in range(size) for line in lines))

    def measure(size):
        write(before, size)
        repo.commit()
        write(after, size)
        parts = ["report", "verdict", "fixer.py"]
        counts, done = lines_run(parts, run, "check", "--offline", "--fix")
        assert "Mended" in done.out
        return counts

    assert growing_too_fast(measure) == []


def test_init_with_a_pattern_for_each_file(repo):
    def measure(size):
        (repo.root / ".zonegate.yml").unlink(missing_ok=True)
        for number in range(size):
            repo.write(f"zones/{number}_z{number}.test.zone", f"$ORIGIN z{number}.test.\n{SOUND}")
        counts, done = lines_run(["onboarding", "policy"], run, "init")
        assert f"with {size} zones" in done.out
        return counts

    assert growing_too_fast(measure) == []


def test_suggestions_in_a_long_diff():
    def place_all(lines):
        patch = Patch("\n+".join([f"@@ -0,0 +1,{len(lines)} @@", *lines]))
        return [patch.as_one_hunk([Hunk(1, [line], [f"{line}."])]).line for line in lines]

    def measure(size):
        counts, places = lines_run(["github"], place_all, [f"c{n} CNAME a.b" for n in range(size)])
        assert places == list(range(1, size + 1))
        return counts

    assert growing_too_fast(measure) == []
