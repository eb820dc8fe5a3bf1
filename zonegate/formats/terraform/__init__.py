"""A root module of Terraform or OpenTofu, or the JSON of its plan.

A worker evaluates the module (`language/`) and declares its zones and records by the table in
`providers.py`. They are put together here.
"""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property

from zonegate.formats.advice import Examples, advice_with
from zonegate.formats.format import Format
from zonegate.formats.found import Found
from zonegate.formats.terraform.language import ENDINGS
from zonegate.model.edits import Syntax
from zonegate.model.names import Name
from zonegate.model.records import Record, readable_text
from zonegate.model.remainder import Remainder
from zonegate.model.settings import Source
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.tree import Plan, Tree

EXAMPLES = Examples(
    comment="#",
    null_mx="an MX record of priority 0 whose target is a single dot",
    no_mail="the text `v=spf1 -all`",
    dmarc="`v=DMARC1; p=reject; rua=mailto:reports@example.org`",
    dkim="`v=DKIM1; k=rsa; p=MIIB...`",
    issuer="`letsencrypt.org`",
    default_ttl="the variable that sets it",
)
ADVICE = advice_with(EXAMPLES) | {
    "FILE_BAD_RECORD": "A plan may not show this: the apply fails, or the record does not work.",
    "FILE_MISSING_DOT": "This provider needs a dot at the end of a target's whole name, and a "
    "record's own name without the zone's.",
    "FILE_CNAME_CONFLICT": "Keep either one alias or the other records. At the zone's own name, "
    "use the provider's kind of alias, or else A and AAAA.",
}

_RESOURCE = r'(?m)^[ \t]*resource\s+"?(\w+)'
_JSON_KEY = r'"(\w+)"\s*:\s*[{\[]'
_REMOTE_SOURCE = r'(?m)^[ \t]*module\s+"[^"\n]*"\s*\{[^{}]*?\bsource\s*=\s*"(\w[^"\n]*)'


class Terraform(Format):
    policy_key = "terraform"
    policy_help = (
        "In place of `file`: the folder of a [Terraform](terraform.md) root module, with all its "
        "zones. Beside it, `name` is that of its one zone that is known only by an id."
    )
    knows_zones_by_id = True
    advice = ADVICE

    @cached_property
    def syntax(self) -> Syntax:
        from zonegate.formats.terraform.mends import ModuleSyntax

        return ModuleSyntax()

    def read(self, tree: Tree, source: Source) -> Sequence[ZoneFile | Remainder]:
        from zonegate.formats.terraform.sources import read

        return read(tree, source)

    def recognises(self, path: str, text: str) -> bool:
        if not path.endswith(ENDINGS):
            return False
        from zonegate.formats.terraform.providers import is_about_dns, is_dns_module

        if path.endswith(".json"):
            return any(map(is_about_dns, re.findall(_JSON_KEY, text)))
        has_resource = any(map(is_about_dns, re.findall(_RESOURCE, text)))
        return has_resource or any(map(is_dns_module, re.findall(_REMOTE_SOURCE, text)))

    def search(self, tree: Tree, paths: list[str]) -> Iterable[Found]:
        from zonegate.formats.terraform.search import find_root_modules

        return find_root_modules(tree, paths)

    def spell(self, zone: Name, records: Sequence[Record]) -> list[str]:
        """As arguments. Their names differ a little between providers."""
        from zonegate.formats.terraform.mends import between_quotes

        first = records[0]
        texts = (readable_text(r) if r.type in ("TXT", "SPF") else r.text for r in records)
        values = ", ".join(f'"{between_quotes(text)}"' for text in texts)
        head = f'name = "{first.name}", type = "{first.type}", ttl = {first.ttl}'
        return [f"{head}, records = [{values}]".replace("`", "\\u0060")]

    def fit(self, tree: Tree, source: Source, plan: Plan) -> int:
        from zonegate.formats.terraform.search import fit

        return fit(tree, source.path, plan)


FORMAT = Terraform()
