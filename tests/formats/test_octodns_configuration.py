"""What zonegate takes from octoDNS's configuration, and says where octoDNS is silent."""

import pytest

from tests.kit.running import run as run_command

FILE = "zones/example.test.yaml"
A = "{type: A, value: 151.101.1.1}"


def configure(repo, zone="", sources="config", more="", name="example.test."):
    repo.policy("zones: [{files: 'zones/{zone}.yaml'}]")
    repo.write(
        "octodns.yaml",
        f"""
        providers:
          config: {{class: octodns.provider.yaml.YamlProvider, directory: ./zones}}
          more: {{class: octodns.provider.yaml.YamlProvider, directory: ./more}}
          inventory: {{class: evil.Source}}
        {more}
        zones:
          '{name}': {{sources: [{sources}], targets: [config], {zone}}}
        """,
    )


def test_second_source_counts_and_selects_its_zone(repo):
    configure(repo, sources="config, more")
    repo.write(FILE, "app: {type: CNAME, value: www.example.test.}")
    repo.write("more/example.test.yaml", f"www: {A}")
    repo.commit()
    assert repo.offline("FILE").findings == []
    repo.write("more/example.test.yaml", f"web: {A}")
    assert repo.offline(None, "--changed").blocking == {"FILE_DANGLING_TARGET"}


def test_edit_of_the_configuration_alone_is_judged(repo):
    configure(repo, "lenient: true")
    repo.write(FILE, "a: {type: ALIAS, value: www.example.net.}")
    repo.commit()
    configure(repo)
    assert repo.offline(None, "--changed").blocking == {"FILE_REFUSED"}


def test_what_is_not_followed_is_said_and_never_imported(repo, monkeypatch):
    repo.write("evil.py", "open('imported', 'w')")
    monkeypatch.syspath_prepend(repo.root)
    configure(repo, "processors: [p]", "config, inventory", "processors: {p: {class: evil.Filter}}")
    repo.write(FILE, "app: {type: CNAME, value: from-inventory.example.test.}")
    run = repo.offline("FILE")
    reason = run.case("FILE11", "proposed")["reason"]
    assert (run.status, run.findings) == (0, [])
    assert "processors are not run (Filter)" in reason
    assert "other sources are not read (inventory)" in reason
    assert not (repo.root / "imported").exists()


def test_file_that_is_no_zone_of_the_configuration(repo):
    configure(repo)
    repo.write(FILE, f"www: {A}")
    repo.write("zones/old.test.yaml", "www: {type: A, value: nonsense}")
    assert [zone["name"] for zone in repo.offline().json["zones"]] == ["example.test"]


@pytest.mark.parametrize(
    ("text", "tag", "words"),
    [
        ("a:\n  type: TXT\n  valie: x", "FILE_BAD_RECORD", "did you mean 'value'?"),
        ("a:\n  type: MX\n  value: 10 mx.example.net.", "FILE_SYNTAX_ERROR", "must be a mapping"),
        ("a:\n  type: TXT\n  values: []", "FILE_BAD_RECORD", "has no `value`"),
        ("a:\n  tll: 60\n  type: TXT\n  value: x", "FILE_DOUBTFUL_RECORD", "did you mean 'ttl'?"),
        (f"a:\n  b: {A}\n  type: TXT\n  value: x", "FILE_BAD_RECORD", "move it to the left"),
        (f"no: {A}", "FILE_BAD_RECORD", "as false"),
        (f"b: {A}\na: {A}", "FILE_REFUSED", "move it to the top"),
        ("a: {type: TXT, value: 'a; b'}", "FILE_DOUBTFUL_RECORD", "write each `;` as `\\;`"),
        (
            "a: {type: Route53Provider/ALIAS, value: {name: d1.example.net, type: A}}",
            "FILE_MISSING_DOT",
            "d1.example.net.example.test",
        ),
    ],
)
def test_lenient_does_not_excuse(repo, text, tag, words):
    configure(repo, "lenient: true", name="*")
    repo.write(FILE, text)
    run = repo.offline("FILE")
    assert run.tags == {tag}
    assert words in run.one(tag)["message"]


def test_sound_look_alikes(repo):
    configure(repo, "lenient: true", name="*")
    repo.write(
        FILE,
        f"""
        '': {{type: TXT, value: '"v=spf1 -all"'}}
        a: {{comment: ours, type: ALIAS, value: cdn.example.net.}}
        b: {{type: Route53Provider/ALIAS, value: {{name: www, type: A}}}}
        c: {{type: Route53Provider/ALIAS, value: {{name: d1.example.net., type: A}}}}
        'no': {A}
        www: {A}
        """,
    )
    assert repo.offline(None, "--case", "FILE", "MAIL").findings == []


def test_advice_is_not_that_for_zone_files(repo):
    configure(repo)
    repo.write(FILE, "s._domainkey: {type: TXT, value: k=rsa}")
    assert "comment" not in repo.offline().one("DKIM_SYNTAX_ERROR")["message"]


@pytest.mark.parametrize(
    ("value", "mend"),
    [("a; b", "write each `;` as `\\;` in"), ("v=spf1 ip4=192.0.2.1", "Did you mean `ip4:`?")],
)
def test_mend_stays_whole_in_markdown(repo, value, mend):
    configure(repo)
    repo.write(FILE, f"a: {{type: TXT, value: '{value}'}}")
    assert mend in run_command("check", "--offline", "--format", "markdown").out
