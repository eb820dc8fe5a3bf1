"""MX, NS and SRV records point at a host's own name.

The target may be neither an IP address nor an alias (RFC 2181, section 10.3; RFC 2782). Most mail
servers follow an alias all the same, and many resolvers do not.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.file.targets import (
    HOST_TYPES,
    doubtful_pointers,
    is_url,
    weigh_as_server,
    written_address,
)
from zonegate.model.findings import Explains, Tag
from zonegate.model.levels import ERROR, WARNING
from zonegate.model.records import select
from zonegate.views.file import FileZone

_IS_ALIAS = "The {type} record of {owner} points at {target}, which is an alias of {canonical}."
_PAST_IT = "Point the record at the name that the alias leads to."

IS_ADDRESS = Tag(
    "FILE_TARGET_IS_ADDRESS",
    ERROR,
    "The {type} record of {owner} has the address {target} where a name must stand.",
    "Put the address in an A or AAAA record, and point at that record's name. For a CNAME, "
    "change its type to A or AAAA.",
    subject=("owner", "type", "target"),
    explains=Explains.RECORD,
)
IS_URL = Tag(
    "FILE_TARGET_IS_URL",
    ERROR,
    "The {type} record of {owner} has a web address where a name must stand.",
    "Keep only the host's name, with a final dot: remove https:// and any path. DNS cannot "
    "redirect to a page.",
    subject=("owner", "type"),
    explains=Explains.RECORD,
)
IS_ALIAS = Tag(
    "FILE_TARGET_IS_ALIAS",
    WARNING,
    _IS_ALIAS,
    _PAST_IT,
    subject=("owner", "type", "target"),
    explains=Explains.RECORD,
)
NS_IS_ALIAS = Tag(
    "FILE_NS_IS_ALIAS",
    ERROR,
    _IS_ALIAS,
    _PAST_IT,
    subject=("owner", "type", "target"),
    explains=Explains.RECORD,
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    for record, found in zone.cached(doubtful_pointers):
        if is_url(record.target):
            yield IS_URL(at=record, owner=record.name, type=record.type)
        elif address := written_address(zone, record):
            finding = IS_ADDRESS(at=record, owner=record.name, type=record.type, target=address)
            yield weigh_as_server(zone, record, finding)
        elif record.type in HOST_TYPES:
            for alias in select(found or (), "CNAME")[:1]:
                finding = (NS_IS_ALIAS if record.type == "NS" else IS_ALIAS)(
                    at=record,
                    owner=record.name,
                    type=record.type,
                    target=record.target,
                    canonical=alias.target,
                )
                yield weigh_as_server(zone, record, finding)
