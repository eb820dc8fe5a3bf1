"""What `server` means for a verdict. test_against_servers.py compares it with the real servers."""

import pytest

from tests.kit.repo import FILE, SOUND


def served_by(repo, server, *lines, head=SOUND):
    repo.zone(*lines, head=head)
    repo.append(".zonegate.yml", "serial: auto", *[f"server: {server}"] * bool(server))
    return repo


@pytest.mark.parametrize(
    ("server", "line", "blocking"),
    [
        ("bind", "www CNAME ns1", {"FILE_CNAME_CONFLICT"}),
        ("", "www CNAME ns1", {"FILE_CNAME_CONFLICT"}),
        ("coredns", "www CNAME ns1", set()),
        ("bind", "my_host A 151.101.1.1", {"FILE_REFUSED"}),
        ("", "my_host A 151.101.1.1", set()),
        ("knot", "d DNAME example.net.\na.d TXT x", {"FILE_HIDDEN_RECORD"}),
        ("bind", "d DNAME example.net.\na.d TXT x", set()),
        ("bind", "_443._tcp TLSA 3 1 1 abcd", set()),
    ],
)
def test_old_fault_blocks_only_if_the_server_refuses_the_zone(repo, server, line, blocking):
    served_by(repo, server, line).commit()
    repo.append(FILE, "new TXT x")
    run = repo.offline("FILE")
    assert (run.blocking, run.is_refused) == (blocking, bool(blocking))
    assert run.tags


@pytest.mark.parametrize(
    ("server", "line", "tag"),
    [
        ("coredns", "www CNAME ns1", "FILE_CNAME_CONFLICT"),
        ("nsd", "_443._tcp TLSA 3 1 1 abcd", "FILE_BAD_RECORD"),
        ("powerdns", "a A 192.0.2", "FILE_BAD_RECORD"),
    ],
)
def test_new_fault_that_loads_blocks_all_the_same(repo, server, line, tag):
    run = served_by(repo, server, line).offline("FILE")
    assert (run.blocking, run.is_refused) == ({tag}, False)


@pytest.mark.parametrize(
    ("options", "zone", "policy", "tags"),
    [
        ("", "", "server: bind", {"FILE_REFUSED"}),
        ("", "", "", {"FILE_BIND_WOULD_REFUSE"}),
        ("", "", "server: knot", set()),
        ("", "check-names ignore;", "server: bind", set()),
        ("check-names master ignore;", "", "server: bind", set()),
        ("check-names slave ignore;", "", "server: bind", {"FILE_REFUSED"}),
        ("check-names primary ignore;", "check-names warn;", "", {"FILE_DOUBTFUL_RECORD"}),
        ("", "", "server: bind\ncheck_names: ignore", set()),
    ],
)
def test_check_names(repo, options, zone, policy, tags):
    repo.zone("my_host A 151.101.1.1")
    repo.append(".zonegate.yml", policy)
    declaration = f'zone "example.test" {{ type master; {zone} file "example.test.zone"; }};'
    repo.write("named.conf", f"options {{ {options} }};\n{declaration}\n")
    assert repo.offline("FILE").tags == tags


def test_coredns_serves_nothing_below_a_bad_record(repo):
    served_by(repo, "coredns", "old A www.example.net.", "lost TXT x").commit()
    repo.edit(FILE, "old A", "above TXT x\nold A")
    assert repo.offline("FILE").status == 0
    repo.append(FILE, "below TXT x")
    blocking = [f for f in repo.offline("FILE").findings if f["blocking"]]
    assert [(f["tag"], f["line"]) for f in blocking] == [("FILE_RECORD_NOT_REACHED", 11)]


def test_gdnsd(repo):
    served_by(
        repo,
        "gdnsd",
        *(f'long TXT "{"x" * 600}"', "geo 600/60 DYNA geoip!web", "@ MX 10 geo"),
        *("$ORIGIN sub", "a CNAME www.@Z", "b CNAME a.sub.@F"),
        head=SOUND.replace("2026010100", "20260101000001"),
    )
    assert repo.offline("FILE").findings == []
    repo.append(FILE, "c CNAME gone.@Z")
    assert repo.offline().args("FILE_DANGLING_TARGET")["target"] == "gone.example.test"


@pytest.mark.parametrize(
    "text",
    [
        "example.test 1 IN SOA a.example.net. b.example.net. 1 4h 1h 2w 1h\n"
        "example.test. 1 IN CNAME site.example.net. ; cf_tags=cf-proxied:true\n"
        "example.test. 1 IN MX 1 mail.example.net.\n",
        "@ 1 SOA a.example.net. b.example.net. 1 4h 1h 2w 1h\n"
        "@ 60 AWS ALIAS A lb.example.net. Z0000000000000 false\n",
        "www [AGE:3636304] 1200 A 151.101.1.1\n",
    ],
    ids=["cloudflare", "route53", "windows"],
)
def test_exports(repo, text):
    served_by(repo, "provider", head=text)
    assert repo.offline("FILE").findings == []
    assert repo.offline().status == 0
    repo.append(FILE, "a 60 CNAME gone")
    assert repo.offline().blocking == {"FILE_DANGLING_TARGET"}


def test_include_that_only_the_server_has(repo):
    repo.zone("$INCLUDE generated/hosts", "a CNAME generated-host")
    assert "`external_includes`" in repo.offline().one("FILE_SYNTAX_ERROR")["message"]
    repo.append(".zonegate.yml", "external_includes: [generated/*]")
    run = repo.offline("FILE")
    assert (run.findings, run.case("FILE11", "proposed")["outcome"]) == ([], "not_tested")


def test_another_server_weakens_the_policy(repo):
    served_by(repo, "bind").commit()
    repo.edit(".zonegate.yml", "bind", "provider")
    assert "`server` goes from bind to provider" in repo.offline("CHANGE07").findings[0]["message"]
