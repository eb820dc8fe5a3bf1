"""zonegate init: a first policy."""

import argparse
import io
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from zonegate.cli.console import read_given, say
from zonegate.cli.parser import argument
from zonegate.model.errors import BadInput
from zonegate.model.names import parse_name
from zonegate.policy.find import NAMES
from zonegate.policy.profile import Carried, carry_over


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("zones", nargs="*", type=argument(parse_name), metavar="ZONE", help="zones without a file")
    add("--from-profile", type=Path, metavar="FILE", help="carry over a Zonemaster profile")


def run(args: argparse.Namespace) -> int:
    profile = args.from_profile
    carried = carry_over(read_given(profile), str(profile)) if profile else Carried()
    if any(Path(name).exists() for name in NAMES):
        raise BadInput("there is a policy here already; edit it, or move it away first")
    Path(NAMES[0]).write_text(_yaml({**carried.keys, "zones": args.zones}))
    say(f"Wrote {NAMES[0]}.")
    for left in carried.left:
        say(f"Not carried over: {left}")
    return 0


def _yaml(keys: dict[str, Any]) -> str:
    text = io.StringIO()
    YAML().dump(keys, text)
    return text.getvalue()
