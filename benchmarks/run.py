"""Measures zonegate beside its peers. `scripts/benchmark` runs it in a network namespace."""

import json
import os
import socket
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from benchmarks.files import changed_repository
from benchmarks.tree import DEAD_ZONE, Tree

ROUND_TRIP = 0.030
SLOW_ROUND_TRIP = 0.230
ZONEGATE = str(Path(sys.executable).with_name("zonegate"))
IMPORTS = "import dns.asyncquery, dns.message, dns.zone, jinja2, ruamel.yaml"
HOOK = [ZONEGATE, "check", "--pre-commit", "--changed", "--format=text", "--offline"]

# A process inherits its parent's peak memory, so a small one stands between.
STOPWATCH = """
import resource, subprocess, sys, time
start = time.perf_counter()
done = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print([done.returncode, time.perf_counter() - start, peak / 1024])
"""


class Figure(NamedTuple):
    seconds: float
    megabytes: float
    queries: int = 0

    def __str__(self):
        queries = f", {self.queries:,} queries" if self.queries else ""
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB{queries}"


def measure(command, *, runs=5, status=0, tree=None, cwd=None, warm_up=True):
    """The median of the runs. A run that ends with another status is no measurement."""
    figures = []
    for _ in range(runs + warm_up):
        before = tree.queries if tree else 0
        said = subprocess.check_output(
            [sys.executable, "-c", STOPWATCH, *map(str, command)], cwd=cwd
        )
        ended, seconds, megabytes = json.loads(said)
        if ended != status:
            sys.exit(f"{command[:4]} ended with status {ended}")
        figures.append((seconds, megabytes, tree.queries - before if tree else 0))
    return Figure(*map(statistics.median_low, zip(*figures[warm_up:], strict=True)))


def row(work, peer, ours, ratio):
    print(f"| {work} | {peer} | {ours} | {ratio} |", flush=True)


def growth(small, large):
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    return f"{time:.1f} times the time, {memory:.1f} times the memory"


def live(folder):
    tree = Tree(folder, zones=500, delay=ROUND_TRIP)
    profile = json.loads(subprocess.check_output(["zonemaster-cli", "--dump-profile"]))
    cases = [
        case for case in profile["test_cases"] if case not in ("connectivity03", "connectivity04")
    ]
    (folder / "profile.json").write_text(json.dumps({"test_cases": cases}))

    def theirs(zone):
        command = [
            "zonemaster-cli",
            "--hints",
            tree.hints,
            "--profile",
            folder / "profile.json",
            zone,
        ]
        return measure(command, runs=1, tree=tree, warm_up=False)

    def ours(*zones, runs=5):
        """Addresses on loopback are an error, hence status 1."""
        return measure(
            [ZONEGATE, "test", *zones, "--hints", tree.hints], runs=runs, status=1, tree=tree
        )

    one, peer = ours(tree.names[0]), theirs(tree.names[0])
    row(
        "one zone", f"zonemaster-cli: {peer}", one, f"{peer.seconds / one.seconds:.0f} times faster"
    )
    dead, slow = ours(DEAD_ZONE, runs=3), theirs(DEAD_ZONE)
    ratio = f"{slow.seconds / dead.seconds:.0f} times faster"
    row("with one dead server", f"zonemaster-cli: {slow}", dead, ratio)
    many = ours(*tree.names[:100], runs=1)
    ratio = f"{100 * peer.seconds / many.seconds:.0f} times faster"
    row("100 zones", f"100 times the first: {100 * peer.seconds:.0f} s", many, ratio)
    some, most = ours(*tree.names[:50], runs=1), ours(*tree.names, runs=1)
    row("500 zones", f"zonegate, 50 zones: {some}", most, growth(some, most))

    tree.listener.delay = SLOW_ROUND_TRIP
    chain = round(
        (ours(tree.names[0], runs=3).seconds - one.seconds) / (SLOW_ROUND_TRIP - ROUND_TRIP)
    )
    ratio = f"{one.seconds / (chain * ROUND_TRIP):.1f} times the limit"
    row("one zone", f"its {chain} dependent round trips: {chain * ROUND_TRIP:.2f} s", one, ratio)
    tree.listener.shut_down()


def files(folder):
    small = changed_repository(folder / "small", 500)
    imports, hook = (
        measure([sys.executable, "-c", IMPORTS], runs=15),
        measure(HOOK, runs=15, cwd=small),
    )
    ratio = f"{hook.seconds / imports.seconds:.1f} times the time"
    row("the hook, 500 records", f"importing the libraries: {imports}", hook, ratio)

    gate = [ZONEGATE, "check", "--offline"]
    large = changed_repository(folder / "large", 100_000)
    ours = measure(gate, cwd=large)
    peer = measure(["named-checkzone", "-i", "none", "big.example", "big.zone"], cwd=large)
    ratio = f"{ours.seconds / peer.seconds:.1f} times the time"
    row("100,000 records and their base", f"named-checkzone, one file: {peer}", ours, ratio)
    huge = measure(gate, runs=1, warm_up=False, cwd=changed_repository(folder / "huge", 1_000_000))
    row("1,000,000 records and their base", "zonegate, the row above", huge, growth(ours, huge))


def main():
    if [name for _, name in socket.if_nameindex()] != ["lo"]:
        sys.exit("the benchmark runs only in a network namespace; use scripts/benchmark")
    os.environ.pop("GITHUB_ACTIONS", None)
    print("| Work | Compared with | zonegate | |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for part in (live, files):
            if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
                part(Path(folder))


if __name__ == "__main__":
    main()
