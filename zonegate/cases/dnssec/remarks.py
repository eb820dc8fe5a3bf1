"""Judging servers one by one, and saying once what several of them have in common."""

from collections.abc import Iterable, Iterator

from zonegate.model.findings import Finding, Scalar, Tag
from zonegate.model.groups import group
from zonegate.model.records import Record
from zonegate.model.servers import Server, unique
from zonegate.net.messages import DNSSEC, Reply
from zonegate.net.tasks import for_each, together
from zonegate.views.zone import Zone


class Remark:
    """A finding about one server, which it does not name yet."""

    def __init__(self, tag: Tag, at: Record | None = None, **args: Scalar) -> None:
        self.tag = tag
        self.at = at
        self.args = args


Remarks = Iterator[Remark]


async def ask_for(zone: Zone, *types: str) -> list[tuple[Server, list[Reply]]]:
    """Each server's replies, in the order of the types."""

    async def ask(server: Server) -> list[Reply]:
        return await together(zone.ask(server, t, edns=DNSSEC) for t in types)

    return await for_each(await zone.servers(), ask)


def merge(judged: Iterable[tuple[Server, Iterable[Remark]]]) -> Iterator[Finding]:
    """One finding for equal remarks. Their servers fill the list that its message has."""
    alike = group(
        ((remark.tag, *remark.args.items()), (server, remark))
        for server, remarks in judged
        for remark in remarks
    )
    for pairs in alike.values():
        first = pairs[0][1]
        at = [remark.at for _, remark in pairs if remark.at]
        argument = "ns_list" if "{ns_list}" in first.tag.message else "ns_ip_list"
        yield first.tag(at, **first.args, **{argument: unique(server for server, _ in pairs)})
