"""The network as one run sees it: each question is asked once, and no address is flooded."""

import asyncio
from asyncio import sleep
from collections import defaultdict
from collections.abc import Callable
from functools import cache, partial
from importlib import import_module
from time import monotonic
from typing import Any

from zonegate.model.addresses import is_public
from zonegate.model.errors import NotTested, Why
from zonegate.model.servers import DNS_PORT, Server
from zonegate.model.settings import NetworkSettings
from zonegate.net.messages import Question, Reply
from zonegate.net.pulse import Pulse, Watch
from zonegate.net.sockets import Endpoint, Sockets
from zonegate.net.tasks import Once
from zonegate.net.transport import Exchange

IN_FLIGHT_PER_ADDRESS = 24
PER_SECOND = 300  # to one address
BURST = 60
IN_FLIGHT_IN_ALL = 210  # with the shared sockets, within the 256 open files that macOS allows

OFFLINE = "the run is offline"
WENT_SILENT = (
    "the network went silent during the run: servers that had answered do so no longer; run "
    "zonegate again"
)


@cache
def _wire() -> Any:
    """An offline run need not load it, and dnspython with it."""
    return import_module("zonegate.net.wire")


class Network:
    def __init__(self, settings: NetworkSettings) -> None:
        self.settings = settings
        self.has_answered: dict[Endpoint, bool] = {}  # holds the addresses tried so far
        self.overdue = NotTested(
            f"the deadline of {settings.deadline:g} s has passed; raise it, or use --shard",
            incomplete=True,
        )
        self._ends = monotonic() + settings.deadline
        self._once = Once()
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

    @property
    def time_left(self) -> float:
        return self._ends - monotonic()

    def endpoint(self, server: Server) -> Endpoint:
        return server.ip, server.port or self.settings.port

    def wants(self, version: int) -> bool | None:
        """Whether IPv4 or IPv6 is switched on or off; None leaves it to detection."""
        return self.settings.ipv6 if version == 6 else self.settings.ipv4

    def is_forbidden(self, endpoint: Endpoint) -> bool:
        ip, port = endpoint
        return self.settings.public_only and (port != DNS_PORT or not is_public(ip))

    def ask(self, server: Server, question: Question) -> asyncio.Task[Reply]:
        """The reply, or silence. Whether silence is the server's fault is for `Reach` to say."""
        return self._once(self._ask, self.endpoint(server), server.version, question)

    def forget(self, is_stale: Callable[[Question], bool]) -> None:
        self._once.forget(lambda _endpoint, _version, question: is_stale(question))

    async def _ask(self, endpoint: Endpoint, version: int, question: Question) -> Reply:
        if self.settings.offline:
            raise NotTested(OFFLINE, Why.NOT_ASKED)
        if self.wants(version) is False or self.is_forbidden(endpoint):
            return Reply(question)
        if self.time_left <= 0:
            raise self.overdue.with_traceback(None)
        try:
            async with asyncio.timeout(self.time_left), self._slots[endpoint]:
                await self._pace(endpoint)
                async with self._all_slots:
                    reply = await self._ask_while_network_works(endpoint, question)
        except TimeoutError:  # the deadline's: an exchange's own timeout is a silent reply
            raise self.overdue.with_traceback(None) from None
        self.has_answered[endpoint] = bool(reply) or self.has_answered.get(endpoint, False)
        return reply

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
            self._bodies[question] = _wire().encode(question)
        decode = partial(self._decode, question)
        exchange = Exchange(endpoint, question, self._bodies[question], decode, on_silence)
        return await exchange.run(self.settings.timeout, self._sockets, self._limiting)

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
            self._decoded[key] = _wire().decode(question, octets)
        return self._decoded[key]


@cache
def _way_to(ip: str) -> tuple[bool, bool]:
    """IPv6 can fail while IPv4 works, and the Internet while a local network does."""
    return ":" in ip, is_public(ip)
