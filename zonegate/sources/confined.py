"""A process for a repository's own templates and programs.

A pull request can write them. An interpreter's sandbox keeps them from the machine, but not from
using all time and memory, so they run in a process of their own, which has no secret either.
"""

import os
import sys

MOST_SECONDS = 10
MOST_SECONDS_FOR_A_PROGRAM = 20  # it makes all its zones at once
MOST_MEMORY = 2**30


def command(module: str) -> list[str]:
    return [sys.executable, "-I", "-m", module]


def bare_environment() -> dict[str, str]:
    needed = ("SYSTEMROOT", "LD_LIBRARY_PATH")
    return {name: os.environ[name] for name in needed if name in os.environ}


def limit_own_memory() -> None:
    if sys.platform == "linux":
        import resource

        hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        most = MOST_MEMORY if hard < 0 else min(hard, MOST_MEMORY)
        resource.setrlimit(resource.RLIMIT_AS, (most, hard))
