"""Short cuts save work, and change no result. Set SHORT_CUT_SEEDS for a longer search."""

import os
import random
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from natsort import natsorted

from tests.kit.repo import FILE, SOUND
from zonegate.formats.master.plain_lines import PlainLines
from zonegate.formats.master.reader import read_master_file
from zonegate.formats.octodns import FORMAT as OCTODNS
from zonegate.formats.octodns.keys import _is_plainly_in_order
from zonegate.model.settings import ReadOptions, Source
from zonegate.sources.tree import Folder

SEEDS = range(int(os.environ.get("SHORT_CUT_SEEDS", 40)))
SLOW_TO_LOAD = {"asyncio", "cryptography", "dns", "hashlib", "jinja2", "octodns", "yaml"}
SERVERS = ["", "bind", "knot", "nsd", "coredns", "powerdns"]
NAMES = ["a", "b", "c", "www", "@", "a.b", "b.example.test.", "c.example.test", "x-Y", "9", "IN"]
ODD_NAMES = ["A", "_a", "*", "a-", "a..b", ".", "a@", "x" * 64, "mx", "1.2.3.4", "a:b", '"a"']
DATA = {
    "A": (["151.101.1.1", "10.0.0.255"], ["1.2.3", "1.2.3.256", "01.2.3.4", "::1", "a"]),
    "AAAA": (["2a04:4e42::1", "2a04:0:0::1"], ["::1.2.3.4", "1.2.3.4", "::", "2A04::1", "a"]),
    "TXT": (['"a; b"', '"v=spf1 -all"', '""'], ["a", '"a" "b"', '"\\""', f'"{"x" * 256}"', '"ü"']),
    **dict.fromkeys(["CNAME", "NS", "PTR", "MX 10", "mx 010"], (NAMES, ODD_NAMES)),
}
OTHER_LINES = [
    *["", "; a comment", "$TTL 60", "$ORIGIN b.example.test.", "$ORIGIN example.test."],
    *["$INCLUDE part.inc", "$INCLUDE part.inc c", "$GENERATE 1-2 g$ A 151.101.1.$"],
    *["m MX a", "m MX 70000 a", "m A 1 151.101.1.1", "m 1x A 151.101.1.1", "t TXT ( a", "b )"],
]


def a_line(chance):
    """Mostly a plain one, and else one that is nearly so."""

    def pick(usual, odd):
        return chance.choice(odd if chance.random() < 0.02 else usual)

    rdtype = chance.choice(list(DATA))
    words = [
        pick([*NAMES, "", "", ""], ODD_NAMES),
        pick(["", "", "IN", "300", "in 1h", "60 IN"], ["1h30m", "CH", "4294967295"]),
        rdtype,
        pick(*DATA[rdtype]),
    ]
    end = pick(["", "", " ", " ; why"], ["; zonegate: ignore FILE_DANGLING_TARGET", " # no"])
    return (
        chance.choice(OTHER_LINES)
        if chance.random() < 0.04
        else pick(" \t", "\f").join(words) + end
    )


def write(repo, lines, head):
    repo.write("zones/part.inc", b"  A 151.101.1.7\np A 151.101.1.8\nq CNAME p\n")
    repo.write(FILE, (head + "\n".join(lines)).encode())


def edited(lines, chance):
    lines = lines.copy()
    for _ in range(chance.randrange(1, 6)):
        start, other = chance.randrange(len(lines)), chance.randrange(len(lines))
        new = chance.choice([[], [a_line(chance)], lines[other : other + 12]])
        lines[start : start + chance.randrange(3)] = new
    return lines


def all_of(file, *, with_lines=True):
    places = {record: place for place, record in enumerate(file.records)}
    assert len(places) == len(file.records)
    return (
        [(repr(r), r.has_target and r.target, with_lines and r.location) for r in file.records],
        {places[record]: places[giver] for record, giver in file.owner_givers.items()},
        [name._replace(record=places.get(name.record)) for name in file.relative_names],
        [each._replace(record=places[each.record]) for each in file.false_comments],
        [(flaw.gravity, flaw.owner, flaw.problem) for flaw in file.flaws],
        (file.errors, file.unread_owners, file.origins, file.records_by_comment),
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_plain_lines_read_as_all_others_do(repo, monkeypatch, seed):
    chance = random.Random(seed)
    source = Source(FILE, "example.test", ReadOptions(server=chance.choice(SERVERS)))
    head = chance.choice([SOUND, "@ 30 SOA a b 1 2 3 4 5\n"])
    lines = [a_line(chance) for _ in range(300)]
    write(repo, edited(lines, chance), head)
    later = read_master_file(Folder(repo.root), source)
    write(repo, lines, head)
    alone = read_master_file(Folder(repo.root), source)
    sharing = read_master_file(Folder(repo.root), source, later)
    assert alone.read_lines

    monkeypatch.setattr(PlainLines, "read", lambda self, scope, lines, start: start)
    slowly = read_master_file(Folder(repo.root), source)
    assert all_of(alone) == all_of(slowly)
    assert all_of(sharing, with_lines=False) == all_of(slowly, with_lines=False)


def test_base_reads_only_the_lines_around_an_edit(repo):
    lines = [f"h{number} A 151.101.1.1" for number in range(1000)]
    source = Source(FILE, "example.test")
    repo.zone(*lines[:100], "new A 151.101.1.2", *lines[400:900], *lines[100:400])
    later = read_master_file(Folder(repo.root), source)
    repo.zone(*lines)
    earlier = read_master_file(Folder(repo.root), source, later)
    assert 880 < len(set(earlier.records) & set(later.records)) <= 906


@pytest.mark.parametrize(
    ("zone", "other", "value", "may_name"),
    [
        ("a.example.test", "example.test", "www.a.example.test.", False),
        ("a.example.test", "example.test", "www.Example.test.", True),
        ("a.example.test", "example.test", "www.ba.example.test.", True),
        ("a.example.test", "b.test", "b.other.test.", False),
        ("a.example.test", "b.test", """'v=spf1 include:b." "test'""", True),
        ("a.example.test", "b.test", '"v=spf1 include:b.\\" \\"test"', True),
        ("a.example.test", "b.test", '"\\x62.test."', True),
        ("example.test", "shop.example.test", "www.shop", True),
        ("example.test", "shop.example.test", "www.example.test.", False),
    ],
)
def test_octodns_zone_is_read_only_if_it_may_name_the_other(zone, other, value, may_name):
    text = f"x: {{type: TXT, value: {value}}}\n".encode()
    assert OCTODNS.may_name(text, zone, {other}) is may_name


@given(st.lists(st.text("ab_.-*Z019 ", max_size=5), max_size=4))
def test_order_of_plain_keys_is_that_of_natsort(keys):
    assert _is_plainly_in_order(*natsorted(keys))
    assert _is_plainly_in_order(*keys) == (keys == natsorted(keys))


def test_plain_zone_files_need_few_libraries(repo):
    repo.zone("@ MX 10 www", 't TXT "text"', "v6 AAAA 2a04:4e42::1")
    code = "import sys, zonegate.cli as c; c.main(['check', '--offline']); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout.startswith("PASS")
    assert SLOW_TO_LOAD.isdisjoint(done.stdout.split())
