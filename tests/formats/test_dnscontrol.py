"""DNSControl's language, by its reference."""

import pytest

from tests.kit.programs import dnscontrol, domain
from zonegate.formats.dnscontrol.writing import spell

HOST = 'A("www", "151.101.1.1")'
DIGEST = "ab" * 32


@pytest.fixture
def script(repo):
    return dnscontrol(repo)


def own(records):
    return [
        record.replace(".example.org. 300 ", " ").replace("example.org. 300 ", "@ ")
        for record in records
    ]


STANDARD = {
    'A("@", IP("151.101.1.255") + 2)': "@ A 151.101.2.1",
    'AAAA("Www", "2A04:4e42:0::1")': "www AAAA 2a04:4e42::1",
    'CAA("@", "issue", "ca.example; x=y", CAA_CRITICAL)': '@ CAA 128 issue "ca.example; x=y"',
    'CNAME("a", "@")': "a CNAME example.org.",
    'CNAME("ü.example.org.", "b")': "xn--tda CNAME b.example.org.",
    'DHCID("a", "AAIB")': "a DHCID AAIB",
    'DNAME("a", "example.net.")': "a DNAME example.net.",
    'DNSKEY("@", 257, 3, 13, "AABBCCDD")': "@ DNSKEY 257 3 13 AABBCCDD",
    f'DS("a", 1, 13, 2, "{DIGEST}")': f"a DS 1 13 2 {DIGEST}",
    'HTTPS("@", 1, ".", "alpn=h2,h3 port=443")': '@ HTTPS 1 . alpn="h2,h3" port="443"',
    'LOC("@", 1, 2, 3, "n", 4, 5, 6, "W", 7, 8, 9, 99999999)': (
        "@ LOC 1 2 3.000 N 4 5 6.000 W 7.00m 8.00m 9.00m 90000000.00m"
    ),
    'MX("@", 0, ".")': "@ MX 0 .",
    'NAPTR("@", 1, 2, "U", "E2U+sip", "!a!b!", "")': '@ NAPTR 1 2 "U" "E2U+sip" "!a!b!" .',
    'NS("a", "ns.example.net.")': "a NS ns.example.net.",
    'OPENPGPKEY("a", "c0ffee")': "a OPENPGPKEY wP/u",
    'RP("@", "me.example.org.", "note")': "@ RP me.example.org. note.example.org.",
    f'SMIMEA("a", 3, 1, 1, "{DIGEST}")': f"a._smimecert SMIMEA 3 1 1 {DIGEST}",
    'SOA("@", "ns", "me@a.test", 1, 2, 3, 4)': "@ SOA ns.example.org. me.a.test. 1 1 2 3 4",
    'SRV("_a._tcp", 1, 2, 3, "www")': "_a._tcp SRV 1 2 3 www.example.org.",
    f'SSHFP("a", 4, 2, "{DIGEST}")': f"a SSHFP 4 2 {DIGEST}",
    'SVCB("a", 0, "example.net", "")': "a SVCB 0 example.net.",
    f'TLSA("_25._tcp", 3, 1, 1, "{DIGEST}")': f"_25._tcp TLSA 3 1 1 {DIGEST}",
    'TXT("a", ["say \\"", "é"], AUTOSPLIT)': r'a TXT "say \"\195\169"',
    'TXT("a", "x".repeat(256))': f'a TXT "{"x" * 255}" "x"',
}
OTHERS = {
    'ALIAS("@", "www")': ["@ ALIAS www.example.org."],
    'R53_ALIAS("a", "AAAA", "lb.example.net.", R53_ZONE("Z1"))': ["a AAAA/ALIAS lb.example.net."],
    'AZURE_ALIAS("a", "A", "/x")': ["a A/UNKNOWN (AZURE_ALIAS /x)"],
    'URL301("a", "https://example.net")': ["a URL301 https://example.net"],
    'CF_REDIRECT("example.org/*", "https://example.net/$1")': [],
    'A("a", "151.101.1.1", ENSURE_ABSENT_REC())': [],
    'A("a", "151.101.1.1", HEDNS_DDNS_KEY("secret"))': ["a A 151.101.1.1"],
    'A("a", "1.1.1.3", {transform: [{low: "1.1.1.1", high: "1.1.1.9", '
    'newBase: ["2.2.2.0", "3.3.3.0"]}]})': [
        "a A 2.2.2.2",
        "a A 3.3.3.2",
    ],
    'SPF_BUILDER({parts: ["v=spf1", "-all"], overflow: "_spf%d"})': ['@ TXT "v=spf1 -all"'],
    'SPF_BUILDER({parts: ["v=spf1", "include:a.example"], flatten: ["*"]})': [
        '_rawspf TXT "v=spf1 include:a.example"',
        '@ TXT "v=spf1 include:a.example"',
    ],
    'CAA_BUILDER({iodef: "mailto:a@b.example", iodef_critical: true, '
    'issue: ["ca.example"], issuewild: "none"})': [
        '@ CAA 128 iodef "mailto:a@b.example"',
        '@ CAA 0 issue "ca.example"',
        '@ CAA 0 issuewild ";"',
    ],
    'DMARC_BUILDER({label: "a", policy: "reject", alignmentDKIM: "strict", percent: 50, '
    'ruf: ["mailto:a@b.example"], failureOptions: {DKIM: true}, reportInterval: "1h"})': [
        '_dmarc.a TXT "v=DMARC1; p=reject; adkim=s; pct=50; ruf=mailto:a@b.example; fo=d; ri=3600"'
    ],
    'DKIM_BUILDER({selector: "s", hashtypes: ["sha256"], note: "a b;c/d", flags: ["y", "s"]})': [
        's._domainkey TXT "v=DKIM1; h=sha256; n=a=20b=3Bc/d; p=; t=y:s"'
    ],
    'M365_BUILDER("example.org", {initialDomain: "x.onmicrosoft.com", autodiscover: false})': [
        "@ MX 0 example-org.mail.protection.outlook.com.",
        "selector1._domainkey CNAME selector1-example-org._domainkey.x.onmicrosoft.com.",
        "selector2._domainkey CNAME selector2-example-org._domainkey.x.onmicrosoft.com.",
    ],
    "LOC_BUILDER_DD({x: -1.5, y: 2.25, alt: 3})": [
        "@ LOC 1 30 0.000 S 2 15 0.000 E 3.00m 0.00m 0.00m 0.00m"
    ],
    'LOC_BUILDER_STR({str: "1d2m3s N 4d5m6s W"})': [
        "@ LOC 1 2 3.000 N 4 5 6.000 W 0.00m 0.00m 0.00m 0.00m"
    ],
    'LOC_BUILDER_STR({str: "1.5°S 2°E"})': [
        "@ LOC 1 30 0.000 S 2 0 0.000 E 0.00m 0.00m 0.00m 0.00m"
    ],
}


@pytest.mark.parametrize(
    ("written", "wanted"), [*((k, [v]) for k, v in STANDARD.items()), *OTHERS.items()]
)
def test_records(script, written, wanted):
    assert own(script.records(domain(written))) == wanted


@pytest.mark.parametrize("written", STANDARD)
def test_served_record_is_spelt_so_that_it_reads_back(script, written):
    wanted = script.records(domain(written))
    (record,) = script.read().zones["example.org", ""].records
    assert script.records(domain(spell("example.org", record).rstrip(","))) == wanted


def test_ttls_and_defaults(script):
    found = script.records("""
        DEFAULTS(DefaultTTL("1h"), NAMESERVER_TTL("1d"), NAMESERVER("ns.example.net."));
        D("a.test", REG, A("a", "1.1.1.1"), DefaultTTL(60),
          A("b", "1.1.1.1"), A("c", "1.1.1.1", TTL("1w")));
        DEFAULTS();
        D("b.test", REG, A("d", "1.1.1.1"));
    """)
    assert [int(text.split()[1]) for text in found] == [3600, 60, 604800, 86400, 300]


def test_extending_including_and_importing(script):
    assert script.records("""
        D("a.test", REG);
        D("b.a.test", REG);
        D_EXTEND("c.b.a.test", CNAME("@", "x"), A("x", "1.1.1.1"));
        D("b.a.test!inside", REG, INCLUDE("b.a.test"));
        var TABLE = [{low: "1.0.0.0", high: "2.0.0.0", newIP: "3.3.3.3"}];
        D("copy.test", REG, IMPORT_TRANSFORM_STRIP(TABLE, "b.a.test", 60, "test"));
    """) == [
        *["c.b.a.test. 300 CNAME x.c.b.a.test.", "x.c.b.a.test. 300 A 1.1.1.1"] * 2,
        "c.b.a.copy.test. 60 CNAME x.c.b.a.copy.test.",
        "x.c.b.a.copy.test. 60 A 3.3.3.3",
    ]


@pytest.mark.parametrize(
    ("start", "network", "name", "wanted"),
    [
        ("", "192.0.2.0/24", "192.0.2.7", "7.2.0.192.in-addr.arpa."),
        ("", "192.0.2.128/25", "192.0.2.129", "129.128/25.2.0.192.in-addr.arpa."),
        ('REVCOMPAT("rfc4183");', "192.0.2.128/25", "129", "129.128-25.2.0.192.in-addr.arpa."),
        ("", "10.16.0.0/12", "10.17.2.3", "3.2.17.16-12.10.in-addr.arpa."),
        ("", "2001:db8::/32", "2001:db8::1", "1" + ".0" * 23 + ".8.b.d.0.1.0.0.2.ip6.arpa."),
    ],
)
def test_reverse_zones(script, start, network, name, wanted):
    (found,) = script.records(f'{start} D(REV("{network}"), REG, PTR("{name}", "a.test."));')
    assert found.split()[0] == wanted


@pytest.mark.parametrize(
    ("expression", "wanted"),
    [
        ("_.map({a: 1, b: 2}, function (v, k) { return k + v; })", "a1,b2"),
        ("_.chain([3, 1, 3, 2]).uniq().sortBy().without(2).value()", "1,3"),
        ("_([[1, [2]], 3]).flatten()", "1,2,3"),
        ("_.pluck(_.where([{a: 1, b: 2}, {a: 2, b: 3}], {a: 2}), 'b')", "3"),
        ("_.reduce(_.range(1, 4), function (a, b) { return a + b; })", "6"),
        ("_.keys(_.omit(_.defaults({a: 1}, {a: 2, b: 3, c: 4}), 'c'))", "a,b"),
        (
            "[_.isEmpty({}), _.isString(1), _.contains([1], 1), _.isEqual({a: [1]}, {a: [1]})]",
            "true,false,true,true",
        ),
        ("_.pairs(_.countBy([1, 2, 3], function (n) { return n % 2; }))", "0,1,1,2"),
        ("_.zip(_.first([1, 2, 3], 2), _.last([1, 2, 3], 2))", "1,2,2,3"),
        ("HASH('SHA1', 'abc').slice(0, 8)", "a9993e36"),
        ("(CLI_DEFAULTS({side: 'out'}), side)", "out"),
        ("(D('a.test!x', REG), getConfiguredDomains())", "a.test!x"),
        (
            "[typeof std, typeof os, typeof process, typeof askHost, typeof SETUP]",
            ",".join(["undefined"] * 5),
        ),
    ],
)
def test_helpers(script, expression, wanted):
    assert own(script.records(domain(f'TXT("a", String({expression}))'))) == [f'a TXT "{wanted}"']


def test_script_may_take_over_the_names_of_the_language(script):
    text = "var TXT = 1, CF_PROXY_ON = {}; function URL() {}\n" + domain(
        'DMARC_BUILDER({policy: "none"})'
    )
    assert own(script.records(text)) == ['_dmarc TXT "v=DMARC1; p=none"']


def test_files_are_found_as_dnscontrol_finds_them(repo, script):
    repo.write(
        "lib/index.js",
        'require("./near.js"); require("lib/far.js"); require("/dns/lib/mounted.js");',
    )
    for name in ("near", "far", "mounted", "zones/a", "zones/deep/b"):
        repo.write(f"lib/{name}.js", f'names.push("{name.rpartition("/")[2]}");')
    repo.write("lib/zones/notes.txt", "no script")
    repo.write("data/one.json5", "// a comment\n{name: 'five',}")
    assert own(
        script.records("""
        var names = [];
        require("lib/index.js");
        require_glob("./lib/zones/");
        require_glob("./lib/zones", false);
        require_glob("lib/z*/d*");
        names.push(require(glob("data", true, ".json5")[0]).name);
        D("example.org", REG, TXT("a", names.join(" ")));
    """)
    ) == ['a TXT "near far mounted a b a b five"']


@pytest.mark.parametrize(
    ("faulty", "sound", "tag", "words"),
    [
        (
            'CNAME("a", "x.example.net")',
            'CNAME("a", "x.example.net.")',
            "FILE_MISSING_DOT",
            "x.example.net.",
        ),
        (
            'ALIAS("@", "x.example.net")',
            'ALIAS("@", "x.example.net.")',
            "FILE_MISSING_DOT",
            "final dot",
        ),
        (
            'A("a.example.org", "151.101.1.2")',
            'A("a.example.org", "151.101.1.2", DISABLE_REPEATED_DOMAIN_CHECK)',
            "FILE_MISSING_DOT",
            "a.example.org.example.org",
        ),
        (
            'A("a.example.net.", "151.101.1.2")',
            'A("a.example.org.", "151.101.1.2")',
            "FILE_REFUSED",
            "outside",
        ),
        ('A("", "151.101.1.2")', 'A("@", "151.101.1.2")', "FILE_REFUSED", '"@"'),
        ('A("a", "151.101.1.256")', 'A("a", "151.101.1.255")', "FILE_REFUSED", "not an IPv4"),
        (
            'NS("@", "ns.example.net.")',
            'NAMESERVER("ns.example.net.")',
            "FILE_REFUSED",
            "NAMESERVER",
        ),
        (HOST, 'A("www", "151.101.1.2")', "FILE_DUPLICATE_RECORD", "pushes nothing"),
        ('CNAME("@", "www")', 'ALIAS("@", "www")', "FILE_CNAME_CONFLICT", "ALIAS"),
        ('ALIAS("@", "ww")', 'ALIAS("@", "www")', "FILE_DANGLING_TARGET", "ww.example.org"),
        (
            'R53_ALIAS("@", "A", "ww")',
            'R53_ALIAS("@", "A", "www")',
            "FILE_DANGLING_TARGET",
            "ww.example.org",
        ),
        (
            'CNAME("a", "www"), TXT("a", "x")',
            'CNAME("a", "www", CF_PROXY_ON), TXT("a", "x")',
            "FILE_CNAME_CONFLICT",
            "TXT",
        ),
        (
            'CNAME("a", "www", CF_PROXY_ON), A("a", "151.101.1.2")',
            'CNAME("a", "www", R53_WEIGHT(1, "x")), CNAME("a", "b.test.", R53_WEIGHT(1, "y"))',
            "FILE_CNAME_CONFLICT",
            "also A",
        ),
        (
            'TXT("b", "x"), IGNORE("{a,b}", "TXT")',
            'TXT("b", "x"), IGNORE("b", "A")',
            "FILE_REFUSED",
            "IGNORE covers",
        ),
        (
            'TXT("b.c", "x"), IGNORE("*.c")',
            'TXT("a.b.c", "x"), IGNORE("*.c")',
            "FILE_REFUSED",
            "IGNORE covers",
        ),
        (
            'TXT("b", "x"), IGNORE("b")',
            'TXT("b", "x"), IGNORE("b"), DISABLE_IGNORE_SAFETY_CHECK',
            "FILE_REFUSED",
            "IGNORE covers",
        ),
        (
            'TLSA("_25._tcp", 3, 1, 1, "abcd")',
            f'TLSA("_25._tcp", 3, 1, 1, "{DIGEST}")',
            "FILE_BAD_RECORD",
            "64",
        ),
        (
            'MX("@", "www")',
            'MX("@", 10, "www")',
            "FILE_SYNTAX_ERROR",
            "MX(name, preference, target)",
        ),
        (
            'A("a", TTL(1), "151.101.1.2")',
            'A("a", "151.101.1.2", TTL(1))',
            "FILE_SYNTAX_ERROR",
            "order",
        ),
        (
            'A("a", "151.101.1.2", TTL("1h30m"))',
            'A("a", "151.101.1.2", TTL("90m"))',
            "FILE_SYNTAX_ERROR",
            "one unit",
        ),
        (
            'A("a", "151.101.1.2") A("b", "151.101.1.2")',
            'A("a", "151.101.1.2"), A("b", "151.101.1.2")',
            "FILE_SYNTAX_ERROR",
            "comma",
        ),
        (
            'DMARC_BUILDER({policy: "deny"})',
            'DMARC_BUILDER({policy: "none"})',
            "FILE_SYNTAX_ERROR",
            "quarantine",
        ),
        ('CNAM("a", "www")', 'CNAME("a", "www")', "FILE_SYNTAX_ERROR", "did you mean CNAME"),
        ('NAMESERVER("a.example.net")', 'NAMESERVER("a.example.net.")', "FILE_MISSING_DOT", "net."),
        ('MX("a", 1, "151.101.1.1")', 'MX("a", 1, "www")', "FILE_TARGET_IS_ADDRESS", "151.101.1.1"),
        ("_.template(1)", "_.compact([])", "FILE_SYNTAX_ERROR", "_.template"),
        ('PANIC("no data")', 'console.log("no data") || []', "FILE_SYNTAX_ERROR", "no data"),
        ('require("./made.json")', "[]", "FILE_SYNTAX_ERROR", "made.json does not exist"),
    ],
)
def test_fault_blocks_on_its_line_and_its_look_alike_is_quiet(script, faulty, sound, tag, words):
    run = script.change(domain(HOST), domain(HOST, faulty))
    finding = run.all(tag)[0]
    assert (run.status, run.causes, finding["line"]) == (1, {tag}, 4)
    assert words in f"{finding['message']} {finding['advice']}"
    script.write(domain(HOST, sound))
    assert script.check().warned == set()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (domain(), "declared twice"),
        ('D_EXTEND("example.com");', "declare it with D"),
        ('D("example.com", DSP);', "registrar"),
        ('var MAIL; D("example.com", REG, MAIL);', "variable without a value"),
        ('D("example com", REG);', "not a domain name"),
        ('D(REV("192.0.2.1/24"), REG);', "first address"),
        ('try { FETCH("https://example.net"); } catch (error) {}', "print-ir"),
        ("FUTURE_BUILDER({});", "print-ir"),
        ('require_glob("./absent/");', "no folder"),
        ("function f() { f(); } f();", "loop without end"),
    ],
)
def test_script_that_fails_is_one_finding(script, text, words):
    run = script.add(domain(HOST), text)
    assert (run.status, run.warned, run.json["zones"]) == (1, {"FILE_SYNTAX_ERROR"}, [])
    assert words in run.one("FILE_SYNTAX_ERROR")["message"]
    assert run.source("FILE_SYNTAX_ERROR") == text.splitlines()[0]


@pytest.mark.parametrize(
    ("doubtful", "sound"),
    [
        (
            'D_EXTEND("example.org", TXT("a", "x", "y"));',
            'D_EXTEND("example.org", TXT("a", ["x", "y"]));',
        ),
        ("for (var n of [1]) {}", "for (var n in {of: 1}) n = /a...`?.b/.test(n ?.5 : 1);"),
        (
            'D_EXTEND("example.org", TXT("a ", "x"));',
            'D_EXTEND("example.org", TXT("a b._x._tcp", "x"));',
        ),
        ("const A1 = 1;", 'var A1 = "const a => `b`"; // let me'),
    ],
)
def test_doubts(script, doubtful, sound):
    run = script.add(domain(HOST), doubtful)
    assert (run.status, run.source("FILE_DOUBTFUL_RECORD")) == (0, doubtful)
    assert script.add(domain(HOST), sound).warned == set()


def test_missing_file_that_the_script_goes_on_without(script):
    run = script.add(domain(HOST), 'try { require("./made.js"); } catch (error) {}')
    assert "made.js" in run.one("CHANGE_PART_NOT_READ")["message"]


@pytest.mark.parametrize(
    ("rule", "is_quiet"),
    [
        ("NO_PURGE", True),
        ("NO_PURGE, PURGE", False),
        ('IGNORE("home")', True),
        ('IGNORE("h*", "A,AAAA")', True),
        ('IGNORE("home", "TXT")', False),
        ('IGNORE("house")', False),
        ("IGNORE_EXTERNAL_DNS()", True),
    ],
)
def test_target_may_be_managed_elsewhere(script, rule, is_quiet):
    run = script.change(domain(HOST, rule), domain(HOST, rule, 'CNAME("a", "home")'))
    assert run.warned == (set() if is_quiet else {"FILE_DANGLING_TARGET"})


@pytest.mark.parametrize(
    ("rule", "is_kept"),
    [("NO_PURGE", True), ('IGNORE("@", "MX")', True), ('IGNORE("@", "A")', False)],
)
def test_record_that_dnscontrol_leaves_alone_is_not_deleted(script, rule, is_kept):
    run = script.change(domain(HOST, 'MX("@", 10, "www")'), domain(HOST, rule))
    assert run.blocking == (set() if is_kept else {"CHANGE_APEX_MX_REMOVED"})
    assert bool(run.json["zones"][0]["changes"]) != is_kept


def test_views_are_judged_apart(script):
    inside = domain('A("db", "151.101.1.2")', 'CNAME("a", "db")', name="example.org!inside")
    outside = domain(HOST, name="example.org!outside")
    run = script.add(f"{inside}\n{outside}", 'D_EXTEND("example.org!outside", CNAME("a", "db"));')
    assert (run.blocking, [zone["view"] for zone in run.json["zones"]]) == (
        {"FILE_DANGLING_TARGET"},
        ["outside"],
    )


def test_zone_that_gets_a_view_keeps_its_old_faults(script):
    old = 'CNAME("a", "gone")'
    assert script.change(domain(old), domain(old, name="example.org!outside")).warned == set()


@pytest.mark.parametrize(
    ("files", "text", "place"),
    [
        (
            {},
            'D("example.org", REG, DSP,\n  CNAME(\n    "a",\n    "ww",\n    TTL(5)\n  )\n);',
            "dnsconfig.js:3",
        ),
        (
            {"m.js": "function SITE(name, to) {\n  return CNAME(name, to);\n}"},
            'require("m.js");\n' + domain('SITE("a", "ww")'),
            "dnsconfig.js:4",
        ),
        (
            {"m.js": '\nvar SITE = [CNAME("a", "ww")];'},
            'require("m.js");\n' + domain("SITE"),
            "m.js:2",
        ),
        (
            {"d.json": '{\n"b": "@",\n"a": "ww"\n}'},
            domain(
                '_.map(require("d.json"), function (to, name) { return CNAME(name, to); })',
                'A("@", "151.101.1.1")',
            ),
            "d.json:3",
        ),
    ],
)
def test_finding_stands_where_the_data_is_written(repo, script, files, text, place):
    for path, content in files.items():
        repo.write(path, content.encode())
    script.write(text)
    finding = repo.offline().one("FILE_DANGLING_TARGET")
    assert f"{finding['file']}:{finding['line']}" == place


def test_fault_in_a_required_file_names_it(repo, script):
    repo.write("d.json", '{\n"a": 1\n"b": 2}')
    repo.write("z.js", "var a = 1;\nvar = 2;")
    for path, line in (("d.json", 3), ("z.js", 2)):
        script.write(f'require("{path}");')
        finding = repo.offline().one("FILE_SYNTAX_ERROR")
        assert (finding["file"], finding["line"]) == (path, line)


def test_inline_ignore(script):
    script.write(domain(HOST))
    run = script.change(
        domain(HOST), domain(HOST, 'CNAME("a", "ww"), // zonegate: ignore FILE_DANGLING_TARGET')
    )
    assert (run.status, run.one("FILE_DANGLING_TARGET")["status"]) == (0, "waived")


def test_time_and_chance_are_no_edit(script):
    stamped = domain(
        HOST, 'TXT("stamp", Date.now() + " " + new Date().getTime() + " " + Math.random())'
    )
    assert script.add(stamped, "// a comment").json["zones"][0]["changes"] == []


def test_variables_of_the_policy(repo, script):
    script.write('CLI_DEFAULTS({to: "www"});\n' + domain(HOST, 'CNAME("a", to)'))
    assert repo.offline().blocking == set()
    script.policy("    variables: {to: ww}")
    assert repo.offline().blocking == {"FILE_DANGLING_TARGET"}


PRINTED = """
{"registrars": [], "dns_providers": [], "domains": [
  {"name": "example.org", "tag": "inside", "dnsProviders": {"host": -1},
   "nameservers": [{"name": "ns.example.net"}], "unmanaged": [{"label_pattern": "home"}],
   "records": [
    {"type": "A", "name": "www", "ttl": 60, "target": "151.101.1.1"},
    {"type": "MX", "name": "@", "ttl": 300, "target": "home.example.org."},
    {"type": "CF_WORKER_ROUTE", "name": "@", "target": "a,b"},
    {"type": "RP", "name": "@", "target": "", "zonfefilepartial": "a.example.org. ."},
    {"type": "CNAME", "name": "a.b", "subdomain": "b", "target": "www.example.org."}
  ]}
]}
"""


def test_json_of_print_ir(repo, script):
    script.source = "ir.json"
    script.policy()
    repo.write("ir.json", PRINTED)
    assert list(map(repr, script.read().zones["example.org", "inside"].records)) == [
        "www.example.org. 60 A 151.101.1.1",
        "example.org. 300 MX 0 home.example.org.",
        "example.org. 300 RP a.example.org. .",
        "a.b.example.org. 300 CNAME www.example.org.",
        "example.org. 300 NS ns.example.net.",
    ]
    repo.commit()
    repo.edit("ir.json", '"www.example.org."', '"ww.example.org."')
    assert script.check().lines("FILE_DANGLING_TARGET") == [9]
    repo.write("ir.json", "WARNING: something\n{}")
    assert "print-ir" in script.check().one("FILE_SYNTAX_ERROR")["message"]


def test_zone_that_is_split_into_views_keeps_its_base(script):
    top, mail = 'A("@", "151.101.1.1")', 'MX("@", 1, "www")'
    inside = domain(top, name="example.org!inside")
    for rest, tags in (([], {"CHANGE_APEX_MX_REMOVED"}), ([mail], set())):
        outside = domain(top, HOST, *rest, name="example.org!outside")
        assert script.change(domain(top, HOST, mail), outside + inside).warned == tags


def test_own_record_that_is_deleted_beside_external_dns(script):
    rest = "IGNORE_EXTERNAL_DNS()", 'CNAME("a", "www")'
    assert script.change(domain(HOST, *rest), domain(*rest)).warned == {"CHANGE_TARGET_REMOVED"}


def test_flattened_policy_is_checked_but_for_its_lookups(script):
    def policy(*parts, flatten='["*"]'):
        return domain(f"SPF_BUILDER({{parts: {['v=spf1', *parts, '-all']}, flatten: {flatten}}})")

    many = [f"include:s{n}.example.net" for n in range(11)]
    assert script.change(policy(), policy(*many)).warned == set()
    assert "SPF_TOO_MANY_LOOKUPS" in script.change(policy(), policy(*many, flatten="[]")).blocking
    assert "SPF_SYNTAX_ERROR" in script.change(policy(), policy("inclde:example.net")).blocking


def test_new_classless_reverse_zone(script):
    zone = 'D(REV("151.101.1.128/25"), REG, DSP, PTR("151.101.1.129", "{}"));'
    assert script.add(domain(HOST), zone.format("a.example.net.")).warned == set()
    assert script.add(domain(HOST), zone.format("mail")).blocking == {"FILE_MISSING_DOT"}
