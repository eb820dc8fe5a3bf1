"""octoDNS's YAML.

octoDNS's own library keeps no lines, and refuses a provider's types without its package. So the
files are read here, and the library validates each record set.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property

from zonegate.formats.advice import Examples, advice_with
from zonegate.formats.format import Format, spells_out
from zonegate.formats.found import Found
from zonegate.formats.octodns import files
from zonegate.model.edits import Syntax
from zonegate.model.names import Name
from zonegate.model.records import Record
from zonegate.model.settings import Source
from zonegate.model.zone_file import ZoneFile
from zonegate.sources.tree import Tree

EXAMPLES = Examples(
    comment="#",
    null_mx="the MX value `{exchange: ., preference: 0}`",
    no_mail="`value: v=spf1 -all`",
    dmarc=r"`value: v=DMARC1\; p=reject\; rua=mailto:reports@example.org`",
    dkim=r"`value: v=DKIM1\; k=rsa\; p=MIIB...`",
    issuer="`{flags: 0, tag: issue, value: letsencrypt.org}`",
    default_ttl="the provider's `default_ttl`",
)
ADVICE = advice_with(EXAMPLES) | {
    "FILE_BAD_RECORD": "octoDNS takes this without a word, and publishes what was not meant.",
    "FILE_MISSING_DOT": "Write a target's whole name with a dot at its end. In a key, leave the "
    "zone's name out: octoDNS adds it. If the short key is there already, merge the two.",
    "FILE_CNAME_CONFLICT": "Keep either one alias or the other records. At the zone's own name, "
    "use the type ALIAS if the provider has it, or else A and AAAA.",
}


class OctoDns(Format):
    advice = ADVICE

    @cached_property
    def syntax(self) -> Syntax:
        from zonegate.formats.octodns.mends import YamlSyntax

        return YamlSyntax()

    def claims(self, tree: Tree, path: str) -> bool:
        return files.is_octodns(tree, path)

    def read(self, tree: Tree, source: Source) -> list[ZoneFile]:
        from zonegate.formats.octodns import zones

        return [zones.read(tree, source)]

    def recognises(self, path: str, text: str) -> bool:
        if not path.lower().endswith(files.EXTENSIONS):
            return False
        from zonegate.formats.octodns import search

        return search.holds_records(path, text)

    def search(self, tree: Tree, paths: list[str]) -> Iterable[Found]:
        from zonegate.formats.octodns import search

        return search.find_octodns_zones(tree, paths)

    def declared(self, tree: Tree, path: str) -> Iterable[Found]:
        if not path.endswith(files.EXTENSIONS):
            return ()
        from zonegate.formats.octodns import search

        return search.declared(tree, path)

    def is_zone(self, tree: Tree, source: Source) -> bool:
        from zonegate.formats.octodns.config import Configs

        return not tree.survey(Configs).why_no_zone(source.path, source.zone)

    def other_parts(self, tree: Tree, source: Source) -> list[str]:
        from zonegate.formats.octodns import zones

        return [place for place in zones.setup_of(tree, source).places if place != source.path]

    def spell(self, zone: Name, records: Sequence[Record]) -> list[str]:
        from zonegate.formats.octodns import writing

        return writing.spell(zone, records)

    def skim(self, tree: Tree, source: Source) -> None:
        from zonegate.formats.octodns import zones

        zones.open_files(tree, source)

    def may_name(self, text: bytes, zone: Name, others: set[Name]) -> bool:
        return spells_out(text, zone, others, are_names_whole=True)


FORMAT = OctoDns()
