"""zonegate init: a first policy and, if asked, the workflow. It overwrites nothing."""

import argparse
import re
from pathlib import Path

from zonegate import onboarding
from zonegate.cli.console import read_given, say
from zonegate.cli.parser import argument
from zonegate.cli.progress import progress_line
from zonegate.model.errors import BadInput
from zonegate.model.groups import group
from zonegate.model.names import parse_name
from zonegate.onboarding import habits
from zonegate.onboarding.first_policy import first_policy
from zonegate.onboarding.profile import Carried, carry_over
from zonegate.onboarding.survey import Survey, survey_of
from zonegate.policy.find import NAMES
from zonegate.report.safe_text import count
from zonegate.sources.git import Repository
from zonegate.sources.tree import Folder, repository_root
from zonegate.sources.work_tree import WorkTree

WORKFLOW = ".github/workflows/zonegate.yml"
UNKNOWN_ACTION = "OWNER/zonegate@COMMIT"
MOST_LINES = 6  # of each kind of remark


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("zones", nargs="*", type=argument(parse_name), metavar="ZONE", help="zones without a file")
    add("--from-profile", type=Path, metavar="FILE", help="carry over a Zonemaster profile")
    add("--workflow", action="store_true", help=f"write {WORKFLOW} too")
    add(
        "--action",
        type=argument(_action),
        metavar="OWNER/REPO@REF",
        help="for the workflow's `uses`",
    )


def run(args: argparse.Namespace) -> int:
    here = Path.cwd().resolve()
    wants_workflow = args.workflow or args.action
    if existing := next((name for name in NAMES if _is_taken(Path(name))), None):
        if not wants_workflow or args.zones or args.from_profile:
            raise BadInput(f"{existing} is here already; edit it, or move it away first")
        say(f"Kept {existing}.")
    else:
        _write_policy(here, args)
    if wants_workflow:
        _write_workflow(here, args.action or UNKNOWN_ACTION)
    return 0


def _write_policy(here: Path, args: argparse.Namespace) -> None:
    profile = args.from_profile
    carried = carry_over(read_given(profile), str(profile)) if profile else Carried()
    repository = Repository(here) if repository_root(here) else None
    tree = WorkTree(repository) if repository else Folder(here)
    with progress_line() as progress:
        survey = survey_of(tree)
        found = list(survey.zones.values())
        habits.note_private_addresses(found)
        habits.note_names_from_elsewhere(found)
        if repository:
            progress("Reading the history")
            habits.note_unraised_serials(found, repository)
            habits.note_tolerated_refusals(found, repository)
    _tell_of(survey)
    for left in carried.left:
        say(f"Not carried over: {left}")
    zones = len({*(zone.name for zone in found), *args.zones})
    if not zones and not profile and not survey.sources:
        raise BadInput("found no zone file here; name your zones, like `zonegate init example.org`")
    _create(Path(NAMES[0]), first_policy(tree, survey, args.zones, carried.keys))
    then = "run `zonegate check`" if zones or survey.sources else "list your zones in it"
    say(f"Wrote {NAMES[0]} with {count(zones, 'zone')}. Next, {then}.")


def _tell_of(survey: Survey) -> None:
    for source in survey.sources:
        for key, name in source.keys.get("zone_ids", {}).items():
            guess = f"The zone known only by the id {key} is taken for {name}"
            say(f"{guess}; check that under `zone_ids`.")
    by_reason = group((why, path) for path, why in survey.left_out.items())
    left_out = [f"Left out {_some(paths)}: {why}" for why, paths in by_reason.items()]
    _say_first(left_out, f"{NAMES[0]} names")
    _say_first(_not_loading(survey), "`zonegate check` shows")
    _say_first(_not_checked(survey), "`zonegate check` shows")


def _not_loading(survey: Survey) -> list[str]:
    files = [zone.file for zone in survey.zones.values() if zone.file]
    errors = [file.errors[0] for file in files if file.errors]
    errors += [remainder.errors[0] for remainder in survey.remainders if remainder.errors]
    lines = (f"Listed, and does not load today: {at}: {text}" for at, text, *_ in errors)
    return list(dict.fromkeys(lines))


def _not_checked(survey: Survey) -> list[str]:
    gaps = (gap for remainder in survey.remainders for gap in remainder.gaps)
    return [f"Listed, and not checked: {gap.location}: {gap.subject}: {gap.why}" for gap in gaps]


def _say_first(lines: list[str], shows_the_rest: str) -> None:
    for line in lines[:MOST_LINES]:
        say(line)
    if len(lines) > MOST_LINES:
        say(f"And {len(lines) - MOST_LINES} more, which {shows_the_rest}.")


def _some(paths: list[str]) -> str:
    return " and ".join(paths) if len(paths) < 3 else f"{paths[0]} and {len(paths) - 1} more"


def _write_workflow(here: Path, action: str) -> None:
    root = repository_root(here) or here
    if _is_taken(root / WORKFLOW):
        say(f"Kept {WORKFLOW}.")
        return
    text = Path(onboarding.__file__).with_name("workflow.yml").read_text(encoding="utf-8")
    if here != root:
        folder = here.relative_to(root).as_posix().replace("'", "''")
        text += f"        with:\n          working-directory: '{folder}'\n"
    _create(root / WORKFLOW, text.replace(UNKNOWN_ACTION, action))
    if action == UNKNOWN_ACTION:
        say(f"Wrote {WORKFLOW}. In it, replace {action} with your copy of zonegate.")
    else:
        say(f"Wrote {WORKFLOW}.")


def _action(text: str) -> str:
    if not re.fullmatch(r"[\w.-]+/[\w./-]+@[\w./-]+", text):
        raise ValueError(f"{text[:100]!r} is not an action; write it like team/zonegate@v1")
    return text


def _is_taken(path: Path) -> bool:
    return path.is_symlink() or path.exists()


def _create(path: Path, text: str) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8", errors="backslashreplace", newline="\n") as file:
            file.write(text)
    except OSError as error:
        raise BadInput(f"{path}: cannot write it ({error.strerror})") from None
