"""The grammar of SPF records (RFC 7208, section 12).

Parsing judges only the grammar, and not what is a fault when a policy is evaluated, such as too
many lookups or a second `redirect`. The work grows in step with the length of the text.
"""

import ipaddress
import re
from contextlib import suppress
from typing import NamedTuple

VERSION = "v=spf1"
QUALIFIERS = ("+", "-", "~", "?")
MECHANISMS = ("all", "include", "a", "mx", "ptr", "ip4", "ip6", "exists")
MODIFIERS = ("redirect", "exp")
LONGEST_SHOWN = 80

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_.-]*")
_INVISIBLE = re.compile(r"[^!-~][\x80-\xbf]*")  # with the rest of a letter in UTF-8
_MACRO = re.compile(r"%(?:[%_-]|\{[slodiphcrtv][0-9]*+r?[.+,/_=-]*+\})", re.IGNORECASE)
_TOP_LABEL = re.compile(r"(?!-)[A-Za-z0-9-]++(?<!-)")
_PREFIX_LENGTH = re.compile(r"0|[1-9][0-9]{0,2}")


class Term(NamedTuple):
    qualifier: str  # "+" for a mechanism that is written without one, and "" for a modifier
    name: str  # in lower case. That of an unknown modifier keeps its =, so that it is no mechanism
    target: str | None  # the domain-spec or address as written, without a prefix length


def is_spf(text: str) -> bool:
    """Whether a TXT record claims to be an SPF policy, well formed or not."""
    return text[: len(VERSION) + 1].lower() in (VERSION, f"{VERSION} ")


class Policy(NamedTuple):
    terms: list[Term]  # those after the version that are well formed
    problems: dict[str, str]  # each of the others, with its fault and its mend

    @property
    def faults(self) -> dict[str, str]:
        """The problems, and the modifiers that are repeated. Any of them voids the policy."""
        names = [term.name for term in self.terms]
        return self.problems | {n: f"{n} is there twice" for n in MODIFIERS if names.count(n) > 1}

    @property
    def allows_all(self) -> bool:
        return next((term.qualifier for term in self.terms if term.name == "all"), "") == "+"


def parse(text: str) -> Policy:
    """Reads on after a faulty term, so that mending one does not bring the next to light."""
    if not is_spf(text):
        problem = f"it does not start with {VERSION} and a space; put those first"
        return Policy([], {VERSION: problem})
    policy = Policy([], {})
    for word in filter(None, text.split(" ")[1:]):
        try:
            policy.terms.append(_term(word))
        except ValueError as error:
            shown = word if len(word) <= LONGEST_SHOWN else f"{word[:LONGEST_SHOWN]}..."
            policy.problems[shown] = f"{shown!a} {error}"
    return policy


def _term(word: str) -> Term:
    if stray := _INVISIBLE.search(word):
        raise ValueError(f"holds {stray[0]!a}; use plain ASCII, with spaces between the terms")
    qualifier = word[0] if word[0] in QUALIFIERS else ""
    written = _NAME.match(word, len(qualifier))
    name, rest = (written[0].lower(), word[written.end() :]) if written else ("", "")
    if name and rest.startswith("="):
        if qualifier and name in MECHANISMS:
            raise ValueError("has an equals sign; write a colon in its place")
        if qualifier:
            raise ValueError(f"is a modifier, which takes no qualifier; remove the {qualifier}")
        if name not in MODIFIERS:
            _literals(rest[1:])
            return Term("", f"{name}=", None)
        return Term("", name, _domain_spec(rest[1:]))
    if name in MODIFIERS:
        raise ValueError(f"lacks its equals sign; write it like {name}=example.org")
    if name not in MECHANISMS:
        raise ValueError(
            f"is not an SPF term; start it with one of {', '.join(MECHANISMS)}, "
            "and put no space inside a term"
        )
    return Term(qualifier or "+", name, _mechanism_target(name, rest))


def _mechanism_target(name: str, rest: str) -> str | None:
    if name == "all":
        if rest:
            raise ValueError("has something after all; remove that")
        return None
    if name in ("ip4", "ip6"):
        return _network(name, rest)
    if name in ("a", "mx"):
        rest = _without_length(_without_length(rest, "//", 128), "/", 32)
    if not rest and name in ("a", "mx", "ptr"):
        return None
    if not rest.startswith(":"):
        raise ValueError(f"lacks a colon and a domain; write it like {name}:example.org")
    return _domain_spec(rest[1:])


def _network(name: str, rest: str) -> str:
    kind, bits, example = (
        (ipaddress.IPv4Address, 32, "192.0.2.0/24")
        if name == "ip4"
        else (ipaddress.IPv6Address, 128, "2001:db8::/32")
    )
    address = _without_length(rest, "/", bits)
    with suppress(ValueError):
        if address.startswith(":") and "%" not in address:
            kind(address[1:])
            return address[1:]
    raise ValueError(f"has no valid IPv{name[-1]} address; write it like {name}:{example}")


def _without_length(text: str, mark: str, bits: int) -> str:
    """No domain-spec ends in a slash and digits, so those can only be a prefix length."""
    before, found, length = text.rpartition(mark)
    if not (found and length.isdigit()):
        return text
    if not _PREFIX_LENGTH.fullmatch(length) or int(length) > bits:
        raise ValueError(f"has a bad prefix length; use 0 to {bits}, without a leading zero")
    return before


def _domain_spec(text: str) -> str:
    ending = _literals(text)[-1]
    ends_in_macro = text and not ending
    _, dot, top = ending.removesuffix(".").rpartition(".")
    if ends_in_macro or (dot and _TOP_LABEL.fullmatch(top) and not top.isdigit()):
        return text
    raise ValueError("does not end in a full domain name; use one like example.org")


def _literals(text: str) -> list[str]:
    """What stands before, between and after the macros of a macro-string."""
    parts = _MACRO.split(text)
    if any("%" in part for part in parts):
        raise ValueError("has a bad macro; write one like %{d}, or %% for a percent sign")
    return parts
