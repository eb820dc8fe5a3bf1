"""Judging the signatures of a record set at the apex."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from zonegate.cases.dnssec.answers import own_signatures
from zonegate.model.errors import NotTested
from zonegate.model.findings import Finding, Given, Tag
from zonegate.model.groups import group
from zonegate.model.records import Record
from zonegate.model.servers import Server
from zonegate.model.signing import (
    Validity,
    can_verify,
    has_expired,
    is_not_yet_valid,
    mnemonic,
    verify,
)
from zonegate.net.messages import Reply

MOST_SIGNATURES = 50  # one reply can hold thousands, and each is costly to verify

SIGN_AGAIN = "Sign the zone again, and make sure that every name server loads the result."
RENEW = "Sign the zone again now, and find out why the signer or the zone transfers stopped."
CHECK_CLOCK = "Set the signer's clock right, and sign the zone again."
RESTORE_KEY = "Put that key back, or sign the zone again with the keys that it has."
COMMON_ALGORITHM = (
    "Many resolvers cannot verify it either; prefer algorithm 13 (ECDSAP256SHA256) for the keys."
)


class Fault(NamedTuple):
    """What one server shows, and the record to mend."""

    tag: Tag
    at: Record
    keytag: int | None = None
    algorithm: int | None = None


class SignatureTags(NamedTuple):
    missing: Tag
    not_yet_valid: Tag
    expired: Tag
    unsupported: Tag
    no_key: Tag
    bogus: Tag


def findings_of(faults: Iterable[tuple[Server, Fault]]) -> Iterator[Finding]:
    """One finding for each fault, with all the servers that show it."""
    alike = group(((f.tag, f.keytag, f.algorithm), (server, f.at)) for server, f in faults)
    for (tag, keytag, algorithm), seen in alike.items():
        args: dict[str, Given] = {"ns_ip_list": [server for server, _ in seen]}
        if keytag is not None:
            args["keytag"] = keytag
        if algorithm is not None:
            args |= {"algo_num": algorithm, "algo_mnemo": mnemonic(algorithm)}
        yield tag([record for _, record in seen], **args)


def signatures_to_verify(reply: Reply) -> list[Record]:
    found = own_signatures(reply)
    if len(found) > MOST_SIGNATURES:
        reason = f"the {reply.question.type} records have more than {MOST_SIGNATURES} signatures"
        raise NotTested(reason, incomplete=True)
    return sorted(found, key=lambda signature: signature.data.key_tag)


def signature_faults(
    tags: SignatureTags, signatures: list[Record], records: list[Record], keys: list[Record]
) -> Iterator[Fault]:
    """The first thing that is wrong with each signature of the records."""
    if not signatures:
        yield Fault(tags.missing, records[0])
    for signature in signatures:
        keytag, algorithm = signature.data.key_tag, signature.data.algorithm
        if is_not_yet_valid(signature):
            yield Fault(tags.not_yet_valid, signature, keytag)
        elif has_expired(signature):
            yield Fault(tags.expired, signature, keytag)
        elif not can_verify(algorithm):
            yield Fault(tags.unsupported, signature, keytag, algorithm)
        elif (validity := verify(signature, records, keys)) is not Validity.VALID:
            tag = tags.no_key if validity is Validity.NO_KEY else tags.bogus
            yield Fault(tag, signature, keytag)
