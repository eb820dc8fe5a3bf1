"""A repository with one large zone, and an uncommitted change to it."""

import subprocess

HEAD = """\
$TTL 3600
@ SOA ns1 hostmaster {serial} 14400 3600 1209600 3600
@ NS ns1
@ NS ns2
@ MX 10 h0
ns1 A 93.184.216.1
ns2 A 151.101.1.2
"""


def record(number):
    """Half are A records, and the rest AAAA, CNAME, TXT and MX."""
    host = f"h{number // 10 * 10}"
    kinds = [
        *[f"h{number} IN A 11.{number >> 16}.{number >> 8 & 255}.{number & 255}"] * 5,
        f"{host} IN AAAA 2a04:4e42::{number >> 16:x}:{number & 65535:x}",
        *[f"c{number} 300 IN CNAME {host}"] * 2,
        f'{host} IN TXT "asset={number}; owner=team"',
        f"m{number} IN MX 10 {host}.big.example.",
    ]
    return kinds[number % 10] + "\n"


def changed_repository(folder, records):
    """One record in a hundred changes."""
    folder.mkdir()
    lines = [record(number) for number in range(records)]
    (folder / ".zonegate.yml").write_text("zones: [{name: big.example, file: big.zone}]\n")
    (folder / "big.zone").write_text(HEAD.format(serial=1) + "".join(lines))
    git = ["git", "-c", "user.name=Benchmark", "-c", "user.email=benchmark@example.invalid"]
    for step in ("init -q", "add .", "commit -q --no-verify --no-gpg-sign -m Base"):
        subprocess.run([*git, *step.split()], cwd=folder, check=True)
    lines[1::100] = [line.replace(" A 11.", " A 12.") for line in lines[1::100]]
    (folder / "big.zone").write_text(HEAD.format(serial=2) + "".join(lines))
    return folder
