"""Root hints and trust anchors: where every lookup starts."""

from pathlib import Path

from zonegate.model.ds import parse_ds
from zonegate.model.errors import BadInput
from zonegate.model.names import parse_name
from zonegate.model.records import ADDRESS_TYPES
from zonegate.model.servers import Server, parse_server, unique

# The root's key-signing keys of 2017 and 2024, from https://data.iana.org/root-anchors/.
IANA_ANCHORS = (
    parse_ds("20326,8,2,E06D44B80B8F1D39A95C0B0D7C65D08458E880409BBC683457104237C7F8EC8D"),
    parse_ds("38696,8,2,683D2D0ACB8C9B712A1948B27F741219298D0A450D612C483AF444A4C0FB2B16"),
)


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
