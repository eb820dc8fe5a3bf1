"""The zone is signed with every algorithm that its keys have.

The DNSKEY records tell resolvers which algorithms to expect, and one that knows only some of them
needs a signature that it can verify (RFC 6840, section 5.11). The DNSKEY, SOA and NS records stand
for the whole zone. Records with no signature at all are left to other cases.
"""

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.dnssec.answers import IS_SIGNED, own_signatures
from zonegate.cases.dnssec.remarks import Remark, Remarks, ask_for, merge
from zonegate.model.findings import Tag
from zonegate.model.levels import WARNING
from zonegate.model.signing import mnemonic
from zonegate.net.messages import Reply
from zonegate.views.zone import Zone

TYPES = ("DNSKEY", "SOA", "NS")
NOT_SIGNED = {
    rdtype: Tag(
        f"DS13_ALGO_NOT_SIGNED_{rdtype}",
        WARNING,
        "The zone has a key of algorithm {algo_num} ({algo_mnemo}), but no signature of that "
        f"algorithm on its {rdtype} data at {{ns_ip_list}}.",
        "Sign the whole zone with that algorithm too, or remove its keys.",
        detail_of=tuple(f"DS13_ALGO_NOT_SIGNED_{earlier}" for earlier in TYPES[:position]),
        subject=("algo_num",),
    )
    for position, rdtype in enumerate(TYPES)
}


@case(Judges.DATA, about="DNSKEY", requires=IS_SIGNED, shares=NOT_SIGNED.values())
async def check(zone: Zone) -> Findings:
    replies = await ask_for(zone, *TYPES)
    for finding in merge((server, _judge(given)) for server, given in replies):
        yield finding


def _judge(replies: list[Reply]) -> Remarks:
    keys = {int(key.data.algorithm): key for key in replies[0].records}
    for reply in replies:
        used = {rrsig.data.algorithm for rrsig in own_signatures(reply)}
        if not (reply.authoritative_records and used):
            return
        for number in sorted(keys.keys() - used):
            tag = NOT_SIGNED[reply.question.type]
            yield Remark(tag, keys[number], algo_num=number, algo_mnemo=mnemonic(number))
