"""Timing commands, and printing the figures as rows of a table."""

import json
import statistics
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ZONEGATE = str(Path(sys.executable).with_name("zonegate"))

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


def once(command, *, status=0, tree=None, cwd=None):
    """A run that ends with another status is no measurement."""
    before = tree.queries if tree else 0
    said = subprocess.check_output([sys.executable, "-c", STOPWATCH, *map(str, command)], cwd=cwd)
    ended, seconds, megabytes = json.loads(said)
    if ended != status:
        sys.exit(f"{command[:4]} ended with status {ended}")
    return Figure(seconds, megabytes, tree.queries - before if tree else 0)


def in_turns(*commands, runs, **options):
    """The median of each, after a round to warm up. A machine's speed varies, for all alike."""
    rounds = [[once(command, **options) for command in commands] for _ in range(runs + 1)]
    return [_median(figures[1:]) for figures in zip(*rounds, strict=True)]


def _median(figures):
    return Figure(*map(statistics.median_low, zip(*figures, strict=True)))


def row(work, peer, ours, ratio):
    print(f"| {work} | {peer} | {ours} | {ratio} |", flush=True)


def growth(small, large):
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    return f"{time:.1f} times the time, {memory:.1f} times the memory"
