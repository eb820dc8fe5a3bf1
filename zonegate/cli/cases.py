"""zonegate cases: one line for each case."""

import argparse
import json

from zonegate.cases.case import Case
from zonegate.cases.catalog import all_cases
from zonegate.report.manual import case_line


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=("text", "json"), default="text")


def run(args: argparse.Namespace) -> int:
    if args.format == "json":
        print(json.dumps([_describe(case) for case in all_cases()], indent=1))
    else:
        print("\n".join(map(case_line, all_cases())))
    return 0


def _describe(case: Case) -> dict[str, object]:
    return {
        "id": case.id,
        "title": case.title,
        "judges": case.judges.value,
        "on_by_default": case.on_by_default,
        "tags": {tag.name: tag.level.name for tag in case.tags.values()},
    }
