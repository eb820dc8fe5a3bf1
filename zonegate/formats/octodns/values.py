"""From an octoDNS value to the words that a zone file would have."""

import json
from typing import Any

from zonegate.formats.master.fields import BadField
from zonegate.formats.words import as_strings, ascii_name, quoted

# The keys of each type's value, in order. `a|b` are two spellings, `"a` is quoted, `a=0` may be
# left out, and `a.` is a name.
FIELDS = {
    "CAA": 'flags=0 tag "value',
    "DS": "key_tag|flags algorithm|protocol digest_type|algorithm digest|public_key",
    "HTTPS": "svcpriority targetname.",
    "LOC": "lat_degrees lat_minutes lat_seconds lat_direction long_degrees long_minutes "
    "long_seconds long_direction altitude size precision_horz precision_vert",
    "MX": "preference|priority exchange|value.",
    "NAPTR": 'order preference "flags "service "regexp replacement.',
    "SRV": "priority weight port target.",
    "SSHFP": "algorithm fingerprint_type fingerprint",
    "SVCB": "svcpriority targetname.",
    "TLSA": "certificate_usage selector matching_type certificate_association_data",
    "URI": 'priority weight "target',
}
NAME_TYPES = ("CNAME", "DNAME", "NS", "PTR")
PLAIN_TYPES = ("A", "AAAA", "OPENPGPKEY")
TEXT_TYPES = ("TXT", "SPF")
KNOWN_TYPES = (*FIELDS, *NAME_TYPES, *PLAIN_TYPES, *TEXT_TYPES)
PROVIDER_TYPES = ("ALIAS", "URLFWD")  # and any with a slash, like Route53Provider/ALIAS


def to_words(rdtype: str, value: Any) -> tuple[list[str], list[str]]:
    """The words, and the names among them as they are written."""
    if rdtype not in FIELDS:
        text = as_text(value, f"a {rdtype} value")
        if rdtype in TEXT_TYPES:
            # Quotes may enclose a value, and mark where a long text was split.
            text = text[1:-1] if text.startswith('"') else text
            octets = text.replace('" "', "").replace("\\;", ";").encode(errors="replace")
            return as_strings(octets), []
        word = ascii_name(text.strip())
        return [word], [text.strip()] if rdtype in NAME_TYPES else []
    if not isinstance(value, dict):
        keys = [field.strip('".').split("|")[0].split("=")[0] for field in FIELDS[rdtype].split()]
        raise BadField(f"each {rdtype} value must be a mapping; give it the keys {', '.join(keys)}")
    words, names = [], []
    is_old_ds = rdtype == "DS" and "public_key" in value
    for field in FIELDS[rdtype].split():
        spellings, _, default = field.strip('".').partition("=")
        keys = spellings.split("|")[1:] if is_old_ds else spellings.split("|")
        text = as_text(next((value[key] for key in keys if key in value), default or None), keys[0])
        word = (
            quoted(text.encode(errors="replace")) if field[0] == '"' else ascii_name(text.strip())
        )
        words.append(word)
        if field.endswith("."):
            names.append(text.strip())
    return [*words, *_service_parameters(value.get("svcparams"))], names


def as_text(value: Any, what: str) -> str:
    if value is None or isinstance(value, dict | list):
        raise BadField(f"{what} is missing, or is not a single value; add or mend it")
    return str(value)


def texts_in(value: Any) -> list[str]:
    inner = value.values() if isinstance(value, dict) else [value]
    return [each for each in inner if isinstance(each, str)]


def _service_parameters(parameters: Any) -> list[str]:
    words = []
    if isinstance(parameters, dict):
        for key, value in parameters.items():
            text = ",".join(map(str, value)) if isinstance(value, list) else str(value or "")
            words.append(f"{key}={quoted(text.encode(errors='replace'))}" if text else key)
    return words


def summary(value: Any) -> str:
    """What only a provider understands, spelled so that a change in it shows."""
    return value if isinstance(value, str) else json.dumps(value, sort_keys=True, default=str)
