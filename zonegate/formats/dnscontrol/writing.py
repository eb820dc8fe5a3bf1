"""Records as a script would have them."""

import json

from zonegate.formats.dnscontrol import types
from zonegate.formats.programs.building import words_of
from zonegate.model.names import Name
from zonegate.model.records import Record, readable_text


def spell(zone: Name, record: Record) -> str:
    name = "@" if record.name == zone else record.name.removesuffix(f".{zone}")
    if (name, record.type) == ("@", "NS"):
        return f"NAMESERVER({_string(record.text)}),"
    arguments = [_string(name), *_arguments(record), f"TTL({record.ttl})"]
    return f"{record.type}({', '.join(arguments)}),"


def _arguments(record: Record) -> list[str]:
    if record.type == "TXT":
        return [_string(readable_text(record))]
    words, fields = words_of(record.text), types.STANDARD.get(record.type, "target").split()
    modifiers = []
    if record.type == "CAA" and words.pop(0) != "0":
        modifiers.append("CAA_CRITICAL")
    if record.type == "SOA":
        del words[2]
    if record.type == "LOC":
        return [
            word.removesuffix("m") if word[-1] not in "NESW" else _string(word) for word in words
        ]
    last = len(fields) - 1
    words[last:] = [" ".join(words[last:]) if "svcparams" in fields else "".join(words[last:])]
    arguments = (
        word if field[0] == "#" else _string(word[1:-1] if field[0] == '"' else word)
        for field, word in zip(fields, words, strict=False)
    )
    return [*arguments, *modifiers]


def _string(text: str) -> str:
    return json.dumps(text).replace("`", "\\u0060")
