"""CDS and CDNSKEY records are signed by a key that the parent already trusts.

A parent accepts a request to change the DS records only if a key that one of the present DS
records points to has signed it (RFC 7344, section 4.1). Otherwise a key rollover stalls. Nothing
is checked for a zone without DS records. DNSSEC16 and DNSSEC17 verify the signatures themselves.
"""

from collections.abc import Iterable

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import IS_SIGNED
from zonegate.cases.dnssec.cds import request_in, signers
from zonegate.cases.dnssec.keyring import Keyring
from zonegate.cases.dnssec.remarks import Remark, Remarks, ask_for, merge
from zonegate.model.ds import Ds
from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR
from zonegate.net.messages import Reply
from zonegate.views.zone import Zone

UNTRUSTED = {
    rdtype: Tag(
        f"DS18_NO_MATCH_{rdtype}_RRSIG_DS",
        ERROR,
        f"The {rdtype} records at {{ns_ip_list}} are not signed by any key that the parent's DS "
        "records point to.",
        "Sign them with such a key too. If there is none left, have the DS records changed by "
        "hand.",
        detail_of=("DS02_NO_VALID_DNSKEY_FOR_ANY_DS", *wider),
    )
    for rdtype, wider in {
        "CDS": ["DS16_CDS_UNSIGNED"],
        "CDNSKEY": ["DS16_CDS_UNSIGNED", "DS17_CDNSKEY_UNSIGNED", "DS18_NO_MATCH_CDS_RRSIG_DS"],
    }.items()
}


@case(Judges.DATA, about="CDS", requires=IS_SIGNED, shares=UNTRUSTED.values())
async def check(zone: Zone) -> Findings:
    answers = await ask_for(zone, "DNSKEY", *UNTRUSTED)
    has_keys = any(dnskey.authoritative_records for _, (dnskey, *_) in answers)
    requests = (request_in(reply) for _, (_, *replies) in answers for reply in replies)
    has_requests = any(request and request.records for request in requests)
    if has_keys and has_requests and (anchors := await zone.ds()):
        for finding in merge((server, _judge(anchors, *replies)) for server, replies in answers):
            yield finding


def _judge(anchors: Iterable[Ds], dnskey: Reply, *replies: Reply) -> Remarks:
    if not dnskey:
        return
    keys = Keyring(dnskey.authoritative_records)
    trusted = {ds.keytag for ds in anchors if keys.named_by(ds)}
    for reply in replies:
        request = request_in(reply)
        if request and request.records and not trusted & signers(request.signatures):
            yield Remark(UNTRUSTED[reply.question.type], request.records[0])
