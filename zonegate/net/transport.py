"""One question to one address: UDP with retries, and TCP."""

import asyncio
import errno
import os
import socket
from collections.abc import Callable
from dataclasses import replace

from zonegate.model.errors import NotTested
from zonegate.net.messages import Question, Reply
from zonegate.net.tasks import start

Endpoint = tuple[str, int]
Decode = Callable[[bytes], Reply | None]

# A rate-limiting server drops every other reply by chance, so few tries would not do.
TRIES = 10
ALWAYS_FITS = 512


class Exchange:
    """Every exchange has its own socket and id, so a late reply cannot reach another question."""

    def __init__(self, endpoint: Endpoint, question: Question, body: bytes, decode: Decode) -> None:
        self._endpoint = endpoint
        self._question = question
        self._wire = os.urandom(2) + body
        self._decode = decode
        self._loop = asyncio.get_running_loop()

    async def run(self, timeout: float, limiting: set[Endpoint]) -> Reply:
        """`limiting` holds the servers that have truncated a reply which would have fitted."""
        try:
            if self._question.via == "tcp":
                return (await self._tcp(timeout))[0]
            reply, time_left = await self._udp(timeout, limiting)
            if reply is None or (reply.tc and self._question.via == "udp"):
                reply, size = await self._tcp(time_left)
                if size <= ALWAYS_FITS:
                    limiting.add(self._endpoint)
        except TimeoutError:
            return Reply(self._question, timed_out=True)
        except OSError as error:
            if error.errno in (errno.EMFILE, errno.ENFILE, errno.ENOBUFS, errno.ENOMEM):
                reason = f"this machine could not open a socket ({error.strerror})"
                raise NotTested(reason, incomplete=True) from None
            return Reply(self._question)
        return reply

    async def _udp(self, timeout: float, limiting: set[Endpoint]) -> tuple[Reply | None, float]:
        """The reply, or None to turn to TCP, and the time that is left."""
        any_source = self._question.via == "udp-any-source"
        with _open(self._endpoint, socket.SOCK_DGRAM) as sock:
            if not any_source:
                sock.connect(self._endpoint)  # the kernel now drops replies from elsewhere
            # Time is counted in tries, so a stall of this process costs one try and not all.
            for done in range(TRIES):
                time_left = timeout * (TRIES - done) / TRIES
                if done >= TRIES // 2 and self._endpoint in limiting:
                    return None, time_left
                if any_source:
                    sock.sendto(self._wire, self._endpoint)
                else:
                    sock.send(self._wire)
                try:
                    async with asyncio.timeout(timeout / TRIES):
                        reply, source = await self._receive(sock)
                except TimeoutError:
                    continue
                return replace(reply, source=source) if any_source else reply, time_left
        raise TimeoutError

    async def _receive(self, sock: socket.socket) -> tuple[Reply, str]:
        while True:
            wire, source = await self._loop.sock_recvfrom(sock, 65535)
            if reply := self._accept(wire):
                return reply, source[0]
            await asyncio.sleep(0)  # a flood of noise must not keep the timeout from firing

    async def _tcp(self, timeout: float) -> tuple[Reply, int]:
        """The reply, and its size. Time is counted in slices, so that a stall costs only one."""
        talk = start(self._talk())
        try:
            for _ in range(TRIES):
                if (await asyncio.wait([talk], timeout=timeout / TRIES))[0]:
                    return talk.result()
        finally:
            talk.cancel()
        raise TimeoutError

    async def _talk(self) -> tuple[Reply, int]:
        with _open(self._endpoint, socket.SOCK_STREAM) as sock:
            await self._loop.sock_connect(sock, self._endpoint)
            await self._loop.sock_sendall(sock, len(self._wire).to_bytes(2) + self._wire)
            size = int.from_bytes(await self._read(sock, 2))
            return self._accept(await self._read(sock, size)) or Reply(self._question), size

    async def _read(self, sock: socket.socket, size: int) -> bytes:
        octets = b""
        while len(octets) < size:
            if not (more := await self._loop.sock_recv(sock, size - len(octets))):
                raise ConnectionResetError
            octets += more
        return octets

    def _accept(self, wire: bytes) -> Reply | None:
        return self._decode(wire) if wire[:2] == self._wire[:2] else None


def _open(endpoint: Endpoint, kind: socket.SocketKind) -> socket.socket:
    sock = socket.socket(socket.AF_INET6 if ":" in endpoint[0] else socket.AF_INET, kind)
    sock.setblocking(False)
    return sock


def has_route(endpoint: Endpoint) -> bool:
    """Asks the kernel only: connecting a UDP socket sends nothing."""
    try:
        with _open(endpoint, socket.SOCK_DGRAM) as sock:
            sock.connect(endpoint)
    except OSError:
        return False
    return True
