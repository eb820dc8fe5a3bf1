"""What init learns from a repository, and the evidence that it gives."""

import pytest

from tests.kit.repo import FILE, SOUND
from tests.kit.running import run

PRIVATE = SOUND.replace("93.184.216.", "10.0.0.").replace("151.101.1.", "10.0.1.")


def first_policy(repo):
    assert run("init").status == 0
    assert repo.offline().status == 0, repo.read(".zonegate.yml")
    return repo.read(".zonegate.yml")


@pytest.mark.parametrize(
    ("server", "path", "config"),
    [
        (
            "bind",
            "named.conf.j2",
            '{% for z in zones %}\nzone "{{ z }}" { type master; file "{{ z }}.zone"; };\n'
            "{% endfor %}",
        ),
        ("knot", "knot.conf.j2", "zone:\n{% for z in zones %}\n  - domain: {{ z }}\n{% endfor %}"),
        ("nsd", "nsd.conf", "zone:\n  name: example.test\n  zonefile: example.test.zone"),
        ("coredns", "Corefile.j2", "{{ zone }}:53 {\n  file /zones/{{ zone }}\n}"),
        ("gdnsd", "config", "options => {\n  listen => any\n}"),
        ("powerdns", "pdns.conf", "launch=bind\nbind-config=/etc/named.conf"),
    ],
)
def test_server(repo, server, path, config):
    repo.write(path, config)
    repo.write("zones/example.test" if server == "gdnsd" else FILE, SOUND)
    assert f"server: {server} # from {path}\n" in first_policy(repo)


def test_no_evidence_is_no_setting(repo):
    repo.write(FILE, f"{SOUND}db A 10.0.0.1\n")
    repo.write("nginx.conf", "server { listen 80; }")
    settings = first_policy(repo).partition("zones:")[1:]
    assert settings == ("zones:", "\n  - files: zones/{zone}.zone\n")
    assert "\nserver:" not in repo.read(".zonegate.yml")


def test_export(repo):
    export = SOUND.replace("@ SOA", "example.test SOA") + "@ CNAME a.example.net. ; cf_tags=x\n"
    repo.write("example.test.txt", export)
    assert "server: provider # the file has Cloudflare's tags" in first_policy(repo)


@pytest.mark.parametrize("is_alone", [True, False])
def test_file_without_servers_is_an_export_unless_its_neighbours_have_some(repo, is_alone):
    repo.write(FILE, SOUND.replace("@ NS", "; NS"))
    if not is_alone:
        repo.write("zones/other.test.zone", SOUND)
    run("init")
    assert ("server: provider" in repo.read(".zonegate.yml")) == is_alone


def test_views_and_internal(repo):
    zone = 'zone "example.test" {{ type master; file "{}"; }};'.format
    repo.write(
        "named.conf",
        f"""
        acl office {{ 10/8; }};
        view "lan" {{ match-clients {{ office; }}; {zone("db.one")} }};
        view "world" {{ match-clients {{ any; }}; {zone("db.two")} }};
        zone "localhost" {{ type master; file "db.local"; }};
        zone "10.in-addr.arpa" {{ type master; file "db.empty"; }};
        """,
    )
    repo.write("db.one", SOUND)
    repo.write("db.two", SOUND)
    repo.write("db.empty", "$TTL 1d\n@ SOA localhost. root.localhost. 1 1 1 1 1\n@ NS localhost.\n")
    policy = first_policy(repo)
    zones = {zone["view"]: zone["file"] for zone in repo.offline().json["zones"]}
    assert zones == {"lan": "db.one", "world": "db.two"}
    assert policy.count("internal: true # named.conf serves it to private addresses only") == 1
    assert "Left out" not in policy


def test_later_zone_does_not_inherit_an_exception(repo):
    for name in ("a.test", "b.test"):
        repo.write(f"zones/{name}.zone", PRIVATE)
    repo.write(FILE, SOUND)
    assert "internal: true # its name servers have private addresses" in first_policy(repo)
    repo.write("zones/later.test.zone", PRIVATE)
    assert "A01_LOCAL_USE_ADDR" in repo.offline().blocking


@pytest.mark.parametrize("is_raised", [True, False])
def test_serial_from_the_history(repo, is_raised):
    for n in range(5):
        serial = f"202601010{n * is_raised}"
        repo.write(FILE, SOUND.replace("2026010100", serial) + f"a TXT {n}\n")
        repo.commit()
    evidence = "serial: auto # 4 of the last 4 changes did not raise the serial"
    assert (evidence in first_policy(repo)) != is_raised


def test_variable_files_of_a_role(repo):
    loop = "{% for host in dns_hosts %}\n{{ host }} A 151.101.1.1\n{% endfor %}\n"
    repo.write("roles/dns/templates/example.test.zone.j2", SOUND + loop)
    repo.write("roles/dns/defaults/main.yml", "dns_hosts: []")
    repo.write("group_vars/all.yml", "dns_hosts: [a, b]")
    assert "- group_vars/all.yml" in first_policy(repo)


def test_variable_for_the_zones_name(repo):
    repo.write("templates/example.test.j2", "$ORIGIN {{ zone_name }}.\n" + SOUND)
    assert "zone_name: '{zone}'" in first_policy(repo)


def test_hundreds_of_zones_fit_a_screen(repo):
    repo.write("zones/parked.test", SOUND)
    for n in range(800):
        (repo.root / f"zones/site{n}.test").symlink_to("parked.test")
    repo.write("cloud/dns.yaml", "Type: AWS::Route53::RecordSet\n")
    said = run("init").out
    assert len(said.splitlines() + repo.read(".zonegate.yml").splitlines()) < 24
    assert "801 zones" in said
    assert "cloud/dns.yaml: zonegate cannot read CloudFormation" in said


def test_no_pattern_that_would_misname_most_files(repo):
    files = {"lan.test": "lan.test", **{f"{n}.test": f"test.{n}" for n in "abc"}}
    zone = 'zone "{}" {{ type master; file "db.{}"; }};\n'.format
    repo.write("named.conf", "".join(zone(*each) for each in files.items()))
    for ending in files.values():
        repo.write(f"db.{ending}", SOUND)
    assert "{zone}" not in first_policy(repo)


def test_yaml_of_another_tool_is_named(repo):
    repo.write(FILE, SOUND)
    repo.write("other.test.yaml", "kind: dns#resourceRecordSet\nrrdatas: [192.0.2.1]\ntype: A\n")
    assert "other.test.yaml: zonegate cannot read Cloud DNS's YAML" in first_policy(repo)


@pytest.mark.parametrize(("edits", "blocks"), [(1, True), (3, False)])
@pytest.mark.parametrize(
    ("path", "head", "line"),
    [
        ("example.test.yaml", "", "{}: {{type: ALIAS, value: cdn.example.net.}}"),
        (FILE, SOUND, "{0} CNAME www\n{0} TXT x"),
        (FILE, SOUND, "{}_host A 151.101.1.1"),
    ],
    ids=["octodns", "conflict", "check-names"],
)
def test_refusal_that_the_team_has_lived_with(repo, path, head, line, edits, blocks):
    repo.write("named.conf", 'zone "{{ zone }}" { type master; file "{{ zone }}"; };')
    repo.write(path, head + line.format("old"))
    for _ in range(edits):
        repo.append(path, "")
        repo.commit()
    first_policy(repo)
    repo.commit()
    repo.append(path, "")
    assert bool(repo.offline("FILE").blocking) == blocks
    repo.append(path, line.format("recent"))
    assert repo.offline("FILE").blocking
