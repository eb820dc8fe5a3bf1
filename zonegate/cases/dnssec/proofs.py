"""Judging the NSEC or NSEC3 record that comes with an empty answer for the zone's name."""

from zonegate.cases.dnssec.answers import signatures
from zonegate.cases.dnssec.denial import Proof, Scheme, Signing
from zonegate.cases.dnssec.keyring import Keyring
from zonegate.cases.dnssec.remarks import Remark, Remarks
from zonegate.model.denial import lists_type
from zonegate.model.findings import Tag
from zonegate.model.levels import NOTICE
from zonegate.model.names import Name
from zonegate.model.records import Record, select
from zonegate.model.signing import (
    Validity,
    has_expired,
    is_not_yet_valid,
    mnemonic,
    nsec3_owner,
    verify,
)
from zonegate.net.messages import Reply

UNSUPPORTED = Tag(
    "DS10_ALGO_NOT_SUPPORTED_BY_ZM",
    NOTICE,
    "Key {keytag} signs the NSEC or NSEC3 record at {ns_ip_list} with algorithm {algo_num} "
    "({algo_mnemo}), which zonegate cannot verify.",
    "Many resolvers cannot either. Prefer a common algorithm, such as 13 (ECDSAP256SHA256).",
    subject=("keytag",),
    detail_of=("DS08_ALGO_NOT_SUPPORTED_BY_ZM", "DS09_ALGO_NOT_SUPPORTED_BY_ZM"),
)


def proofs_in(reply: Reply, scheme: Scheme) -> list[Record]:
    is_empty = reply.is_authoritative and not reply.answer
    return select(reply.authority, scheme.proof.type) if is_empty else []


def judge_empty_answer(reply: Reply, scheme: Scheme, keys: Keyring) -> Remarks:
    if not (proofs := proofs_in(reply, scheme)):
        return
    apex, record = reply.question.name, proofs[0]
    yield from _judge_soa(select(reply.authority, "SOA"), apex, scheme.proof)
    if len(proofs) > 1:
        yield Remark(scheme.several, proofs[-1])
        return
    if record.name != (nsec3_owner(apex, apex, record) if record.type == "NSEC3" else apex):
        yield Remark(scheme.not_at_apex, record)
    else:
        yield from _judge_types(record, scheme.proof)
    rrsigs = signatures(reply.authority, record.type, record.name)
    yield from _judge_signatures(record, rrsigs, keys, scheme.signing)


def _judge_soa(soas: list[Record], apex: Name, proof: Proof) -> Remarks:
    if not soas:
        yield Remark(proof.no_soa)
    elif soas[0].name != apex:
        yield Remark(proof.wrong_soa, domain=soas[0].name)


def _judge_types(record: Record, proof: Proof) -> Remarks:
    problems = [f"{t} is missing" for t in sorted(proof.required) if not lists_type(record, t)]
    problems += [f"{t} does not belong" for t in sorted(proof.forbidden) if lists_type(record, t)]
    if problems:
        yield Remark(proof.wrong_types, record, problem=", ".join(problems))


def _judge_signatures(
    record: Record, rrsigs: list[Record], keys: Keyring, signing: Signing
) -> Remarks:
    if not rrsigs:
        yield Remark(signing.missing, record)
    verdicts = [_judge_signature(record, rrsig, keys, signing) for rrsig in rrsigs]
    yield from filter(None, verdicts)
    faults = [remark for remark in verdicts if remark and remark.tag is not UNSUPPORTED]
    if faults and None not in verdicts:
        yield Remark(signing.none_valid, faults[0].at)


def _judge_signature(
    record: Record, rrsig: Record, keys: Keyring, signing: Signing
) -> Remark | None:
    """None for a valid signature."""
    keytag, algorithm = rrsig.data.key_tag, int(rrsig.data.algorithm)
    if not (candidates := keys.tagged(keytag)):
        return Remark(signing.unknown_key, rrsig, keytag=keytag)
    if has_expired(rrsig):
        return Remark(signing.expired, rrsig, keytag=keytag)
    if is_not_yet_valid(rrsig):
        return Remark(signing.early, rrsig, keytag=keytag)
    validity = verify(rrsig, [record], candidates)
    if validity is Validity.UNSUPPORTED:
        name = mnemonic(algorithm)
        return Remark(UNSUPPORTED, rrsig, keytag=keytag, algo_num=algorithm, algo_mnemo=name)
    return None if validity is Validity.VALID else Remark(signing.bogus, rrsig, keytag=keytag)
