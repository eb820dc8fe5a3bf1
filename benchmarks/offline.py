"""Checks of files: beside their peers, and at ten times the size."""

import subprocess
import sys
from functools import partial
from pathlib import Path

from benchmarks import zone_files
from benchmarks.measuring import ZONEGATE, growth, in_turns, once, row
from benchmarks.octodns_estate import add_octodns_record, octodns_estate
from benchmarks.programs import (
    add_dnscontrol_record,
    add_terraform_record,
    dnscontrol_estate,
    terraform_estate,
)

GATE = [ZONEGATE, "check", "--offline"]
FULL_RUN = [*GATE, "--base", "none"]
HOOK = [*GATE, "--pre-commit", "--changed", "--format=text"]
IMPORTS = [
    sys.executable,
    "-c",
    "import dns.asyncquery, dns.message, dns.zone, jinja2, ruamel.yaml",
]
CHECKZONE = ["named-checkzone", "-i", "none", zone_files.ZONE, zone_files.FILE]
VALIDATE = [Path(sys.executable).with_name("octodns-validate"), "--config-file", "config.yaml"]

ONE_ZONE = zone_files.one_zone, zone_files.change_addresses
OCTODNS = octodns_estate, add_octodns_record


def repository(folder, write, change, size):
    """With the change staged."""
    folder.mkdir()
    git = partial(subprocess.run, cwd=folder, check=True)
    write(folder, size)
    git(["git", "init", "-q"])
    git(["git", "add", "."])
    author = ["-c", "user.name=Benchmark", "-c", "user.email=benchmark@example.invalid"]
    git(["git", *author, "commit", "-q", "--no-verify", "--no-gpg-sign", "-m", "Base"])
    change(folder)
    git(["git", "add", "."])
    return folder


def files(folder):
    estate = repository(folder / "octodns", *OCTODNS, 405)
    peer, full, hook = in_turns(VALIDATE, FULL_RUN, HOOK, runs=15, cwd=estate)
    beside("405 octoDNS zones", "octodns-validate", peer, full)
    beside("the hook there, one record added to a large zone", "the same", peer, hook)

    large = repository(folder / "large", *ONE_ZONE, 100_000)
    peer, ours = in_turns(CHECKZONE, GATE, runs=15, cwd=large)
    beside("100,000 records and their base", "named-checkzone, one file", peer, ours)

    small = repository(folder / "small", *ONE_ZONE, 500)
    peer, ours = in_turns(IMPORTS, HOOK, runs=25, cwd=small)
    beside("the hook, 500 records", "importing dnspython, ruamel.yaml and jinja2", peer, ours)


def beside(work, peers_name, peer, ours):
    row(work, f"{peers_name}: {peer}", ours, f"{ours.seconds / peer.seconds:.2f} times the time")


def scaling(folder):
    def tenfold(what, size, write, change, **commands):
        places = [folder / f"{what} {each}" for each in (size, 10 * size)]
        small = repository(places[0], write, change, size)
        large = repository(places[1], write, change, 10 * size)
        for name, command in commands.items():
            (usual,), most = in_turns(command, runs=3, cwd=small), once(command, cwd=large)
            work = f"{10 * size:,} {what}" if name == "full" else "the hook there"
            row(work, f"{size:,}: {usual}", most, growth(usual, most))

    tenfold("records and their base", 100_000, *ONE_ZONE, full=GATE)
    tenfold("aliases that change", 10_000, zone_files.aliases, zone_files.move_host, full=GATE)
    both = {"full": FULL_RUN, "hook": HOOK}
    tenfold("zone files", 400, zone_files.estate, zone_files.add_record, **both)
    tenfold("octoDNS zones", 405, *OCTODNS, **both)
    tenfold("DNSControl zones", 100, dnscontrol_estate, add_dnscontrol_record, **both)
    tenfold("Terraform zones", 40, terraform_estate, add_terraform_record, **both)
