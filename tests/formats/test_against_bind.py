"""The reader beside named-checkzone: the same records, and the same verdict."""

import random
import subprocess
from pathlib import Path

import dns.rdata
import pytest

from tests.formats.samples import INCLUDES, PARAGRAPHS, WHOLE_FILES
from tests.kit.repo import FILE, SOUND
from tests.kit.tools import program
from zonegate.formats.master.reader import read_master_file
from zonegate.model.names import absolute, to_dns
from zonegate.model.settings import Source
from zonegate.sources.tree import Folder


def assert_agree(repo, text):
    repo.zone(head=text)
    repo.append(".zonegate.yml", "server: bind", "check_names: ignore")
    for name, part in INCLUDES.items():
        repo.write(f"zones/{name}", part)
    # `-i none` keeps it from looking names up.
    flags = ["-i", "none", "-k", "ignore", "-D", "-o", "-", "-w", "zones", "example.test"]
    command = [program("named-checkzone"), *flags, Path(FILE).name]
    bind = subprocess.run(command, capture_output=True, text=True, errors="replace")
    run = repo.offline("FILE")
    faults = run.tags
    is_stopped = run.is_refused or "FILE_SYNTAX_ERROR" in faults
    assert bool(bind.returncode) == is_stopped, f"{bind.stderr}{faults}\n{text}"
    if not bind.returncode:
        ours = read_master_file(Folder(repo.root), Source(FILE, "example.test")).data.records
        dump = [line.split(None, 4) for line in bind.stdout.splitlines() if line[0] != ";"]
        theirs = {comparable(name, ttl, kind, data) for name, ttl, _, kind, data in dump}
        mine = {comparable(absolute(r.name), r.ttl, r.type, r.text) for r in ours}
        if "FILE_UNEQUAL_TTLS" in faults:
            mine, theirs = ({record[:-1] for record in each} for each in (mine, theirs))
        assert mine == theirs, text


def comparable(name, ttl, kind, text):
    stand_in = {"MB": "NS", "MG": "NS", "MR": "NS", "MINFO": "RP", "TALINK": "RP", "TA": "DS"}
    if kind in ("A6", "EID", "NIMLOC", "ATMA", "SINK", "NXT", "DOA", "UID"):
        data = text.split()
    else:
        data = dns.rdata.from_text("IN", stand_in.get(kind, kind), text).to_digestable()
    return to_dns(name).canonicalize(), kind, tuple(data), int(ttl)


@pytest.mark.parametrize("paragraph", PARAGRAPHS, ids=lambda text: text[:30])
def test_written_records(repo, paragraph):
    assert_agree(repo, f"{SOUND}{paragraph}\n")


@pytest.mark.parametrize("text", WHOLE_FILES, ids=range(len(WHOLE_FILES)))
def test_written_files(repo, text):
    assert_agree(repo, text)


def generated_line(pick):
    label = pick(["a", "B", "c-1", "_d", "x\\.y", "\\101", "*"]) + pick(["", ".p", ".q.r"])
    name = pick([label, label, f"{label}.Example.test.", "@"])
    kind, data = pick(
        [
            ("A", f"192.0.2.{pick(range(256))}"),
            ("aaaa", f"2001:db8:{pick(range(3))}::{pick(range(999)):X}"),
            ("MX", f"{pick(range(99))} {name}"),
            ("SRV", f"1 ( 2\n 3 ; note\n {name} )"),
            ("TXT", pick(['"a b"', "plain", '"x;y" z', '"\\"" \\009', '( "p"\n"q" )'])),
            ("PTR", name),
            ("CAA", '0 issue "ca.example"'),
            ("TYPE4321", "\\# 2 ab CD"),
        ]
    )
    ttl = pick(["", "", "60", "1h", "2D3m"])
    head = pick([ttl, f"{ttl} IN", f"in {ttl}"])
    record = pick([" ", "\t"]).join([pick([name, name, ""]), head, kind, data])
    other = [f"$TTL {pick(range(999))}", f"$ORIGIN {pick(['s', 'example.test.'])}", "", " ; note"]
    other += [f"$GENERATE 1-{pick(range(1, 9))} g${{{pick(range(9))},{pick(range(5))},x}} TXT $"]
    return pick([record] * 8 + [pick(other)])


@pytest.mark.parametrize("seed", range(120))
def test_generated_zones(repo, seed):
    """Two in three have one character mistyped, to try the verdicts."""
    chance = random.Random(seed)
    body = "\n".join(generated_line(chance.choice) for _ in range(25))
    if seed % 3:
        at = chance.randrange(len(body))
        body = body[:at] + chance.choice(["", *' .;"()\\$@#1x\n']) + body[at + 1 :]
    assert_agree(repo, f"{SOUND}{body}\n")
