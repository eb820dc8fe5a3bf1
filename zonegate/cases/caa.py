"""Judging the replies to the CAA question, of present servers and of new ones."""

from collections.abc import Iterator

from zonegate.model.findings import Finding, Tag
from zonegate.model.groups import group
from zonegate.model.levels import WARNING
from zonegate.views.zone import Replies

NOT_ANSWERED = Tag(
    "CAA_NOT_ANSWERED",
    WARNING,
    "The CAA question gets {reply} from {ns_list}, so certificates may not be issued or renewed.",
    "Update the server, or the firewall before it, so that questions of every type are answered.",
)


def failures(replies: Replies) -> Iterator[Finding]:
    by_rcode = group((reply.rcode, server) for server, reply in replies if reply.rcode != "NOERROR")
    for rcode, servers in by_rcode.items():
        yield NOT_ANSWERED(ns_list=servers, reply=f"the error {rcode}" if rcode else "no answer")
