"""The installed command against NSD, Knot and BIND."""

import subprocess
import sys
from contextlib import ExitStack

import pytest

from tests.kit.real_servers import real_server
from tests.kit.running import CHECKOUT, INSTALLED, run_installed
from tests.kit.tools import wheel_folder

SERVERS = {"nsd": ("127.53.1.1", 12), "knot": ("127.53.1.2", 12), "bind": ("127.0.0.1", 7)}


@pytest.fixture
def job(world, repo, step, tmp_path):
    """Runs the gate as a workflow step. BIND is five serials behind the other two."""
    records = [f"{kind}.real A {ip}" for kind, (ip, _) in SERVERS.items()]
    world.tld.add(*records, *(f"real NS {kind}.real" for kind in SERVERS))
    body = "".join(f"@ NS {kind}\n{kind} A {ip}\n" for kind, (ip, _) in SERVERS.items())

    def job(command, accepted):
        repo.policy(f"""
            severity: {{MULTIPLE_SOA_SERIALS: error}}
            skip: [ADDRESS, RECORD04]
            zones:
              - name: real.test
                accepted_serial_difference: {accepted}
        """)
        (step / "summary").write_text("")
        done = run_installed("check", *world.flags, command=command)
        return done, (step / "summary").read_text()

    with ExitStack() as running:
        for kind, (ip, serial) in SERVERS.items():
            text = f"$TTL 3600\n@ SOA nsd hostmaster {serial} 14400 3600 1209600 3600\n{body}"
            server = real_server(kind, tmp_path / kind, ip, world.port, "real.test", text)
            running.enter_context(server)
        yield job


def assert_gate_works(job, command):
    done, summary = job(command, accepted=4)
    (error,) = (line for line in done.out.splitlines() if line.startswith("::error"))
    assert done.status == 1
    assert error.startswith("::error file=.zonegate.yml,line=4,title=MULTIPLE_SOA_SERIALS")
    assert "7 from bind.real.test/127.0.0.1; 12 from knot.real.test/127.53.1.2, nsd." in error
    assert summary.startswith("## ❌ zonegate FAIL: 1 problem blocks")

    done, summary = job(command, accepted=5)
    assert (done.status, "::error" in done.out) == (0, False)
    assert summary.startswith("## ✅")
    assert "MULTIPLE_SOA_SERIALS_OK" in summary


def test_unequal_serials(job):
    assert_gate_works(job, INSTALLED)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout(job, source, tmp_path):
    offline = ["--no-index", "--find-links", wheel_folder(), "--quiet"]
    pip = [sys.executable, "-m", "pip"]
    target = f"git+file://{CHECKOUT}"
    if source == "wheel":
        subprocess.run([*pip, "wheel", *offline, "--no-deps", "-w", tmp_path, CHECKOUT], check=True)
        (target,) = tmp_path.glob("zonegate-*.whl")
    venv = tmp_path / "venv"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", venv], check=True)
    subprocess.run([*pip, "--python", venv / "bin/python", "install", *offline, target], check=True)
    assert_gate_works(job, venv / "bin/zonegate")
