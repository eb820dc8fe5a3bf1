"""Zones that real Knot and BIND have signed draw no DNSSEC error, until they are spoiled."""

import subprocess

import dns.dnssec
import dns.zone
import pytest

from tests.kit.real_servers import real_server
from tests.kit.running import run_json
from tests.kit.signing import set_ds
from tests.kit.tools import program

ALGORITHMS = ["RSASHA256", "ECDSAP256SHA256", "ED25519"]
KNOT_SIGNING = """
policy:
  - id: test
    algorithm: {algorithm}
    nsec3: {nsec3}
    nsec3-salt-length: 0
    cds-cdnskey-publish: always
zone:
  - domain: example.test
    file: {folder}/zone
    dnssec-signing: on
    dnssec-policy: test
database:
  storage: {folder}
"""


def run(folder, name, *arguments):
    subprocess.run([program(name), *arguments], cwd=folder, check=True, capture_output=True)


def sign_with_knot(folder, algorithm, nsec3):
    settings = {"algorithm": algorithm.lower(), "nsec3": "on" if nsec3 else "off", "folder": folder}
    (folder / "conf").write_text(KNOT_SIGNING.format_map(settings))
    run(folder, "kzonesign", "-c", "conf", "example.test")
    return folder / "zone"


def sign_with_bind(folder, algorithm, nsec3):
    for role in (["-f", "KSK"], []):
        run(folder, "dnssec-keygen", "-a", algorithm, *role, "example.test")
    hashing = ["-3", "-", "-H", "0"] * nsec3
    run(folder, "dnssec-signzone", "-S", *hashing, "-o", "example.test", "zone")
    return folder / "zone.signed"


def spoil_soa_signature(text):
    parsed = dns.zone.from_text(text, "example.test", relativize=False)
    signatures = parsed.find_rdataset(parsed.origin, "RRSIG", "SOA")
    genuine = signatures.pop()
    signatures.add(genuine.replace(signature=genuine.signature[:-2] + b"\0\0"))
    return parsed.to_text(relativize=False)


@pytest.mark.parametrize("nsec3", [False, True], ids=["nsec", "nsec3"])
@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(("kind", "sign"), [("knot", sign_with_knot), ("bind", sign_with_bind)])
def test_signed_zone(world, repo, tmp_path, kind, sign, algorithm, nsec3):
    host = world.host("ns1.example.test", "127.0.0.1")
    zone = world.zone("example.test", host)
    host.stop()
    text = sign(repo.write("signing/zone", zone.text()).parent, algorithm, nsec3).read_text()
    keys = dns.zone.from_text(text, zone.name).find_rdataset("@", "DNSKEY")
    ds = dns.dnssec.make_ds(zone.origin, next(key for key in keys if key.flags == 257), "SHA256")
    repo.write("signed.zone", text)
    repo.policy("zones: [{name: example.test, file: signed.zone}]")

    def serving(folder, text):
        return real_server(kind, tmp_path / folder, host.ip, world.port, zone.name, text)

    with serving("sound", text):
        set_ds(zone, ds)
        sound = run_json("check", "--case", "DNSSEC", "FILE", *world.flags)
        assert sound.faults == set()
        assert {case["outcome"] for case in sound.cases} == {"pass"}
        assert ("DS10_HAS_NSEC3" if nsec3 else "DS10_HAS_NSEC") in sound.tags

        set_ds(zone, ds.replace(digest=ds.digest[::-1]))
        assert "DS02_NO_MATCH_DS_DNSKEY" in zone.check("DNSSEC").blocking

    with serving("spoiled", spoil_soa_signature(text)):
        set_ds(zone, ds)
        assert zone.check("DNSSEC").blocking == {"DS09_RRSIG_NOT_VALID_BY_DNSKEY"}
