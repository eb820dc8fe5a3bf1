"""No input crashes a reader or a case. Set FUZZ_EXAMPLES and FUZZ_SEED for a longer run."""

import os
import re

import dns.message
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

from tests.formats.samples import OF_DIALECTS
from tests.formats.test_against_octodns import CONFIG
from tests.formats.test_octodns import EVERYTHING
from tests.kit.data import ZoneData, record
from tests.kit.repo import FILE, SOUND
from tests.kit.running import CHECKOUT, run
from zonegate.formats.master.dialects import DIALECTS
from zonegate.net import wire
from zonegate.net.messages import Question

RECORDS = [
    line for line in (CHECKOUT / "tests/formats/written.zone").read_text().split("\n") if line
]
RECORDS += ['@ TXT "v=spf1 a include:www.example.test -all"', '_dmarc TXT "v=DMARC1; p=none"']
RECORDS += ['s._domainkey TXT "p=MIGf"', "@ MX 1 www", "sub NS ns.sub", "@ CDS 0 0 0 00", "@ NS a"]
POLICY = """\
version: 1
severity: &s {FILE_ENCODING: error, ZONE02.REFRESH_MINIMUM_VALUE_LOWER: off}
network: {timeout: 2, ipv6: auto, deadline: 60}
waivers: [{tag: FILE_MISSING_DOT, reason: x, until: 2030-01-01, zone: example.test}]
ttl: {min: 1m, max: 1w}
mass_deletion: 40%
substitutions: {X: y}
soa_groups: {a: "*.a"}
zones:
  - files: zones/{zone}.zone
    severity: {<<: *s}
    provider_types: [ALIAS]
  - {name: b.test, ns: [ns.b.test/127.0.0.1@53], ds: ["1,13,2,AB"], skip: ZONE}
"""
TEMPLATE = "{% for n in range(2) %}\nh{{ n }} TXT {{ word | default('x') }}\n{% endfor %}"
NAMED_CONF = """\
acl lan { 10/8; !10.0.0.1; };
options { check-names master warn; };
view a { match-clients { lan; }; zone "example.test" { type master; file "example.test.zone"; }; };
"""
ODD = [
    *'\0\r\n\t "\\();$@.*#-:{}[]&!|?%,/',
    "\\000",
    "\\999",
    "\\#",
    "0",
    "9" * 30,
    "é",
    "İ",
    "\u2028",
]
ODD += ["²", "a" * 64, "~", "<<", "- ", "!!binary ", "!include ", "*s", "null", "..", "--- "]


def fuzz(test):
    limits = settings(
        max_examples=int(os.environ.get("FUZZ_EXAMPLES", 150)),
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    return seed(int(os.environ.get("FUZZ_SEED", 1)))(limits(test))


@st.composite
def damaged(draw, texts):
    """The text with a few of its words or signs replaced, or with something put between them."""
    pieces = re.findall(r"\w+|\W", draw(texts))
    for _ in range(draw(st.integers(0, 4))):
        at = draw(st.integers(0, len(pieces)))
        pieces[at : at + draw(st.integers(0, 2))] = [draw(st.sampled_from([*ODD, *pieces, ""]))]
    return "".join(pieces).encode()


def assert_no_crash(*flags, may_be_refused=False):
    """Whatever the verdict is, the exit status is that verdict's."""
    done = run("check", "--offline", *flags)
    if may_be_refused and not done.out:
        assert (done.status, ".zonegate.yml" in done.err) == (2, True), done.err
        return
    verdict = re.search(r"PASS|FAIL|INCOMPLETE|$", done.first_line)[0]
    assert done.status == {"PASS": 0, "FAIL": 1, "INCOMPLETE": 3}.get(verdict), done.err


@fuzz
@given(damaged(st.lists(st.sampled_from(RECORDS), max_size=6).map("\n".join)) | st.binary())
def test_zone_file(repo, octets):
    repo.zone()
    repo.write(f"base/{FILE}", SOUND)
    repo.write(FILE, SOUND.encode() + octets)
    assert_no_crash("--base-dir", "base", "--format", "markdown")


@fuzz
@given(
    st.sampled_from(list(DIALECTS)),
    damaged(st.lists(st.sampled_from([*OF_DIALECTS, TEMPLATE]), max_size=3).map("\n".join)),
    damaged(st.just(NAMED_CONF)),
)
def test_servers_and_templates(repo, server, octets, config):
    repo.policy(f"server: {server}\nzones: [{{name: example.test, file: {FILE}}}]")
    repo.write(FILE, SOUND.encode() + octets)
    repo.write("named.conf", config)
    assert_no_crash("--base", "none")


@fuzz
@given(damaged(st.just(CONFIG.format(provider="shared_filename: a.yaml", zone="lenient: true"))))
def test_configuration_of_octodns(repo, octets):
    repo.policy("zones: [{name: example.test, file: zones/example.test.yaml}]")
    repo.write("zones/example.test.yaml", "www: {type: A, value: 151.101.1.1}")
    repo.write("octodns.yaml", octets)
    assert_no_crash("--base", "none")


@fuzz
@given(damaged(st.just(POLICY)) | st.binary())
def test_policy(repo, octets):
    repo.zone()
    repo.write("base/.zonegate.yml", POLICY)
    repo.policy(octets)
    assert_no_crash("--base-dir", "base", may_be_refused=True)


@fuzz
@given(damaged(st.just(EVERYTHING)))
def test_octodns(repo, octets):
    repo.policy("zones: [{files: 'zones/{zone}.yaml'}]")
    repo.write("zones/shared/address.yaml", "type: A\nvalue: 151.101.1.1")
    repo.write("zones/example.test.yaml", octets)
    done = repo.offline(None, "--base", "none")
    assert done.status == (1 if done.blocking else 0), done.err


@fuzz
@given(st.lists(st.tuples(st.integers(2, 200), st.binary(max_size=3)), max_size=4))
def test_reply(edits):
    reply = dns.message.make_response(dns.message.make_query("example.test", "MX", use_edns=0))
    reply.answer = ZoneData("example.test", "@ MX 1 a", "@ SOA a b 1 2 3 4 5", "a CNAME b").records
    reply.authority = [record("example.test. NS a.example.test."), record("test. NSEC a. A MX")]
    octets = bytearray(reply.to_wire())
    for at, new in edits:
        octets[at : at + (len(new) or 1)] = new
    decoded = wire.decode(Question("example.test", "MX"), bytes(octets))
    assert decoded is None or all(each.text for each in (*decoded.answer, *decoded.authority))
