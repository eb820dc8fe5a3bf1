"""Tests of name servers, beside zonemaster-cli."""

import json
import subprocess

from benchmarks.measuring import ZONEGATE, growth, in_turns, once, row
from benchmarks.tree import DEAD_ZONE, Tree

ROUND_TRIP = 0.030
SLOW_ROUND_TRIP = 0.230
NEED_AN_AS_DATABASE = ("connectivity03", "connectivity04")


def live(folder):
    tree = Tree(folder, zones=500, delay=ROUND_TRIP)
    profile = json.loads(subprocess.check_output(["zonemaster-cli", "--dump-profile"]))
    cases = [case for case in profile["test_cases"] if case not in NEED_AN_AS_DATABASE]
    (folder / "profile.json").write_text(json.dumps({"test_cases": cases}))

    def theirs(zone):
        flags = ["--hints", tree.hints, "--profile", folder / "profile.json"]
        return once(["zonemaster-cli", *flags, zone], tree=tree)

    def ours(*zones, runs=5):
        """Addresses on loopback are an error, hence status 1."""
        command = [ZONEGATE, "test", *zones, "--hints", tree.hints]
        return in_turns(command, runs=runs, status=1, tree=tree)[0]

    one, peer = ours(tree.names[0]), theirs(tree.names[0])
    row("one zone", f"zonemaster-cli: {peer}", one, faster(peer.seconds, one))
    dead, slow = ours(DEAD_ZONE, runs=3), theirs(DEAD_ZONE)
    row("with one dead server", f"zonemaster-cli: {slow}", dead, faster(slow.seconds, dead))
    many, one_by_one = ours(*tree.names[:100], runs=1), 100 * peer.seconds
    row("100 zones", f"100 times the first: {one_by_one:.0f} s", many, faster(one_by_one, many))
    some, most = ours(*tree.names[:50], runs=1), ours(*tree.names, runs=1)
    row("500 zones", f"zonegate, 50 zones: {some}", most, growth(some, most))

    tree.listener.delay = SLOW_ROUND_TRIP
    added = ours(tree.names[0], runs=3).seconds - one.seconds
    chain = round(added / (SLOW_ROUND_TRIP - ROUND_TRIP))
    ratio = f"{one.seconds / (chain * ROUND_TRIP):.1f} times the limit"
    row("one zone", f"its {chain} dependent round trips: {chain * ROUND_TRIP:.2f} s", one, ratio)
    tree.listener.shut_down()


def faster(their_seconds, ours):
    return f"{their_seconds / ours.seconds:.0f} times faster"
