"""The SOA whose names are judged, and the mail address in it."""

import re

from zonegate.cases.steps import first_answer, judged_soa
from zonegate.model.names import Name, label_octets
from zonegate.model.records import Record
from zonegate.views.zone import Zone

_ATOM = rb"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]++"
_WORD = rb'(?:%s|"(?:[\t !#-\[\]-~]|\\[\t -~])*+")' % _ATOM
_LITERAL = rb"\[[!-Z^-~]*+\]"
_ADDRESS = rb"%s(?:\.%s)*+@(?:%s(?:\.%s)++|%s)" % (_WORD, _WORD, _ATOM, _ATOM, _LITERAL)


async def any_soa(zone: Zone) -> Record | None:
    """One that is given without authority will do, if there is no other."""
    if soa := await judged_soa(zone):
        return soa
    found = await first_answer(zone, "SOA", lambda reply: reply.records)
    return found[1].records[0] if found else None


def mail_address(rname: Name) -> bytes:
    """The first label is the mailbox, whatever dots it holds, and the rest is its domain."""
    mailbox, *domain = label_octets(rname) or [b"."]
    return b"@".join([mailbox, b".".join(domain)]) if domain else mailbox


def is_mail_address(address: bytes) -> bool:
    """The addr-spec of RFC 5322, section 3.4.1, without the comments that a header may add.

    The domain needs a dot: a contact like `example.org.` has lost its mailbox.
    """
    return bool(re.fullmatch(_ADDRESS, address))
