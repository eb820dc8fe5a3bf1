"""The steps that judge a zone's CDS records and its CDNSKEY records alike."""

from collections.abc import Callable, Iterator

from zonegate.cases.dnssec.answers import own_signatures
from zonegate.cases.dnssec.cds import Request, is_delete, request_in, signers, tag_of
from zonegate.cases.dnssec.keyring import Keyring
from zonegate.cases.dnssec.remarks import Remark, Remarks, ask_for, merge
from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import ERROR, INFO, NOTICE, WARNING, Level
from zonegate.model.records import Record
from zonegate.model.signing import Validity, has_expired, is_not_yet_valid, verify
from zonegate.net.messages import Reply
from zonegate.views.zone import Zone

# What is wrong with the key that a record stands for, and whether it is a key that can sign.
JudgeKey = Callable[[Record, Keyring], tuple[list[Tag], bool]]

USE_KSK = "Name the key-signing key instead, whose flags are 257."


class Rules:
    """The tags and steps for one of the two types.

    Findings about CDNSKEY are details of those about CDS, as one signer makes both.
    """

    def __init__(self, prefix: str, rdtype: str, cds_prefix: str | None = None) -> None:
        def tag(pattern: str, level: Level, message: str, advice: str = "", *wider: Tag) -> Tag:
            of_cds = (f"{cds_prefix}_{pattern.format('CDS')}",) if cds_prefix else ()
            name = f"{prefix}_{pattern.format(rdtype)}"
            causes = [cause for each in wider for cause in (*each.detail_of, each.name)]
            subject = ("keytag",) if "{keytag}" in message else ()
            return Tag(name, level, message, advice, subject=subject, detail_of=(*causes, *of_cds))

        self.type = rdtype
        self.delete = tag(
            "DELETE_{0}",
            INFO,
            f"The {rdtype} record at {{ns_ip_list}} asks the parent to remove all DS records.",
        )
        self.mixed_delete = tag(
            "MIXED_DELETE_{0}",
            ERROR,
            f"A {rdtype} record that asks to remove all DS records stands beside other {rdtype} "
            "records at {ns_ip_list}.",
            "Keep only that record to turn DNSSEC off, or else remove it.",
        )
        self.no_keys = tag(
            "{0}_WITHOUT_DNSKEY",
            ERROR,
            f"The zone has {rdtype} records, but no keys at {{ns_ip_list}}.",
            f"Sign the zone, or remove the {rdtype} records.",
        )
        self.no_such_key = tag(
            "{0}_MATCHES_NO_DNSKEY",
            WARNING,
            f"A {rdtype} record names key {{keytag}}, which is not among the zone's keys at "
            "{ns_ip_list}.",
            "Remove the record, unless it announces a key that is about to be published.",
        )
        self.unsigned = tag(
            "{0}_UNSIGNED",
            ERROR,
            f"The {rdtype} records have no signature at {{ns_ip_list}}.",
            "Sign them with the key-signing key, or the parent ignores them.",
        )
        self.keys_not_signed = tag(
            "DNSKEY_NOT_SIGNED_BY_{0}",
            WARNING,
            f"Key {{keytag}}, which a {rdtype} record names, does not sign the zone's keys at "
            "{ns_ip_list}.",
            "Sign the DNSKEY records with it before the parent publishes a DS record for it.",
        )
        self.not_self_signed = tag(
            "{0}_NOT_SIGNED_BY_{0}",
            NOTICE,
            f"Key {{keytag}}, which a {rdtype} record names, does not sign the {rdtype} records "
            "at {ns_ip_list}.",
            "Sign them with that key too.",
            self.unsigned,
            self.keys_not_signed,
        )
        self.unknown_signer = tag(
            "{0}_SIGNED_BY_UNKNOWN_DNSKEY",
            ERROR,
            f"The {rdtype} records are signed by key {{keytag}}, which is not among the zone's "
            "keys at {ns_ip_list}.",
            "Publish that key as a DNSKEY record, or sign the zone again without it.",
        )
        self.invalid = tag(
            "{0}_INVALID_RRSIG",
            ERROR,
            f"The signature of the {rdtype} records by key {{keytag}} is not valid at "
            "{ns_ip_list}.",
            "Sign the zone again: the signature is out of date, or does not fit the records.",
        )

    @property
    def tags(self) -> list[Tag]:
        return [value for value in vars(self).values() if isinstance(value, Tag)]

    async def apply(self, zone: Zone, judge_key: JudgeKey) -> Iterator[Finding]:
        return merge(
            (server, self._judge(request, dnskey, judge_key))
            for server, (reply, dnskey) in await ask_for(zone, self.type, "DNSKEY")
            if (request := request_in(reply)) and request.records
        )

    def _judge(self, request: Request, dnskey: Reply, judge_key: JudgeKey) -> Remarks:
        if deletes := [record for record in request.records if is_delete(record)]:
            yield Remark(self.mixed_delete if len(request.records) > 1 else self.delete, deletes[0])
        if dnskey.authoritative_records:
            keys = Keyring(dnskey.records)
            yield from self._judge_records(request, dnskey, keys, judge_key)
            yield from self._judge_signatures(request, keys)
        elif dnskey:
            yield Remark(self.no_keys, request.records[0])

    def _judge_records(
        self, request: Request, dnskey: Reply, keys: Keyring, judge_key: JudgeKey
    ) -> Remarks:
        must_sign = {
            self.keys_not_signed: signers(own_signatures(dnskey)),
            self.not_self_signed: signers(request.signatures),
        }
        for record in request.records:
            if is_delete(record):
                continue
            keytag = tag_of(record)
            faults, can_sign = judge_key(record, keys)
            faults += [tag for tag, found in must_sign.items() if can_sign and keytag not in found]
            yield from (Remark(tag, record, keytag=keytag) for tag in faults)

    def _judge_signatures(self, request: Request, keys: Keyring) -> Remarks:
        if not request.signatures:
            yield Remark(self.unsigned, request.records[0])
        for rrsig in request.signatures:
            keytag = rrsig.data.key_tag
            validity = verify(rrsig, request.records, keys.tagged(keytag))
            if validity is Validity.NO_KEY:
                yield Remark(self.unknown_signer, rrsig, keytag=keytag)
            elif validity is Validity.BOGUS or has_expired(rrsig) or is_not_yet_valid(rrsig):
                yield Remark(self.invalid, rrsig, keytag=keytag)
