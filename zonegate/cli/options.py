"""The flags that `check` and `test` share."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import Any

from zonegate.cli.console import read_given
from zonegate.cli.parser import argument
from zonegate.net.hints import parse_hints
from zonegate.policy import values
from zonegate.runner import Options


def add_list(
    parser: argparse.ArgumentParser,
    flag: str,
    parse: Callable[[str], Any],
    is_value: Callable[[str], bool],
    **texts: str,
) -> None:
    """A flag that may be repeated or take several values.

    In `--case DOC example.org` the last word is a zone. A later word that fails `is_value` is
    therefore handed back, in `args.trailing`, to the command's own arguments.
    """

    class Values(argparse.Action):
        def __call__(self, _: Any, args: argparse.Namespace, words: Any, *__: Any) -> None:
            taken = next((n for n in range(1, len(words)) if not is_value(words[n])), len(words))
            try:
                parsed = [parse(word) for word in words[:taken]]
            except ValueError as error:
                raise argparse.ArgumentError(self, str(error)) from None
            setattr(args, self.dest, [*getattr(args, self.dest), *parsed])
            args.trailing = [*args.trailing, *words[taken:]]

    parser.add_argument(flag, nargs="+", action=Values, default=[], **texts)  # type: ignore[arg-type]
    parser.set_defaults(trailing=[])


def add_run_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add_list(
        parser,
        "--case",
        lambda word: [values.CASES.parse(part) for part in word.split(",")],
        lambda word: word.replace(",", "").isalnum(),
        metavar="ID|FAMILY",
        help="run exactly these cases",
    )
    add("--hints", type=Path, metavar="FILE", help="root hints, in place of IANA's")
    add(
        "--timeout",
        type=argument(values.TIMEOUT.parse),
        metavar="SECONDS",
        help="the longest wait for one question, over all its tries (default 4)",
    )
    add(
        "--deadline",
        type=argument(values.DEADLINE.parse),
        metavar="SECONDS",
        help="end the run then, with what is known (default 900)",
    )
    add("--public-only", action="store_true", help="ask only port 53 of public addresses")
    for version in (4, 6):
        text = f"require IPv{version}, or leave it out (default: use it if it works)"
        add(f"--ipv{version}", action=argparse.BooleanOptionalAction, help=text)
    add("--port", type=argument(values.PORT.parse), help="for servers without @PORT (default 53)")
    add(
        "--fail-on",
        type=argument(values.LEVEL.parse),
        metavar="LEVEL",
        help="the lowest level that blocks (default error)",
    )


def run_options(args: argparse.Namespace) -> Options:
    flags = ("timeout", "deadline", "port", "ipv4", "ipv6", "offline", "public_only")
    network = {k: v for k in flags if (v := getattr(args, k, None)) is not None}
    if args.hints:
        network["hints"] = parse_hints(read_given(args.hints), str(args.hints))
    # A case that is only for dead zones is not forced on a sound one by its family's name.
    named = [cases for word in args.case for cases in word]
    cases = [c for cases in named for c in cases if len(cases) == 1 or not c.is_for_dead_zones]
    return Options(cases, args.fail_on, network)
