"""The two ways to prove that a record does not exist, NSEC and NSEC3, and their tags."""

from zonegate.model.findings import Tag
from zonegate.model.levels import ERROR, INFO, WARNING

SIGN_AGAIN = "Sign the zone again, and see that every server loads the result."
MEND_SERVER = "Update the name server software, and check any firewall or balancer in front of it."


class Query:
    """A question for the type that a scheme keeps at the apex."""

    def __init__(self, rdtype: str) -> None:
        self.type = rdtype
        self.failed = Tag(
            f"DS10_{rdtype}_QUERY_RESPONSE_ERR",
            ERROR,
            f"The {rdtype} question gets no authoritative answer from {{ns_list}}.",
            MEND_SERVER,
        )
        self.wrong_answer = Tag(
            f"DS10_{rdtype}_GIVES_ERR_ANSWER",
            ERROR,
            f"The {rdtype} question is answered with records of another type by {{ns_list}}.",
            MEND_SERVER,
        )
        self.several = _several(rdtype)
        self.not_at_apex = _not_at_apex(rdtype)


class Proof:
    """The record that comes with an empty answer, and lists the types that do exist."""

    def __init__(self, rdtype: str, *, lists: str, omits: set[str]) -> None:
        self.type = rdtype
        self.required = {"SOA", "NS", "DNSKEY", "RRSIG", lists}
        self.forbidden = omits
        self.wrong_types = Tag(
            f"DS10_{rdtype}_ERR_TYPE_LIST",
            ERROR,
            f"The {rdtype} record for the zone's name has a wrong list of types at {{ns_list}}: "
            "{problem}.",
            SIGN_AGAIN,
        )
        self.no_soa = Tag(
            f"DS10_{rdtype}_NODATA_MISSING_SOA",
            ERROR,
            f"An empty answer comes with {rdtype} but without the SOA record from {{ns_list}}.",
            MEND_SERVER,
        )
        self.wrong_soa = Tag(
            f"DS10_{rdtype}_NODATA_WRONG_SOA",
            ERROR,
            f"An empty answer with {rdtype} holds the SOA record of {{domain}}, not the zone's, "
            "at {ns_list}.",
            "Set the zone up under its own name on the server, apart from other zones.",
        )


class Signing:
    """What can be wrong with the signatures of a proof."""

    def __init__(self, rdtype: str) -> None:
        signature = f"The signature of the {rdtype} record by key {{keytag}}"
        self.missing = Tag(
            f"DS10_{rdtype}_MISSING_SIGNATURE",
            ERROR,
            f"The {rdtype} record has no signature at {{ns_list}}.",
            SIGN_AGAIN,
        )
        self.expired = Tag(
            f"DS10_{rdtype}_RRSIG_EXPIRED",
            ERROR,
            f"{signature} has expired at {{ns_list}}.",
            "Sign the zone again, and find out why its signatures were not renewed in time.",
            subject=("keytag",),
            detail_of=("DS08_DNSKEY_RRSIG_EXPIRED", "DS09_SOA_RRSIG_EXPIRED"),
        )
        self.early = Tag(
            f"DS10_{rdtype}_RRSIG_NOT_YET_VALID",
            ERROR,
            f"{signature} is not valid yet at {{ns_list}}.",
            "Check the signer's clock, and sign the zone again.",
            subject=("keytag",),
            detail_of=("DS08_DNSKEY_RRSIG_NOT_YET_VALID", "DS09_SOA_RRSIG_NOT_YET_VALID"),
        )
        self.bogus = Tag(
            f"DS10_{rdtype}_RRSIG_VERIFY_ERROR",
            ERROR,
            f"{signature} does not fit the record at {{ns_list}}.",
            SIGN_AGAIN,
            subject=("keytag",),
        )
        causes = (self.expired, self.early, self.bogus)
        self.none_valid = Tag(
            f"DS10_{rdtype}_NO_VERIFIED_SIGNATURE",
            ERROR,
            f"The {rdtype} record has no valid signature at {{ns_list}}.",
            SIGN_AGAIN,
            detail_of=tuple(name for tag in causes for name in (*tag.detail_of, tag.name)),
        )
        self.unknown_key = Tag(
            f"DS10_{rdtype}_RRSIG_NO_DNSKEY",
            WARNING,
            f"The {rdtype} record is signed by key {{keytag}}, which is not among the zone's keys "
            "at {ns_list}.",
            "Publish that key as a DNSKEY record, or sign the zone again without it.",
            subject=("keytag",),
            detail_of=(self.none_valid.name,),
        )


class Scheme:
    """A server shows its scheme twice: in an answer to `query`, and in its other, empty answer."""

    def __init__(self, query: Query, proof: Proof) -> None:
        rdtype = proof.type
        self.query = query
        self.proof = proof
        self.signing = Signing(rdtype)
        is_asked_for = query.type == rdtype
        self.several = query.several if is_asked_for else _several(rdtype)
        self.not_at_apex = query.not_at_apex if is_asked_for else _not_at_apex(rdtype)
        self.in_use = Tag(f"DS10_HAS_{rdtype}", INFO, f"The zone uses {rdtype} at {{ns_list}}.")
        self.half_shown = Tag(
            f"DS10_INCONSISTENT_{rdtype}",
            ERROR,
            f"Only one of two answers that should show the use of {rdtype} does so at {{ns_list}}.",
            "Sign the zone again. If that does not help, update the name server software.",
            detail_of=FAILED_QUERIES,
        )

    @property
    def tags(self) -> list[Tag]:
        parts = (self, self.query, self.proof, self.signing)
        return [tag for part in parts for tag in vars(part).values() if isinstance(tag, Tag)]


def _several(rdtype: str) -> Tag:
    return Tag(
        f"DS10_ERR_MULT_{rdtype}",
        ERROR,
        f"There are several {rdtype} records where one belongs, according to {{ns_list}}.",
        f"Remove the old {rdtype} records, and sign the zone again.",
    )


def _not_at_apex(rdtype: str) -> Tag:
    return Tag(
        f"DS10_{rdtype}_MISMATCHES_APEX",
        ERROR,
        f"The {rdtype} record given for the zone's name belongs to another name at {{ns_list}}.",
        "Sign the zone again. If that does not help, update the name server software.",
    )


QUERIES = (Query("NSEC"), Query("NSEC3PARAM"))
FAILED_QUERIES = tuple(tag.name for query in QUERIES for tag in (query.failed, query.wrong_answer))
NSEC = Scheme(QUERIES[0], Proof("NSEC", lists="NSEC", omits={"NSEC3", "NSEC3PARAM"}))
NSEC3 = Scheme(QUERIES[1], Proof("NSEC3", lists="NSEC3PARAM", omits={"NSEC", "NSEC3"}))
