"""Where a server's address comes from."""

from collections.abc import Iterable

from zonegate.model.records import Record
from zonegate.model.servers import Server
from zonegate.views.name_servers import NameServers


def records_of(servers: Iterable[Server], listed: NameServers) -> list[Record]:
    """What to mend: each server's address record, or else the NS record that names it."""
    records = []
    for server in servers:
        records.append(Record(server.name, "AAAA" if server.version == 6 else "A", 0, server.ip))
        if ns := listed.record(server.name):
            records.append(ns)
    return records
