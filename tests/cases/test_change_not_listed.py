"""A changed file with DNS data is judged, or is named in the verdict's first lines."""

import re

import pytest

from tests.kit.repo import FILE, SOUND
from tests.kit.running import run

TAG = "CHANGE_ZONE_NOT_LISTED"
RAISED = f"severity: {{{TAG}: error}}"
NAMED_CONF = 'zone "example.test" { type primary; file "zones/example.test.zone"; };\n'


@pytest.fixture
def gated(repo):
    repo.zone()
    repo.write("named.conf", NAMED_CONF)
    repo.commit()
    return repo


def unchecked(done):
    return [file["path"] for file in done.json["unchecked"]]


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("zones/db.new.test", f"$ORIGIN new.test.\n{SOUND}"),
        ("zones/new.test.zone.txt", f"$ORIGIN new.test.\n{SOUND}"),
        ("other/new.test.zone", SOUND),
        ("config/new.test.yaml", b"www:\r  type: A\r  value: 151.101.1.80\r"),
        ("config/new.test.yaml", "www: {type: A, value: 151.101.1.80}\n"),
    ],
)
def test_line_to_add_gets_the_zone_gated(gated, path, text):
    gated.write(path, text)
    done = gated.offline(None, "--changed")
    finding = done.one(TAG)
    assert (done.status, finding["level"], finding["file"]) == (0, "WARNING", path)
    assert path in "".join(run("check", "--offline", "--changed").out.splitlines()[:4])

    gated.append(".zonegate.yml", "  " + finding["args"]["line_to_add"])
    done = gated.offline(None, "--changed")
    assert ([zone["name"] for zone in done.json["zones"]], unchecked(done)) == (["new.test"], [])


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("README.md", f"Each zone starts with an SOA:\n\n```\n{SOUND}```\n"),
        ("docs/notes.txt", "The SOA record has a serial.\nAn MX record names a mail server.\n"),
        ("deploy.sh", "#!/bin/sh\ndig example.test SOA +short\necho www IN A 192.0.2.1\n"),
        ("root.hints", ". 3600000 NS a.root.test.\na.root.test. 3600000 A 192.0.2.1\n"),
        ("compose.prod.yaml", "services:\n  web: {type: web, image: nginx}\n"),
        ("named.conf", NAMED_CONF + 'zone "b.test" { type secondary; file "cache/b"; };\n'),
        ("named.conf", NAMED_CONF + '// zone "b.test" { type primary; file "b"; };\n'),
    ],
)
def test_file_that_only_speaks_of_dns(gated, path, text):
    gated.write(path, text)
    done = gated.offline(None, "--changed", "--base", "HEAD")
    assert (done.tags, unchecked(done)) == (set(), [])


def test_unlisted_file_that_does_not_change_is_quiet(gated):
    gated.write("attic/old.test.zone", SOUND)
    gated.commit()
    gated.append(FILE, "; a comment")
    assert unchecked(gated.offline()) == []


@pytest.mark.parametrize("file", ["zones/example.test.zone", "zones/missing"])
def test_zone_that_is_new_in_named_conf(gated, file):
    gated.append("named.conf", f'zone "new.test" {{ type primary; file "{file}"; }};')
    finding = gated.offline(None, "--changed").one(TAG)
    assert (finding["args"]["zone"], finding["file"], finding["line"]) == (
        "new.test",
        "named.conf",
        2,
    )


@pytest.mark.parametrize("file", ["zones/other.test.zone", "zones/exmaple.test.zone"])
def test_named_conf_that_loads_a_listed_zone_from_another_file(gated, file):
    gated.zone(name="other.test")
    gated.commit()
    gated.edit("named.conf", FILE, file)
    assert f"reads example.test from {FILE}" in gated.offline().one(TAG)["message"]


def test_named_conf_that_gains_a_listed_zone_under_its_deployed_name(gated):
    gated.zone(name="new.test")
    gated.append("named.conf", 'zone "new.test" { type primary; file "/var/named/db.new"; };')
    assert unchecked(gated.offline()) == []


@pytest.mark.parametrize(("elsewhere", "named"), [("", ["named.conf"]), (NAMED_CONF, [])])
def test_named_conf_that_drops_a_listed_zone(gated, elsewhere, named):
    gated.write("named.conf", "options {};")
    gated.write("zones.conf", elsewhere)
    done = gated.offline()
    assert (done.all(TAG), unchecked(done)) == ([], named)


def test_backup_is_blamed_only_once_it_is_in_git(gated):
    gated.write(f"{FILE}.orig", SOUND)
    done = gated.offline(None, "--base", "HEAD")
    assert (done.all(TAG), unchecked(done)) == ([], [f"{FILE}.orig"])
    gated.git("add", "zones")
    assert gated.offline().one(TAG)["file"] == f"{FILE}.orig"


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("zones/hosts.inc", "mail A 151.101.1.25\nshop CNAME www\n"),
        ("config/new.test.yaml", "www:\n  type: A\n  vaule: 151.101.1.80\n"),
        ("config/new.test.yaml", "www:\n  type:\u00a0A\n  value: 151.101.1.80\n"),
        ("dnsconfig.js", 'D("new.test", REG, A("www", "151.101.1.80"));\n'),
        ("dns.tf", 'resource "aws_route53_record" "www" {\n}\n'),
    ],
)
def test_data_that_cannot_be_listed_as_it_is(gated, path, text):
    gated.write(path, text)
    assert gated.offline(None, "--changed").one(TAG)["file"] == path


def test_included_file_is_read(gated):
    gated.write("zones/hosts.inc", "mail A 151.101.1.25\n")
    gated.append(FILE, "$INCLUDE hosts.inc")
    assert unchecked(gated.offline()) == []


@pytest.mark.parametrize(
    ("line", "path"),
    [
        ('leave_out: ["attic/*"]', "attic/deep/old.test.zone"),
        ("leave_out: [zones/old.test.zone]", "zones/old.test.zone"),
        ("    exclude: old.test", "zones/old.test.zone"),
    ],
)
def test_file_that_is_left_out_is_still_named(gated, line, path):
    gated.append(".zonegate.yml", line, RAISED)
    gated.write(path, SOUND)
    gated.commit()
    gated.append(path, "a CNAME gone")
    done = gated.offline(None, "--changed")
    assert (done.status, done.tags, unchecked(done)) == (0, set(), [path])
    for form in ("text", "markdown"):
        top = run("check", "--offline", "--changed", "--format", form).out.splitlines()[:6]
        assert re.search(f"(?i)not checked.*{path}", " ".join(top))


def test_new_leave_out_is_a_weaker_policy(gated):
    gated.append(".zonegate.yml", "leave_out: [attic/*]")
    assert "leave_out" in gated.offline().one("CHANGE_POLICY_WEAKENED")["message"]


def test_policy_of_init_blocks(repo):
    repo.write(FILE, SOUND)
    repo.write("attic/example.test.zone.old", SOUND)
    assert run("init").status == 0
    assert repo.offline(None, "--changed").blocking == set()
    repo.commit()
    repo.write("other/new.test.zone", SOUND)
    done = repo.offline(None, "--changed")
    assert (done.status, done.blocking) == (1, {TAG})


def test_file_under_a_nearer_policy_is_named_and_not_blamed(gated):
    gated.write("team/.zonegate.yml", "zones: [{files: '{zone}.zone'}]")
    gated.write("team/b.test.zone", SOUND)
    done = gated.offline(None, "--changed")
    assert (done.tags, unchecked(done)) == (set(), ["team/b.test.zone"])


def test_deleted_file_that_was_not_gated_is_named(gated):
    gated.write("attic/old.test.zone", SOUND)
    gated.commit()
    gated.git("rm", "attic/old.test.zone")
    done = gated.offline(None, "--changed")
    assert (done.tags, unchecked(done)) == (set(), ["attic/old.test.zone"])


@pytest.mark.parametrize(
    "zones", ["files: 'zones/{zone}.zone'", f"name: example.test, file: {FILE}"]
)
def test_listed_file_that_moved(gated, zones):
    gated.policy(f"zones: [{{{zones}}}]")
    gated.commit()
    gated.git("mv", "zones", "dns")
    done = gated.offline(None, "--changed")
    assert done.blocking == {"CHANGE_ZONE_REMOVED"}
    assert "moved to dns/example.test.zone" in done.one("CHANGE_ZONE_REMOVED")["message"]
    assert gated.offline(None, "dns/example.test.zone").blocking == {"CHANGE_ZONE_REMOVED"}


def test_joined_shards_say_it_once(gated, tmp_path):
    gated.append(".zonegate.yml", RAISED)
    gated.write("other/new.test.zone", SOUND)
    results = [tmp_path / "1.json", tmp_path / "2.json"]
    for number, path in enumerate(results, 1):
        gated.offline(None, "--shard", f"{number}/2", "--output", path)
    done = run("report", *results, "--format", "json")
    assert (done.status, len(done.all(TAG)), unchecked(done)) == (1, 1, ["other/new.test.zone"])


def test_joined_results_keep_what_only_one_of_them_names(gated, tmp_path):
    gated.write("other/new.test.zone", SOUND)
    gated.offline(None, "--base", "gone", "--output", tmp_path / "refused.json")
    gated.offline(None, "--shard", "2/2", "--output", tmp_path / "2.json")
    done = run("report", tmp_path / "refused.json", tmp_path / "2.json", "--format", "json")
    assert (done.status, len(done.all(TAG)), unchecked(done)) == (2, 1, ["other/new.test.zone"])
