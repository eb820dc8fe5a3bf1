"""The one interface that cases ask through. A case does not know which view answers."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence, Set
from typing import TypedDict, Unpack

from zonegate.model.ds import Ds
from zonegate.model.errors import NotTested, Why
from zonegate.model.names import Name, is_below, is_within
from zonegate.model.records import ADDRESS_TYPES, Record, select
from zonegate.model.results import View
from zonegate.model.servers import Server, unique
from zonegate.model.settings import ZoneSpec
from zonegate.net.messages import Edns, Question, Reply, Via
from zonegate.net.network import OFFLINE
from zonegate.net.resolver import Lookup
from zonegate.net.tasks import Once, for_each, together
from zonegate.net.validator import Status, Validator
from zonegate.views.ds import GIVEN, DsAnswer
from zonegate.views.name_servers import MOST_ADDRESSES, TOO_MANY, NameServers, resolve_name_servers
from zonegate.views.parent import Parent

Replies = list[tuple[Server, Reply]]


class Options(TypedDict, total=False):
    """How a question departs from the default: UDP, class IN, no EDNS, no recursion."""

    edns: Edns | None
    rdclass: str
    via: Via


class Zone(ABC):
    """Any method may raise NotTested. The case then stops, and keeps what it has found."""

    view: View
    has_semicolon_comments = False  # in its source
    types: Sequence[str] = ("SOA", "NS", "A", "AAAA", "MX", "TXT")  # those that it is known to have

    def __init__(self, spec: ZoneSpec, validator: Validator) -> None:
        self.spec = spec
        self.name = spec.name
        self.settings = spec.settings
        self.is_undelegated = bool(spec.ns)
        self._validator = validator
        self._resolver = validator.resolver
        self._once = Once()

    @abstractmethod
    async def parent(self) -> Parent:
        """The parent zone and its servers: empty for the root and for an undelegated zone."""

    @abstractmethod
    async def delegation(self) -> NameServers:
        """The name servers that the parent lists, or that were given (Methods 2 and 4)."""

    @abstractmethod
    async def ds_answers(self) -> list[DsAnswer]:
        """What each server of the parent says of the DS records, or else those that were given."""

    @abstractmethod
    async def servers(self) -> list[Server]:
        """The addresses to ask about the zone. Silent ones are included, untestable ones not."""

    @abstractmethod
    async def left_out(self) -> list[Server]:
        """The addresses that are not asked, because their family is off or does not work here."""

    @abstractmethod
    async def is_served(self) -> bool:
        """Whether any delegated server gives the zone's SOA with authority."""

    @abstractmethod
    async def testable(self, servers: Iterable[Server]) -> list[Server]:
        """Those that this machine can judge. Raises NotTested if that leaves none of some."""

    @abstractmethod
    async def ask(
        self, server: Server, rdtype: str, name: str | None = None, **options: Unpack[Options]
    ) -> Reply:
        """Ask one server of the zone. The name is the zone's own unless given."""

    @abstractmethod
    async def records(self, rdtype: str, *labels: str | None) -> list[Record]:
        """All records of a type that can be known.

        A file has them at every name. Servers are asked at the zone's own name, or else at these
        labels below it, where "" is the zone's own name and None is no name.
        """

    def holds(self, name: Name) -> bool:
        """Whether the policy's files decide what this name has."""
        return False

    @property
    def own_hosts(self) -> Set[Name]:
        """The targets that the zone's own file gives an address. They are most, and are sound."""
        return frozenset()

    def last_alias(self, name: Name) -> Record | None:
        """The CNAME record by which the aliases at this name leave the policy's files."""
        return None

    def is_changed(self, name: Name) -> bool:
        """Whether a change edits this name, or what it depends on. Both file views say the same."""
        return False

    def is_flattened(self, name: Name) -> bool:
        """Whether a tool replaces includes in the name's SPF policy before that is served."""
        return False

    def adds(self, record: Record) -> bool:
        """Whether a change brings this record into the policy's files."""
        return False

    def had_no_spare_server(self) -> bool:
        """Whether a change brings the zone's file, or adds to its only name server."""
        return False

    def is_newly_delegated(self) -> bool:
        return False

    def require_network(self) -> None:
        """Raise NotTested now, if every question to the outside would."""
        if self._resolver.reach.network.settings.offline:
            raise NotTested(OFFLINE, Why.NOT_ASKED)

    @abstractmethod
    async def _first_servers(self) -> list[Server]:
        """Whom to ask for the zone's own NS set."""

    def question(
        self, rdtype: str, name: str | None = None, **options: Unpack[Options]
    ) -> Question:
        return Question(name or self.name, rdtype, **options)

    async def ds(self) -> dict[Ds, list[Server]]:
        """Each DS record of the parent, with the servers that give it. Given ones have none."""
        found: dict[Ds, list[Server]] = {}
        for answer in await self.ds_answers():
            if answer.is_usable:
                for ds in answer.records:
                    found.setdefault(ds, []).extend({answer.server} - {GIVEN})
        return dict(sorted(found.items()))

    async def child(self) -> NameServers:
        """The name servers that the zone itself lists (Methods 3 and 5)."""
        return await self._once(self._find_child)

    async def name_servers(self) -> NameServers:
        """The delegation's and the zone's own, together."""
        return await self._once(self._find_name_servers)

    async def _find_name_servers(self) -> NameServers:
        delegation, child = await self.delegation(), await self.child()
        records = {record.target: record for record in (*delegation.records, *child.records)}
        known = unique([*delegation.known, *child.known])
        return NameServers(list(records.values()), known, delegation.obstacle or child.obstacle)

    async def ask_all(
        self, rdtype: str, name: str | None = None, **options: Unpack[Options]
    ) -> Replies:
        return await self.ask_each(await self.servers(), rdtype, name, **options)

    async def ask_each(
        self,
        servers: Iterable[Server],
        rdtype: str,
        name: str | None = None,
        **options: Unpack[Options],
    ) -> Replies:
        return await for_each(servers, lambda server: self.ask(server, rdtype, name, **options))

    async def ask_outside(
        self,
        servers: Iterable[Server],
        rdtype: str,
        name: str | None = None,
        **options: Unpack[Options],
    ) -> Replies:
        """Ask servers that need not be the zone's, such as the parent's, without the untestable."""
        reach, question = self._resolver.reach, self.question(rdtype, name, **options)
        if len(servers := list(servers)) > MOST_ADDRESSES:
            raise NotTested(TOO_MANY, incomplete=True)

        asked = [
            (s, None if reach.is_pointless(s) else reach.network.ask(s, question)) for s in servers
        ]
        results: list[tuple[Server, Reply | NotTested]] = []
        for server, task in asked:
            reply = await task if task else Reply(question)
            results.append((server, reply or await reach.excuse(server) or reply))
        replies = [(server, reply) for server, reply in results if isinstance(reply, Reply)]
        if results and not replies and isinstance(excuse := results[0][1], NotTested):
            raise excuse
        return replies

    async def lookup(self, name: Name, rdtype: str) -> Lookup:
        """Resolve any name from the root, following aliases."""
        return await self._resolver.lookup(name, rdtype)

    async def validate(self, name: Name, rdtype: str) -> Status:
        """What a validating resolver makes of that lookup."""
        return await self._validator.validate(name, rdtype)

    async def servers_named(self, name: Name) -> list[Server]:
        """Resolve a host name to its IPv4 and IPv6 addresses."""
        return await self._resolver.servers_named(name)

    def servers_at(self, name: Name, addresses: Iterable[Record]) -> list[Server]:
        return self._resolver.servers_at(name, (record.text for record in addresses))

    async def _find_child(self) -> NameServers:
        replies = await self.ask_each(await self._first_servers(), "NS")
        records = [
            record
            for _, reply in replies
            if reply.aa and reply.records
            for record in select((*reply.answer, *reply.authority), "NS", self.name)
        ]
        working = [server for server, reply in replies if reply]

        async def addresses(name: Name) -> list[Server]:
            if not is_within(name, self.name):
                return await self.servers_named(name)
            asked = (
                self.ask(server, rdtype, name) for server in working for rdtype in ADDRESS_TYPES
            )
            return await self._addresses_in(name, await together(asked))

        return await resolve_name_servers(records, addresses)

    async def _addresses_in(self, name: Name, replies: Iterable[Reply]) -> list[Server]:
        """The addresses in these replies, following aliases and referrals to zones below."""
        ips: list[str] = []
        for reply in dict.fromkeys(replies):
            is_alias = reply.aa and select(reply.answer, "CNAME", name)
            if is_alias or (reply.referral and is_below(reply.referral, self.name)):
                ips += [record.text for record in (await self._resolver.resume(reply)).records]
            else:
                ips += [record.text for record in reply.authoritative_records]
        return self._resolver.servers_at(name, ips)
