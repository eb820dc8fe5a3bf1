import pytest

from zonegate.formats import read_source
from zonegate.model.settings import Source
from zonegate.sources.tree import Folder

FILE = "zones/example.test.yaml"
EVERYTHING = r"""
---
? ''
: - type: MX
    values: [{preference: 10, exchange: mail.example.test.}, {priority: 20, value: b.example.net.}]
  - {type: CAA, value: {tag: issue, value: ca.example}}
  - {type: TXT, ttl: 60, value: 'v=spf1" " -all'}
  - {type: ALIAS, value: cdn.example.net.}
_dmarc: {type: TXT, value: 'v=DMARC1\; p=none'}
_s._tcp: {type: SRV, value: {priority: 0, weight: 1, port: 2, target: www.example.test.}}
mail:
  type: Route53Provider/ALIAS
  value: {name: lb.example.net., type: A}
old: {type: A, value: 151.101.1.9, octodns: {ignored: true}}
räk: !include shared/address.yaml
svc: {type: HTTPS, value: {svcpriority: 1, targetname: ., svcparams: {alpn: [h2, h3]}}}
www:
  type: CNAME
  value: one.example.net.
  dynamic:
    pools: {eu: {values: [{value: two.example.net.}]}}
    rules: [{pool: eu}]
"""


@pytest.fixture
def octodns(repo):
    repo.policy("zones: [{files: 'zones/{zone}.yaml'}]")
    repo.write("zones/shared/address.yaml", "type: A\nvalue: 151.101.1.1")
    return repo


def test_records(octodns):
    octodns.write(FILE, EVERYTHING)
    (file,) = read_source(Folder(octodns.root), Source(FILE, "example.test"))
    assert [
        f"{r.name.removesuffix('example.test')} {r.ttl} {r.type} {r.text[:40]}"
        for r in file.records
    ] == [
        " 3600 MX 10 mail.example.test.",
        " 3600 MX 20 b.example.net.",
        ' 3600 CAA 0 issue "ca.example"',
        ' 60 TXT "v=spf1 -all"',
        " 3600 ALIAS cdn.example.net.",
        '_dmarc. 3600 TXT "v=DMARC1; p=none"',
        "_s._tcp. 3600 SRV 0 1 2 www.example.test.",
        'mail. 3600 Route53Provider/ALIAS {"name": "lb.example.net.", "type": "A"}',
        "xn--rk-via. 3600 A 151.101.1.1",
        'svc. 3600 HTTPS 1 . alpn="h2,h3"',
        "www. 3600 CNAME one.example.net.",
        'www. 3600 CNAME/dynamic {"pools": {"eu": {"values": [{"value": "',
    ]
    assert octodns.offline().faults == {"FILE_TARGET_IS_ALIAS"}


@pytest.mark.parametrize(
    ("text", "tag", "line"),
    [
        ("a:\n  type: A\n  values:\n    - 151.101.1.1\n    - 151.101.1", "FILE_SYNTAX_ERROR", 5),
        ("a:\n  value: x\n  type: CNAM", "FILE_SYNTAX_ERROR", 3),
        ("a:\n  type: MX\n  value: 10 mail.example.net.", "FILE_SYNTAX_ERROR", 3),
        ("a:\n  type: A\n value: x", "FILE_SYNTAX_ERROR", 3),
        ("a: {type: TXT, value: x}\na: {type: TXT, value: y}", "FILE_BAD_RECORD", 2),
        ("a: !include ../../secret", "FILE_SYNTAX_ERROR", 1),
        ("a: !include example.test.yaml", "FILE_SYNTAX_ERROR", 1),
        ("- a", "FILE_SYNTAX_ERROR", 1),
        ("a:\n  type: CNAME\n  value: www.example.net", "FILE_MISSING_DOT", 3),
        ("a.example.test:\n  type: TXT\n  value: x", "FILE_MISSING_DOT", 1),
        ("a:\n  type: CNAME\n  value: gone.example.test.", "FILE_DANGLING_TARGET", 3),
        (
            "a:\n- {type: CNAME, value: x.example.}\n- {type: TXT, value: x}",
            "FILE_CNAME_CONFLICT",
            3,
        ),
    ],
)
def test_fault_is_on_its_yaml_line(octodns, text, tag, line):
    octodns.write(FILE, text)
    run = octodns.offline()
    assert [(f["tag"], f["file"], f["line"]) for f in run.findings if f["blocking"]] == [
        (tag, FILE, line)
    ]


@pytest.mark.parametrize("where", ["record", "policy"])
def test_lenient(octodns, where):
    own = ", octodns: {lenient: true}" * (where == "record")
    octodns.write(
        FILE, f"a:\n- {{type: CNAME, value: x.example{own}}}\n- {{type: TXT, value: x{own}}}"
    )
    octodns.append(".zonegate.yml", f"lenient: {where == 'policy'}")
    assert octodns.offline().status == 0


def test_ignore_comment_on_the_name(octodns):
    octodns.write(
        FILE, "a: # zonegate: ignore FILE_DANGLING_TARGET\n  type: CNAME\n  value: x.example.test."
    )
    assert octodns.offline().one("FILE_DANGLING_TARGET")["status"] == "waived"


@pytest.mark.parametrize("also", [False, True], ids=["folder", "file and folder"])
def test_split_files_are_compared_with_their_base_and_have_no_serial(octodns, also):
    patterns = ["{files: 'zones/{zone}.zone'}", *["{files: 'zones/{zone}.yaml'}"] * also]
    octodns.policy(f"zones: [{', '.join(patterns)}]")
    octodns.write(
        FILE if also else "zones/example.test.zone/b.yaml",
        "b: {type: CNAME, value: a.example.test.}",
    )
    octodns.write("zones/example.test.zone/a.yaml", "a: {type: A, value: 151.101.1.1}")
    octodns.commit()
    octodns.write("zones/example.test.zone/a.yaml", "c: {type: A, value: 151.101.1.1}")
    run = octodns.installed("--offline", "--changed")
    assert run.blocking == {"FILE_DANGLING_TARGET"}
    assert len(run.json["zones"][0]["changes"]) == 2
    assert not {"CHANGE01", "ZONE02"} & {
        case["id"] for case in run.cases if case["view"] == "proposed"
    }


def test_online(world, zone, octodns):
    octodns.write(FILE, "")
    octodns.append(".zonegate.yml", "skip: [ADDRESS]")
    octodns.commit()
    octodns.write(FILE, "shop:\n  type: CNAME\n  value: gone.test.")
    run = octodns.check(*world.flags)
    assert (run.blocking, run.lines("RECORD_TARGET_NOT_FOUND")) == (
        {"RECORD_TARGET_NOT_FOUND"},
        [3],
    )
