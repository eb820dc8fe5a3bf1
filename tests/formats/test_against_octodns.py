"""zonegate beside octodns-validate: the same verdict, and the records that octoDNS publishes."""

import subprocess

import dns.name
import dns.rdata
import pytest
from octodns.manager import Manager

from tests.kit.tools import program
from zonegate.formats import read_source
from zonegate.model.records import canonical_text
from zonegate.model.settings import Source
from zonegate.sources.tree import Folder

FILE = "zones/example.test.yaml"
CONFIG = """
providers:
  config: {{class: octodns.provider.yaml.YamlProvider, directory: ./zones, {provider}}}
zones:
  example.test.: {{sources: [config], targets: [config], {zone}}}
  sub.example.test.: {{sources: [config], targets: [config]}}
"""
A = "{type: A, value: 151.101.1.1}"
RECORDS = [
    f"a: {A}\nb: {A}",
    f"b: {A}\na: {A}",
    f"a9: {A}\na10: {A}",
    f"a10: {A}\na9: {A}",
    f"a: {A}\na: {A}",
    f"no: {A}",
    f"10: {A}",
    f"'@': {A}",
    f"a.example.test.: {A}",
    f"A-b: {A}",
    f"räk: {A}",
    f"{'x' * 64}: {A}",
    f"a..b: {A}",
    f"a.sub: {A}",
    f"sub: {A}",
    "sub: {type: NS, values: [a.example.net., b.example.net.]}",
    "a: {value: 151.101.1.1, type: A}",
    "a: {type: A}",
    "a: {value: 151.101.1.1}",
    "a:",
    "a: []",
    "a: {type: A, valie: 151.101.1.1}",
    "a: {type: A, values: []}",
    "a: {type: A, values: 151.101.1.1}",
    "a: {type: A, value: [151.101.1.1, 151.101.1.2]}",
    "a: {type: A, value: 151.101.1}",
    "a: {type: a, value: 151.101.1.1}",
    "a: {ttl: -1, type: A, value: 151.101.1.1}",
    "a: {ttl: 1h, type: A, value: 151.101.1.1}",
    "a: {ttl: '60', type: A, value: 151.101.1.1}",
    "a: {type: AAAA, value: '2001:DB8:0::1'}",
    "a: {type: CNAME, value: www.example.net}",
    "a: {type: CNAME, value: token.}",
    "a: {type: CNAME, value: 'a b.example.net.'}",
    "a: {type: CNAME, value: Räk.example.net.}",
    "a: {type: CNAME, values: [www.example.net.]}",
    "a: {octodns: {lenient: true}, type: CNAME, value: www.example.net}",
    "'': {type: CNAME, value: www.example.net.}",
    "a: {type: ALIAS, value: www.example.net.}",
    f"a: [{{type: CNAME, value: x.example.}}, {A}]",
    f"a: [{{octodns: {{lenient: true}}, type: CNAME, value: x.example.}}, {A}]",
    "a: [{type: TXT, value: one}, {type: TXT, value: two}]",
    "a: {type: TXT, value: 'a; b'}",
    r"a: {type: TXT, value: 'a\; b'}",
    r"a: {type: TXT, value: 'a\\; b'}",
    """a: {type: TXT, value: '"one" "two"'}""",
    "a: {type: TXT, value: “curly”}",
    "a: {type: TXT, value: 12345}",
    "a: {type: TXT, value: yes}",
    "a: {type: TXT, value: ''}",
    f"a: {{type: TXT, value: {'x' * 300}}}",
    "a: {type: MX, value: {exchange: m.example.net., preference: 10}}",
    "a: {type: MX, value: {exchange: m.example.net, preference: 10}}",
    "a: {type: MX, value: {exchange: m.example.net.}}",
    "a: {type: MX, value: 10 m.example.net.}",
    "_s._tcp: {type: SRV, value: {port: 1, priority: 2, target: s.example.net., weight: 3}}",
    "s: {type: SRV, value: {port: 1, priority: 2, target: s.example.net., weight: 3}}",
    "a: {type: CAA, value: {flags: 0, tag: issue, value: ca.example}}",
    "a: {type: CAA, value: {flags: 300, tag: issue, value: ca.example}}",
    "a: {type: SSHFP, value: {algorithm: 9, fingerprint: abcd, fingerprint_type: 9}}",
    "a: {octodns: {ignored: true}, type: A, value: nonsense}",
    "a:\n\ttype: A",
]
SETTINGS = [
    ("enforce_order: false", "", f"b: {A}\na: {A}"),
    ("order_mode: simple", "", f"a10: {A}\na9: {A}"),
    ("order_mode: simple", "", f"a9: {A}\na10: {A}"),
    ("escaped_semicolons: false", "", "a: {type: TXT, value: 'a; b'}"),
    ("escaped_semicolons: false", "", r"a: {type: TXT, value: 'a\; b'}"),
    ("default_ttl: 60", "", f"a: {A}"),
    ("shared_filename: shared.yaml", "", f"a: {A}"),
    ("shared_filename: shared.yaml", "", "common: {type: TXT, value: own}"),
    ("populate_should_replace: true", "", "a: [{type: TXT, value: one}, {type: TXT, value: two}]"),
    ("", "ignore_subzone_adds: true", f"a.sub: {A}"),
    ("", "lenient: true", f"a.sub: {A}"),
    ("", "lenient: true", f"b: {A}\na: {A}"),
    ("", "lenient: true", "'': {type: CNAME, value: www.example.net.}"),
    ("", "lenient: true", f"a: [{{type: CNAME, value: x.example.}}, {A}]"),
    ("", "lenient: true", "a: [{type: TXT, value: one}, {type: TXT, value: two}]"),
    ("", "lenient: true", "a: {value: 151.101.1.1}"),
    ("", "processors: [none]", f"a: {A}"),
]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize(
    ("provider", "zone", "text"), [*(("", "", text) for text in RECORDS), *SETTINGS]
)
def test_same_verdict_and_records(repo, provider, zone, text):
    repo.policy(f"zones: [{{name: example.test, file: {FILE}}}]")
    repo.write("octodns.yaml", CONFIG.format(provider=provider, zone=zone))
    repo.write(FILE, f"{text}\n")
    repo.write("zones/sub.example.test.yaml", "{}")
    repo.write("zones/shared.yaml", "common: {type: TXT, value: shared}")
    command = [program("octodns-validate"), "--config-file", "octodns.yaml"]
    # It also ends with status 1 after a warning about what `lenient` excuses.
    said = subprocess.run(command, capture_output=True, text=True).stderr
    run = repo.offline("FILE")
    is_refused = "Traceback" in said
    assert run.is_refused == is_refused, f"{said[-500:]}\n{run.findings}"
    if is_refused:
        assert run.status == 1
    elif "FILE_BAD_RECORD" not in run.tags:
        (file,) = read_source(Folder(repo.root), Source(FILE, "example.test"))
        ours = {(f"{r.name}.", r.ttl, r.type, joined(r.text)) for r in file.records}
        assert ours == published(is_lenient="lenient" in zone)


def published(is_lenient):
    manager = Manager("octodns.yaml")
    zone = manager.get_zone("example.test.")
    manager.providers["config"].populate(zone, lenient=is_lenient)
    return {
        (
            name,
            ttl,
            kind,
            joined(canonical(kind, text)),
        )
        for name, ttl, kind, texts in (record.rrs for record in zone.records)
        for text in texts
    }


def canonical(kind, text):
    return canonical_text(dns.rdata.from_text("IN", kind, text, dns.name.root, relativize=False))


def joined(text):
    return text.replace('" "', "")
