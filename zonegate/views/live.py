"""The live view: a zone as its name servers serve it now."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Unpack

from zonegate.model.errors import NotTested
from zonegate.model.names import LONGEST_NAME, ROOT, Name, absolute, is_within, join
from zonegate.model.records import ADDRESS_TYPES, Record
from zonegate.model.servers import Server
from zonegate.model.settings import ZoneSpec
from zonegate.net.messages import DNSSEC, Question, Reply
from zonegate.net.tasks import any_done, first, for_each, start, together
from zonegate.net.validator import Validator
from zonegate.views.ds import GIVEN, DsAnswer, read_ds_reply
from zonegate.views.name_servers import NameServers, resolve_name_servers
from zonegate.views.parent import Parent, ParentSearch
from zonegate.views.zone import Options, Replies, Zone

# A server is taken for dead only when it answers none of these for the zone's name.
UDP_PROBES = ("SOA", "NS", "A")
TCP_PROBES = ("SOA", "NS")
SLOW = 0.1  # the share of the timeout after which a server is tried in other ways as well


class LiveZone(Zone):
    view = "live"

    def __init__(self, spec: ZoneSpec, validator: Validator) -> None:
        super().__init__(spec, validator)
        self._reach = self._resolver.reach
        self._network = self._reach.network
        self._alive: set[Server] = set()
        self.obstacle: NotTested | None = None  # why some servers were not found or asked

    async def parent(self) -> Parent:
        if self.is_undelegated or self.name == ROOT:
            return Parent()
        return await self._once(self._find_parent)

    async def delegation(self) -> NameServers:
        return await self._once(self._find_delegation)

    async def ds_answers(self) -> list[DsAnswer]:
        if self.spec.ds:
            return [DsAnswer(GIVEN, dict.fromkeys(self.spec.ds))]
        parent = await self.parent()
        replies = await self.ask_outside(parent.servers, "DS", edns=DNSSEC)
        denying = {server for _, server in parent.denials}
        return [read_ds_reply(s, reply, denies_empty_names=s in denying) for s, reply in replies]

    async def servers(self) -> list[Server]:
        return await self._once(self._find_servers)

    async def testable(self, servers: Iterable[Server]) -> list[Server]:
        excuses = await for_each(servers, lambda server: self._once(self._excuse, server))
        obstacles = [excuse for _, excuse in excuses if excuse]
        if obstacles and len(obstacles) == len(excuses):
            raise obstacles[0]
        self.obstacle = self.obstacle or next(
            (obstacle for obstacle in obstacles if obstacle.incomplete), None
        )
        return [server for server, excuse in excuses if not excuse]

    async def left_out(self) -> list[Server]:
        asked = await self.servers()
        return [server for server in (await self.name_servers()).known if server not in asked]

    async def is_served(self) -> bool:
        return await self._once(self._find_working_server)

    async def ask(
        self, server: Server, rdtype: str, name: str | None = None, **options: Unpack[Options]
    ) -> Reply:
        question = self.question(rdtype, name, **options)
        if question.via != "udp-any-source":
            probe = self._probe_tcp if question.via == "tcp" else self._probe_udp
            sign_of_life = await self._once(probe, server)
            if not sign_of_life:  # one timeout for a dead server, and not one for each step
                return Reply(question, timed_out=sign_of_life.timed_out)
        return await self._network.ask(server, question)

    async def ask_each(
        self,
        servers: Iterable[Server],
        rdtype: str,
        name: str | None = None,
        **options: Unpack[Options],
    ) -> Replies:
        """Servers that are known to be alive are asked without a task for each in between."""
        listed, question = list(servers), self.question(rdtype, name, **options)
        if question.via == "tcp" or not self._alive.issuperset(listed):
            return await super().ask_each(listed, rdtype, name, **options)
        tasks = [self._network.ask(server, question) for server in listed]
        return [(server, await task) for server, task in zip(listed, tasks, strict=True)]

    async def records(self, rdtype: str, *labels: str | None) -> list[Record]:
        names = [
            join(label, self.name) if label else self.name
            for label in labels or [""]
            if label is not None
        ]
        serving = [s for s, reply in await self.ask_all("SOA") if reply.authoritative_records]

        async def at(name: Name) -> list[Record]:
            for server in serving[:2]:  # other cases compare the servers
                reply = await self.ask(server, rdtype, name)
                if reply.is_definite or reply.referral:
                    return reply.records
            raise NotTested(f"no server answers the {rdtype} question")

        found = await for_each([name for name in names if len(name) <= LONGEST_NAME], at)
        return [record for _, records in found for record in records]

    def forget(self, rdtype: str | None = None) -> None:
        """Have the zone's questions of one type, or all, asked anew."""
        self._network.forget(
            lambda q: is_within(q.name.lower(), self.name) and rdtype in (None, q.type)
        )
        if rdtype is None:
            self._once.forget()
            self._validator.forget(self.name)

    async def _probe_udp(self, server: Server) -> Reply:
        if self._reach.is_pointless(server):
            return Reply(Question(self.name, "SOA"))
        probes = [self._network.ask(server, Question(self.name, rdtype)) for rdtype in UDP_PROBES]
        wait = self._network.settings.timeout * SLOW
        if not await any_done(probes, wait):
            # Let the timeouts that cases will meet run alongside this one.
            self._once(self._probe_tcp, server)
            self._network.ask(server, Question(self.name, "SOA", via="udp-any-source"))
        if sign_of_life := await first(probes):
            self._alive.add(server)
        return sign_of_life or probes[0].result()

    async def _probe_tcp(self, server: Server) -> Reply:
        questions = [Question(self.name, rdtype, via="tcp") for rdtype in TCP_PROBES]
        probes = [self._network.ask(server, question) for question in questions]
        return await first(probes) or probes[0].result()

    async def _excuse(self, server: Server) -> NotTested | None:
        reply = await self._once(self._probe_udp, server)
        return None if reply.aa else await self._reach.excuse(server, answered=bool(reply))

    async def _find_parent(self) -> Parent:
        return await ParentSearch(self.name, self._resolver).run()

    async def _find_delegation(self) -> NameServers:
        if self.is_undelegated:
            return await self._as_given(self.spec.ns)
        if self.name == ROOT:
            await self._reach.require_root()  # hints are no glue: their names are looked up
            hinted = [Record(ROOT, "NS", 0, absolute(root.name)) for root in self._reach.roots]
            return await resolve_name_servers(hinted, self.servers_named)
        replies = await self.ask_outside((await self.parent()).servers, "NS")
        referrals = [(server, reply) for server, reply in replies if reply.referral == self.name]
        # A parent server that also serves the zone hides the delegation behind the zone's own set.
        chosen = referrals or [pair for pair in replies if pair[1].authoritative_records]
        glue: dict[Name, list[str]] = {}
        for _, reply in chosen:
            for name, ips in reply.glue.items():
                glue[name] = sorted({*glue.get(name, []), *ips})

        async def addresses(name: Name) -> list[Server]:
            if not is_within(name, self.name):
                return await self.servers_named(name)
            if glue[name] or referrals:
                return self._resolver.servers_at(name, glue[name])
            asked = [self.ask(server, t, name) for server, _ in chosen for t in ADDRESS_TYPES]
            return await self._addresses_in(name, await together(asked))

        records = [record for _, reply in chosen for record in reply.ns_records]
        return replace(await resolve_name_servers(records, addresses), glue=glue)

    async def _as_given(self, given: tuple[Server, ...]) -> NameServers:
        glue = {
            ns.name: sorted({s.ip for s in given if s.name == ns.name and s.ip}) for ns in given
        }

        async def addresses(name: Name) -> list[Server]:
            if glue[name] or is_within(name, self.name):
                return self._resolver.servers_at(name, glue[name])
            return await self.servers_named(name)

        records = [Record(self.name, "NS", 0, absolute(name)) for name in glue]
        return replace(await resolve_name_servers(records, addresses), glue=glue)

    async def _find_working_server(self) -> bool:
        delegation = await self.delegation()
        soas = [start(self.ask(server, "SOA")) for server in self._entry_points(delegation)]
        if await first(soas, lambda reply: reply.authoritative_records):
            return True
        await self.testable(delegation.servers)  # raises if the silence is this machine's
        return False

    async def _first_servers(self) -> list[Server]:
        delegation = await self.delegation()
        return await self.testable(self._entry_points(delegation) or delegation.servers)

    def _entry_points(self, delegation: NameServers) -> list[Server]:
        is_root = self.name == ROOT and not self.is_undelegated
        return delegation.known or (list(self._reach.roots) if is_root else [])

    async def _find_servers(self) -> list[Server]:
        name_servers = await self.name_servers()
        self.obstacle = self.obstacle or name_servers.obstacle
        return await self.testable(name_servers.known)
