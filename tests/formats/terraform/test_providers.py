"""Each provider's rules for names, final dots and texts."""

import pytest

from tests.kit.programs import block, terraform

LONG = "x" * 300
SPLIT = f'"{"x" * 255}" "{"x" * 45}"'

# A zone, and a record's type with the argument that gives that zone.
PROVIDERS = {
    "aws": (
        '"aws_route53_zone" "z" { name = "example.org." }',
        "aws_route53_record",
        "zone_id = aws_route53_zone.z.id",
    ),
    "cf4": (
        '"cloudflare_zone" "z" { zone = "example.org" }',
        "cloudflare_record",
        "zone_id = cloudflare_zone.z.id",
    ),
    "cf5": (
        '"cloudflare_zone" "z" { name = "example.org" }',
        "cloudflare_dns_record",
        "zone_id = cloudflare_zone.z.id",
    ),
    "google": (
        '"google_dns_managed_zone" "z" {\n name = "main"\n dns_name = "example.org."\n}',
        "google_dns_record_set",
        'managed_zone = "main"',
    ),
    "azure": (
        '"azurerm_dns_zone" "z" { name = "example.org" }',
        "azurerm_dns_{}_record",
        "zone_name = azurerm_dns_zone.z.name",
    ),
    "do": (
        '"digitalocean_domain" "z" { name = "example.org" }',
        "digitalocean_record",
        "domain = digitalocean_domain.z.id",
    ),
    "hcloud": (
        '"hcloud_zone" "z" { name = "example.org" }',
        "hcloud_zone_rrset",
        "zone = hcloud_zone.z.id",
    ),
    "hetzner": (
        '"hetznerdns_zone" "z" {\n name = "example.org"\n ttl = 60\n}',
        "hetznerdns_record",
        "zone_id = hetznerdns_zone.z.id",
    ),
    "ovh": ('"other" "z" {}', "ovh_domain_zone_record", 'zone = "example.org"'),
    "namecom": ('"other" "z" {}', "namedotcom_record", 'domain_name = "example.org"'),
}


def module(provider, *records):
    """A record is its name, its type, and its other arguments with | between them."""
    zone, kind, reference = PROVIDERS[provider]
    keys = {"ovh": ("subdomain", "fieldtype"), "namecom": ("host", "record_type")}.get(
        provider, ("name", "type")
    )
    text = f"resource {zone}\n"
    for number, (name, rdtype, rest) in enumerate(records):
        lines = [reference, f'{keys[0]} = "{name}"', *rest.split("|")]
        lines += [] if "{}" in kind else [f'{keys[1]} = "{rdtype}"']
        text += (
            f'resource "{kind.format(rdtype.lower())}" "r{number}" {{\n'
            + "\n".join(lines)
            + "\n}\n"
        )
    return text


@pytest.fixture
def files(repo):
    return terraform(repo)


@pytest.mark.parametrize(
    ("provider", "name", "rdtype", "rest", "wanted"),
    [
        ("aws", "", "MX", 'ttl = 60|records = ["10 mx.example.net"]', "@ 60 MX 10 mx.example.net."),
        (
            "aws",
            "A.example.org",
            "CNAME",
            'records = ["b.example.net."]',
            "a 300 CNAME b.example.net.",
        ),
        ("aws", "a", "TXT", r'records = ["a b\"\"c\" \"d\\344"]', r'a 300 TXT "a b" "c" "d\228"'),
        ("aws", "a", "A", 'alias { name = "lb.example.net" }', "a 300 A/ALIAS lb.example.net."),
        (
            "cf4",
            "@",
            "MX",
            'value = "mx.example.net"|priority = 5|ttl = 1',
            "@ 300 MX 5 mx.example.net.",
        ),
        ("cf4", "@", "CNAME", 'content = "pages.example.net"', "@ 300 ALIAS pages.example.net."),
        ("cf4", "a", "TXT", f'content = "{LONG}"', f"a 300 TXT {SPLIT}"),
        (
            "cf4",
            "@",
            "SRV",
            'data {|service = "_s"|proto = "_tcp"|name = "@"|port = 1|target = "h.example.net"|}',
            "_s._tcp 300 SRV 0 0 1 h.example.net.",
        ),
        ("cf5", "a.example.org", "TXT", r'content = "\"a b\" \"c\""', 'a 300 TXT "a b" "c"'),
        (
            "cf5",
            "_s._tcp",
            "SRV",
            'priority = 1|content = "2 3 h.example.net"',
            "_s._tcp 300 SRV 1 2 3 h.example.net.",
        ),
        (
            "cf5",
            "a",
            "CAA",
            'data = { flags = 0, tag = "issue", value = "ca.example" }',
            'a 300 CAA 0 issue "ca.example"',
        ),
        (
            "cf5",
            "a",
            "HTTPS",
            r'data = { priority = 1, target = ".", value = "alpn=\"h2\"" }',
            'a 300 HTTPS 1 . alpn="h2"',
        ),
        (
            "cf5",
            "a",
            "LOC",
            "data = { size = 1 }",
            "a 300 LOC/UNKNOWN (a block that zonegate does not read)",
        ),
        ("google", "a.example.org.", "TXT", r'rrdatas = ["\"a b\" \"c\""]', 'a 300 TXT "a b" "c"'),
        ("google", "a.example.org.", "TXT", 'rrdatas = ["k=rsa; p=x"]', 'a 300 TXT "k=rsa;" "p=x"'),
        (
            "azure",
            "@",
            "MX",
            'ttl = 60|record {|preference = 1|exchange = "mx.example.net"|}',
            "@ 60 MX 1 mx.example.net.",
        ),
        ("azure", "a", "CNAME", 'record = "b.example.net"', "a 3600 CNAME b.example.net."),
        ("azure", "a", "TXT", 'record { value = "a b" }', 'a 3600 TXT "a b"'),
        (
            "azure",
            "a",
            "A",
            "target_resource_id = azurerm_dns_zone.z.id",
            "a 3600 A/UNKNOWN (an alias of a resource)",
        ),
        ("do", "a", "CNAME", 'value = "@"', "a 1800 CNAME example.org."),
        (
            "do",
            "@",
            "CAA",
            'flags = 0|tag = "issue"|value = "ca.example."',
            '@ 1800 CAA 0 issue "ca.example"',
        ),
        (
            "do",
            "_s._tcp",
            "SRV",
            'priority = 1|weight = 2|port = 3|value = "h"',
            "_s._tcp 1800 SRV 1 2 3 h.example.org.",
        ),
        (
            "hcloud",
            "a",
            "TXT",
            f'records = [{{ value = provider::hcloud::txt_record("{LONG}") }}]',
            f"a 3600 TXT {SPLIT}",
        ),
        ("hetzner", "@", "MX", 'value = "10 mail"', "@ 60 MX 10 mail.example.org."),
        ("ovh", "", "SPF", r'target = "\"v=spf1 -all\""|ttl = 0', '@ 3600 TXT "v=spf1 -all"'),
        ("namecom", "", "aname", 'answer = "b.example.net"', "@ 300 ALIAS b.example.net."),
        ("namecom", "", "MX", 'answer = "mx.example.net"', "@ 300 MX 10 mx.example.net."),
    ],
)
def test_record(files, provider, name, rdtype, rest, wanted):
    (found,) = files.records(module(provider, (name, rdtype, rest)))
    owner, rest = found.split(" ", 1)
    assert f"{owner.removesuffix('example.org.').rstrip('.') or '@'} {rest}" == wanted


ADDRESS = 'records = ["151.101.1.1"]'
SPF = "v=spf1 ip4:151.101.1.1 -all"


@pytest.mark.parametrize(
    ("provider", "record", "mend", "tag", "words"),
    [
        (
            "aws",
            ("a.example.net", "A", ADDRESS),
            (".example.net", ".net"),
            "FILE_DOUBTFUL_RECORD",
            "outside",
        ),
        ("aws", ("a", "TXT", r'records = ["x\n"]'), (r"\n", ""), "FILE_DOUBTFUL_RECORD", "chomp"),
        (
            "cf5",
            ("a", "TXT", 'content = "x"|proxied = true'),
            ("true", "false"),
            "FILE_BAD_RECORD",
            "proxied",
        ),
        (
            "cf5",
            ("s._domainkey", "CNAME", 'content = "k.example.net"|proxied = true'),
            ("true", "false"),
            "FILE_DOUBTFUL_RECORD",
            "hides",
        ),
        ("aws", ("@", "A", ADDRESS), ('"@"', '""'), "FILE_BAD_RECORD", "takes @"),
        ("aws", ("myexample.org", "A", ADDRESS), ("myex", "my.ex"), "FILE_BAD_RECORD", "outside"),
        (
            "aws",
            ("a.example.net.", "A", ADDRESS),
            (".net", ".org"),
            "FILE_DOUBTFUL_RECORD",
            "outside",
        ),
        ("aws", ("a", "A", 'records = ["151.101.1"]'), ('.1"', '.1.1"'), "FILE_BAD_RECORD", "IPv4"),
        (
            "aws",
            ("a", "A", "records = []"),
            ("[]", '["151.101.1.1"]'),
            "FILE_BAD_RECORD",
            "lacks its value",
        ),
        (
            "aws",
            ("a", "CNAM", 'records = ["b.example.net"]'),
            ("CNAM", "CNAME"),
            "FILE_BAD_RECORD",
            "CNAME",
        ),
        (
            "aws",
            ("a", "CNAME", 'records = ["www"]'),
            ("www", "www.example.net"),
            "FILE_TARGET_IS_BARE_WORD",
            "www",
        ),
        (
            "aws",
            ("", "CNAME", 'records = ["b.example.net"]'),
            ('""', '"a"'),
            "FILE_CNAME_CONFLICT",
            "top",
        ),
        ("aws", ("a", "TXT", r'records = ["\"a b\""]'), (r"\"", ""), "FILE_BAD_RECORD", "quotes"),
        (
            "aws",
            ("a", "TXT", f'records = ["{LONG}"]'),
            (LONG, r"\"\"".join([LONG[:150]] * 2)),
            "FILE_BAD_RECORD",
            "255",
        ),
        (
            "google",
            ("a.example.org", "A", 'rrdatas = ["151.101.1.1"]'),
            ('a.example.org"', 'a.example.org."'),
            "FILE_BAD_RECORD",
            "write `a.example.org.`",
        ),
        (
            "google",
            ("a.example.org.", "CNAME", 'rrdatas = ["b.example.net"]'),
            (".net", ".net."),
            "FILE_MISSING_DOT",
            "b.example.net.",
        ),
        (
            "google",
            ("a.example.org.", "TXT", f'rrdatas = ["{SPF}"]'),
            (SPF, rf"\"{SPF}\""),
            "FILE_BAD_RECORD",
            "spaces",
        ),
        (
            "azure",
            ("a.example.org", "A", ADDRESS),
            ("a.example.org", "a"),
            "FILE_MISSING_DOT",
            "org.example.org",
        ),
        (
            "azure",
            ("a", "TXT", r'record { value = "\"a\"" }'),
            (r"\"", ""),
            "FILE_DOUBTFUL_RECORD",
            "quotes",
        ),
        (
            "do",
            ("a", "CNAME", 'value = "b.example.net"'),
            (".net", ".net."),
            "FILE_MISSING_DOT",
            "b.example.net.",
        ),
        (
            "do",
            ("@", "MX", 'value = "b.example.net."'),
            ("value", "priority = 1\nvalue"),
            "FILE_BAD_RECORD",
            "lacks",
        ),
        (
            "hcloud",
            ("a", "TXT", 'records = [{ value = "ab" }]'),
            ('"ab"', r'"\"ab\""'),
            "FILE_BAD_RECORD",
            "quotes",
        ),
        (
            "hetzner",
            ("a", "CNAME", 'value = "b.example.net"'),
            (".net", ".net."),
            "FILE_MISSING_DOT",
            "net.example.org",
        ),
        (
            "ovh",
            ("", "MX", 'target = "1 b.example.net"'),
            (".net", ".net."),
            "FILE_MISSING_DOT",
            "net.example.org",
        ),
    ],
)
def test_fault_and_its_look_alike(files, provider, record, mend, tag, words):
    faulty = module(provider, record)
    run = files.change(module(provider), faulty)
    assert words in "{message} {advice}".format(**run.one(tag))
    files.write(faulty.replace(*mend))
    assert files.check().warned == set()


@pytest.mark.parametrize(
    ("provider", "first", "second", "tags"),
    [
        (
            "aws",
            ("a", "A", ADDRESS),
            ("a.example.org", "A", 'records = ["151.101.1.2"]'),
            {"FILE_BAD_RECORD"},
        ),
        (
            "aws",
            ("a", "A", f'{ADDRESS}|set_identifier = "1"'),
            ("a", "A", f'{ADDRESS}|set_identifier = "2"'),
            set(),
        ),
        (
            "cf5",
            ("a", "A", 'content = "151.101.1.1"'),
            ("a", "A", 'content = "151.101.1.2"'),
            set(),
        ),
        (
            "cf5",
            ("a", "TXT", 'content = "x"'),
            ("a", "CNAME", 'content = "b.example.net"'),
            {"FILE_CNAME_CONFLICT"},
        ),
        (
            "cf5",
            ("a", "TXT", 'content = "x"'),
            ("a", "CNAME", 'content = "b.example.net"|proxied = true'),
            set(),
        ),
        ("cf5", ("@", "TXT", 'content = "x"'), ("@", "CNAME", 'content = "b.example.net"'), set()),
        (
            "aws",
            ("a", "A", ADDRESS),
            ("", "A", 'alias { name = "b.example.org" }'),
            {"FILE_DANGLING_TARGET"},
        ),
        (
            "aws",
            ("a", "A", ADDRESS),
            ("", "A", "alias { name = aws_route53_record.r0.fqdn }"),
            set(),
        ),
    ],
)
def test_two_resources(files, provider, first, second, tags):
    assert files.change(module(provider, first), module(provider, first, second)).warned == tags


def test_domain_may_bring_an_address(files):
    text = block(
        'resource "digitalocean_domain" "z"', name='"example.org"', ip_address='"151.101.1.1"'
    )
    assert files.records(text) == ["example.org. 1800 A 151.101.1.1"]


@pytest.mark.parametrize(
    ("zone", "kind", "reference", "view"),
    [
        (
            'data "aws_route53_zone" "z" { name = "example.org." }',
            "aws_route53_record",
            "zone_id = data.aws_route53_zone.z.zone_id",
            "",
        ),
        (
            'data "aws_route53_zone" "z" {\nname = "example.org"\nprivate_zone = true\n}',
            "aws_route53_record",
            "zone_id = data.aws_route53_zone.z.id",
            "private",
        ),
        (
            'data "cloudflare_zone" "z" { filter = { name = "example.org" } }',
            "cloudflare_dns_record",
            "zone_id = data.cloudflare_zone.z.zone_id",
            "",
        ),
        (
            'data "cloudflare_zones" "z" {\nfilter { name = "example.org" }\n}',
            "cloudflare_record",
            'zone_id = lookup(data.cloudflare_zones.z.zones[0], "id")',
            "",
        ),
        ("", "azurerm_private_dns_a_record", 'zone_name = "example.org"', "private"),
        (
            "",
            "azurerm_private_dns_a_record",
            'private_dns_zone_id = "/subscriptions/1/privateDnsZones/example.org"',
            "private",
        ),
        ("", "hcloud_zone_record", 'zone = "example.org"', ""),
    ],
)
def test_zone_that_is_made_elsewhere(files, zone, kind, reference, view):
    values = "\n".join(f'{key} = "151.101.1.1"' for key in ("content", "value"))
    arguments = f'{reference}\nname = "a"\ntype = "A"\n{ADDRESS}\n{values}'
    text = f'{zone}\nresource "{kind}" "r" {{\n{arguments}\n}}'
    assert len(files.records(text)) == 1
    file = files.read().zones["example.org", view]
    assert (file.is_partial, file.is_internal) == (True, bool(view))
