"""The fields of an SOA record."""

from typing import NamedTuple

from zonegate.model.names import Name, from_absolute, from_dns
from zonegate.model.records import Record


class Soa(NamedTuple):
    mname: Name  # the primary server
    rname: Name  # the contact
    serial: int
    refresh: int
    retry: int
    expire: int
    minimum: int


def fields_of(soa: Record) -> Soa:
    mname, rname, *numbers = soa.text.split()
    if "\\" in soa.text:
        names = from_dns(soa.data.mname), from_dns(soa.data.rname)
    else:
        names = from_absolute(mname), from_absolute(rname)
    return Soa(*names, *map(int, numbers))
