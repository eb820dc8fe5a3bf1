"""Names are the ones that were meant.

Each of these loads, and is served under a name that nobody asks for or leads to one that nobody
has. A name that the files point at or define is taken as meant. So are the free names of service
discovery (RFC 6763), the slash of a classless reverse zone (RFC 2317), and the records of a
response policy zone.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from zonegate.cases.case import Findings, Judges, case
from zonegate.cases.file.guesses import NearNames, with_target
from zonegate.cases.file.targets import far_pointers, is_url, written_address
from zonegate.model.edits import Guess, Part, Slot
from zonegate.model.findings import Explains, Finding, Tag
from zonegate.model.levels import WARNING
from zonegate.model.names import ROOT, Name, is_within, label_octets, labels, lineage, parse_name
from zonegate.model.records import TARGET_TYPES, Record
from zonegate.model.zone_data import ZoneData
from zonegate.sources.text import utf8_or
from zonegate.views.file import FileZone

A_HABIT = 3  # names
POLICY_ACTIONS = {ROOT, "*", "rpz-passthru", "rpz-drop", "rpz-tcp-only"}

_NOT_ASCII = re.compile(r"\\(12[89]|1[3-9]\d|2\d\d)").search
_OF_A_SERVICE = re.compile(r"\._[^.]+\._(tcp|udp)\.").search
_ODD_SIGN = re.compile(r"\\\d{3}|\\.|[^a-z\d_.-]").search
_TOKEN = re.compile(r"(?=.*\d.*\d.*\d)(?=.*[a-z])[a-z\d_]{16,}").fullmatch
_GRAVER = ("FILE_REFUSED", "FILE_MISSING_DOT", "FILE_DANGLING_TARGET")


def _tag(name: str, message: str, advice: str, *subject: str) -> Tag:
    return Tag(
        name, WARNING, message, advice, subject=subject, detail_of=_GRAVER, explains=Explains.RECORD
    )


NOT_ASCII = Tag(  # the detail of none, so that reports always show its mend
    "FILE_NAME_NOT_ASCII",
    WARNING,
    "The name {name} has characters outside ASCII, so programs will not find it: {mend}.",
    "DNS spells such names in their xn-- form (IDNA), which browsers and mail servers ask for.",
    subject=("owner", "name"),
    explains=Explains.RECORD,
)
ODD_TARGET = _tag(
    "FILE_TARGET_HAS_ODD_CHARACTER",
    "The {type} record of {owner} points at {target}, and no host has {character} in its name.",
    "Keep only the host's name: no port, path, quote or comma. Give each target its own record.",
    *("owner", "type", "target"),
)
BARE_TARGET = _tag(
    "FILE_TARGET_IS_BARE_WORD",
    "The {type} record of {owner} points at the bare word {word}, which is no host's name.",
    "Write the host's whole name, like host.example.org. If this is a token that proves who owns "
    "the domain, it belongs in a TXT record.",
    *("owner", "type", "word"),
)
MISSPELT_TARGET = _tag(
    "FILE_TARGET_MISSPELT",
    "The {type} record of {owner} points at {target}, which only the wildcard {wildcard} answers. "
    "Did you mean {meant}?",
    "Mend the spelling. If the target is meant, give it a record of its own.",
    *("owner", "type", "target"),
)
REPEATS_ZONE = _tag(
    "FILE_OWNER_REPEATS_ZONE",
    "{written} ends in a part of the zone's name, which is then added in full: {owner}. "
    "Did you mean {meant}?",
    "Leave all of the zone's name out of a record's own name.",
    "owner",
)


@case(Judges.FILE)
async def check(zone: FileZone) -> Findings:
    if _is_for_response_policy(zone.data):
        return
    records = far_pointers(zone, *TARGET_TYPES)
    targets = {*zone.own_hosts, *(record.target for record in records)}
    for finding in (*_owners(zone, targets), *_targets(zone, records)):
        yield finding


def _is_for_response_policy(data: ZoneData) -> bool:
    acting = (record for action in POLICY_ACTIONS for record in data.by_target.get(action, ()))
    is_named_so = "rpz" in re.split(r"[.-]", data.name)
    return is_named_so or any(record.type == "CNAME" for record in acting)


def _owners(zone: FileZone, targets: set[Name]) -> Iterator[Finding]:
    for name in [name for name in zone.data.nodes if "\\" in name]:
        if _NOT_ASCII(name) and not _OF_A_SERVICE(name):
            yield _not_ascii(zone.data.nodes[name][0], name)
    # Counted in the base for both, so that a name is judged alike before and after.
    usual = zone.before or zone.data
    below: Counter[Name] = Counter()
    for written, owner, at, record, is_target, *_ in zone.file.relative_names:
        origin = owner[len(written) + 1 :]
        if record and not is_target and (part := _repeated_part(written, origin)):
            below = below or Counter(above for name in usual.nodes for above in lineage(name))
            top = f"{part}.{origin}"
            is_meant = below[top] >= A_HABIT or (top != owner and top in zone.data.nodes)
            is_first = record in zone.data.nodes.get(owner, [])[:1]
            if is_first and not is_meant and owner not in targets:
                meant = written.removesuffix(part) + origin
                finding = REPEATS_ZONE(at=record, written=written, owner=owner, meant=meant)
                yield replace(finding, mend=Guess(Slot(at, Part.OWNER, record.type), owner, meant))


def _repeated_part(written: str, origin: Name) -> str | None:
    """The origin's start, or its end if that is a domain. All of it is a missing dot."""
    parts = labels(origin)
    if is_within(written, origin) or is_within(origin, "arpa"):
        return None
    starts = [parts[:size] for size in range(len(parts) - 1, 0, -1)]
    ends = [parts[-size:] for size in range(len(parts) - 1, 1, -1)]
    return next((p for p in map(".".join, (*starts, *ends)) if is_within(written, p)), None)


def _targets(zone: FileZone, records: list[Record]) -> Iterator[Finding]:
    near_names = NearNames(zone)
    for record in (record for record in records if record.target not in zone.data.nodes):
        target, about = record.target, {"owner": record.name, "type": record.type}
        sign = _ODD_SIGN(target.replace("/", "") if is_within(target, "arpa") else target)
        file = zone.zone_set.holder(target)
        if (file and file.data.has_name(target)) or _is_left_alone(zone, record, sign):
            continue
        source = file.data.source_of(target) if file and zone.zone_set.records_at(target) else None
        written = target.removesuffix(f".{file.name}") if file else target
        if sign and _NOT_ASCII(target):
            yield _not_ascii(record, target)
        elif sign:
            yield ODD_TARGET(at=record, **about, target=target, character=_in_words(sign[0]))
        elif _is_bare(record, zone) or (source and _TOKEN(written)):
            yield BARE_TARGET(at=record, **about, word=written)
        elif source and (meant := near_names.of_target(record)):
            finding = MISSPELT_TARGET(record, **about, target=target, wildcard=source, meant=meant)
            yield with_target(finding, record, meant)


def _is_left_alone(zone: FileZone, record: Record, sign: object) -> bool:
    """Another case reports it, or it need not be a host."""
    if record.type == "PTR" and (not is_within(record.name, "arpa") or "._" in record.name):
        return True
    return bool(sign and (is_url(record.target) or written_address(zone, record)))


def _is_bare(record: Record, zone: FileZone) -> bool:
    target = record.target
    if "." in target or target in ("localhost", "invalid") or target in zone.zone_set.specs:
        return False
    if record.type == "CNAME" and record.name.startswith("_"):
        # It may only carry a proof, unless the zone's other proofs of that kind are texts.
        return labels(record.name)[0] in zone.cached(_first_labels_of_texts)
    return record.type != "PTR"


def _first_labels_of_texts(zone: FileZone) -> set[str]:
    return {record.name.partition(".")[0] for record in zone.data.of_type("TXT")}


def _not_ascii(record: Record, name: Name) -> Finding:
    parts = [utf8_or("latin-1", label) for label in label_octets(name)]
    try:
        spelt = [part if part.isascii() else parse_name(part) for part in parts]
        mend = f"write {'.'.join(spelt)}"
    except ValueError:
        odd = next(sign for sign in "".join(parts) if not sign.isascii())
        mend = f"type it anew, without U+{ord(odd):04X}"
    return NOT_ASCII(at=record, owner=record.name, name=".".join(parts), mend=mend)


def _in_words(sign: str) -> str:
    character = chr(int(sign[1:])) if len(sign) == 4 else sign[-1]
    return "a space" if character == " " else ascii(character)
