"""Serve a small DNS tree on loopback, and run the real gate on a bad pull request."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import dns.zone

from tests.kit.data import ZoneData
from tests.kit.world import World

HERE = Path(__file__).parent
GIT = ["git", "-c", "user.name=Demo", "-c", "user.email=demo@example.invalid"]


def start_servers(world):
    def two_servers(name, network):
        return [world.host(f"ns{n}.{name}", f"127.53.{network}.{n}") for n in (1, 2)]

    world.zone("new.test", *two_servers("new.test", 1), delegated=False)
    shop = world.zone("shop.test", *two_servers("shop.test", 2))
    file = dns.zone.from_file(str(HERE / "shop.test.zone"), shop.name, relativize=False)
    served = shop.ns1.serve(
        ZoneData(shop.name, *file.to_text(relativize=False).replace(" IN ", " ").splitlines())
    )
    shop.ns2.own_copy(served).soa(serial=2026110100)  # a lagging secondary


def open_pull_request(repository):
    shutil.copytree(HERE, repository)
    steps = ["init -q", "add .", "commit -q --no-verify --no-gpg-sign -m Start"]
    for step in (*steps, "apply pull-request.patch"):
        subprocess.run([*GIT, *step.split()], cwd=repository, check=True)


def main():
    with tempfile.TemporaryDirectory() as folder:
        world, repository = World(Path(folder)), Path(folder, "dns")
        start_servers(world)
        open_pull_request(repository)
        print("$ zonegate check\n", flush=True)
        command = [sys.executable, "-m", "zonegate", "check", *world.flags, *sys.argv[1:]]
        status = subprocess.run(command, cwd=repository).returncode
        world.shut_down()
    print(f"\nzonegate's exit status was {status}. In this demo it should be 1: blocked.")
    return status != 1


if __name__ == "__main__":
    sys.exit(main())
