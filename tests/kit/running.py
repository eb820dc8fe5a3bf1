"""Running zonegate, and reading what it says."""

import io
import json
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from zonegate.cli import main

CHECKOUT = Path(__file__).parents[2]
INSTALLED = Path(sys.executable).with_name("zonegate")

REFUSAL = "until this is mended"  # in the advice, if a server or tool refuses the zone

tags_given = set()  # CASE.TAG, for the check that every tag has a test


@dataclass
class Run:
    status: int
    out: str
    err: str

    @cached_property
    def json(self):
        assert self.out.startswith("{"), self.err
        return json.loads(self.out)

    @cached_property
    def findings(self):
        found = [f for part in (self.json, *self.json["zones"]) for f in part["findings"]]
        tags_given.update(f"{finding['case']}.{finding['tag']}" for finding in found)
        return found

    @property
    def tags(self):
        return {finding["tag"] for finding in self.findings}

    @property
    def faults(self):
        """The tags at NOTICE or above."""
        return {f["tag"] for f in self.findings if f["level"] not in ("DEBUG", "INFO")}

    @property
    def blocking(self):
        return {finding["tag"] for finding in self.findings if finding["blocking"]}

    @property
    def causes(self):
        """The tags that block, each symptom under that of its cause."""
        return {f["cause"] or f["tag"] for f in self.findings if f["blocking"]}

    @property
    def warned(self):
        """The tags of new warnings and errors."""
        grave = (f for f in self.findings if f["level"] not in ("DEBUG", "INFO", "NOTICE"))
        return {finding["tag"] for finding in grave if finding["status"] == "new"}

    @property
    def is_refused(self):
        """Whether it says that the server or the tool refuses a zone."""
        return any(REFUSAL in finding["advice"] for finding in self.findings)

    @property
    def cases(self):
        return [case for zone in self.json["zones"] for case in zone["cases"]]

    def effects(self, *kinds):
        """By name and type."""
        found = (effect for zone in self.json["zones"] for effect in zone["effects"])
        return {(e["name"], e["type"]): e for e in found if not kinds or e["kind"] in kinds}

    @property
    def first_line(self):
        return self.out.partition("\n")[0]

    def all(self, tag):
        return [finding for finding in self.findings if finding["tag"] == tag]

    def one(self, tag):
        found = self.all(tag)
        assert len(found) == 1, f"{len(found)} of {tag} among {sorted(self.tags)}"
        return found[0]

    def source(self, tag):
        """The text of the line that the one finding with this tag points at."""
        finding = self.one(tag)
        return Path(finding["file"]).read_text().splitlines()[finding["line"] - 1]

    def lines(self, tag):
        return [finding["line"] for finding in self.all(tag)]

    def args(self, tag):
        return self.one(tag)["args"]

    def case(self, case_id, view="live"):
        (found,) = (c for c in self.cases if (c["id"], c["view"]) == (case_id, view))
        return found


def run(*arguments):
    """In this process, which is quicker."""
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        status = main([str(argument) for argument in arguments])
    return Run(status, out.getvalue(), err.getvalue())


def run_json(*arguments):
    done = run(*arguments, "--format", "json")
    assert "crashed" not in done.err, done.err
    return done


def run_installed(*arguments, command=INSTALLED, **options):
    done = subprocess.run(
        [command, *map(str, arguments)], capture_output=True, text=True, check=False, **options
    )
    assert "Traceback" not in done.stderr, done.stderr
    return Run(done.returncode, done.stdout, done.stderr)
