"""A pull request is a stranger's input."""

import pytest

from tests.kit.repo import FILE
from tests.kit.running import run
from zonegate.model.addresses import is_public

SECRET = "hunter2"
ZONES = "zones: [{files: 'zones/{zone}.zone'}]\n"


@pytest.fixture(params=["outside", "inside .git"])
def secret(request, repo):
    folder = (
        repo.root.parent / "private" if request.param == "outside" else repo.root / ".git/private"
    )
    folder.mkdir()
    for name in ("secret", ".zonegate.yml", f"{SECRET}.test.yaml"):
        (folder / name).write_text(f"{SECRET}: {SECRET} {SECRET}")
    repo.zone()
    (repo.root / "link").symlink_to(folder / "secret")
    (repo.root / "folder").symlink_to(folder)
    return folder / "secret"


@pytest.mark.parametrize("through", ["path", "link", "folder/secret"])
@pytest.mark.parametrize(
    "policy",
    [
        "zones: [{name: a.test, file: 'PATH'}]",
        ZONES + "template: 'PATH'",
        ZONES + "network: {hints: 'PATH'}",
        ZONES + "include_dir: 'PATH/..'",
        "zones: [{files: 'PATH/../{zone}.yaml'}]",
    ],
)
def test_policy_cannot_name_a_private_file(repo, secret, policy, through):
    repo.append(FILE, "$INCLUDE secret")
    repo.policy(policy.replace("PATH", str(secret) if through == "path" else through))
    done = run("check", "--offline", "--format", "markdown")
    assert done.status in (1, 2)
    assert SECRET not in done.out + done.err


@pytest.mark.parametrize(
    "flags", [["--policy", "link"], ["--policy", "folder/.zonegate.yml"], ["--hints", "link"]]
)
def test_path_that_the_workflow_names_cannot_be_redirected(repo, secret, flags):
    done = run("check", "--offline", *flags)
    assert (done.status, SECRET in done.err) == (2, False)


def test_report_is_not_written_through_a_symlink(repo, secret):
    assert run("check", "--offline", "--output", "link").status == 0
    assert run("check", "--offline", "--output", "folder/secret").status == 2
    assert SECRET in secret.read_text()


def test_yaml_runs_no_code(repo):
    repo.policy("zones: !!python/object/apply:os.mkdir [ran]")
    run("check", "--offline")
    assert not (repo.root / "ran").exists()


def test_file_names_are_no_options_to_git(repo):
    name = "--output=ran"
    repo.zone()
    (repo.root / FILE).rename(repo.root / name)
    repo.policy(f"zones: [{{name: example.test, file: '{name}'}}]")
    repo.commit()
    repo.append(name, "a TXT x")
    assert repo.offline(None, "--changed").blocking == {"CHANGE_SERIAL_NOT_INCREASED"}
    assert repo.offline(None, f"--base={name}").status == 2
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
