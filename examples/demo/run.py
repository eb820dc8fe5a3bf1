"""Serve a small DNS tree on loopback, and run the real gate on the policy beside this file."""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.kit.world import World

HERE = Path(__file__).parent


def main():
    with tempfile.TemporaryDirectory() as folder:
        world = World(Path(folder))
        shop = world.zone("shop.test")
        shop.ns2.own_copy(shop).soa(serial=2025120100)  # the lagging secondary
        hosts = [world.host(f"ns{n}.new.test", f"127.53.1.{n}") for n in (1, 2)]
        world.zone("new.test", *hosts, delegated=False)

        print("$ zonegate check\n", flush=True)
        command = [sys.executable, "-m", "zonegate", "check", *world.flags, *sys.argv[1:]]
        status = subprocess.run(command, cwd=HERE).returncode
        world.shut_down()
    print(f"\nzonegate's exit status was {status}. In this demo it should be 1: blocked.")
    return status != 1


if __name__ == "__main__":
    sys.exit(main())
