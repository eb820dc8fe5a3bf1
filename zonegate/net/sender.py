"""Sending questions so that no address is flooded, and noticing when the network goes silent."""

import asyncio
from asyncio import sleep
from collections import defaultdict
from collections.abc import Callable
from functools import cache, partial
from time import monotonic

from zonegate.model.addresses import is_public
from zonegate.model.errors import NotTested, Why
from zonegate.model.servers import Endpoint
from zonegate.net import wire
from zonegate.net.messages import Question, Reply
from zonegate.net.pulse import Pulse, Watch
from zonegate.net.sockets import Sockets
from zonegate.net.transport import Exchange

IN_FLIGHT_PER_ADDRESS = 24
PER_SECOND = 300  # to one address
BURST = 60
IN_FLIGHT_IN_ALL = 210  # with the shared sockets, within the 256 open files that macOS allows

WENT_SILENT = (
    "the network went silent during the run: servers that had answered do so no longer; run "
    "zonegate again"
)


class Sender:
    def __init__(self, timeout: float) -> None:
        self._timeout = timeout
        self._bodies: dict[Question, bytes] = {}
        self._decoded: dict[tuple[Question, bytes], Reply | None] = {}
        self._all_slots = asyncio.Semaphore(IN_FLIGHT_IN_ALL)
        self._slots: dict[Endpoint, asyncio.Semaphore] = defaultdict(
            lambda: asyncio.Semaphore(IN_FLIGHT_PER_ADDRESS)
        )
        self._sockets = Sockets()
        self._pulses: dict[tuple[bool, bool], Pulse] = defaultdict(lambda: Pulse(self._exchange))
        self._limiting: set[Endpoint] = set()
        self._drained: dict[Endpoint, float] = {}

    async def ask(self, endpoint: Endpoint, question: Question, time_left: float) -> Reply:
        """Raises TimeoutError when the time is up. An exchange's own timeout is a silent reply."""
        async with asyncio.timeout(time_left), self._slots[endpoint]:
            await self._pace(endpoint)
            async with self._all_slots:
                return await self._ask_while_network_works(endpoint, question)

    async def _ask_while_network_works(self, endpoint: Endpoint, question: Question) -> Reply:
        """Raises NotTested if the network has worked, and does so no longer."""
        pulse = self._pulses[_way_to(endpoint[0])]
        for _ in range(2):  # after a short outage, once more
            if pulse.is_lost:
                break
            watch = Watch(pulse)
            if reply := await self._exchange(endpoint, question, watch.on_silence):
                pulse.note(endpoint, question)
            if reply or watch.has_heard_others or not pulse.has_witnesses:
                return reply
            if not await asyncio.shield(pulse.probe()):
                pulse.is_lost = True
            elif not reply.timed_out:
                return reply
        if pulse.is_lost:
            raise NotTested(WENT_SILENT, Why.NO_NETWORK, incomplete=True)
        return reply

    async def _exchange(
        self,
        endpoint: Endpoint,
        question: Question,
        on_silence: Callable[[int], None] = lambda tries: None,
    ) -> Reply:
        if question not in self._bodies:
            self._bodies[question] = wire.encode(question)
        decode = partial(self._decode, question)
        exchange = Exchange(endpoint, question, self._bodies[question], decode, on_silence)
        return await exchange.run(self._timeout, self._sockets, self._limiting)

    async def _pace(self, endpoint: Endpoint) -> None:
        """A leaky bucket: a burst goes out at once, and the rest at the steady rate."""
        now = monotonic()
        self._drained[endpoint] = max(self._drained.get(endpoint, 0), now) + 1 / PER_SECOND
        if (wait := self._drained[endpoint] - now - BURST / PER_SECOND) > 0:
            await sleep(wait)

    def _decode(self, question: Question, octets: bytes) -> Reply | None:
        """The servers of a zone mostly send the same octets, which are read only once."""
        key = (question, octets[2:])
        if key not in self._decoded:
            self._decoded[key] = wire.decode(question, octets)
        return self._decoded[key]


@cache
def _way_to(ip: str) -> tuple[bool, bool]:
    """IPv6 can fail while IPv4 works, and the Internet while a local network does."""
    return ":" in ip, is_public(ip)
