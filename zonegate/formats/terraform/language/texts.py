"""The functions on texts. Their arguments are wholly known."""

import base64
import hashlib
import ipaddress
import json
import posixpath
import re
from collections.abc import Callable
from itertools import count
from urllib.parse import quote_plus

from zonegate.formats.terraform.language.values import (
    Invalid,
    Value,
    as_list,
    as_number,
    as_text,
    as_whole_number,
    is_number,
)

_VERB = re.compile(r"%([-+# 0]*)(\d{0,4})(?:\.(\d{0,3}))?(?:\[(\d{1,3})\])?([a-zA-Z%])")
_CLASSES = {
    "alnum": "a-zA-Z0-9",
    "alpha": "a-zA-Z",
    "digit": "0-9",
    "lower": "a-z",
    "space": r"\s",
    "upper": "A-Z",
}


def json_text(value: Value) -> str:
    text = json.dumps(value, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    return re.sub("[<>&\u2028\u2029]", lambda sign: f"\\u{ord(sign[0]):04x}", text)


def _format(layout: str, *arguments: Value) -> str:
    places = count()

    def spell(verb: re.Match[str]) -> str:
        nonlocal places
        flags, width, precision, place, letter = verb.groups()
        if letter == "%":
            return "%"
        if place:
            places = count(int(place) - 1)
        value = arguments[next(places)]
        start = f"%{flags}{width}{f'.{precision}' if precision else ''}"
        if letter in "deEfgGoxX":
            return f"{start}{letter}" % as_number(value)
        if letter not in "qstv":
            raise NotImplementedError
        is_plain = letter != "v" or (
            "#" not in flags and (isinstance(value, str) or is_number(value))
        )
        text = as_text(value) if is_plain else json_text(value)
        return f"{start}s" % (json_text(text) if letter == "q" else text)

    return _VERB.sub(spell, layout)


def _format_list(layout: str, *arguments: Value) -> list[str]:
    lengths = {len(each) for each in arguments if isinstance(each, list)} or {1}
    if len(lengths) > 1:
        raise Invalid("the lists of `formatlist` differ in length")
    (length,) = lengths
    columns = [each if isinstance(each, list) else [each] * length for each in arguments]
    return [_format(layout, *(column[row] for column in columns)) for row in range(length)]


def _pattern(text: str) -> re.Pattern[str]:
    """From the spelling of Go's RE2."""
    text = re.sub(r"\[:(\w+):\]", lambda name: _CLASSES.get(name[1], name[0]), text)
    try:
        return re.compile(re.sub(r"\(\?<(?=\w)", "(?P<", text).replace(r"\z", r"\Z"), re.ASCII)
    except re.error:
        raise NotImplementedError from None


def _captured(found: re.Match[str]) -> Value:
    return found.groupdict() or list(found.groups()) or found[0]


def _regex(pattern: str, text: str) -> Value:
    if not (found := _pattern(pattern).search(text)):
        raise Invalid("the pattern of `regex` does not match")
    return _captured(found)


def _replace(text: str, old: str, new: str) -> str:
    if len(old) < 2 or old[0] != "/" or old[-1] != "/":
        return text.replace(old, new)

    def expanded(found: re.Match[str]) -> str:
        groups = {str(n): g for n, g in enumerate((found[0], *found.groups()))} | found.groupdict()
        groups["$"] = "$"
        return re.sub(r"\$(?:\{(\w+)\}|(\w+|\$))", lambda g: groups.get(g[1] or g[2]) or "", new)

    return _pattern(old[1:-1]).sub(expanded, text)


def _substring(text: Value, start: Value, length: Value) -> str:
    rest = as_text(text)[as_whole_number(start) :]
    return rest if as_number(length) < 0 else rest[: as_whole_number(length)]


def _join(between: str, *lists: Value) -> str:
    return between.join(as_text(item) for each in lists for item in as_list(each))


def _host(prefix: str, number: Value) -> str:
    return str(ipaddress.ip_network(prefix, strict=False)[as_whole_number(number)])


def _subnet(prefix: str, bits: Value, number: Value) -> str:
    whole = ipaddress.ip_network(prefix, strict=False)
    length = whole.prefixlen + as_whole_number(bits)
    return f"{whole[as_whole_number(number) << (whole.max_prefixlen - length)]}/{length}"


def _quoted_strings(text: str) -> str:
    parts = (text[start : start + 255] for start in range(0, len(text) or 1, 255))
    return " ".join('"' + part.replace("\\", "\\\\").replace('"', '\\"') + '"' for part in parts)


def _on_texts(function: Callable[..., Value]) -> Callable[..., Value]:
    return lambda *arguments: function(*map(as_text, arguments))


def _digest(algorithm: str) -> Callable[[str], str]:
    return lambda text: hashlib.new(algorithm, text.encode(), usedforsecurity=False).hexdigest()


_OF_TEXTS_ALONE: dict[str, Callable[..., Value]] = {
    "abspath": lambda path: path,  # paths stay relative to the root module
    "base64decode": lambda text: base64.b64decode(text, validate=True).decode(),
    "base64encode": lambda text: base64.b64encode(text.encode()).decode(),
    "basename": lambda path: posixpath.basename(path.rstrip("/")),
    "chomp": lambda text: text.rstrip("\r\n"),
    "dirname": lambda path: posixpath.normpath(posixpath.dirname(path)),
    "endswith": str.endswith,
    "lower": str.lower,
    "provider::hcloud::txt_record": _quoted_strings,
    "regex": _regex,
    "regexall": lambda pattern, text: list(map(_captured, _pattern(pattern).finditer(text))),
    "replace": _replace,
    "split": lambda separator, text: text.split(separator) if separator else list(text),
    "startswith": str.startswith,
    "strcontains": lambda text, part: part in text,
    "strrev": lambda text: text[::-1],
    "title": lambda text: re.sub(r"\b\w", lambda first: first[0].upper(), text),
    "trim": str.strip,
    "trimprefix": str.removeprefix,
    "trimspace": str.strip,
    "trimsuffix": str.removesuffix,
    "upper": str.upper,
    "urlencode": quote_plus,
    **{algorithm: _digest(algorithm) for algorithm in ("md5", "sha1", "sha256", "sha512")},
}
FUNCTIONS: dict[str, Callable[..., Value]] = {
    **{name: _on_texts(function) for name, function in _OF_TEXTS_ALONE.items()},
    "cidrhost": _host,
    "cidrsubnet": _subnet,
    "format": _format,
    "formatlist": _format_list,
    "indent": lambda spaces, text: text.replace("\n", "\n" + " " * as_whole_number(spaces)),
    "join": _join,
    "jsonencode": json_text,
    "parseint": lambda text, base: int(text, as_whole_number(base)),
    "substr": _substring,
}
