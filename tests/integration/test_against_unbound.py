"""The validator agrees with Unbound, on a tree that BIND's tools sign and NSD serves."""

import asyncio
import re
import subprocess
from contextlib import ExitStack, contextmanager

import dns.flags
import dns.message
import dns.query
import dns.rcode

from tests.kit.real_servers import real_server, wait_for
from tests.kit.tools import program, require_isolation
from zonegate.model.ds import parse_ds
from zonegate.model.servers import Server
from zonegate.model.settings import NetworkSettings
from zonegate.net.network import Network
from zonegate.net.reach import Reach
from zonegate.net.resolver import Resolver
from zonegate.net.validator import Validator

ROOT, TLDS, FIRST, SECOND, UNBOUND = (f"127.54.0.{n}" for n in range(1, 6))
NAMES = {ROOT: "a.root.", TLDS: "b.root.", FIRST: "c.root.", SECOND: "d.root."}
LEAF = """
www A 192.0.2.1
*.wild A 192.0.2.2
a.empty A 192.0.2.3
alias CNAME www
*.aliases CNAME www
moved DNAME wild
"""
QUESTIONS = [
    "www A", "www TXT", "gone A", "x.y.gone A", "x.wild A", "x.y.wild A", "x.wild TXT", "empty A",
    "alias A", "x.aliases A", "x.moved A", "@ SOA", "@ DS",
]  # fmt: skip
NSEC3 = ("-3", "ab", "-H", "1")
CONFIGURATION = f"""
server:
  interface: {UNBOUND}
  access-control: 127.0.0.0/8 allow
  do-not-query-localhost: no
  do-ip6: no
  username: ""
  chroot: ""
  pidfile: ""
  directory: ""
  use-syslog: no
  root-hints: hints
  trust-anchor-file: anchor
  aggressive-nsec: no
  qname-minimisation: no
"""


class Tree:
    """Children are added before their parents, which then get their delegations."""

    def __init__(self, folder):
        self.folder = folder
        self.served = {ip: {} for ip in NAMES}
        self.delegations = {}
        self.leaves = []

    def run(self, name, *arguments):
        command = [program(name), *arguments]
        return subprocess.check_output(command, cwd=self.folder, text=True, stderr=subprocess.PIPE)

    def key(self, zone, *flags, algorithm="ECDSAP256SHA256"):
        return self.run("dnssec-keygen", "-a", algorithm, *flags, zone).strip()

    def ds(self, key):
        return self.run("dnssec-dsfromkey", "-2", "-A", key).split(" DS ")[1].strip()

    def add(self, zone, at=(FIRST,), text=LEAF, *, sign=(), ds=None, spoil=None, **key):
        """`sign` has the signer's flags, or is None. `ds` alters the list of DS records.

        `spoil` is a pattern and its replacement, for the copy of the first server.
        """
        ns = "".join(f"{zone} NS {NAMES[ip]}\n" for ip in at)
        text = f"$TTL 60\n$ORIGIN {zone}\n@ SOA a.root. a.root. 1 1h 1h 1w 60\n{ns}{text}"
        text += self.delegations.pop(zone, "")
        keys = [self.key(zone, *role, **key) for role in (("-f", "KSK"), ())]
        if sign is not None:
            (self.folder / "zone").write_text(text + "".join(f"$INCLUDE {k}.key\n" for k in keys))
            flags = ("-P", "-x", "-O", "full", "-f", "-", "-o", zone, *sign)
            text = self.run("dnssec-signzone", *flags, "zone", *keys)
        for ip in at:
            self.served[ip][zone] = text
        if spoil:
            self.served[at[0]][zone], count = re.subn(*spoil, text, flags=re.MULTILINE)
            assert count
        right, of_zone_key = map(self.ds, keys)
        records = ds(right, of_zone_key) if ds else [right] * (sign is not None)
        parent = zone.partition(".")[2] or "."
        lines = ns + "".join(f"{zone} DS {each}\n" for each in records)
        self.delegations[parent] = self.delegations.get(parent, "") + lines
        self.leaves += [zone] * (FIRST in at)
        return right


def with_field(ds, place, value):
    fields = ds.split()
    fields[place] = value
    return " ".join(fields)


def wrong(ds):
    return with_field(ds, 3, "0" * 64)


def plant(tree):
    """Returns the root's DS."""
    add, other_address = tree.add, (r"192\.0\.2\.", "192.0.3.")
    add("signed.nsec.")
    add("hashed.nsec.", sign=NSEC3)
    add("opt-out.nsec.", sign=(*NSEC3, "-A"))
    add("costly.nsec.", sign=("-3", "ab", "-H", "150"))
    add("rsa.nsec.", algorithm="RSASHA256")
    add("edwards.nsec.", algorithm="ED25519")
    add("island.nsec.", ds=lambda right, _: [])
    add("not-signed.nsec.", sign=None, ds=lambda right, _: [right])
    add("wrong-ds.nsec.", ds=lambda right, _: [wrong(right)])
    add("spare-ds.nsec.", ds=lambda right, _: [with_field(wrong(right), 0, "1"), right])
    add("idle-key.nsec.", ds=lambda _, of_zone_key: [of_zone_key])
    add("odd-algorithm.nsec.", ds=lambda right, _: [with_field(right, 1, "200")])
    add("odd-digest.nsec.", ds=lambda right, _: [with_field(right, 2, "200")])
    add("expired.nsec.", sign=("-s", "20200101000000", "-e", "20200201000000"))
    add("early.nsec.", sign=("-s", "+864000", "-e", "+1728000"))
    add("forged.nsec.", spoil=other_address)
    add("stripped.nsec.", spoil=(r"^.*\sRRSIG\s+A .*\n", ""))
    add("no-proofs.nsec.", spoil=(r"^.*\sNSEC\s.*\n", ""))
    add("unsigned-proofs.nsec.", sign=NSEC3, spoil=(r"^.*\sRRSIG\s+NSEC3 .*\n", ""))
    add("half-forged.nsec.", (FIRST, SECOND), spoil=other_address)
    add("lame.nsec.")
    del tree.served[FIRST]["lame.nsec."]
    for parent in ("nsec.", "nsec3.", "opt-out.", "plain.", "same-server.nsec."):
        add(f"unsigned.{parent}", sign=None)
        add(f"sound.{parent}")
        add(f"broken.{parent}", sign=None, ds=lambda right, _: [right])
    add("same-server.nsec.")
    for target in ("sound", "unsigned", "broken"):
        add(f"to-{target}.nsec.", text=f"alias CNAME www.{target}.nsec3.\n")
    add("nsec.", (TLDS,), "")
    add("nsec3.", (TLDS,), "", sign=NSEC3)
    add("opt-out.", (TLDS,), "", sign=(*NSEC3, "-A"))
    add("plain.", (TLDS,), "", sign=None)
    return add(".", (ROOT,), "".join(f"{name} A {ip}\n" for ip, name in NAMES.items()))


@contextmanager
def serving(tree):
    with ExitStack() as stack:
        for ip, zones in tree.served.items():
            (zone, text), *others = zones.items()
            options = ""
            for name, content in others:
                (file := tree.folder / f"{ip}-{name}").write_text(content)
                options += f"\nzone:\n  name: {name}\n  zonefile: {file}"
            options = f"rrl-ratelimit: 0{options}"
            stack.enter_context(real_server("nsd", tree.folder / ip, ip, 53, zone, text, options))
        yield


@contextmanager
def unbound(folder, anchor):
    (folder / "hints").write_text(f". NS a.root.\na.root. A {ROOT}\n")
    (folder / "anchor").write_text(f". DS {anchor}\n")
    (folder / "unbound.conf").write_text(CONFIGURATION)
    process = subprocess.Popen([program("unbound"), "-d", "-c", "unbound.conf"], cwd=folder)
    try:
        assert wait_for(UNBOUND, 53, ".", "SOA")
        yield
    finally:
        process.terminate()
        process.wait()


def by_unbound(name, kind):
    query = dns.message.make_query(name, kind, want_dnssec=True)
    reply = dns.query.tcp(query, UNBOUND, timeout=30)
    if reply.rcode() != dns.rcode.SERVFAIL:
        return "SECURE" if reply.flags & dns.flags.AD else "INSECURE"
    query.flags |= dns.flags.CD
    unchecked = dns.query.tcp(query, UNBOUND, timeout=30)
    return "UNKNOWN" if unchecked.rcode() == dns.rcode.SERVFAIL else "BOGUS"


def by_zonegate(questions, *anchors):
    async def validate_all():
        trusted = tuple(parse_ds(",".join(ds.split(None, 3))) for ds in anchors)
        settings = NetworkSettings(hints=(Server("a.root", ROOT),), trust_anchor=trusted)
        validator = Validator(Resolver(Reach(Network(settings))))
        return {q: (await validator.validate(*q)).security.name for q in questions}

    return asyncio.run(validate_all())


def test_same_verdicts(tmp_path):
    require_isolation()
    tree = Tree(tmp_path)
    anchor = plant(tree)
    questions = [
        (f"{label}.{zone}".removeprefix("@.").removesuffix("."), kind)
        for zone in tree.leaves
        for label, kind in map(str.split, QUESTIONS)
    ]
    with serving(tree), unbound(tmp_path, anchor):
        expected = {question: by_unbound(*question) for question in questions}
        assert set(expected.values()) == {"SECURE", "INSECURE", "BOGUS", "UNKNOWN"}
        found = by_zonegate(questions, anchor)
        assert {q: (found[q], expected[q]) for q in questions if found[q] != expected[q]} == {}
        assert by_zonegate(questions) == expected, "with the root's own keys"
        assert set(by_zonegate(questions, wrong(anchor)).values()) == {"UNKNOWN"}
