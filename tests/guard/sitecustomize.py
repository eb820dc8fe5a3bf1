"""Stops any Python process of the test suite from addressing another host.

Child processes load this through PYTHONPATH. Each attempt is also written down, because the code
under test may swallow the exception.
"""

import ipaddress
import os
import sys

LOG_VARIABLE = "ZONEGATE_TEST_STRAY_PACKETS"


def _is_local(host):
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host in ("localhost", None)


def _watch(event, args):
    if event in ("socket.connect", "socket.sendto", "socket.sendmsg"):
        host = args[1][0] if isinstance(args[1], tuple) else None
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = args[0]
    else:
        return
    if not _is_local(host):
        if log := os.environ.get(LOG_VARIABLE):
            with open(log, "a") as file:  # noqa: PTH123
                print(host, file=file)
        raise PermissionError(f"a test addressed {host}")


sys.addaudithook(_watch)
