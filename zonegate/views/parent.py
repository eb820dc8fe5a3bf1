"""The search for a zone's parent: every server on the way down from the root is asked."""

from collections import defaultdict
from dataclasses import field
from typing import Literal, NamedTuple

from zonegate.model.classes import dataclass
from zonegate.model.errors import NotTested
from zonegate.model.names import ROOT, Name, labels, lineage
from zonegate.model.records import select
from zonegate.model.servers import Server, unique
from zonegate.net.messages import Question, Reply
from zonegate.net.resolver import Resolver
from zonegate.net.tasks import Task, both, together

MOST_ADDRESSES_PER_ZONE = 100

Says = Literal["referral", "soa", "nxdomain", "cname", "dname", "nodata"]


class ParentAnswer(NamedTuple):
    """What one server of a parent zone says about the child."""

    server: Server
    zone: Name
    says: Says
    dname_target: Name | None = None

    @property
    def has_child(self) -> bool:
        return self.says in ("referral", "soa")


@dataclass
class Parent:
    answers: list[ParentAnswer] = field(default_factory=list)
    failures: list[tuple[Server, Question]] = field(default_factory=list)
    # The names above the child that a server denies, although it knows what is below them.
    denials: list[tuple[Name, Server]] = field(default_factory=list)
    # Every server met for each zone on the way, however badly it answered.
    servers_of: dict[Name, list[Server]] = field(default_factory=dict)

    @property
    def servers(self) -> list[Server]:
        """The servers that delegate the child, or serve it themselves."""
        return unique(answer.server for answer in self.answers if answer.has_child)

    @property
    def name(self) -> Name:
        """The zone that delegates the child, or else the lowest zone that the search came to."""
        zones = [answer.zone for answer in self.answers if answer.has_child] or self.servers_of
        return max(zones, key=lambda zone: len(labels(zone)), default=ROOT)


class ParentSearch:
    def __init__(self, child: Name, resolver: Resolver) -> None:
        self._child = child
        self._resolver = resolver
        self._reach = resolver.reach
        self._path = list(lineage(child))[::-1]
        self._found = Parent()
        self._met: dict[Name, set[Server]] = defaultdict(set)
        self._looked_up: set[tuple[Name, Name]] = set()
        self._followed: set[tuple[Name, Reply]] = set()
        self._glue: dict[tuple[Name, Name], set[str]] = defaultdict(set)  # by zone and server
        self._excuses: list[NotTested] = []
        self._excused: set[Server] = set()

    async def run(self) -> Parent:
        await self._reach.require_root()
        await self._visit_all(ROOT, list(self._reach.roots))
        found = self._found
        found.servers_of = {zone: unique(met - self._excused) for zone, met in self._met.items()}
        if not found.answers and self._excuses and not found.servers_of[found.name]:
            raise self._excuses[0]
        found.answers = sorted(set(found.answers), key=str)
        found.failures = sorted(filter(self._is_delegated_to, set(found.failures)), key=str)
        found.denials.sort(key=str)
        return found

    def _is_delegated_to(self, failure: tuple[Server, Question]) -> bool:
        """Where a zone contradicts its glue, the other address is tried, and owes no answer."""
        server, question = failure
        glue = self._glue.get((question.name, server.name))
        return not glue or server.ip in glue

    async def _visit_all(self, zone: Name, servers: list[Server]) -> None:
        met = self._met[zone]
        new = [server for server in servers if server not in met]
        new = new[: MOST_ADDRESSES_PER_ZONE - len(met)]
        met.update(new)
        await together(self._visit(zone, server) for server in new)

    async def _visit_listed(self, zone: Name, reply: Reply) -> None:
        """Visit the servers that the reply's NS records name."""
        if (zone, reply) in self._followed:  # most servers send the very same reply
            return
        self._followed.add((zone, reply))
        glue = reply.glue
        if reply.referral:
            for name in glue:
                self._glue[zone, name].update(glue[name])
        known = [server for name in glue for server in self._resolver.servers_at(name, glue[name])]
        glueless = [name for name in glue if not glue[name] and (zone, name) not in self._looked_up]
        self._looked_up.update((zone, name) for name in glueless)
        named = (self._visit_named(zone, name) for name in glueless[:MOST_ADDRESSES_PER_ZONE])
        await together([self._visit_all(zone, known), *named])

    async def _visit_named(self, zone: Name, name: Name) -> None:
        try:
            servers = await self._resolver.servers_named(name)
        except NotTested as excuse:
            if excuse.incomplete:
                raise
            self._excuses.append(excuse)
        else:
            await self._visit_all(zone, servers)

    async def _visit(self, zone: Name, server: Server) -> None:
        below = self._path[self._path.index(zone) + 1 :]
        soa = ns = None
        if not self._reach.is_pointless(server):
            # All three at once: a round trip saved at every level.
            self._ask(server, below[0], "SOA")
            asked = self._ask(server, zone, "SOA"), self._ask(server, zone, "NS")
            soa, ns = await asked[0], await asked[1]
        if not soa and not ns and (excuse := await self._reach.excuse(server)):
            self._excuses.append(excuse)
            self._excused.add(server)
        elif soa is None or not _is_apex(soa):
            self._found.failures.append((server, Question(zone, "SOA")))
        elif ns is None or not ns.authoritative_records:
            self._found.failures.append((server, Question(zone, "NS")))
        elif (zone, ns) in self._followed:
            await self._descend(zone, server, below)
        else:
            await both(self._visit_listed(zone, ns), self._descend(zone, server, below))

    async def _descend(self, zone: Name, server: Server, below: list[Name]) -> None:
        """Ask for one more label at a time, until the server's zone ends or the child is met."""
        for name in below:
            reply = await self._ask(server, name, "SOA")
            if reply.aa and reply.rcode == "NXDOMAIN":
                whole = await self._ask(server, self._child, "SOA")
                if whole.referral in below or _is_apex(whole):
                    self._found.denials.append((name, server))
                    continue
                self._found.answers.append(ParentAnswer(server, zone, "nxdomain"))
            elif name == self._child:
                await self._classify(zone, server, reply)
            elif _is_apex(reply):
                await self._visit_all(name, [server])
            elif reply.referral == name:
                await self._visit_listed(name, reply)
            elif reply.is_authoritative:
                continue
            else:
                self._found.failures.append((server, reply.question))
            return

    async def _classify(self, zone: Name, server: Server, reply: Reply) -> None:
        is_alias = bool(select(reply.answer, "CNAME", self._child))
        if _is_apex(reply):
            answer = ParentAnswer(server, zone, "soa")
        elif reply.referral == self._child:
            answer = ParentAnswer(server, zone, "referral")
        elif is_alias and (reply.is_authoritative or reply.referral):
            answer = ParentAnswer(server, zone, "cname")
        elif not reply.is_authoritative:
            self._found.failures.append((server, reply.question))
            return
        elif dname := (await self._ask(server, self._child, "DNAME")).authoritative_records:
            answer = ParentAnswer(server, zone, "dname", dname[0].target)
        else:
            answer = ParentAnswer(server, zone, "nodata")
        if answer.has_child:
            self._ask(server, self._child, "NS")  # wanted next, so not left for slower servers
        self._found.answers.append(answer)

    def _ask(self, server: Server, name: Name, rdtype: str) -> Task[Reply]:
        return self._reach.network.ask(server, Question(name, rdtype))


def _is_apex(reply: Reply) -> bool:
    return len(reply.authoritative_records) == 1
