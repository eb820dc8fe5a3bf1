"""From one of DNSControl's records to those that it would push."""

import base64
import re
from typing import Any

from zonegate.formats.dnscontrol import transforms, types
from zonegate.formats.dnscontrol.reverse import pointer_name
from zonegate.formats.dnscontrol.types import DEFAULT_TTL, Declared
from zonegate.formats.master.fields import BadField, quote
from zonegate.formats.programs.building import PROXIED_TYPES, Builder, name_of, words_of
from zonegate.formats.words import as_strings, quoted
from zonegate.model.elsewhere import Elsewhere
from zonegate.model.loading import Gravity
from zonegate.model.names import ROOT, Name, absolute, is_within, labels
from zonegate.model.records import ADDRESS_TYPES, Location, Record

# DNSControl looks into the data of these. It hands that of the others to the provider.
VALIDATED = (*ADDRESS_TYPES, "ALIAS", "CNAME", "DNAME", "MX", "NS", "PTR", "SRV")


def as_mapping(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


class Records:
    def __init__(self, builder: Builder, meta: Declared, *, is_printed: bool) -> None:
        """`is_printed`: DNSControl has checked and completed the records already."""
        self._builder = builder
        self._zone = builder.file.name
        self._proxy_default = meta.get("cloudflare_proxy_default", "off")
        self._is_printed = is_printed

    def add(self, declared: Declared) -> None:
        rdtype, at, builder = str(declared.get("type")), Location(*declared["at"]), self._builder
        if rdtype in types.NOT_DNS or rdtype.endswith("_SINGLE_REDIRECT"):
            return
        try:
            origin = self._origin(declared)
            owner = self._owner(declared, origin)
        except BadField as error:
            builder.note(Gravity.REFUSED, at, self._zone, str(error))
            return
        gravity = Gravity.REFUSED if rdtype in VALIDATED else Gravity.BROKEN
        with builder.noting_faults(owner, rdtype, at, gravity):
            for record in self._records(declared, owner, origin, at):
                self._check_spelling(declared, record, origin)
        self._note_modifiers(declared, owner, at)
        if not self._is_printed:
            self._note_stray_arguments(declared, owner, at)

    def _origin(self, declared: Declared) -> Name:
        """D_EXTEND may have named a subdomain. The label of a classless network is none."""
        subdomain = "" if self._is_printed else declared.get("subdomain", "")
        subdomain = re.sub(r"^\d+/\d+(\.|$)", "", subdomain)
        return name_of(subdomain, self._zone) if subdomain else self._zone

    def _owner(self, declared: Declared, origin: Name) -> Name:
        written = str(declared.get("name"))
        if not written:
            raise BadField('a record has an empty name; write "@" for the domain itself')
        if declared.get("type") == "SMIMEA" and "._smimecert" not in written:
            written += "._smimecert"
        if is_within(self._zone, "arpa") and not self._is_printed:
            whole = pointer_name(written, self._zone)
            written = absolute(whole) if whole else written
            # Older versions take an address's last number for it, also within its own D_EXTEND.
            if labels(origin)[4:] == ["in-addr", "arpa"] and written == labels(origin)[0]:
                return origin
        if not is_within(owner := name_of(written, origin), self._zone):
            mend = "mend it, or move it to its own domain"
            raise BadField(f"the name {quote(str(declared['name']))} is outside the domain; {mend}")
        return owner

    def _records(self, declared: Declared, owner: Name, origin: Name, at: Location) -> list[Record]:
        builder, rdtype = self._builder, str(declared.get("type"))
        ttl, meta = declared.get("ttl") or DEFAULT_TTL, as_mapping(declared.get("meta"))
        if rdtype == "NS" and owner == self._zone and not self._is_printed:
            raise BadField("NS is for the names below; give the domain's servers with NAMESERVER")
        if rdtype not in types.STANDARD:
            return self._of_a_provider(declared, owner, origin, at)
        if rdtype == "SOA":
            builder.file.has_placeholder_serial = True
            builder.note_varying(owner, rdtype)  # most providers keep their own
        choices = [_words(rdtype, declared)]
        if rdtype == "A" and "transform" in meta and not self._is_printed:
            choices = [[each] for each in transforms.transformed(choices[0][0], meta["transform"])]
        return [builder.add(owner, rdtype, ttl, words, at, origin) for words in choices]

    def _of_a_provider(
        self, declared: Declared, owner: Name, origin: Name, at: Location
    ) -> list[Record]:
        builder, rdtype = self._builder, str(declared.get("type"))
        ttl, target = declared.get("ttl") or DEFAULT_TTL, str(declared.get("target", ""))
        options = as_mapping(declared.get(rdtype.lower()))  # such as r53_alias
        served = str(options.get("type") or declared.get("luartype") or "").upper()
        if rdtype == "ALIAS":
            return [builder.add_own(owner, rdtype, ttl, absolute(_target(target, origin)), at)]
        if rdtype == "R53_ALIAS":
            return [builder.add_alias(owner, served, ttl, _target(target, origin), at)]
        if served:
            builder.add_unknown(owner, served, ttl, f"{rdtype} {target}", at)
            return []
        return [builder.add_own(owner, rdtype, ttl, target or rdtype, at)]

    def _check_spelling(self, declared: Declared, record: Record, origin: Name) -> None:
        if self._is_printed:
            return
        name, target = declared["name"], str(declared.get("target"))
        is_meant = declared["meta"].get("skip_fqdn_check") or is_within(self._zone, "arpa")
        if not is_meant and origin == self._zone and is_within(name.lower(), self._zone):
            self._builder.note_repeated_zone(name, record, Location(*declared["at"]))
        if types.FIELDS.get(declared["type"], "").endswith(".") and _lacks_its_dot(target):
            self._builder.note_dotless(target, origin, record, is_certain=True)
        elif record.type == "PTR" and "." not in target and target != "@":
            self._builder.note_dotless(target, origin, record, is_certain=False)

    def _note_modifiers(self, declared: Declared, owner: Name, at: Location) -> None:
        builder, rdtype = self._builder, str(declared.get("type"))
        meta = as_mapping(declared.get("meta"))
        proxy = str(meta.get("cloudflare_proxy", self._proxy_default)).lower()
        is_proxied = proxy != "off" or meta.get("cloudflare_cname_flatten") == "on"
        if is_proxied and rdtype in PROXIED_TYPES:
            builder.note_proxied(owner, rdtype)
        if "r53_set_identifier" in meta:
            builder.file.may_clash.add(owner)
        if "r53_set_identifier" in meta or meta.get("hedns_dynamic") == "on":
            builder.note_varying(owner, rdtype)
        if "ech=IGNORE" in str(declared.get("svcparams")):
            builder.note_varying(owner, rdtype)
        if meta.get("flatten"):
            builder.file.flattened.add(owner)
            builder.note_varying(owner, rdtype)
        if meta.get("split") and not self._is_printed:  # a long policy goes on under such names
            further = str(meta["split"]).lower().replace("%d", "[0-9]*")
            builder.file.elsewhere.append(Elsewhere(f"{further}.*", frozenset({"TXT"})))
            builder.note_varying(owner, rdtype)

    def _note_stray_arguments(self, declared: Declared, owner: Name, at: Location) -> None:
        for stray in declared.get("strays", ()):
            mend = "join texts with +, and write a TTL like TTL(300)"
            problem = f"{declared['type']} has no use for its argument {quote(stray)}; {mend}"
            self._builder.note(Gravity.DOUBTFUL, at, owner, problem)


def _lacks_its_dot(target: str) -> bool:
    return "." in target and not target.endswith(".")


def _target(written: str, origin: Name) -> Name:
    """One that lacks its dot is reported, and meanwhile taken as it was meant."""
    return name_of(written, ROOT if _lacks_its_dot(written) else origin)


def _words(rdtype: str, declared: Declared) -> list[str]:
    if rdtype == "TXT":
        return as_strings(str(declared.get("target", "")).encode(errors="replace"))
    if spelt := declared.get("zonfefilepartial"):  # as print-ir spells it
        return words_of(str(spelt))
    words = [str(declared.get("caaflag", 0))] if rdtype == "CAA" else []
    fields = types.STANDARD[rdtype]
    for field, key in zip(fields.split(), types.keys_of(fields), strict=True):
        text = str(declared.get(key, 0 if field[0] == "#" else ""))  # print-ir leaves zeros out
        if field[0] == '"':
            words.append(quoted(text.encode(errors="replace")))
        elif field[-1] == ".":
            words.append(f"{text}." if _lacks_its_dot(text) else text.replace(" ", "\\032"))
        elif text or key == "target":
            words += words_of(text) or [""]
    return _as_served(rdtype, words)


def _as_served(rdtype: str, words: list[str]) -> list[str]:
    if rdtype == "SOA":
        mailbox = [f"{word.replace('@', '.').removesuffix('.')}." for word in words[1:2]]
        return [*words[:1], *mailbox, "1", *words[2:]]
    if rdtype == "NAPTR":
        return [*words[:-1], words[-1] or "."]
    if rdtype == "OPENPGPKEY" and re.fullmatch(r"([\da-fA-F]{2})+", key := "".join(words)):
        return [base64.b64encode(bytes.fromhex(key)).decode()]
    if rdtype in ("HTTPS", "SVCB") and len(words) > 1:
        target = f"{words[1]}." if _lacks_its_dot(words[1]) else words[1]
        return [words[0], target, *(word for word in words[2:] if word != "ech=IGNORE")]
    return words
