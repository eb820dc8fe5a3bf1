"""What the cases about missing DS records and missing keys share."""

from zonegate.net.messages import DNSSEC
from zonegate.net.tasks import both
from zonegate.views.zone import Replies, Zone

# For `detail_of`, with the widest cause first.
UNSIGNED = ("DS11_DS_BUT_UNSIGNED_ZONE", "DS07_NOT_SIGNED")
PARTLY_SIGNED = ("DS07_INCONSISTENT_SIGNED", "DS11_INCONSISTENT_SIGNED_ZONE")
PARENTS_DIFFER = ("DS07_INCONSISTENT_DS", "DS11_INCONSISTENT_DS")

LOAD_SIGNED = "If the zone is meant to be signed, have every name server load the signed version."
ADD_DS = "Give the DS record of the zone's key-signing key to the registrar or the parent zone."
AWAIT_PARENT = "If the DS has just changed, wait and test again; if not, tell the registrar."
ASK_PARENT = "Test again later, and tell the registrar or the parent's operator if it lasts."
PASS_DNSSEC = (
    "Make sure that the name server software, and any firewall before it, handles DNSSEC questions."
)


async def key_replies(zone: Zone) -> Replies:
    """The reply to the DNSKEY question from each server that serves the zone at all."""
    soas, keys = await both(zone.ask_all("SOA"), zone.ask_all("DNSKEY", edns=DNSSEC))
    serving = {server for server, reply in soas if reply.authoritative_records}
    return [(server, reply) for server, reply in keys if server in serving]
