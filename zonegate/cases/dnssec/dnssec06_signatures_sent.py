"""Every name server sends signatures along with the keys.

A resolver that asks for DNSSEC data must get the signatures (RRSIG) in the same answer as the
records. It cannot trust anything from a server that leaves them out.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import IS_SIGNED
from zonegate.cases.dnssec.ds_records import LOAD_SIGNED, PARTLY_SIGNED, UNSIGNED
from zonegate.model.findings import Tag
from zonegate.model.levels import DEBUG, ERROR
from zonegate.model.records import select
from zonegate.net.messages import DNSSEC
from zonegate.views.zone import Zone

BROKEN = Tag(
    "EXTRA_PROCESSING_BROKEN",
    ERROR,
    "The answer from {server} lacks keys or their signatures (keys: {keys}, signatures: {sigs}).",
    LOAD_SIGNED,
    detail_of=(*UNSIGNED, *PARTLY_SIGNED, "DS07_NON_AUTH_RESPONSE_DNSKEY"),
)
FINE = Tag(
    "EXTRA_PROCESSING_OK",
    DEBUG,
    "The answer from {server} has keys and signatures (keys: {keys}, signatures: {sigs}).",
)


@case(Judges.SERVERS, about="DNSKEY", requires=IS_SIGNED)
async def check(zone: Zone) -> Findings:
    for server, reply in await zone.ask_all("DNSKEY", edns=DNSSEC):
        keys, sigs = (len(select(reply.answer, rdtype)) for rdtype in ("DNSKEY", "RRSIG"))
        if keys and sigs:
            yield FINE(server=server, keys=keys, sigs=sigs)
        elif reply.rcode == "NOERROR":
            yield BROKEN(server=server, keys=keys, sigs=sigs)
