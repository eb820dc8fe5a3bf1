"""Root hints: where every lookup starts."""

from pathlib import Path

from zonegate.model.errors import BadInput
from zonegate.model.names import parse_name
from zonegate.model.records import ADDRESS_TYPES
from zonegate.model.servers import Server, parse_server, unique


def iana_hints() -> tuple[Server, ...]:
    return parse_hints(Path(__file__).with_name("root.hints").read_text(), "root.hints")


def parse_hints(text: str, path: str) -> tuple[Server, ...]:
    """Read the format of IANA's named.root. An address may carry @PORT."""
    servers, problems, owner = [], [], ""
    for number, line in enumerate(text.splitlines(), 1):
        fields = line.partition(";")[0].split()
        if not fields or fields[0].upper() == "$TTL":
            continue
        owner = owner if line[0].isspace() else fields[0]
        rdtype = fields[-2].upper() if len(fields) > 1 else ""
        try:
            if rdtype in ADDRESS_TYPES:
                servers.append(parse_server(f"{parse_name(owner)}/{fields[-1]}"))
            elif rdtype != "NS":
                raise ValueError("write a record like 'a.root.example. 3600 A 192.0.2.1'")
        except ValueError as error:
            problems.append(f"{path}:{number}: not a root hint: {error}")
    if not servers and not problems:
        problems.append(f"{path}: no root server has an address; add an A or AAAA record")
    if problems:
        raise BadInput(*problems[:20])
    return tuple(unique(servers))
