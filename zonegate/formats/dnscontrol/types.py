"""The record functions of the language, and the keys that `print-ir` has for their arguments."""

from typing import Any

Declared = dict[str, Any]  # a domain or a record, as `print-ir` has it
DEFAULT_TTL = 300

# In the order of the arguments, after the record's name. `a.` is a name, `"a` is quoted, and `#a`
# a number.
STANDARD = {
    "A": "target",
    "AAAA": "target",
    "CAA": 'caatag "target',
    "CNAME": "target.",
    "DHCID": "target",
    "DNAME": "target.",
    "DNSKEY": "#dnskeyflags #dnskeyprotocol #dnskeyalgorithm dnskeypublickey",
    "DS": "#dskeytag #dsalgorithm #dsdigesttype dsdigest",
    "HTTPS": "#svcpriority target svcparams",
    "LOC": "target",
    "MX": "#mxpreference target.",
    "NAPTR": '#naptrorder #naptrpreference "naptrflags "naptrservice "naptrregexp target',
    "NS": "target.",
    "OPENPGPKEY": "target",
    "PTR": "target.",
    "RP": "mbox txt",
    "SMIMEA": "#smimeausage #smimeaselector #smimeamatchingtype target",
    "SOA": "target soambox #soarefresh #soaretry #soaexpire #soaminttl",
    "SRV": "#srvpriority #srvweight #srvport target.",
    "SSHFP": "#sshfpalgorithm #sshfpfingerprint target",
    "SVCB": "#svcpriority target svcparams",
    "TLSA": "#tlsausage #tlsaselector #tlsamatchingtype target",
    "TXT": "target",
}
OF_PROVIDERS = {
    "ADGUARDHOME_AAAA_PASSTHROUGH": "target",
    "ADGUARDHOME_A_PASSTHROUGH": "target",
    "AKAMAICDN": "target",
    "AKAMAITLC": "answer_type target",
    "ALIAS": "target.",
    "AZURE_ALIAS": "aliastype target",
    "BUNNY_DNS_PZ": "target",
    "BUNNY_DNS_RDR": "target",
    "CLOUDNS_WR": "target",
    "FRAME": "target",
    "LUA": "luartype target",
    "MIKROTIK_FORWARDER": "target",
    "MIKROTIK_FWD": "target",
    "MIKROTIK_NXDOMAIN": "",
    "NS1_URLFWD": "target",
    "PORKBUN_URLFWD": "target",
    "R53_ALIAS": "aliastype target.",
    "URL": "target",
    "URL301": "target",
}
# These set up a provider's web service, and make no record.
NOT_DNS = {
    "CF_REDIRECT": "source destination",
    "CF_SINGLE_REDIRECT": "rule code when then",
    "CF_TEMP_REDIRECT": "source destination",
    "CF_WORKER_ROUTE": "pattern script",
}
FIELDS = STANDARD | OF_PROVIDERS


def keys_of(fields: str) -> list[str]:
    return [field.strip('".#') for field in fields.split()]
