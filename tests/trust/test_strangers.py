"""A pull request is a stranger's input."""

import pytest

from tests.kit.repo import FILE
from tests.kit.running import run
from zonegate.model.addresses import is_public

SECRET = "hunter2"
ZONES = "zones: [{files: 'zones/{zone}.zone'}]\n"


@pytest.fixture(params=["outside the repository", "inside .git"])
def where(request):
    return request.param


@pytest.fixture
def secret(repo, where):
    folder = repo.root / (".git/private" if ".git" in where else "../private")
    folder.mkdir()
    for name in ("secret", ".zonegate.yml", f"{SECRET}.test.yaml"):
        (folder / name).write_text(f"{SECRET}: {SECRET} {SECRET}")
    repo.zone()
    (repo.root / "link").symlink_to(folder / "secret")
    (repo.root / "folder").symlink_to(folder)
    return folder.resolve() / "secret"


def assert_kept_private(status, cause, *flags):
    done = run("check", "--offline", *flags)
    said = " ".join((done.out + done.err).split())
    assert (done.status, cause in said, SECRET in said) == (status, True, False), said


@pytest.mark.parametrize("path", ["{secret}", "link", "folder/secret"])
@pytest.mark.parametrize(
    "policy",
    [
        "zones: [{name: a.test, file: 'PATH'}]",
        ZONES + "template: 'PATH'",
        ZONES + "network: {hints: 'PATH'}",
    ],
)
def test_policy_cannot_name_a_private_file(repo, secret, where, policy, path):
    repo.policy(policy.replace("PATH", path.format(secret=secret)))
    assert_kept_private(2, f"lies {where}")


@pytest.mark.parametrize("path", ["{secret.parent}", "folder"])
@pytest.mark.parametrize(
    ("policy", "status"),
    [(ZONES + "include_dir: 'PATH'", 1), ("zones: [{files: 'PATH/{zone}.yaml'}]", 2)],
)
def test_policy_cannot_name_a_private_folder(repo, secret, where, policy, status, path):
    repo.append(FILE, "$INCLUDE secret")
    repo.policy(policy.replace("PATH", path.format(secret=secret)))
    assert_kept_private(status, f"lies {where}")


@pytest.mark.parametrize("path", ["../link", "../folder/secret"])
def test_zone_cannot_include_a_private_file(repo, secret, where, path):
    repo.append(FILE, f"$INCLUDE {path}")
    assert_kept_private(1, f"lies {where}")


@pytest.mark.parametrize(
    "flags", [["--policy", "link"], ["--policy", "folder/.zonegate.yml"], ["--hints", "link"]]
)
def test_path_that_the_workflow_names_cannot_be_redirected(secret, flags):
    assert_kept_private(2, "a symlink leads out of the repository", *flags)


def test_report_is_not_written_through_a_symlink(secret):
    assert run("check", "--offline", "--output", "link").status == 0
    assert_kept_private(2, "a symlink leads out of the repository", "--output", "folder/secret")
    assert SECRET in secret.read_text()


def test_yaml_runs_no_code(repo):
    repo.policy("zones: !!python/object/apply:os.mkdir [ran]")
    done = repo.offline()
    # The tag is passed over, and leaves a list with one zone.
    assert (done.status, [zone["name"] for zone in done.json["zones"]]) == (3, ["ran"])
    assert not (repo.root / "ran").exists()


def test_file_names_are_no_options_to_git(repo):
    name = "--output=ran"
    repo.zone()
    (repo.root / FILE).rename(repo.root / name)
    repo.policy(f"zones: [{{name: example.test, file: '{name}'}}]")
    repo.commit()
    repo.append(name, "a TXT x")
    assert repo.offline(None, "--changed").blocking == {"CHANGE_SERIAL_NOT_INCREASED"}
    done = repo.offline(None, f"--base={name}")
    assert (done.status, "git has no commit" in done.err) == (2, True)
    assert not list(repo.root.glob("ran*"))


@pytest.mark.parametrize("how", ["hints", "ns"])
def test_public_only_sends_nothing_to_a_private_address(world, zone, repo, how):
    repo.write("root.hints", world.hints.read_text())
    given = f", ns: [{zone.ns1}@{world.port}]" * (how == "ns")
    network = f"network: {{hints: root.hints, port: {world.port}}}"
    repo.policy(f"{network}\nzones: [{{name: example.test{given}}}]")
    done = repo.check("--public-only", "--case", "BASIC02")
    assert (done.status, "--public-only" in done.err) == (3, True)
    assert [host.asked for host in world.hosts if host.asked] == []


@pytest.mark.parametrize(
    "ip",
    [
        "10.0.0.1",
        "169.254.0.1",
        "224.0.0.251",
        "0.0.0.0",
        "ff02::fb",
        "::ffff:10.0.0.1",
        "64:ff9b::a00:1",
        "fec0::1",
    ],
)
def test_what_is_not_public(ip):
    assert not is_public(ip)
    assert is_public("9.9.9.9") and is_public("2620:fe::fe")
