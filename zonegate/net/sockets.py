"""The few UDP sockets that all questions of a run share.

A NAT spends a port on each socket, and gives a machine about a thousand. A socket that talks to
many addresses cannot be connected, so the replies' sources are checked here.
"""

import asyncio
import errno
import os
import socket
import struct
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache

from zonegate.model.classes import dataclass
from zonegate.model.servers import Endpoint
from zonegate.net.messages import Reply
from zonegate.net.tasks import in_background

Decode = Callable[[bytes], Reply | None]

PER_FAMILY = 16  # each question takes one by chance, so that a forger must guess the port too
IDS_KEPT = 2**15

# Only Linux tells a socket that is not connected of a closed port. Elsewhere that is a timeout.
HAS_ERROR_QUEUE = sys.platform == "linux"
RECVERR = {socket.AF_INET: (socket.IPPROTO_IP, 11), socket.AF_INET6: (socket.IPPROTO_IPV6, 25)}
ERROR_QUEUE = 0x2000
TURNED_AWAY = (errno.ECONNREFUSED, errno.EACCES, errno.ENOPROTOOPT)  # other errors may pass


@dataclass
class Pending:
    """A question that waits for its reply, which comes with the address that sent it."""

    endpoint: Endpoint
    wire: bytes
    decode: Decode
    any_source: bool
    outcome: tuple[Reply, str] | OSError | None = None
    _waiter: asyncio.Future[None] | None = None

    async def wait(self, seconds: float) -> None:
        """Until there is an outcome, at the most. This costs far less than asyncio.wait."""
        loop = asyncio.get_running_loop()
        self._waiter, timer = loop.create_future(), loop.call_later(seconds, self._wake)
        try:
            if self.outcome is None:
                await self._waiter
        finally:
            timer.cancel()

    def settle(self, outcome: tuple[Reply, str] | OSError) -> None:
        self.outcome = self.outcome or outcome
        self._wake()

    def _wake(self) -> None:
        if self._waiter and not self._waiter.done():
            self._waiter.set_result(None)


class SharedSocket:
    def __init__(self, sock: socket.socket) -> None:
        self._sock = sock
        self._pending: dict[bytes, Pending] = {}
        self._used_ids: set[bytes] = set()
        if HAS_ERROR_QUEUE:
            with suppress(OSError):
                sock.setsockopt(*RECVERR[sock.family], 1)
        self._listening = in_background(self._listen())
        self._listening.add_done_callback(lambda _: sock.close())  # when the event loop ends

    @contextmanager
    def expect(
        self, endpoint: Endpoint, body: bytes, decode: Decode, *, any_source: bool
    ) -> Iterator[Pending]:
        identifier = self._new_id()
        self._pending[identifier] = Pending(endpoint, identifier + body, decode, any_source)
        try:
            yield self._pending[identifier]
        finally:
            del self._pending[identifier]

    def send(self, pending: Pending) -> None:
        while True:
            try:
                self._sock.sendto(pending.wire, pending.endpoint)
            except OSError as error:
                if self._read_errors():  # it was the news of an earlier packet
                    continue
                if error.errno not in (errno.EAGAIN, errno.ENOBUFS):  # those are a lost try
                    raise
            return

    def _new_id(self) -> bytes:
        """An id is not soon used again, so that a late reply cannot reach another question."""
        if len(self._used_ids) >= IDS_KEPT:
            self._used_ids = set(self._pending)
        while (identifier := os.urandom(2)) in self._used_ids:
            pass
        self._used_ids.add(identifier)
        return identifier

    async def _listen(self) -> None:
        loop = asyncio.get_running_loop()
        while True:
            try:
                wire, source = await loop.sock_recvfrom(self._sock, 65535)
                if self._deliver(wire, source[:2]):
                    continue
            except OSError:
                self._read_errors()
            await asyncio.sleep(0)  # a flood of noise must not keep the timeouts from firing

    def _deliver(self, wire: bytes, source: Endpoint) -> bool:
        pending = self._pending.get(wire[:2])
        if not pending or pending.outcome:
            return False
        if not pending.any_source and _packed(source) != _packed(pending.endpoint):
            return False
        if reply := pending.decode(wire):
            pending.settle((reply, source[0]))
        return bool(reply)

    def _read_errors(self) -> bool:
        """Fail the questions that were turned away. Each error quotes the packet that drew it."""
        has_any = False
        with suppress(OSError):
            while HAS_ERROR_QUEUE:
                quoted, notes, _, _ = self._sock.recvmsg(512, 512, ERROR_QUEUE)
                has_any = True
                (number,) = struct.unpack_from("I", notes[0][2])
                pending = self._pending.get(quoted[:2])
                if pending and pending.wire.startswith(quoted) and number in TURNED_AWAY:
                    pending.settle(OSError(number, os.strerror(number)))
        return has_any


class Sockets:
    def __init__(self) -> None:
        self._open: dict[tuple[bool, int], SharedSocket] = {}

    def choose(self, endpoint: Endpoint) -> SharedSocket:
        key = (":" in endpoint[0], os.urandom(1)[0] % PER_FAMILY)
        if key not in self._open:
            self._open[key] = SharedSocket(open_socket(endpoint, socket.SOCK_DGRAM))
        return self._open[key]


def open_socket(endpoint: Endpoint, kind: socket.SocketKind) -> socket.socket:
    sock = socket.socket(_family(endpoint[0]), kind)
    sock.setblocking(False)
    return sock


def has_route(endpoint: Endpoint) -> bool:
    """Asks the kernel only: connecting a UDP socket sends nothing."""
    try:
        with open_socket(endpoint, socket.SOCK_DGRAM) as sock:
            sock.connect(endpoint)
    except OSError:
        return False
    return True


def _family(ip: str) -> socket.AddressFamily:
    return socket.AF_INET6 if ":" in ip else socket.AF_INET


@lru_cache(maxsize=4096)
def _packed(endpoint: Endpoint) -> tuple[bytes, int]:
    """An IPv6 address has several spellings."""
    ip, port = endpoint
    return socket.inet_pton(_family(ip), ip.partition("%")[0]), port
