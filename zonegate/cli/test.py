"""zonegate test: any zone's live name servers, without a policy."""

import argparse
from dataclasses import replace

from zonegate import runner
from zonegate.cli.options import add_list, add_run_options, run_options
from zonegate.cli.output import add_output_options, deliver
from zonegate.cli.parser import argument
from zonegate.cli.progress import progress_line
from zonegate.model.ds import parse_ds
from zonegate.model.errors import BadInput
from zonegate.model.names import Name, parse_name
from zonegate.model.servers import parse_server
from zonegate.model.settings import Settings, ZoneSpec
from zonegate.policy.values import SERIAL_DIFFERENCE


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("zones", nargs="*", metavar="ZONE")
    add_list(
        parser,
        "--ns",
        lambda word: (word, parse_server(word)),
        lambda word: True,
        metavar="NAME[/IP[@PORT]]",
        help="test with these name servers in place of the parent's",
    )
    add_list(
        parser,
        "--ds",
        parse_ds,
        lambda word: "," in word,
        metavar="KEYTAG,ALGORITHM,TYPE,DIGEST",
        help="test with these DS records in place of the parent's",
    )
    parser.add_argument(
        "--accepted-serial-difference",
        type=argument(SERIAL_DIFFERENCE.parse),
        default=0,
        metavar="N",
        help="how far apart the servers' serials may be (default 0)",
    )
    add_run_options(parser)
    add_output_options(parser)


def run(args: argparse.Namespace) -> int:
    names = _zone_names(args)
    settings = Settings(accepted_serial_difference=args.accepted_serial_difference)
    servers = tuple(server for _, server in args.ns)
    specs = [ZoneSpec(name, settings, ns=servers, ds=tuple(args.ds)) for name in names]
    with progress_line() as progress:
        result = runner.test(specs, replace(run_options(args), progress=progress))
    return deliver(result, args)


def _zone_names(args: argparse.Namespace) -> list[Name]:
    words = [*args.zones, *args.trailing]
    if not words and len(args.ns) > 1 and "/" not in args.ns[-1][0]:
        words = [args.ns.pop()[0]]  # in `--ns ns1.example/192.0.2.1 example.org`, the zone is last
    if not words:
        raise BadInput("name a zone to test, like `zonegate test example.org`")
    try:
        return list(dict.fromkeys(map(parse_name, words)))
    except ValueError as error:
        raise BadInput(str(error)) from None
