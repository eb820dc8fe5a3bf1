"""Programs and isolation that some tests need. CI allows no skip."""

import os
import shutil
import socket
import sys
from pathlib import Path

import pytest


def program(name):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"], "/usr/sbin"])
    return shutil.which(name, path=path) or pytest.skip(f"{name} is not installed")


def require_isolation():
    """For programs that the network guard cannot watch."""
    if [name for _, name in socket.if_nameindex()] != ["lo"]:
        pytest.skip("needs a private network namespace, which scripts/test makes")


def wheel_folder():
    folder = Path(sys.prefix) / "wheels"
    return folder if folder.is_dir() else pytest.skip("needs the wheels that scripts/test fetches")
