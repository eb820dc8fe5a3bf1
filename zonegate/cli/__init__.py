"""The command line: arguments in, exit status out."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from zonegate import __version__
from zonegate.cli.console import complain
from zonegate.cli.parser import Parser
from zonegate.model.errors import BadInput

# Only the chosen command's module is loaded.
COMMANDS = {
    "check": "gate the zones of a policy file",
    "test": "test any zone's live name servers, without a policy",
    "init": "find the zones here, and write a first policy",
    "report": "turn JSON results into one verdict, in any format or as the comment",
    "explain": "say what a case or a tag means, and how to mend it",
    "cases": "list the test cases",
}
REPORTING = ("check", "test", "report")
BAD_INPUT, INCOMPLETE, INTERRUPTED = 2, 3, 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write a pipe or a file in its local code page.
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    # Records are many and hold no cycles: collecting less often saves a third of the time.
    gc.set_threshold(200_000, 30, 1000)
    words = list(sys.argv[1:] if argv is None else argv)
    try:
        status = _run(words)
        sys.stdout.flush()
    except BadInput as error:
        _give_no_verdict(error.problems, words, is_bad_input=True)
        return BAD_INPUT
    except KeyboardInterrupt:
        complain("interrupted; there is no verdict")
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return INCOMPLETE
    except Exception as error:
        if os.environ.get("ZONEGATE_DEBUG"):
            raise
        crash = (
            f"zonegate crashed, so there is no verdict: {error!r}. Set ZONEGATE_DEBUG=1 for more"
        )
        _give_no_verdict([crash], words, is_bad_input=False)
        return INCOMPLETE
    finally:
        if argv is None:
            gc.freeze()  # the process is about to end, and need not look for garbage first
        gc.enable()
    return status


def _give_no_verdict(problems: Sequence[str], argv: list[str], *, is_bad_input: bool) -> None:
    for problem in problems:
        complain(problem)
    if argv and argv[0] in REPORTING:
        from zonegate.cli.output import refuse

        try:
            refuse(problems, argv, is_bad_input=is_bad_input)
        except BadInput as error:
            for problem in (each for each in error.problems if each not in problems):
                complain(problem)


def _run(argv: list[str]) -> int:
    parser = Parser(prog="zonegate", description="Says whether a DNS change is safe to merge.")
    parser.add_argument("--version", action="version", version=f"zonegate {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(
            name, help=summary, description=summary[0].upper() + summary[1:] + "."
        )
        if argv[:1] == [name]:
            module = import_module(f"{__name__}.{name}")
            module.add_arguments(command)
            status: int = module.run(command.parse_intermixed_args(argv[1:]))
            return status
    parser.parse_args(argv or ["--help"])
    return BAD_INPUT
