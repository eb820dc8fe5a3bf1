"""From zones and flags to a result: what `check` and `test` both do."""

import argparse
from collections.abc import Sequence
from datetime import UTC, date, datetime

from zonegate.cli.console import show_progress
from zonegate.cli.options import named_cases, network_settings, with_fail_on
from zonegate.model.results import Result
from zonegate.model.settings import NetworkSettings, ZonePair
from zonegate.views.zone_set import ZoneSet


def today() -> date:
    return datetime.now(UTC).date()


def examine(
    pairs: Sequence[ZonePair],
    head: ZoneSet,
    base: ZoneSet | None,
    network: NetworkSettings,
    args: argparse.Namespace,
) -> Result:
    """The outcome is left open: `conclude` sets it when the caller has added its part."""
    network = network_settings(args, network)
    if not pairs:
        return Result("incomplete", [], offline=network.offline)
    # These bring in asyncio and every case, which a hook that has nothing to do can spare.
    from zonegate.runner import Runner
    from zonegate.verdict.zone import judge_zone

    runner = Runner(network, head, base, named_cases(args))
    evidence = runner.run([with_fail_on(args, pair) for pair in pairs], show_progress)
    left_out = sorted(runner.reach.families_left_out.items())
    return Result(
        "incomplete",
        [judge_zone(each, today()) for each in evidence],
        errors=[obstacle.reason for _, obstacle in left_out if obstacle.incomplete],
        not_tested=[
            f"IPv{version} addresses: {obstacle.reason}." for version, obstacle in left_out
        ],
        offline=network.offline,
        zones_listed=len(pairs),
    )
