"""The rules for host names (RFC 952, RFC 1123 and RFC 3696), and the tags for breaking them.

Lengths are not checked: a name that is too long fits in no reply and loads from no file.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from zonegate.model.findings import Finding, Tag
from zonegate.model.levels import INFO, WARNING, Level
from zonegate.model.names import Name, from_labels, label_octets, labels
from zonegate.model.records import Record

_STRAY = re.compile(r"[^a-z0-9.-]")


def has_stray_characters(name: Name) -> bool:
    return bool(_STRAY.search(name))


def reserved_labels(name: Name) -> list[str]:
    """Hyphens in the third and fourth places mark an encoding, and only xn-- is in use."""
    octets = label_octets(name)  # an escape in the text would shift the places
    return list(
        dict.fromkeys(
            from_labels([label]) for label in octets if label[2:4] == b"--" and label[:2] != b"xn"
        )
    )


class HostTags(NamedTuple):
    stray_characters: Tag
    numeric_tld: Tag
    double_dash: Tag
    fine: Tag

    def judge(self, name: Name, at: Record | None) -> Iterator[Finding]:
        faults = [self.stray_characters(at=at, domain=name)] if has_stray_characters(name) else []
        for tld in filter(str.isdigit, labels(name)[-1:]):
            faults.append(self.numeric_tld(at=at, domain=name, tld=tld))
        for label in reserved_labels(name):
            faults.append(self.double_dash(at=at, domain=name, label=label))
        yield from faults or [self.fine(at=at, domain=name)]


def host_tags(prefix: str, host: str, place: str, level: Level) -> HostTags:
    """`host` is what messages call the name, and `place` is where it is written."""
    return HostTags(
        Tag(
            f"{prefix}_NON_ALLOWED_CHARS",
            level,
            f"The {host} {{domain}} has a character that a host name may not have.",
            f"Use a name of only letters, digits, hyphens and dots in {place}.",
            subject=("domain",),
        ),
        Tag(
            f"{prefix}_NUMERIC_TLD",
            level,
            f"The {host} {{domain}} ends in the number {{tld}}, which no host name does.",
            f"Write a name in {place}, and put the IP address in that name's A record.",
            subject=("domain",),
            detail_of=("FILE_TARGET_IS_ADDRESS",),
        ),
        Tag(
            f"{prefix}_DISCOURAGED_DOUBLE_DASH",
            WARNING,
            f"The {host} {{domain}} has hyphens as the third and fourth characters of {{label}}.",
            f"Use another name in {place}. That form is kept for encoded names, like xn--.",
            subject=("label", "domain"),
        ),
        Tag(
            f"{prefix}_SYNTAX_OK",
            INFO,
            f"The name of the {host} {{domain}} is well formed.",
            subject=("domain",),
        ),
    )
