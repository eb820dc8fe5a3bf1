"""Measures zonegate beside its peers. `scripts/benchmark` runs it in a network namespace."""

import os
import socket
import sys
import tempfile
from pathlib import Path

from benchmarks.live import live
from benchmarks.offline import files, scaling

PARTS = {"live": live, "files": files, "scaling": scaling}


def main():
    if [name for _, name in socket.if_nameindex()] != ["lo"]:
        sys.exit("the benchmark runs only in a network namespace; use scripts/benchmark")
    if unknown := set(sys.argv[1:]) - PARTS.keys():
        sys.exit(f"there is no part {unknown.pop()!r}; choose among {', '.join(PARTS)}")
    os.environ.pop("GITHUB_ACTIONS", None)
    print("| Work | Compared with | zonegate | |\n|---|---|---|---|")
    for name in sys.argv[1:] or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            PARTS[name](Path(folder))


if __name__ == "__main__":
    main()
