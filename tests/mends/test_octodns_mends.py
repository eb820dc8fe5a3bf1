import textwrap

import pytest
import yaml
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st
from octodns.provider.yaml import YamlProvider
from octodns.zone import Zone

from tests.kit.fixing import fix, shown_mends

FILE = "zones/example.test.yaml"
LEFT, RIGHT = "\u201c", "\u201d"
CONFIG = """
providers:
  config:
    class: octodns.provider.yaml.YamlProvider
    directory: ./zones
    escaped_semicolons: {}
zones:
  '*': {{sources: [config], targets: [config]}}
"""


@pytest.fixture
def propose(repo):
    repo.policy("zones: [{files: 'zones/{zone}.yaml'}]")
    repo.write("octodns.yaml", CONFIG.format("true"))
    repo.write(FILE, "{}\n")
    repo.commit()
    return lambda text: repo.write(FILE, text.encode())


def octodns_takes(repo):
    provider = YamlProvider("config", str(repo.root / "zones"), escaped_semicolons=True)
    provider.populate(zone := Zone("example.test.", []))
    return bool(zone.records)


def text_record(value):
    return f"a:\n  type: TXT\n  value: {value}\n"


def a_record(name):
    return f"{name}:\n  type: A\n  value: 151.101.1.9\n"


A, B, C = map(a_record, "abc")
CERTAIN = [
    (
        "a: {type: CNAME, value: 'x.example.net'} # x.example.net\n",
        "a: {type: CNAME, value: 'x.example.net.'} # x.example.net\n",
    ),
    (
        "a:\n  type: MX\n  value:\n    preference: 1\n    value: x.example.net\n",
        "a:\n  type: MX\n  value:\n    preference: 1\n    value: x.example.net.\n",
    ),
    (
        f"a:\n  type: CAA\n  value:\n    tag: issue\n    value: {LEFT}ca.example{RIGHT}\n",
        'a:\n  type: CAA\n  value:\n    tag: issue\n    value: "ca.example"\n',
    ),
    (
        "a: {type: CNAME, value: \u00eb.example.net}\n",
        "a: {type: CNAME, value: \u00eb.example.net.}\n",
    ),
    (a_record("a.example.test"), A),
    (a_record("a.example.test."), A),
    (a_record("example.test"), a_record("''")),
    (a_record("'@'"), a_record("''")),
    (a_record("no.example.test"), a_record("'no'")),
    (a_record("'*.example.test'"), a_record("'*'")),
    (text_record("a; b\\; c # d;"), text_record("a\\; b\\; c # d;")),
    (text_record("'a;b'"), text_record("'a\\;b'")),
    (text_record('"a; b\\\\; c"'), text_record('"a\\\\; b\\\\; c"')),
    (text_record("a\\\\; b"), text_record("a\\; b")),
    (text_record(">- # d;\n    a;\n    b;"), text_record(">- # d;\n    a\\;\n    b\\;")),
    (text_record(f"{LEFT}a b{RIGHT}"), text_record('"a b"')),
    (text_record(f"{LEFT}a; it's{RIGHT}"), text_record("'a\\; it''s'")),
    (text_record(f"'{LEFT}a b{RIGHT}'"), text_record("'a b'")),
    (f"---\n{B}# about a\n{A}  # more\n{C}", f"---\n# about a\n{A}  # more\n{B}{C}"),
    (f"# the file\n{C}\n{A}\n{B}", f"# the file\n{A}\n{B}\n{C}"),
    (f"{A}\n{C}\n{B}\n# the end", f"{A}\n{B}\n{C}\n# the end"),
    (f"{A}{C}{B}".rstrip(), f"{A}{B}{C}".rstrip()),
    (
        "a:\n- type: A # ours\n  ttl: 60\n  value: 151.101.1.9\n",
        "a:\n- ttl: 60\n  type: A # ours\n  value: 151.101.1.9\n",
    ),
    (
        "a:\n- values:\n  - 151.101.1.9\n  ttl: 60\n  type: A\n",
        "a:\n- ttl: 60\n  type: A\n  values:\n  - 151.101.1.9\n",
    ),
    ("? b\n: - value: x\n    type: TXT\n" + A, A + "? b\n: - type: TXT\n    value: x\n"),
    (
        "a: {value: 151.101.1.9,  type: A, ttl: 60}\n",
        "a: {ttl: 60,  type: A, value: 151.101.1.9}\n",
    ),
    (a_record("a10") + a_record("a9"), a_record("a9") + a_record("a10")),
]


@pytest.mark.parametrize(("written", "mended"), CERTAIN, ids=range(len(CERTAIN)))
def test_certain_mend_is_applied_and_octodns_takes_the_result(repo, propose, written, mended):
    propose(written)
    done = fix(repo)
    assert (repo.read(FILE), done.status, done.warned) == (mended, 0, set())
    assert octodns_takes(repo)


@pytest.mark.parametrize(
    "written",
    [
        A + a_record("a.example.test"),  # the key would replace the other
        "b: &x {type: A, value: 151.101.1.9}\na: *x\n",
        "b:\n  type: TXT\n  value: |+\n    x\n\n" + A,
        B + A + B,
        A + "x:\n  type: A\n  value: 151.101.1.9\nttl: 60\n",
        A + textwrap.indent(B, "  "),
        text_record(f"{LEFT}a{RIGHT} and {LEFT}b{RIGHT}"),
        "a: {type: CNAME, value: 151.101.1.9}\n",
        "a: {type: CNAME, value: &x x.example.net}\nb: {type: TXT, value: *x}\n",
        text_record(f"she said {LEFT}yes{RIGHT}"),
        text_record("a\\; b"),
    ],
)
def test_look_alike_is_left_alone(repo, propose, written):
    propose(written)
    assert (fix(repo).json["mended"], repo.read(FILE)) == ([], written)


def test_of_two_keys_that_would_become_one_only_the_first_is_renamed(repo, propose):
    propose(a_record("a.example.test") + a_record("a.example.test."))
    fix(repo)
    assert repo.read(FILE) == A + a_record("a.example.test.")


def test_key_that_another_file_has_is_not_made_again(repo, propose):
    propose(a_record("a.example.test"))
    repo.write("zones/example.test./a.yaml", A)
    repo.write("octodns.yaml", CONFIG.format("true\n    split_extension: ."))
    finding = fix(repo).one("FILE_MISSING_DOT")
    assert (finding["mend"], finding["line"]) == (None, 1)
    assert "repeats the zone's name" in finding["message"]


def test_bare_target_gets_a_likely_mend(repo, propose):
    propose(A + "b: {type: CNAME, value: a}\n")
    assert shown_mends(fix(repo)) == [(False, "b: {type: CNAME, value: a.example.test.}")]


def test_semicolons_follow_the_configuration(repo, propose):
    repo.write("octodns.yaml", CONFIG.format("false"))
    propose(text_record("a\\; b; c"))
    fix(repo)
    assert repo.read(FILE) == text_record("a; b; c")

    (repo.root / "octodns.yaml").unlink()
    assert shown_mends(fix(repo)) == [(False, "  value: a\\; b\\; c")]


def test_file_in_reverse_order(repo, propose):
    records = [a_record(f"host{number}") for number in range(300)]
    propose("".join(reversed(records)))
    assert (fix(repo).status, repo.read(FILE)) == (0, "".join(records))


@st.composite
def shuffled_zones(draw):
    """In every style of mapping, each line with a comment of its own."""
    names = draw(st.permutations(["''", "a", "b2", "b10", "c", "d"]))[: draw(st.integers(1, 6))]
    blocks = []
    for number, name in enumerate(names):
        fields = draw(st.permutations([f"ttl: {60 + number}", "type: TXT", f"values: [x{number}]"]))
        body = "".join(f"{field} # {name} {field[:4]}\n" for field in fields)
        if draw(st.booleans()):
            body = body.replace(f" [x{number}]", "").replace("valu\n", f"valu\n- x{number}\n")
        styles = {
            "block": "\n" + textwrap.indent(body, "  "),
            "list": "\n- " + textwrap.indent(body, "  ")[2:],
            "indented": "\n  - " + textwrap.indent(body, "    ")[4:],
            "flow": f" {{{', '.join(fields)}}}\n",
        }
        above = draw(st.sampled_from(["", "\n", f"# about {name}\n"]))
        blocks.append(f"{above}{name}:{styles[draw(st.sampled_from(list(styles)))]}")
    return "---\n" + "".join(blocks)


@seed(1)
@settings(max_examples=60, deadline=None, suppress_health_check=list(HealthCheck))
@given(shuffled_zones())
def test_sorting_keeps_the_data_and_the_comments(repo, propose, text):
    propose(text)
    assert fix(repo).status == 0
    mended = repo.read(FILE)
    assert yaml.safe_load(mended) == yaml.safe_load(text)
    assert octodns_takes(repo)
    comments = [sorted(line.partition("#")[2] for line in t.split("\n")) for t in (text, mended)]
    assert comments[0] == comments[1]
    for above, line in zip(mended.split("\n"), mended.split("\n")[1:], strict=False):
        assert not above.startswith("# about") or line.startswith(f"{above[8:]}:")
