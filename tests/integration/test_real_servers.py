"""The installed command against NSD, Knot and BIND."""

import subprocess
import sys
from contextlib import ExitStack

import pytest

from tests.kit.real_servers import real_server
from tests.kit.running import CHECKOUT, INSTALLED, run_installed
from tests.kit.tools import wheel_folder

SERVERS = {"nsd": ("127.53.1.1", 12), "knot": ("127.53.1.2", 12), "bind": ("127.0.0.1", 7)}
EVERY_KIND = r"""
@ MX 10 Mail.Elsewhere.Test.
@ CAA 0 issue "ca.example; x=y"
@ HTTPS 1 . port=8443 alpn=h2
@ LOC 52 22 23 N 4 53 32 E -2m 15m
WWW CNAME Gone.Elsewhere.Test.
in CNAME ns
*.wild AAAA 2001:DB8:0:0::1
a.b.empty TXT "caf\195\169" "a\"b"
dot\.ted TXT x
_s._tcp SRV 0 1 2 ns
n NAPTR 1 1 "u" "e2u+sip" "!^.*$!sip:a@b!" .
s SSHFP 1 1 ABABABABABABABABABABABABABABABABABABABAB
odd TYPE65280 \# 2 abcd
moved DNAME elsewhere.test.
lab NS ns.lab
lab DS 1 13 1 ABABABABABABABABABABABABABABABABABABABAB
ns.lab A 192.0.2.1
"""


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


@pytest.mark.parametrize(
    ("kind", "ip", "options"),
    [
        ("nsd", "127.53.1.1", {"options": "rrl-ratelimit: 0"}),
        ("bind", "127.0.0.1", {"zone_options": "allow-transfer { any; };"}),
    ],
    ids=["by questions", "by a transfer of many messages"],
)
def test_file_against_what_a_real_server_makes_of_it(world, repo, tmp_path, kind, ip, options):
    world.tld.add("real NS ns.real", f"ns.real A {ip}")
    text = f"$TTL 60\n@ SOA ns hostmaster 1 4h 1h 2w 1h\n@ NS ns\nns A {ip}\n{EVERY_KIND}"
    text += "".join(f'h{n} TXT "{"x" * 200}"\n' for n in range(400))
    repo.zone(name="real.test", head=text)
    flags = (*world.flags, "--base", "none", "--case", "DEPLOYMENT01")
    with real_server(kind, tmp_path / kind, ip, world.port, "real.test", text, **options):
        assert repo.check(*flags).case("DEPLOYMENT01")["outcome"] == "pass"
        repo.edit("zones/real.test.zone", "h399 ", "h400 ")
        owners = {finding["args"]["owner"] for finding in repo.check(*flags).findings}
    assert owners == {"h400.real.test", *["h399.real.test"] * (kind == "bind")}
