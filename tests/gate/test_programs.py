"""Sources that name their zones themselves, in the gate."""

import pytest

from tests.kit.programs import ROUTE53, dnscontrol, domain, route53, terraform
from tests.kit.running import run as zonegate
from tests.kit.world import LOOPBACK_SKIPS
from zonegate.formats.programs import sandbox

HOST, OLD_FAULT = 'A("www", "151.101.1.1")', 'CNAME("old", "gone")'
TWO = domain(HOST) + "\n" + domain(OLD_FAULT, name="example.com")


@pytest.fixture
def script(repo):
    return dnscontrol(repo)


def names(run):
    return [zone["name"] for zone in run.json["zones"]]


def test_edit_is_about_the_zones_that_it_alters(script):
    assert names(script.add(TWO, 'D_EXTEND("example.org", TXT("a", "b"));')) == ["example.org"]
    assert names(script.add(TWO, "// no record changes")) == ["example.org", "example.com"]
    script.repo.commit()
    assert names(script.check()) == []


def test_zone_that_points_at_the_altered_one_is_taken_along(script):
    other = domain('CNAME("a", "www.example.org.")', name="example.com")
    run = script.change(f"{domain(HOST)}\n{other}", f"{domain()}\n{other}")
    assert run.blocking == {"FILE_DANGLING_TARGET"}


def test_removed_domain(script):
    run = script.change(TWO, domain(HOST))
    assert run.warned == {"CHANGE_ZONE_REMOVED"}
    assert "no longer gives that zone" in run.one("CHANGE_ZONE_REMOVED")["message"]


@pytest.mark.parametrize("is_delegated", [True, False])
def test_removed_zone_blocks_only_if_it_was_in_service(repo, is_delegated):
    parent = ROUTE53 + (
        route53("sub", "NS", "a.example.net", "b.example.net") if is_delegated else ""
    )
    child = 'resource "aws_route53_zone" "sub" { name = "sub.example.org" }'
    finding = terraform(repo).change(parent + child, parent).one("CHANGE_ZONE_REMOVED")
    assert finding["blocking"] == is_delegated


def test_excluding_a_domain_loosens_the_policy(repo, script):
    script.write(TWO)
    repo.commit()
    script.policy("    exclude: [example.com]")
    assert script.check().warned == {"CHANGE_POLICY_WEAKENED"}


@pytest.mark.parametrize(
    "flags",
    [
        (),
        ("--case", "FILE06"),
        ("--accept", "FILE_SYNTAX_ERROR:example.org"),
        ("--policy-from", "base"),
        ("--fail-on", "critical"),
        ("dnsconfig.js",),
    ],
)
def test_nothing_lets_a_failing_source_pass(script, flags):
    script.policy(
        "  - {name: example.org, internal: true}",
        "skip: [FILE]",
        "waivers: [{tag: FILE_SYNTAX_ERROR, reason: x},",
        "  {tag: FILE_MISSING_DOT, zone: example.com, reason: x}]",
    )
    run = script.add(TWO, "oops(", *flags)
    assert (run.status, run.blocking, run.warned - {"WAIVER_UNUSED"}) == (
        1,
        {"FILE_SYNTAX_ERROR"},
        {"FILE_SYNTAX_ERROR"},
    )


def test_failing_source_does_not_block_other_changes(repo, script):
    script.write("oops(")
    repo.commit()
    repo.write("README.md", "text")
    run = script.check()
    assert (run.status, "fails at dnsconfig.js" in run.json["notes"][0]) == (0, True)
    assert repo.offline().status == 1


def test_mend_of_a_failing_base_answers_only_for_its_own_lines(script):
    run = script.change(f"{TWO}\noops(", TWO)
    assert (run.status, run.one("FILE_DANGLING_TARGET")["status"]) == (0, "existing")
    assert "deletions are not checked" in run.json["notes"][0]
    script.write(TWO + '\nD_EXTEND("example.org", CNAME("new", "gone"));')
    assert script.check().blocking == {"FILE_DANGLING_TARGET"}


def test_entry_without_a_file_gives_one_zone_its_settings(repo, script):
    script.policy("  - {name: example.com, internal: true}")
    script.write(domain('A("a", "10.0.0.1")') + domain('A("a", "10.0.0.2")', name="example.com"))
    assert "10.0.0.1" in repo.offline().one("RECORD_PRIVATE_ADDRESS")["message"]


def test_zone_that_a_file_has_too_is_a_view(repo, script):
    script.policy("  - files: zones/{zone}.zone")
    repo.zone(name="example.org")
    run = script.add(domain(HOST), 'D_EXTEND("example.org", CNAME("a", "ns1"));')
    assert (run.blocking, run.json["zones"][0]["view"]) == (
        {"FILE_DANGLING_TARGET"},
        "dnsconfig.js",
    )


def test_file_that_nothing_requires(repo, script):
    script.write(domain(HOST))
    repo.commit()
    repo.write("zones/new.js", domain(name="example.com"))
    assert "no dnsconfig.js requires it" in script.check().one("CHANGE_ZONE_NOT_LISTED")["message"]


@pytest.mark.parametrize(
    ("path", "text", "line"),
    [
        ("dns/dnsconfig.js", 'D("a.test", "none");', "dnscontrol: dns/dnsconfig.js"),
        ("infra/dns.tf", ROUTE53, "terraform: infra"),
    ],
)
def test_source_that_is_not_listed_or_is_left_out(repo, path, text, line):
    repo.zone()
    repo.commit()
    repo.write(path, text)
    finding = repo.offline().one("CHANGE_ZONE_NOT_LISTED")
    assert (finding["file"], finding["args"]["line_to_add"]) == (path, f"- {{{line}}}")
    repo.append(".zonegate.yml", f"leave_out: ['{path}']")
    assert "CHANGE_ZONE_NOT_LISTED" not in repo.offline().tags


def test_init_takes_the_script_that_loads_the_others(repo):
    repo.write("dns/dnsconfig.js", 'require("providers.js"); require_glob("./zones/");')
    repo.write("dns/providers.js", 'var REG = NewRegistrar("none");')
    repo.write(
        "dns/zones/a.js",
        'D("a.test", REG, A("@", "151.101.1.1"));\nD("b.lan", REG, A("@", "10.0.0.1"));',
    )
    repo.write("web/app.js", 'function D(x) {}\nD("hello");')
    assert "with 2 zones" in zonegate("init").out
    assert (
        "zones:\n  - dnscontrol: dns/dnsconfig.js\n  - name: b.lan\n    internal: true"
        in repo.read(".zonegate.yml")
    )


@pytest.mark.parametrize("make", [dnscontrol, terraform])
def test_hook_judges_what_is_staged(repo, make):
    program = make(repo)
    sound, fault = {
        "dnscontrol": (domain(HOST), '\nD_EXTEND("example.org", CNAME("a", "ww"));'),
        "terraform": (ROUTE53, route53("a", "CNAME", "ww.example.org")),
    }[program.key]
    program.write(sound)
    repo.commit()
    program.write(sound + fault)
    repo.git("add", "-A")
    program.write(sound)
    assert repo.installed("--pre-commit", "--changed", "--offline").blocking == {
        "FILE_DANGLING_TARGET"
    }


def test_hook_names_a_required_file_that_is_not_added(repo, script):
    script.write(domain(HOST))
    repo.commit()
    script.write(domain(HOST) + 'require("./new.js");')
    repo.git("add", "-A")
    repo.write("new.js", "")
    run = repo.installed("--pre-commit", "--changed", "--offline")
    assert "not added to git" in run.one("FILE_SYNTAX_ERROR")["message"]


@pytest.mark.parametrize(
    ("make", "text", "words"),
    [(dnscontrol, domain(HOST), "quickjs-ng"), (terraform, ROUTE53, "tree-sitter")],
)
def test_machine_without_the_wheel(repo, monkeypatch, make, text, words):
    make(repo).write(text)
    monkeypatch.setattr(sandbox, "find_spec", lambda name: None)
    assert words in repo.offline().one("FILE_SYNTAX_ERROR")["message"]


CLOUDFLARE = """
resource "cloudflare_zone" "z" {{ name = "example.test" }}
resource "cloudflare_dns_record" "www" {{
  zone_id = cloudflare_zone.z.id
  name    = "www"
  type    = "A"
  {}
}}
resource "other" "host" {{}}
"""


@pytest.mark.parametrize(
    ("make", "text", "differs"),
    [
        (dnscontrol, domain(HOST, name="example.test"), True),
        (dnscontrol, domain('A("www", "151.101.1.80")', name="example.test"), False),
        (dnscontrol, domain(HOST, "CF_PROXY_DEFAULT_ON", name="example.test"), False),
        (terraform, CLOUDFLARE.format('content = "151.101.1.1"'), True),
        (terraform, CLOUDFLARE.format('content = "151.101.1.1"\nproxied = true'), False),
        (terraform, CLOUDFLARE.format("content = other.host.address"), False),
    ],
)
def test_served_records_are_compared_where_they_are_known(world, zone, repo, make, text, differs):
    zone.add("www A 151.101.1.80")
    program = make(repo)
    program.policy(
        f"skip: {LOOPBACK_SKIPS}",
        "severity: {DS07_NOT_SIGNED: off, DS07_NOT_SIGNED_ON_SERVER: off}",
    )
    program.write(text)
    run = repo.check(*world.flags, "--base", "none")
    assert (run.status, run.warned) == (0, {"DEPLOYMENT_RECORD_DIFFERS"} if differs else set())


def test_hook_takes_variables_that_git_ignores_for_both_sides(repo):
    files = terraform(repo)
    repo.write(".gitignore", "*.tfvars")
    repo.write("terraform.tfvars", 'domain = "example.org"')
    zone = 'variable "domain" {}\n' + ROUTE53.replace('"example.org"', "var.domain")
    old = zone + route53("old", "CNAME", "gone.example.org")
    files.write(old)
    repo.commit()
    for more, status in (
        (route53("a", "TXT", "x"), 0),
        (route53("a", "CNAME", "b.example.org"), 1),
    ):
        files.write(old + more)
        repo.git("add", "-A")
        assert repo.installed("--pre-commit", "--changed", "--offline").status == status


def test_fault_that_is_only_a_space_is_new_where_the_base_fails(repo):
    sound, faulty = (domain(f'TXT("@", "v=spf1 mx{gap}-all")') for gap in (" ", ""))
    assert dnscontrol(repo).change(f"{sound}\n(", faulty).blocking == {"SPF_SYNTAX_ERROR"}
