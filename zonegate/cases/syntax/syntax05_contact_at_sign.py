"""The SOA's contact (RNAME) is written without an @.

The contact is a mail address written as a domain name, where the first dot stands for the @. With
a real @ in it, mail goes to the wrong place or nowhere.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.steps import NO_SOA_AT_ALL
from zonegate.cases.syntax.soa import any_soa
from zonegate.model.findings import Tag
from zonegate.model.levels import INFO, WARNING
from zonegate.model.soa import fields_of
from zonegate.views.zone import Zone

AT_SIGN = Tag(
    "RNAME_MISUSED_AT_SIGN",
    WARNING,
    "The SOA's contact, {rname}, has an @ in it.",
    "Write a dot for the @ in the SOA's second field, like `hostmaster.example.org.`",
    subject=("rname",),
)
FINE = Tag(
    "RNAME_NO_AT_SIGN",
    INFO,
    "The SOA's contact, {rname}, is written without an @.",
    subject=("rname",),
)


@case(Judges.DATA, about="SOA", shares=[NO_SOA_AT_ALL])
async def check(zone: Zone) -> Findings:
    if not (soa := await any_soa(zone)):
        yield NO_SOA_AT_ALL()
        return
    rname = fields_of(soa).rname.replace("\\@", "@")
    yield (AT_SIGN if "@" in rname else FINE)(rname=rname)
