"""DNSControl's dnsconfig.js, or the JSON of `dnscontrol print-ir`.

A worker evaluates the script to the shape of that JSON, and one reader takes both.
"""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property

from zonegate.formats.advice import Examples, advice_with
from zonegate.formats.format import Format
from zonegate.formats.found import Found
from zonegate.model.edits import Syntax
from zonegate.model.names import Name
from zonegate.model.records import Record
from zonegate.model.remainder import Remainder
from zonegate.model.settings import Source
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.tree import Tree

EXAMPLES = Examples(
    comment="//",
    null_mx='`MX("@", 0, ".")`',
    no_mail='`TXT("@", "v=spf1 -all")`',
    dmarc='`TXT("_dmarc", "v=DMARC1; p=reject; rua=mailto:reports@example.org")`',
    dkim='`"v=DKIM1; k=rsa; p=MIIB..."`',
    issuer='`CAA("@", "issue", "letsencrypt.org")`',
    default_ttl="the domain's `DefaultTTL`",
)
ADVICE = advice_with(EXAMPLES) | {
    "FILE_BAD_RECORD": "The provider is likely to refuse it, and the push then stops halfway.",
    "FILE_MISSING_DOT": "DNSControl refuses this. End a target's whole name with a dot, and leave "
    "the domain out of a record's own name.",
    "FILE_CNAME_CONFLICT": "Keep either one alias or the other records. At `@`, use ALIAS if the "
    "provider has it, or else A and AAAA.",
}

_DECLARES = (
    r"""(?m)^[ \t]*D(_EXTEND)?\(\s*(["'][\w.!-]+\.[\w!-]+["']|REV\()|\bNewRegistrar\(\s*["']"""
)
_KEYS_OF_PRINT_IR = ('"registrars"', '"dns_providers"', '"domains"')


class DnsControl(Format):
    policy_key = "dnscontrol"
    policy_help = (
        "In place of `name` and `file`: a [DNSControl](dnscontrol.md) script with all its domains, "
        "or the JSON of `dnscontrol print-ir`."
    )
    advice = ADVICE

    @cached_property
    def syntax(self) -> Syntax:
        from zonegate.formats.dnscontrol.mends import ScriptSyntax

        return ScriptSyntax()

    def read(self, tree: Tree, source: Source) -> Sequence[ZoneFile | Remainder]:
        from zonegate.formats.dnscontrol.sources import read

        return read(tree, source)

    def recognises(self, path: str, text: str) -> bool:
        if path.endswith(".json"):
            return all(key in text for key in _KEYS_OF_PRINT_IR)
        return path.endswith(".js") and bool(
            re.search(_DECLARES, text) or path.endswith("dnsconfig.js")
        )

    def search(self, tree: Tree, paths: list[str]) -> Iterable[Found]:
        from zonegate.formats.dnscontrol.search import find_scripts

        return find_scripts(tree, paths)

    def spell(self, zone: Name, records: Sequence[Record]) -> list[str]:
        from zonegate.formats.dnscontrol.writing import spell

        return [spell(zone, record) for record in records]


FORMAT = DnsControl()
