"""The names that a record depends on."""

from zonegate.model import spf
from zonegate.model.names import ROOT, Name, parent_of
from zonegate.model.records import POINTING_TYPES, Record, joined_text
from zonegate.model.soa import fields_of

REFERRING_TYPES = (*POINTING_TYPES, "SOA", "TXT")


def references(record: Record) -> list[Name]:
    if record.has_target:
        names = [record.target]
    elif record.type == "SOA":  # its primary, and the domain of its contact
        names = [fields_of(record).mname, parent_of(fields_of(record).rname)]
    elif record.type == "TXT" and spf.is_spf(text := joined_text(record)):
        terms = [term for term in spf.parse(text).terms if term.name not in ("ip4", "ip6")]
        names = [term.target.lower().removesuffix(".") for term in terms if term.target]
    else:
        names = []
    return [name for name in names if name != ROOT]
