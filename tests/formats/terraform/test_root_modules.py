"""What is known of a root module, and what is not."""

import pytest

from tests.kit.programs import ROUTE53, block, route53, terraform
from tests.kit.running import run as zonegate

HOST = route53("www", "A", "151.101.1.1")
LATER = 'resource "aws_eip" "web" {}\n' + route53("www", "A", "${aws_eip.web.public_ip}")
SHARED = 'data "aws_route53_zone" "main" { name = "example.org" }\n'
IN_SHARED = {"zone_id": "data.aws_route53_zone.main.zone_id"}


@pytest.fixture
def files(repo):
    return terraform(repo)


def reasons(run):
    return " ".join(case.get("reason") or "" for case in run.cases)


def test_unknown_record_exists_and_is_counted(files):
    run = files.add(ROUTE53 + LATER, route53("shop", "CNAME", "www.example.org"))
    assert run.warned == set()
    assert "1 record is known only after apply" in reasons(run)


def test_unknown_record_hides_no_other_fault(files):
    run = files.add(ROUTE53 + LATER, route53("shop", "CNAME", "ww.example.org"))
    assert run.blocking == {"FILE_DANGLING_TARGET"}


@pytest.mark.parametrize(
    "other",
    [
        route53("www", "CNAME", "a.example.net"),
        route53("www", "CNAME", "${aws_eip.web.public_dns}"),
    ],
)
def test_unknown_record_still_clashes(files, other):
    assert files.add(ROUTE53 + LATER, other).blocking == {"FILE_CNAME_CONFLICT"}


def test_unknown_record_is_seen_to_go(files):
    rest = ROUTE53 + 'resource "aws_eip" "top" {}\n' + route53("shop", "CNAME", "www.example.org")
    top = route53("", "A", "${aws_eip.top.public_ip}") + route53(
        "", "MX", "1 ${aws_eip.top.public_dns}"
    )
    assert files.change(rest + LATER + top, rest).blocking == {
        "FILE_DANGLING_TARGET", "CHANGE_APEX_ADDRESS_REMOVED", "CHANGE_APEX_MX_REMOVED"
    }  # fmt: skip


def test_records_that_become_unknown_are_not_deleted(files):
    def hosts(value):
        return (
            ROUTE53
            + 'resource "aws_eip" "web" {}\n'
            + "".join(route53(name, "A", value) for name in ("", *"abcdefghijkl"))
        )

    known, unknown = hosts("151.101.1.1"), hosts("${aws_eip.web.public_ip}")
    assert files.change(known, unknown).warned == files.change(unknown, known).warned == set()


CERTIFICATE = block(
    'resource "aws_acm_certificate" "c"', domain_name="aws_eip.web.public_dns"
) + route53(
    "${each.value.name}",
    "CNAME",
    "${each.value.value}",
    for_each="aws_acm_certificate.c.domain_validation_options",
)


@pytest.mark.parametrize(
    ("opening", "target", "dangles"),
    [
        (CERTIFICATE, "ww", True),
        (CERTIFICATE, "_abc", False),
        (route53("${aws_eip.web.id}.pool", "A", "151.101.1.1"), "one.pool", False),
        (route53("${aws_eip.web.id}.pool", "A", "151.101.1.1"), "ww", True),
        (route53("${aws_eip.web.id}", "A", "151.101.1.1"), "ww", False),
        (
            'variable "on" {}\n' + route53("ww", "A", "151.101.1.1", count="var.on ? 1 : 0"),
            "ww",
            False,
        ),
        (route53("ww", "A", "151.101.1.1", count="0"), "ww", True),
    ],
)
def test_names_that_are_known_in_part(files, opening, target, dangles):
    run = files.add(ROUTE53 + LATER + opening, route53("shop", "CNAME", f"{target}.example.org"))
    assert run.warned == ({"FILE_DANGLING_TARGET"} if dangles else set())


def test_missing_name_in_a_zone_from_elsewhere_is_no_proof(files):
    run = files.add(SHARED, route53("shop", "CNAME", "ww.example.org", **IN_SHARED))
    assert (run.warned, "records from elsewhere" in reasons(run)) == (set(), True)


def test_deleted_name_in_a_zone_from_elsewhere_draws_a_warning(files):
    alias, host = (
        route53("shop", "CNAME", "www.example.org", **IN_SHARED),
        route53("www", "A", "151.101.1.1", **IN_SHARED),
    )
    run = files.change(SHARED + alias + host, SHARED + alias)
    assert (run.status, run.warned) == (0, {"CHANGE_TARGET_REMOVED"})
    assert files.change(SHARED + host, SHARED).warned == set()


def test_root_modules_that_share_a_zone(repo, files):
    files.policy("  - terraform: app")
    repo.write("app/main.tf", SHARED + route53("app", "A", "151.101.1.2", **IN_SHARED))
    assert files.add(ROUTE53, route53("shop", "CNAME", "app.example.org")).warned == set()
    repo.commit()
    repo.write("app/main.tf", SHARED)
    assert files.check().blocking == {"FILE_DANGLING_TARGET"}


def test_one_name_at_two_providers(files):
    second = block('resource "cloudflare_zone" "new"', name='"example.org"')
    run = files.add(ROUTE53 + HOST + route53("old", "CNAME", "gone.example.org"), second)
    assert (run.warned, [zone["view"] for zone in run.json["zones"]]) == (
        set(),
        ["cloudflare_zone.new"],
    )


def test_private_zone_is_internal(files):
    zone = block(
        'resource "aws_route53_zone" "main"', name='"example.org"', vpc='[{ vpc_id = "1" }]'
    )
    assert files.add(zone, route53("db", "A", "10.0.0.1")).warned == set()
    assert files.add(ROUTE53, route53("db", "A", "10.0.0.1")).warned == {"RECORD_PRIVATE_ADDRESS"}


BY_ID = 'variable "zone" {}\n' + route53("www", "A", "151.101.1.1", zone_id="var.zone")
CLASH = route53("www", "CNAME", "a.example.net", zone_id="var.zone")


def test_zone_that_is_known_only_by_an_id(repo, files):
    repo.write("dns.tf", BY_ID)
    (repo.root / ".zonegate.yml").unlink()
    assert 'zone_ids: {"var.zone": example.org}' in zonegate("init").out
    run = files.add(BY_ID, CLASH)
    assert (run.status, run.warned) == (0, {"CHANGE_PART_NOT_READ"})
    assert run.json["unchecked"][0]["path"] == "dns.tf"


@pytest.mark.parametrize(
    "line",
    [
        "    zone_ids: {var.zone: example.org}",
        "    name: example.org",
        "zone_ids: {var.zone: example.org}",
    ],
)
def test_policy_names_such_a_zone(files, line):
    files.policy(line)
    assert files.add(BY_ID, CLASH).blocking == {"FILE_CNAME_CONFLICT"}


def test_init_guesses_from_whole_names(repo, files):
    repo.write("dns.tf", route53("www.example.co.uk", "A", "151.101.1.1", zone_id='"Z123"'))
    (repo.root / ".zonegate.yml").unlink()
    assert "Z123 is taken for example.co.uk" in zonegate("init").out
    assert [zone["name"] for zone in repo.offline().json["zones"]] == ["example.co.uk"]


def remote(source="team/site/aws", **inputs):
    return block('module "site"', source=f'"{source}"', **inputs)


@pytest.mark.parametrize(
    ("unread", "name"),
    [
        (block('resource "ns1_record" "www"', answers='"1"'), "ns1_record.www"),
        (block('resource "desec_rrset" "www"', records='["1"]'), "desec_rrset.www"),
        (remote(where="aws_route53_zone.main.zone_id", size='"1"'), "module.site"),
        (remote(where="[aws_route53_zone.main]", size='"1"'), "module.site"),
        (remote(zone_name='"example.org"', size='"1"'), "module.site"),
        (remote("team/route53/aws", size='"1"'), "module.site"),
        (remote("../../absent", zone_id="aws_route53_zone.main.id", size='"1"'), "module.site"),
        (
            'variable "names" {}\n'
            + route53("${each.key}", "TXT", "1", label="r", for_each="var.names"),
            "aws_route53_record.r",
        ),
        (route53("a", "TXT", "1", label="r", ttl='{ a = 2 }["b"]'), "aws_route53_record.r"),
    ],
)
def test_part_that_cannot_be_read_warns_when_it_changes(files, unread, name):
    rest = ROUTE53 + HOST
    for before, after in (
        (rest, rest + unread),
        (rest + unread, rest + unread.replace('"1"', '"2"')),
    ):
        run = files.change(before, after)
        assert (run.status, run.args("CHANGE_PART_NOT_READ")["part"]) == (0, name)
    run = files.change(rest + unread, f"{unread}# moved\n{rest}{route53('b', 'TXT', 'x')}")
    assert run.warned == set()
    assert name in " ".join(run.json["not_tested"])


@pytest.mark.parametrize(
    "other",
    [
        block('resource "aws_config_configuration_recorder" "a"', name='"a"'),
        block('resource "aws_route53_health_check" "a"', fqdn='"www.example.org"'),
        remote(
            "team/vpc/aws", availability_zones='["a"]', zone='"us-east1-b"', name='"example.org"'
        ),
        block('resource "aws_instance" "a"', ami="future_function(var.undeclared)"),
    ],
)
def test_other_infrastructure_is_quiet(files, other):
    assert files.add(ROUTE53 + HOST, other).warned == set()


def test_removed_part_warns_and_a_comment_waives(files):
    unread = block('resource "ns1_record" "www"', answers='"1"')
    assert (
        "removed ns1_record.www"
        in files.change(ROUTE53 + unread, ROUTE53).args("CHANGE_PART_NOT_READ")["part"]
    )
    commented = unread.replace("{", "{ # zonegate: ignore CHANGE_PART_NOT_READ")
    assert files.add(ROUTE53, commented).warned == set()
    assert files.check("--policy-from", "base").warned == {"CHANGE_PART_NOT_READ"}


def test_remote_module_may_add_the_target(files):
    called = ROUTE53 + remote(zone_id="aws_route53_zone.main.id")
    assert files.add(called, route53("shop", "CNAME", "site.example.org")).warned == set()


def test_variable_file_that_is_not_loaded(repo, files):
    text = (
        ROUTE53
        + HOST
        + 'variable "to" { default = "www" }\nvariable "size" {}\n'
        + route53("a", "CNAME", "${var.to}.example.org")
    )
    files.write(text)
    repo.write("envs/prod.tfvars", 'to = "www"\nsize = 1')
    repo.commit()
    repo.edit("envs/prod.tfvars", "1", "2")
    assert files.check().warned == set()
    repo.edit("envs/prod.tfvars", "www", "ww")
    assert files.check().warned == {"CHANGE_PART_NOT_READ"}
    files.policy("    variable_files: [envs/prod.tfvars]")
    assert "FILE_DANGLING_TARGET" in files.check().blocking


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('resource "a" "b" { x = [1 2] }', "not valid HCL"),
        ('resource "aws_route53_zone" "main" {}', "declared at dns.tf:1 too"),
        (
            'resource "aws_route53_record" "r" { zone_id = aws_route53_zone.mian.id }',
            "aws_route53_zone.main",
        ),
        ('resource "aws_route53_zone" "z" { name = local.name }', "unknown local"),
        ('resource "aws_route53_zone" "z" { name = var.name }', "unknown variable"),
        ('module "again" { source = "./" }', "calls itself"),
    ],
)
def test_what_terraform_refuses_blocks_on_its_line(files, text, words):
    run = files.add(ROUTE53, text)
    assert (run.blocking, run.source("FILE_SYNTAX_ERROR")) == ({"FILE_SYNTAX_ERROR"}, text)
    assert words in run.one("FILE_SYNTAX_ERROR")["message"]


FROM_DATA = route53(
    "${each.key}",
    "CNAME",
    "${each.value.to}.example.org",
    for_each='yamldecode(file("${path.module}/aliases.yaml"))',
)


def test_finding_stands_in_the_data_file(repo, files):
    repo.write("aliases.yaml", "a:\n  to: www\n")
    files.write(ROUTE53 + HOST + FROM_DATA)
    repo.commit()
    repo.append("aliases.yaml", "b:", "  to: ww")
    assert files.check().source("FILE_DANGLING_TARGET") == "  to: ww"
    repo.edit("aliases.yaml", "to: ww\n", "to: ww # zonegate: ignore FILE_DANGLING_TARGET\n")
    assert files.check().status == 0
    repo.append("aliases.yaml", "c: [")
    assert files.check().one("FILE_SYNTAX_ERROR")["file"] == "aliases.yaml"


def test_new_file_of_a_file_set_is_a_change(repo, files):
    repo.write("names/www", "")
    files.write(
        ROUTE53 + route53("${each.key}", "A", "151.101.1.1", for_each='fileset("names", "*")')
    )
    repo.commit()
    repo.write("names/shop", "")
    assert [each["name"] for each in files.check().json["zones"][0]["changes"]] == [
        "shop.example.org."
    ]


@pytest.mark.parametrize("line", ['"aws_route53_record" "cnamea" {', "ttl = 300"])
def test_comment_anywhere_in_the_resource_waives(files, line):
    faulty = route53("a", "CNAME", "ww.example.org")
    assert "records = " in files.add(ROUTE53, faulty).source("FILE_DANGLING_TARGET")
    assert (
        files.add(
            ROUTE53, faulty.replace(line, f"{line} # zonegate: ignore FILE_DANGLING_TARGET")
        ).status
        == 0
    )


def test_records_that_a_removed_block_keeps(files):
    mail = route53("", "MX", "1 mx.example.net")
    kept = "removed {\n  from = aws_route53_record.mx\n  lifecycle { destroy = false }\n}"
    assert files.change(ROUTE53 + mail, ROUTE53 + kept).warned == set()
    assert files.change(ROUTE53 + mail, ROUTE53 + kept.replace("false", "true")).blocking == {
        "CHANGE_APEX_MX_REMOVED"
    }


def test_tofu_file_takes_the_place_of_its_twin(repo, files):
    repo.write("dns.tofu", ROUTE53 + HOST)
    assert files.records(ROUTE53) == ["www.example.org. 300 A 151.101.1.1"]


def test_init_lists_the_root_and_not_its_modules(repo):
    repo.write(
        "live/main.tf",
        ROUTE53
        + 'module "mail" {\n  source = "../modules/mail"\n  zone = aws_route53_zone.main.id\n}',
    )
    repo.write(
        "modules/mail/main.tf",
        'variable "zone" {}\n' + route53("", "MX", "0 .", zone_id="var.zone"),
    )
    repo.write("other/main.tf", 'resource "aws_eip" "a" {}')
    assert zonegate("init").status == 0
    assert repo.read(".zonegate.yml").endswith("zones:\n  - terraform: live\n")


@pytest.mark.parametrize(
    ("targets", "is_noted"), [(("a.cdn", "b.cdn"), True), (("a.cdn", "b.cnd"), False)]
)
def test_init_notes_a_subtree_that_lives_elsewhere(repo, targets, is_noted):
    repo.write(
        "dns.tf", ROUTE53 + "".join(route53(t[0], "CNAME", f"{t}.example.org") for t in targets)
    )
    zonegate("init")
    assert repo.offline().blocking == (set() if is_noted else {"FILE_DANGLING_TARGET"})


@pytest.mark.parametrize(
    ("zone", "handle"),
    [
        (
            block('resource "google_dns_managed_zone" "z"', name='"a"', dns_name='"example.com."'),
            "google_dns_managed_zone.z.name",
        ),
        (
            block('resource "digitalocean_domain" "z"', name='"example.com"'),
            "digitalocean_domain.z.id",
        ),
    ],
)
def test_remote_module_that_is_handed_a_zone_by_its_name(files, zone, handle):
    other = block('module "other"', source='"team/vpc/aws"', size="var.undeclared")
    alias = route53("a", "CNAME", "site.example.com")
    assert files.add(ROUTE53 + zone, other + alias).warned == {"FILE_DANGLING_TARGET"}
    run = files.add(ROUTE53 + zone, other + alias + remote(where=handle))
    assert run.warned == {"CHANGE_PART_NOT_READ"}


@pytest.mark.parametrize(("target", "tags"), [("app", set()), ("pap", {"FILE_DANGLING_TARGET"})])
def test_resource_that_makes_a_host_by_the_way(files, target, tags):
    maker = block(
        'resource "aws_route53_traffic_policy_instance" "a"',
        hosted_zone_id="aws_route53_zone.main.id",
        name='"app.example.org"',
    )
    assert files.add(ROUTE53, maker + route53("a", "CNAME", f"{target}.example.org")).warned == tags


@pytest.mark.parametrize(
    ("told", "tags"),
    [
        ("", {"CHANGE_ZONE_MADE_ANEW"}),
        (block("moved", to="aws_route53_zone.other"), {"CHANGE_ZONE_MADE_ANEW"}),
        (block("moved", to='aws_route53_zone.new["a"]'), set()),
        (block("import", to="aws_route53_zone.new[each.key]"), set()),
    ],
)
def test_zone_whose_resource_is_renamed(files, told, tags):
    renamed = block('resource "aws_route53_zone" "new"', for_each="{ a = 1 }", name='"example.org"')
    assert files.change(ROUTE53, renamed + told).warned == tags


def test_zone_that_is_made_private_is_gone_for_the_public(files):
    private = block('resource "aws_route53_zone" "main"', name='"example.org"', vpc="[{ a = 1 }]")
    assert files.change(ROUTE53 + HOST, private + HOST).blocking == {"CHANGE_ZONE_REMOVED"}


def test_delegation_to_servers_that_are_still_to_come(files):
    zones = ROUTE53 + 'resource "aws_route53_zone" "sub" { name = "sub.example.org" }\n'
    delegation = route53("sub", "NS", records="aws_route53_zone.sub.name_servers")
    assert files.add(ROUTE53, zones.removeprefix(ROUTE53) + delegation).warned == set()
    assert files.change(zones + delegation, zones).blocking == {"CHANGE_DELEGATION_REMOVED"}
    hidden = route53("a.sub", "A", "151.101.1.1")
    assert files.add(zones + delegation, hidden).warned == {"FILE_HIDDEN_RECORD"}


@pytest.mark.parametrize(("name", "tags"), [("www", {"FILE_BAD_RECORD"}), ("app", set())])
def test_record_set_that_another_root_module_has(repo, files, name, tags):
    files.policy("  - terraform: app")
    files.write(ROUTE53 + HOST)
    repo.write("app/main.tf", SHARED)
    repo.commit()
    repo.append("app/main.tf", route53(name, "A", "151.101.1.2", **IN_SHARED))
    assert files.check().warned == tags


@pytest.mark.parametrize("flags", [(), ("--policy-from", "base")])
def test_one_module_for_two_environments(repo, files, flags):
    zone = 'variable "domain" {}\nvariable "to" {}\n' + ROUTE53.replace(
        '"example.org"', "var.domain"
    )
    files.write(zone + HOST + route53("a", "CNAME", "${var.to}.${var.domain}"))
    for name in ("org", "com"):
        repo.write(f"{name}.tfvars", f'domain = "example.{name}"\nto = "www"')
    repo.commit()
    repo.edit("com.tfvars", "www", "ww")
    assert files.check(*flags).args("CHANGE_PART_NOT_READ")["part"] == "com.tfvars"

    repo.git("checkout", ".")
    files.policy("    variable_files: org.tfvars", "  - {terraform: ., variable_files: com.tfvars}")
    repo.commit()
    repo.edit("com.tfvars", "www", "ww")
    run = files.check(*flags)
    assert (run.warned, run.args("FILE_DANGLING_TARGET")["target"]) == (
        {"FILE_DANGLING_TARGET"},
        "ww.example.com",
    )


@pytest.mark.parametrize("is_sensitive", [True, False])
def test_sensitive_variable_from_a_file_is_not_shown(repo, files, is_sensitive):
    repo.write("terraform.tfvars", 'token = "hunter2"')
    token = block('variable "token"', sensitive=str(is_sensitive).lower())
    run = files.add(ROUTE53 + token, route53("a", "TXT", "${var.token}"))
    assert ("hunter2" in run.out) != is_sensitive
