"""A pull request can write a script or a module."""

import json
import re
import subprocess
import sys

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.formats.test_dnscontrol import OTHERS, PRINTED, STANDARD
from tests.kit.programs import ESTATE, PLAN, ROUTE53, dnscontrol, domain, route53, terraform
from zonegate.formats import read_whole
from zonegate.formats.programs import sandbox
from zonegate.model.errors import BadInput
from zonegate.model.settings import Source
from zonegate.sources import confined
from zonegate.sources.tree import Folder, Plan

OUTSIDE = "kept-outside"


@pytest.mark.parametrize(
    "path", ["../secret.json", "link.json", "{root}/../secret.json", ".git/secret.json"]
)
@pytest.mark.parametrize("make", [dnscontrol, terraform])
def test_no_path_leaves_the_repository(repo, make, path):
    for secret in (repo.root.parent / "secret.json", repo.root / ".git/secret.json"):
        secret.write_text(json.dumps(OUTSIDE))
    (repo.root / "link.json").symlink_to("../secret.json")
    program, path = make(repo), path.format(root=repo.root)
    texts = {
        "dnscontrol": domain(f'TXT("a", require("{path}"))'),
        "terraform": ROUTE53 + route53("a", "TXT", f'${{file("{path}")}}'),
    }
    run = program.change(ROUTE53 if make is terraform else "", texts[program.key])
    assert OUTSIDE not in run.out
    assert run.warned == {"CHANGE_PART_NOT_READ" if make is terraform else "FILE_SYNTAX_ERROR"}


@pytest.mark.parametrize(
    ("make", "text"),
    [
        (dnscontrol, "while (true) {}"),
        (dnscontrol, "while (true) { try { REV('10.0.0.0/8'); } catch (error) {} }"),
        (dnscontrol, "var all = []; while (true) all.push('x'.repeat(1e7) + all.length);"),
        (dnscontrol, "/(a+)+b/.test('a'.repeat(99));"),
        (dnscontrol, "require('dnsconfig.js');"),
        (
            terraform,
            ROUTE53 + route53("a", "TXT", '${length(regexall("(a+)+b", "%s"))}' % ("a" * 99)),
        ),
        (
            terraform,
            ROUTE53 + route53("a", "TXT", "${length(setproduct(%s))}" % ("range(999)," * 4)),
        ),
        (terraform, ROUTE53 + route53("a", "TXT", "${" + "(" * 50_000 + "1" + ")" * 50_000 + "}")),
        (terraform, ROUTE53 + route53("a", "TXT", "x", count="1e9")),
    ],
    ids=range(9),
)
def test_limits_stop_it(repo, monkeypatch, make, text):
    monkeypatch.setattr(confined, "MOST_SECONDS_FOR_A_PROGRAM", 3)
    make(repo).write(text)
    run = repo.offline()
    assert (run.status, run.blocking) == (1, {"FILE_SYNTAX_ERROR"})


def test_number_of_files_is_limited(repo, monkeypatch):
    monkeypatch.setattr(sandbox, "MOST_FILES", 3)
    for number in range(4):
        repo.write(f"parts/{number}.js", "")
    dnscontrol(repo).write('require_glob("parts");')
    assert "limit of 3 files" in repo.offline().one("FILE_SYNTAX_ERROR")["message"]


@pytest.mark.parametrize(
    "text",
    [
        "D('a.test', REG, function (d) { d.records = 1; });",
        "D('a.test', REG, function (d) { d.records.push(null, {type: 1}); d.name = {}; });",
        "D('a.test', REG, function (d) { d.records.push({type: 'A', name: [], meta: 1}); });",
        "Object.prototype.toJSON = function () { return 1; };",
        "throw {toString: null};",
    ],
)
def test_script_that_meddles_with_the_language(repo, text):
    dnscontrol(repo).write(text)
    assert repo.offline().status == 1


def test_other_formats_load_none_of_this(repo):
    repo.zone()
    code = "import sys, zonegate.cli as c; c.main(['check', '--offline']); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True
    ).stdout.split()
    assert "zonegate.formats.master.reader" in loaded
    assert [
        m for m in loaded if any(w in m for w in ("quickjs", "tree_sitter", "json5", ".programs"))
    ] == []


PIECES = [
    *'"{}[](),.:=?$%\\#*\n ',
    "${",
    "%{",
    "null",
    "<<E\n",
    "-1",
    "1e999",
    "é",
    "\0",
    "[]",
    '""',
    "for",
    "@",
]
EDITS = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(["", *PIECES])),
    min_size=1,
    max_size=3,
)
FUZZ = settings(deadline=None, suppress_health_check=list(HealthCheck))


def damaged(text, edits):
    for share, length, piece in edits:
        place = int(share * len(text))
        text = text[:place] + piece + text[place + length :]
    return text


def require_a_reading(tree, source):
    zones, remainder = read_whole(tree, source)
    assert [error for error in remainder.errors if re.search("crashed|runs for", error.text)] == []
    assert all(error.location.file for error in remainder.errors)
    assert all(record.location.file for zone in zones.values() for record in zone.records)


@FUZZ
@given(st.sampled_from([*STANDARD, *OTHERS, 'IGNORE("{a,b}*", "A", "[x")']), EDITS)
def test_fuzzed_scripts(repo, record, edits):
    dnscontrol(repo).write(domain(damaged(record, edits)))
    require_a_reading(Folder(repo.root), Source("dnsconfig.js", policy_key="dnscontrol"))


VALUES = st.recursive(
    st.sampled_from([None, True, 0, -1, 1.5, "", "@", "a.", "A", "x y", '"', "example.org"]),
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(st.sampled_from(["name", "type", "value"]), inner)
    ),
    max_leaves=3,
)


def replace_one(tree, data):
    """Put any value in place of one within the JSON."""
    places, waiting = [], [tree]
    for each in waiting:
        keys = list(each) if isinstance(each, dict) else range(len(each))
        places += [(each, key) for key in keys]
        waiting += [each[key] for key in keys if isinstance(each[key], dict | list)]
    holder, key = data.draw(st.sampled_from(places))
    holder[key] = data.draw(VALUES)


@FUZZ
@given(st.data())
def test_fuzzed_print_ir(repo, data):
    printed = json.loads(PRINTED)
    replace_one(printed, data)
    repo.write("ir.json", json.dumps(printed))
    require_a_reading(Folder(repo.root), Source("ir.json", policy_key="dnscontrol"))


@FUZZ
@given(
    st.sampled_from(
        ["main.tf", "mail/main.tf", "generated.tf.json", "terraform.tfvars", "expressions.tf"]
    ),
    EDITS,
)
def test_fuzzed_modules(repo, path, edits):
    for file in (each for each in ESTATE.rglob("*") if each.is_file()):
        repo.write(file.relative_to(ESTATE), file.read_bytes())
    text = damaged(repo.read(path), edits)
    if path == "expressions.tf":  # so that all of it is evaluated
        text = text.replace('output "', 'resource "ns1_record" "')
    repo.write(path, text.encode())
    require_a_reading(Folder(repo.root), Source(".", policy_key="terraform"))


@FUZZ
@given(st.data())
def test_fuzzed_plans(repo, data):
    plan = json.loads(PLAN.read_text())
    replace_one(data.draw(st.sampled_from(plan["resource_changes"])), data)
    tree = Folder(repo.root)
    tree.plans["."] = Plan("terraform", "plan.json", json.dumps(plan))
    try:
        require_a_reading(tree, Source(".", policy_key="terraform"))
    except BadInput as error:
        assert "plan.json" in str(error)
