"""Advice for the formats that are no zone files. A tag's own is written for those."""

from typing import NamedTuple


class Examples(NamedTuple):
    """How a format writes what the advice shows."""

    comment: str  # its sign
    null_mx: str
    no_mail: str  # the SPF policy
    dmarc: str
    dkim: str
    issuer: str  # a CAA record
    default_ttl: str  # where a record without a TTL has it from


def advice_with(examples: Examples) -> dict[str, str]:
    """By tag."""
    comment, null_mx, no_mail, dmarc, dkim, issuer, default_ttl = examples
    spf_term = "Mend that term, as one error voids the whole policy."
    no_mail_here = f"Remove the MX records, or replace them with {null_mx}."
    return {
        "CAA_SYNTAX_ERROR": f"Give the authority's bare domain, as in {issuer}, and one record "
        "for each.",
        "CAA_UNKNOWN_CRITICAL_TAG": "Mend the tag, which is mostly issue, issuewild or iodef, or "
        "do not mark the record as critical.",
        "CHANGE_APEX_MX_REMOVED": "Put them back. If the domain is to take no mail, say so with "
        f"{null_mx}.",
        "CHANGE_MASS_DELETION": "Look at the record diff. If it is meant, accept it with `--accept "
        f"CHANGE_MASS_DELETION`, or add the comment `{comment} zonegate: ignore "
        "CHANGE_MASS_DELETION` on this line.",
        "CHANGE_SPF_REMOVED": "Put the TXT record back. If the domain sends no mail, say so with "
        f"{no_mail}.",
        "DKIM_BAD_KEY": "Copy all of it again, into one value.",
        "DKIM_MULTIPLE_RECORDS": "Keep one. If they are parts of one long key, join them into one "
        "value.",
        "DKIM_SYNTAX_ERROR": f"Copy the record again from the mail provider. It reads like {dkim}.",
        "DMARC_SYNTAX_ERROR": f"Write it like {dmarc}, with a semicolon after each part.",
        "FILE_CURLY_QUOTES": "They mostly come from a mail or a document. Take them out.",
        "FILE_DOUBTFUL_RECORD": "If it is meant, waive this tag.",
        "FILE_MISPLACED_RECORD": "The zone's SOA belongs to its own name, and its DS in the parent "
        "zone, so give that to the registrar. A wildcard cannot be delegated.",
        "FILE_OUT_OF_ZONE": "Mend the name's spelling, or move the record to its own zone.",
        "FILE_TTL_OF_YEARS": "A TTL is in seconds: write one like 3600 or 86400, on the record or "
        f"in {default_ttl}.",
        "RECORD_TTL_TOO_HIGH": f"Lower the TTL on the record, or in {default_ttl}.",
        "RECORD_TTL_TOO_LOW": f"Raise the TTL on the record, or in {default_ttl}.",
        "SPF_SYNTAX_ERROR": spf_term,
        "Z09_MISSING_MAIL_TARGET": "Add an MX record that names the mail server. If the domain "
        f"takes no mail, say so with {null_mx}.",
        "Z09_NULL_MX_NON_ZERO_PREF": f"Make it {null_mx}. Senders need not know any other form.",
        "Z09_ROOT_EMAIL_DOMAIN": no_mail_here,
        "Z09_TLD_EMAIL_DOMAIN": no_mail_here,
        "Z11_NO_SPF_FOUND": "Add a TXT record at the zone's own name that lists the senders. If "
        f"the domain sends no mail, say so with {no_mail}.",
        "Z11_SPF_SYNTAX_ERROR": spf_term,
    }
