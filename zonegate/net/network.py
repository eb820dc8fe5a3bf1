"""The network as one run sees it: each question is asked once, and none after the deadline."""

from collections.abc import Callable
from functools import cached_property
from time import monotonic
from typing import TYPE_CHECKING

from zonegate.model.addresses import is_public
from zonegate.model.errors import NotTested, Why
from zonegate.model.servers import DNS_PORT, Endpoint, Server
from zonegate.model.settings import NetworkSettings
from zonegate.net.messages import Question, Reply
from zonegate.net.tasks import Once, Task

if TYPE_CHECKING:
    from zonegate.net.sender import Sender

OFFLINE = "the run is offline"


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

    def ask(self, server: Server, question: Question) -> Task[Reply]:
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
            reply = await self._sender.ask(endpoint, question, self.time_left)
        except TimeoutError:
            raise self.overdue.with_traceback(None) from None
        self.has_answered[endpoint] = bool(reply) or self.has_answered.get(endpoint, False)
        return reply

    @cached_property
    def _sender(self) -> "Sender":
        from zonegate.net.sender import Sender  # an offline run need not load it

        return Sender(self.settings.timeout)
