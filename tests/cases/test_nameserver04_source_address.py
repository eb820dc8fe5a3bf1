import socket
import threading

import pytest

ELSEWHERE = "127.53.9.9"


@pytest.fixture
def stray_host(world, zone):
    """A server that answers from ELSEWHERE."""
    host = zone.ns2
    host.stop()
    with socket.socket(type=socket.SOCK_DGRAM) as ear, socket.socket(type=ear.type) as mouth:
        ear.bind((host.ip, world.port))
        mouth.bind((ELSEWHERE, world.port))

        def serve():
            while (got := ear.recvfrom(512))[0]:
                mouth.sendto(host.respond(got[0], "udp")[0], got[1])

        thread = threading.Thread(target=serve)
        thread.start()
        yield host
        mouth.sendto(b"", ear.getsockname())
        thread.join()


def test_other_source(zone, stray_host):
    run = zone.check("NAMESERVER04")
    assert run.tags == {"DIFFERENT_SOURCE_IP"}
    assert run.args("DIFFERENT_SOURCE_IP") == {"ns": str(stray_host), "source": ELSEWHERE}


def test_same_source(zone):
    assert zone.check("NAMESERVER04").tags == {"SAME_SOURCE_IP"}


def test_silence_is_no_mismatch(zone):
    zone.ns2.stop()
    assert zone.check("NAMESERVER04").tags == {"SAME_SOURCE_IP"}
