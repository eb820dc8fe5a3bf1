"""One question to one address: UDP with retries, and TCP."""

import asyncio
import errno
import os
import socket
from collections.abc import Callable
from dataclasses import replace

from zonegate.model.errors import NotTested
from zonegate.model.records import Record
from zonegate.model.servers import Endpoint
from zonegate.net import sockets
from zonegate.net.messages import Question, Reply
from zonegate.net.sockets import Decode, Sockets
from zonegate.net.tasks import in_background

# A rate-limiting server drops every other reply by chance, so few tries would not do.
TRIES = 10
ALWAYS_FITS = 512
MOST_TRANSFERRED = 200_000  # records
LONGEST_TRANSFER = 15  # timeouts


class Exchange:
    """Time is counted in tries, so that a stall of this process costs one try and not all."""

    def __init__(
        self,
        endpoint: Endpoint,
        question: Question,
        body: bytes,
        decode: Decode,
        on_silence: Callable[[int], None],
    ) -> None:
        """`on_silence` is told of each try that goes unanswered."""
        self._endpoint = endpoint
        self._question = question
        self._body = body
        self._decode = decode
        self._on_silence = on_silence
        self._loop = asyncio.get_running_loop()

    async def run(self, timeout: float, shared: Sockets, limiting: set[Endpoint]) -> Reply:
        """`limiting` holds the servers that have truncated a reply which would have fitted."""
        try:
            if self._question.via == "transfer":
                return (await self._tcp(timeout, TRIES * LONGEST_TRANSFER))[0]
            if self._question.via == "tcp":
                return (await self._tcp(timeout))[0]
            reply, time_left = await self._udp(timeout, shared, limiting)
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

    async def _udp(
        self, timeout: float, shared: Sockets, limiting: set[Endpoint]
    ) -> tuple[Reply | None, float]:
        """The reply, or None to turn to TCP, and the time that is left."""
        any_source = self._question.via == "udp-any-source"
        sock = shared.choose(self._endpoint)
        with sock.expect(self._endpoint, self._body, self._decode, any_source=any_source) as asked:
            for done in range(TRIES):
                time_left = timeout * (TRIES - done) / TRIES
                if done >= TRIES // 2 and self._endpoint in limiting:
                    return None, time_left
                sock.send(asked)
                await asked.wait(timeout / TRIES)
                if asked.outcome is None:
                    self._on_silence(done + 1)
                    continue
                if isinstance(asked.outcome, OSError):
                    raise asked.outcome
                reply, source = asked.outcome
                return replace(reply, source=source) if any_source else reply, time_left
        raise TimeoutError

    async def _tcp(self, timeout: float, tries: int = TRIES) -> tuple[Reply, int]:
        """The reply, and the size of its first message."""
        talk = in_background(self._talk())
        try:
            for done in range(tries):
                if (await asyncio.wait([talk], timeout=timeout / TRIES))[0]:
                    return talk.result()
                self._on_silence(done + 1)
        finally:
            talk.cancel()
        raise TimeoutError

    async def _talk(self) -> tuple[Reply, int]:
        wire = os.urandom(2) + self._body
        with sockets.open_socket(self._endpoint, socket.SOCK_STREAM) as sock:
            await self._loop.sock_connect(sock, self._endpoint)
            await self._loop.sock_sendall(sock, len(wire).to_bytes(2) + wire)
            reply, size = await self._receive(sock, wire[:2])
            if self._question.via == "transfer":
                reply = await self._whole_transfer(sock, wire[:2], reply)
            return reply, size

    async def _whole_transfer(self, sock: socket.socket, identifier: bytes, first: Reply) -> Reply:
        """It ends with the SOA that it began with (RFC 5936). A part of it counts as no reply."""
        records: list[Record] = []
        message = first
        while message.rcode == "NOERROR" and message.answer and len(records) < MOST_TRANSFERRED:
            records += message.answer
            if len(records) > 1 and records[0].type == records[-1].type == "SOA":
                return replace(first, answer=tuple(records[:-1]))
            await asyncio.sleep(0)  # other replies are waiting too
            message, _ = await self._receive(sock, identifier)
        return Reply(self._question)

    async def _receive(self, sock: socket.socket, identifier: bytes) -> tuple[Reply, int]:
        wire = await self._read(sock, int.from_bytes(await self._read(sock, 2)))
        reply = self._decode(wire) if wire[:2] == identifier else None
        return reply or Reply(self._question), len(wire)

    async def _read(self, sock: socket.socket, size: int) -> bytes:
        octets = b""
        while len(octets) < size:
            if not (more := await self._loop.sock_recv(sock, size - len(octets))):
                raise ConnectionResetError
            octets += more
        return octets
