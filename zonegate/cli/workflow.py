"""`--format github`: annotations, the job summary and the step's outputs."""

import argparse
import sys

from zonegate.github import step
from zonegate.model.results import Result
from zonegate.report.annotations import render_annotations
from zonegate.report.digest import digest
from zonegate.report.markdown import SUMMARY_BYTES, render_markdown


def report_to_workflow(result: Result, args: argparse.Namespace) -> None:
    summary = digest(result, args.level)
    sys.stdout.write(render_annotations(summary))
    step.add_summary(render_markdown(summary, most_bytes=SUMMARY_BYTES - step.summary_size()))
    step.set_outputs({"outcome": result.outcome, "blocking": len(summary.blocking)})
