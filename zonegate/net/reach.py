"""Whether silence is a server's fault or this machine's. The root servers are the yardstick."""

from functools import cache
from ipaddress import ip_address

from zonegate.model.errors import NotTested, Why
from zonegate.model.names import ROOT
from zonegate.model.servers import Endpoint, Server
from zonegate.net.hints import iana_hints
from zonegate.net.messages import Question, Reply
from zonegate.net.network import Network
from zonegate.net.tasks import Once, Task, first

ROOT_SOA = Question(ROOT, "SOA")


class Reach:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.roots = network.settings.hints or iana_hints()
        self.families_left_out: dict[int, NotTested] = {}
        self._once = Once()
        self._has_route = cache(_has_route)

    async def require_root(self) -> None:
        """Raise NotTested, with the likely cause, when no lookup can start."""
        if problem := await self._once(self._root_problem):
            raise _no_network(problem)

    async def excuse(self, server: Server, *, answered: bool = False) -> NotTested | None:
        """Why a silent or lame server cannot be judged from here; None if it can."""
        version, endpoint = server.version, self.network.endpoint(server)
        if self.network.wants(version) is False:
            return self._leave_out(version, f"IPv{version} is switched off")
        if self.network.is_forbidden(endpoint):
            return NotTested(f"--public-only forbids asking {server}", incomplete=True)
        if answered or (ip_address(server.ip).is_loopback and self._has_route(endpoint)):
            # A staging port is not intercepted, and its test may need no root server at all.
            if answered and server.port is None and await self._once(self._is_intercepted):
                return _no_network(await self._once(self._root_problem))
            return None
        if problem := await self._once(self._root_problem):
            return _no_network(problem)
        has_roots = any(root.version == version for root in self.roots)
        if (
            await self._once(self._family_works, version)
            if has_roots
            else self._has_route(endpoint)
        ):
            return None
        return self._leave_out(version, f"this machine has no working IPv{version}")

    def is_pointless(self, server: Server) -> bool:
        """Its family is already known not to work, so waiting for it would only lose time."""
        return server.version in self.families_left_out and ip_address(server.ip).is_global

    def _leave_out(self, version: int, reason: str) -> NotTested:
        excuse = NotTested(reason, incomplete=self.network.wants(version) is True)
        return self.families_left_out.setdefault(version, excuse)

    def _ask_roots(self, *versions: int) -> list[Task[Reply]]:
        return [self.network.ask(root, ROOT_SOA) for root in self.roots if root.version in versions]

    async def _family_works(self, version: int) -> bool:
        return bool(await first(self._ask_roots(version)))

    async def _root_works(self) -> bool:
        return bool(await first(self._ask_roots(4, 6), lambda reply: reply.is_authoritative))

    async def _is_intercepted(self) -> bool:
        return not await self._root_works() and bool(await first(self._ask_roots(4, 6)))

    async def _root_problem(self) -> str:
        if await self._root_works():
            return ""
        port = self.network.settings.port
        usable = [root for root in self.roots if self.network.wants(root.version) is not False]
        if await self._is_intercepted():
            return (
                "something other than the root servers answers at their addresses. A resolver, "
                f"VPN or firewall on the path probably intercepts port {port}; run zonegate on "
                "another network, or check the root hints"
            )
        if not usable:
            return "no root server has an address in a family that is switched on"
        if all(self.network.is_forbidden(self.network.endpoint(root)) for root in usable):
            return "--public-only forbids asking these root servers; use public ones on port 53"
        if not any(self._has_route(self.network.endpoint(root)) for root in usable):
            return "this machine has no network route to any root server; connect it to a network"
        return (
            f"no root server answers. A firewall on this network probably blocks port {port}; "
            "allow it outbound for UDP and TCP, or check the root hints"
        )


def _has_route(endpoint: Endpoint) -> bool:
    from zonegate.net.sockets import has_route  # an offline run need not load it

    return has_route(endpoint)


def _no_network(reason: str) -> NotTested:
    return NotTested(reason, Why.NO_NETWORK, incomplete=True)
