import socket
import subprocess
import sys

import pytest

# An audit event is raised by hand, so not even a broken guard lets a packet out.
ADDRESS_ELSEWHERE = "import sys; sys.audit('socket.sendto', None, ('192.0.2.1', 53))"


def test_another_host_is_refused_and_noted(stray_packets):
    with pytest.raises(PermissionError):
        sys.audit("socket.connect", socket.socket, ("192.0.2.1", 53))
    assert stray_packets.read_text() == "192.0.2.1\n"
    stray_packets.write_text("")


def test_child_processes_are_watched_too(stray_packets):
    done = subprocess.run([sys.executable, "-c", ADDRESS_ELSEWHERE], capture_output=True)
    assert done.returncode == 1
    assert stray_packets.read_text() == "192.0.2.1\n"
    stray_packets.write_text("")
