import shutil

import pytest

from tests.kit.repo import SOUND
from tests.kit.running import run


def found(repo):
    """Runs init and then the gate, which must pass."""
    said = run("init")
    checked = repo.offline()
    assert (said.status, checked.status) == (0, 0), repo.read(".zonegate.yml")
    return {zone["name"]: zone["file"] for zone in checked.json["zones"]}, said.out


@pytest.mark.parametrize("has_git", [True, False])
def test_origin_from_the_file(repo, has_git):
    if not has_git:
        shutil.rmtree(repo.root / ".git")
    files = {
        "a.test": "db.a.test",
        "b.test": "z/b.test.zone",
        "c.test": "z/c.test.db",
        "d.test": "d.test",
    }
    for path in files.values():
        repo.write(path, SOUND)
    repo.write("by-origin.txt", "$ORIGIN e.test.\n" + SOUND)
    repo.write(
        "z/wrong.test.zone", "f.test. 60 IN SOA a. b. 1 4h 1h 2w 1h\n NS a.example.\n NS b.example."
    )
    assert found(repo)[0] == files | {"e.test": "by-origin.txt", "f.test": "z/wrong.test.zone"}


@pytest.mark.parametrize(
    ("name", "config"),
    [
        (
            "named.conf.local",
            """
            zone "a.test" IN { allow-transfer { none; }; type master; file "/etc/bind/parked"; };
            zone "b.test." { type primary; file "parked"; };
            // zone "old.test" { type master; file "parked"; };
            zone "theirs.test" { type slave; file "parked"; };
            """,
        ),
        (
            "knot.conf",
            """
            template:
              - id: default
                file: "parked"
            zone:
              - domain: a.test.
              - domain: b.test # has the default
              - domain: theirs.test
                master: them
            """,
        ),
        (
            "nsd.conf",
            """
            pattern:
              name: parking
              zonefile: "/etc/nsd/parked"
            zone:
              name: "a.test"
              include-pattern: parking
            zone:
              name: b.test
              zonefile: parked
            """,
        ),
    ],
)
def test_origin_from_a_configuration(repo, name, config):
    repo.write(f"etc/{name}", config)
    repo.write("etc/parked", SOUND)
    assert found(repo)[0] == {"a.test": "etc/parked", "b.test": "etc/parked"}


def test_what_is_no_zone_is_left_out_and_listed(repo):
    repo.write("zones/a.test.zone", "$INCLUDE /etc/bind/common/top.test\n")
    repo.write("common/top.test", SOUND)
    repo.write("zones/template.zone", SOUND)
    repo.write("zones/mystery", SOUND)
    repo.write("zones/hosts.test.zone", "a 60 IN A 192.0.2.1")
    repo.write("README.md", SOUND)
    zones, said = found(repo)
    assert zones == {"a.test": "zones/a.test.zone"}
    left_out = ["zones/hosts.test.zone", "zones/mystery", "zones/template.zone"]
    assert [line.split()[2].rstrip(":") for line in said.splitlines()[:-1]] == left_out
    assert "zones/mystery: nothing says" in repo.read(".zonegate.yml")


def test_zone_that_is_empty_or_does_not_load_is_listed(repo):
    repo.write("named.conf", 'zone "empty.test" { type master; file "db.shop"; };')
    repo.write("db.shop", "")
    repo.write("broken.test.zone", SOUND + "a A 1")
    repo.commit()
    assert "does not load today: broken.test.zone:8" in run("init").out
    assert {zone["name"] for zone in repo.offline().json["zones"]} == {"broken.test", "empty.test"}
    assert repo.offline(None, "--changed").status == 0
    repo.append("broken.test.zone", "b TXT x")
    assert repo.offline(None, "--changed").blocking == {"FILE_SYNTAX_ERROR"}


def test_settings_are_guessed_and_later_zones_are_gated(repo):
    repo.write("zones/a.test", SOUND.replace("2026010100", "{{ serial }}") + "@ DYNA geoip!web\n")
    repo.write("zones/b.test", SOUND.replace("2026010100", "$UNIXTIME"))
    (repo.root / "zones/c.test").symlink_to("b.test")
    repo.write("inside/office.lan", SOUND.replace("93.184.216.1", "10.0.0.1"))
    repo.write("auto/d.test", SOUND + "; SERIALAUTOUPDATE\n")
    assert len(found(repo)[0]) == 5
    assert "serial: auto" in repo.read(".zonegate.yml")
    repo.write("zones/later.test", SOUND)
    assert len(repo.offline().json["zones"]) == 6


def test_octodns(repo):
    repo.write("dns/config.yaml", "providers: {}\nzones: {}\n")
    repo.write("dns/a.test.yaml", "www:\n  type: A\n  value: 151.101.1.1\n")
    repo.write("dns/b.test.yaml", "www:\n  type: CNAME\n  value: example.net.\n")
    repo.write("dns/c.test.zone/www.yaml", "www: {type: A, value: 151.101.1.1}\n")
    repo.write("deploy/app.prod.yaml", "type: Opaque\nvalue: x\n")
    assert found(repo)[0] == {
        "a.test": "dns/a.test.yaml",
        "b.test": "dns/b.test.yaml",
        "c.test": "dns/c.test.zone",
    }


def test_nothing_is_overwritten(repo):
    repo.policy("mine")
    workflow = repo.write(".github/workflows/zonegate.yml", "mine")
    assert run("init", "example.test").status == 2
    assert run("init", "--workflow").status == 0
    assert repo.read(".zonegate.yml") == workflow.read_text() == "mine"


def test_workflow_runs_in_the_folder_of_the_policy(repo, monkeypatch):
    monkeypatch.chdir(repo.write("dns/a.test.zone", SOUND).parent)
    run("init", "--action", "team/zonegate@v1")
    ending = "uses: team/zonegate@v1\n        with:\n          working-directory: 'dns'\n"
    assert repo.read(".github/workflows/zonegate.yml").endswith(ending)


def test_no_zone(repo):
    assert run("init").status == 2
    assert not (repo.root / ".zonegate.yml").exists()
