import json

import pytest

from tests.kit.fixing import fix, shown_mends
from tests.kit.programs import ROUTE53, block, dnscontrol, domain, route53, terraform

LEFT, RIGHT = "\u201c", "\u201d"
CLOUD_DNS = block(
    'resource "google_dns_managed_zone" "main"', name='"main"', dns_name='"example.org."'
)
AZURE = 'resource "azurerm_dns_zone" "main" { name = "example.org" }\n'


def cloud_dns(name, rdtype, value, **more):
    arguments = {"managed_zone": "google_dns_managed_zone.main.name", "name": f'"{name}"'}
    arguments |= {"type": f'"{rdtype}"', "ttl": 300, "rrdatas": f"[{value}]", **more}
    return CLOUD_DNS + block('resource "google_dns_record_set" "a"', **arguments)


def azure(name):
    zone = "azurerm_dns_zone.main.name"
    arguments = {"zone_name": zone, "name": f'"{name}"', "records": '["151.101.1.9"]', "ttl": 300}
    return AZURE + block('resource "azurerm_dns_a_record" "a"', **arguments)


def fixed(program, text):
    program.write(text)
    done = fix(program.repo)
    return done, program.repo.read(program.file).removeprefix(program.head).removesuffix("\n")


@pytest.mark.parametrize(
    ("written", "mended"),
    [
        (
            "CNAME('a', 'x.example.net') /* 'x.example.net' */",
            "CNAME('a', 'x.example.net.') /* 'x.example.net' */",
        ),
        (
            'MX(\n"@",\n10, // "x.example.net"\n"x.example.net"\n)',
            'MX(\n"@",\n10, // "x.example.net"\n"x.example.net."\n)',
        ),
        (
            'TXT("b", "x.example.net"), CNAME("a", "x.example.net")',
            'TXT("b", "x.example.net"), CNAME("a", "x.example.net.")',
        ),
        ('A("a.example.org", "151.101.1.9")', 'A("a", "151.101.1.9")'),
        (
            'MX("example.org", 1, "example.org"), A("@", "151.101.1.9")',
            'MX("@", 1, "example.org."), A("@", "151.101.1.9")',
        ),
        (f"TXT({LEFT}@{RIGHT}, {LEFT}v=spf1 -all{RIGHT})", 'TXT("@", "v=spf1 -all")'),
        (f'TXT("@", "{LEFT}v=spf1 -all{RIGHT}")', 'TXT("@", "v=spf1 -all")'),
    ],
)
def test_script(repo, written, mended):
    done, text = fixed(dnscontrol(repo), domain(written))
    assert (text, done.status) == (domain(mended), 0)


def test_domain_on_one_line_keeps_its_name(repo):
    line = 'D("example.org", REG, DSP, A("{}", "151.101.1.9"));'
    assert fixed(dnscontrol(repo), line.format("example.org"))[1] == line.format("@")


@pytest.mark.parametrize(
    ("script", "mends"),
    [
        ('var host = "x.example.net";\n' + domain('CNAME("a", host)', 'TXT("b", host)'), []),
        (
            'var both = [A("a.example.org", "151.101.1.9")];\n'
            + domain("both")
            + domain("both", name="example.com"),
            [(False, 'var both = [A("a", "151.101.1.9")];')],
        ),
        (
            domain('A("web.dev", "151.101.1.9")', 'CNAME("a", "web.dev")'),
            [(False, '  CNAME("a", "web.dev.example.org."),')],
        ),
        (domain('CNAME("a", "x." + "example.net")'), []),
        (
            'function both(h) { return [CNAME("a", h), TXT("b", h)]; }\n'
            + domain('both("x.example.net")'),
            [(False, '  both("x.example.net."),')],
        ),
    ],
)
def test_text_that_a_script_computes_or_shares_is_left(repo, script, mends):
    done, text = fixed(dnscontrol(repo), script)
    assert (text, shown_mends(done), done.blocking) == (script, mends, {"FILE_MISSING_DOT"})


LONG, PARTS = "x" * 300, ("x" * 255, "x" * 45)
MODULES = [
    (
        cloud_dns("a.example.org.", "CNAME", '"x.example.net"'),
        '"x.example.net"',
        '"x.example.net."',
    ),
    (cloud_dns("example.org.", "MX", '\n"1 x.example.net", # ours\n'), 'net"', 'net."'),
    (cloud_dns("a.example.org", "A", '"151.101.1.9"'), "a.example.org", "a.example.org."),
    (cloud_dns("example.org.", "TXT", '"v=spf1 -all"'), "v=spf1 -all", r"\"v=spf1 -all\""),
    (cloud_dns("a.example.org.", "TXT", rf'"\"{LONG}\""'), LONG, r"\" \"".join(PARTS)),
    (azure("a.example.org"), "a.example.org", "a"),
    (ROUTE53 + route53("a", "TXT", LONG), LONG, r"\"\"".join(PARTS)),
    (ROUTE53 + route53("a", "TXT", f"{LEFT}a b{RIGHT}"), f"{LEFT}a b{RIGHT}", "a b"),
    (ROUTE53 + route53("a", "TXT", records=f"[{LEFT}a b{RIGHT}]"), f"{LEFT}a b{RIGHT}", '"a b"'),
]


@pytest.mark.parametrize(("written", "old", "new"), MODULES, ids=range(len(MODULES)))
def test_module(repo, written, old, new):
    done, text = fixed(terraform(repo), written)
    assert (text, done.status) == (written.replace(old, new), 0)


@pytest.mark.parametrize(
    "module",
    [
        'locals { host = "x.example.net" }\n' + cloud_dns("a.example.org.", "CNAME", "local.host"),
        cloud_dns("a.example.org.", "CNAME", "each.key", for_each='toset(["x.example.net"])'),
        cloud_dns("a.example.org.", "CNAME", '"${"x"}.example.net"'),
    ],
)
def test_text_that_a_module_computes_or_shares_is_left(repo, module):
    done, text = fixed(terraform(repo), module)
    assert (text, done.blocking) == (module, {"FILE_MISSING_DOT"})


def test_module_in_json(repo):
    record = {"domain": "example.org", "name": "a", "type": "CNAME", "value": "x.example.net"}
    text = json.dumps({"resource": {"digitalocean_record": {"a": record}}}, indent=2)
    terraform(repo)
    repo.write("dns.tf.json", text)
    assert (fix(repo).status, repo.read("dns.tf.json")) == (0, text.replace(".net", ".net."))


def test_target_that_its_provider_takes_without_a_dot_is_left(repo):
    module = ROUTE53 + route53("a", "CNAME", "x.example.net")
    done, text = fixed(terraform(repo), module)
    assert (text, done.status, shown_mends(done)) == (module, 0, [])
