"""Iterative resolution from the root."""

from collections.abc import AsyncGenerator, Callable, Iterable, Mapping
from dataclasses import field
from typing import NamedTuple

from zonegate.model.classes import dataclass
from zonegate.model.ds import Ds
from zonegate.model.errors import NotTested
from zonegate.model.names import ROOT, Name, closest, is_below, is_within, parent_of
from zonegate.model.records import ADDRESS_TYPES, Record, select
from zonegate.model.servers import Server, unique
from zonegate.model.settings import ZoneSpec
from zonegate.net.messages import Question, Reply
from zonegate.net.reach import Reach
from zonegate.net.tasks import Once, Task, any_done, first, together

MOST_ALIASES = 12
MOST_QUESTIONS = 120  # for one lookup, with those for the name servers that it needs
MOST_OTHER_SERVERS = 8  # that are asked when one answer will not do
PATIENCE = 0.25  # the share of the timeout after which the next server is asked as well

Glue = Mapping[Name, list[str]]


@dataclass(frozen=True)
class Lookup:
    """The end of a lookup. False when no server answered, or the aliases fork or never end."""

    rcode: str = ""
    records: list[Record] = field(default_factory=list)
    aliases: list[Record] = field(default_factory=list)  # the CNAME records that were followed
    is_definite: bool = False  # the last server spoke with authority
    zone: Name | None = None  # whose servers were asked last, if the aliases have an end

    def __bool__(self) -> bool:
        return bool(self.rcode)


class Answer(NamedTuple):
    """The reply at the end of the referrals, and where it came from."""

    reply: Reply
    zone: Name
    glue: Glue | None = None
    is_from_file: bool = False  # or from the policy


@dataclass
class _Budget:
    questions: int = MOST_QUESTIONS


class Resolver:
    """Looks names up for one zone with a given delegation, or for all the zones without."""

    def __init__(
        self,
        reach: Reach,
        given: ZoneSpec | None = None,
        local: Callable[[Question], Answer | None] | None = None,
    ) -> None:
        """`local` answers for the zones that are taken from files."""
        self._local = local
        self._once = Once()
        self.reach = reach
        self._network = reach.network
        self._given = [server for server in given.ns if server.ip] if given else []
        told = (*self._given, *reach.roots)
        self._with_ports = told if any(server.port for server in told) else ()
        self._cuts: dict[Name, Glue] = {}
        self._given_zone = given.name if given else ROOT
        self.given_ds: Mapping[Name, tuple[Ds, ...]] = {given.name: given.ds} if given else {}
        if given and given.ns:
            self._cuts[given.name] = {
                ns.name: [server.ip for server in self._given if server.name == ns.name]
                for ns in given.ns
            }

    def servers_at(self, name: Name, ips: Iterable[str]) -> list[Server]:
        """An address that was given with a port keeps that port, however it is met again."""
        servers = []
        for ip in ips:
            known = [server for server in self._with_ports if server.ip == ip]
            same_name = [server for server in known if server.name == name]
            servers += [Server(name, ip, s.port) for s in same_name or known] or [Server(name, ip)]
        return unique(servers)

    async def lookup(self, name: Name, rdtype: str) -> Lookup:
        return await self._once(self._new_lookup, name, rdtype)

    async def servers_named(self, name: Name) -> list[Server]:
        """The name with each of its addresses."""
        return await self._once(self._new_servers_named, name)

    async def answer(self, question: Question) -> Answer:
        """An alias is given, and not followed."""
        return await self._resolve(question, _Budget(), frozenset())

    async def replies(self, question: Question) -> AsyncGenerator[Reply]:
        """The usual reply and then those of the zone's other servers, if they are definite."""
        usual = await self.answer(question)
        if not usual.reply.is_definite:
            return
        yield usual.reply
        servers = list(self.reach.roots) if usual.glue is None else []
        for name, ips in (usual.glue or {}).items():
            servers += self.servers_at(name, ips) or await self.servers_named(name)
            if len(servers) >= MOST_OTHER_SERVERS:
                break
        usable = [server for server in servers if not self.reach.is_pointless(server)]
        for task in [self._network.ask(server, question) for server in usable[:MOST_OTHER_SERVERS]]:
            if (reply := await task).is_definite and reply is not usual.reply:
                yield reply

    def known_zone(self, name: Name) -> Name:
        """The lowest zone around the name that a lookup has met so far."""
        return closest(name, self._cuts) or ROOT

    def forget(self, zone: Name) -> None:
        self._once.forget(lambda name, *_: is_within(name, zone))

    async def _new_lookup(self, name: Name, rdtype: str) -> Lookup:
        return await self._lookup(name, rdtype, _Budget(), frozenset())

    async def _new_servers_named(self, name: Name) -> list[Server]:
        return await self._servers_named(name, _Budget(), frozenset())

    async def resume(self, reply: Reply) -> Lookup:
        """Go on from an authoritative reply or a referral, through its aliases and referrals."""
        answer, budget = Answer(reply, reply.question.name), _Budget()
        if reply.referral and not reply.answer:
            answer = await self._descend(
                reply.question, reply.referral, reply.glue, budget, frozenset()
            )
        return await self._follow(answer, budget, frozenset())

    async def _servers_named(
        self, name: Name, budget: _Budget, trail: frozenset[Name]
    ) -> list[Server]:
        if name in trail:  # finding this server's address needs this server's address
            return []
        lookups = (self._lookup(name, rdtype, budget, trail | {name}) for rdtype in ADDRESS_TYPES)
        found = await together(lookups)
        return self.servers_at(name, (record.text for lookup in found for record in lookup.records))

    async def _lookup(
        self, name: Name, rdtype: str, budget: _Budget, trail: frozenset[Name]
    ) -> Lookup:
        return await self._follow(
            await self._resolve(Question(name, rdtype), budget, trail), budget, trail
        )

    async def _follow(self, answer: Answer, budget: _Budget, trail: frozenset[Name]) -> Lookup:
        aliases: list[Record] = []
        while len(aliases) <= MOST_ALIASES:
            reply = answer.reply
            alias = select(reply.answer, "CNAME", reply.question.name)
            if reply.records or not alias:
                return Lookup(reply.rcode, reply.records, aliases, reply.is_definite, answer.zone)
            if len({record.text for record in alias}) > 1:
                break
            aliases.append(alias[0])
            # The target is asked for anew: this server may not speak for it.
            answer = await self._resolve(
                Question(alias[0].target, reply.question.type), budget, trail
            )
        return Lookup(aliases=aliases)

    async def _resolve(self, question: Question, budget: _Budget, trail: frozenset[Name]) -> Answer:
        if self._local and (local := self._local(question)):
            if not (cut := local.reply.referral):
                return local
            return await self._descend(question, cut, local.reply.glue, budget, trail)
        if given := self._given_address(question):
            return Answer(given, self._given_zone, is_from_file=True)
        lowest = parent_of(question.name) if question.type == "DS" else question.name
        zone = self.known_zone(lowest)
        return await self._descend(question, zone, self._cuts.get(zone), budget, trail)

    def _given_address(self, question: Question) -> Reply | None:
        """For a server outside the undelegated zone, given addresses replace the public ones."""
        name, rdtype = question.name, question.type
        given = [server for server in self._given if server.name == name]
        if not given or rdtype not in ADDRESS_TYPES or is_within(name, self._given_zone):
            return None
        ips = dict.fromkeys(s.ip for s in given if (s.version == 6) == (rdtype == "AAAA"))
        return Reply(
            question, "NOERROR", aa=True, answer=tuple(Record(name, rdtype, 0, ip) for ip in ips)
        )

    async def _descend(
        self,
        question: Question,
        zone: Name,
        glue: Glue | None,
        budget: _Budget,
        trail: frozenset[Name],
    ) -> Answer:
        """Follow referrals down from a zone. `glue` is None for the root servers."""
        while True:
            reply = await self._ask_zone(question, zone, glue, budget, trail)
            if not reply.referral or reply.answer:
                return Answer(reply, zone, glue)
            if not _leads_down(reply, zone):
                return Answer(reply if reply.aa else Reply(question), zone, glue)
            # A server is believed only about the addresses of names in its own zone.
            glue = {name: ips if is_within(name, zone) else [] for name, ips in reply.glue.items()}
            zone = reply.referral
            glue = self._cuts.setdefault(zone, glue)

    async def _ask_zone(
        self,
        question: Question,
        zone: Name,
        glue: Glue | None,
        budget: _Budget,
        trail: frozenset[Name],
    ) -> Reply:
        if glue is None:
            await self.reach.require_root()
            servers, glueless = list(self.reach.roots), []
        else:
            servers = [server for name in glue for server in self.servers_at(name, glue[name])]
            glueless = [name for name in glue if not glue[name]]
        asked = list(servers)
        best = await self._ask_in_turn(question, zone, servers, budget)
        for name in glueless:
            if _settles(best, zone) or budget.questions <= 0:
                break
            budget.questions -= 1
            servers = await self._servers_named(name, budget, trail)
            asked += servers
            best = await self._ask_in_turn(question, zone, servers, budget) or best
        if not best and asked:
            excuses = [await self.reach.excuse(server) for server in asked]
            if all(excuses) and isinstance(excuses[0], NotTested):
                raise excuses[0]
        return best

    async def _ask_in_turn(
        self, question: Question, zone: Name, servers: list[Server], budget: _Budget
    ) -> Reply:
        """The first reply that settles the question; failing that, any reply.

        The order is fixed, so that servers which disagree give the same result on every run.
        """
        tasks: list[Task[Reply]] = []
        for server in sorted(servers, key=self._rank):
            if budget.questions <= 0 or self.reach.is_pointless(server):
                continue
            budget.questions -= 1
            tasks.append(self._network.ask(server, question))
            if not tasks[-1].done():
                patience = self._network.settings.timeout * PATIENCE
                waiting = [task for task in tasks if not task.done()]
                await any_done(waiting, patience)
            if any(task.done() and _settles(task.result(), zone) for task in tasks):
                break
        settled = await first(tasks, lambda reply: _settles(reply, zone))
        return settled or next(filter(None, (task.result() for task in tasks)), Reply(question))

    def _rank(self, server: Server) -> tuple[bool, int, Name, str]:
        is_silent = not self._network.has_answered.get(self._network.endpoint(server), True)
        return is_silent, server.version, server.name, server.address


def _leads_down(reply: Reply, zone: Name) -> bool:
    """A DS record is the parent's, so a referral to its own zone leads nowhere."""
    cut, (name, rdtype, *_) = reply.referral, reply.question
    is_on_the_way = is_below if rdtype == "DS" else is_within
    return cut is not None and is_below(cut, zone) and is_on_the_way(name, cut)


def _settles(reply: Reply, zone: Name) -> bool:
    return reply.is_definite or _leads_down(reply, zone)
