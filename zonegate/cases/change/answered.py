"""Reading the answer diff, for the cases about what a change takes away."""

from zonegate.model.names import Name
from zonegate.model.records import ADDRESS_TYPES, Record, joined_text
from zonegate.views.answers.compared import Cause
from zonegate.views.answers.lookup import Answers
from zonegate.views.answers.trail import UNTOLD
from zonegate.views.change import Change


def altered_names(change: Change, *types: str) -> dict[Name, Cause]:
    """The names to which the zone's edits give another answer of these types, with the edit."""
    causes: dict[Name, Cause] = {}
    for compared, rdtype, cause in change.answers.caused_by(change.name):
        if rdtype in types:
            causes.setdefault(compared.name, cause)
    return causes


def told(answers: Answers, name: Name, rdtype: str) -> list[Record] | None:
    """None if the files do not give the answer."""
    answer = answers.trail(name).answer(rdtype)
    is_made_by_provider = any(record.type != rdtype for record in answer.records)
    return None if answer.ending in UNTOLD or is_made_by_provider else list(answer.records)


def texts(answers: Answers, name: Name) -> list[str] | None:
    records = told(answers, name, "TXT")
    return None if records is None else list(map(joined_text, records))


def addresses(answers: Answers, name: Name) -> set[str] | None:
    ipv4, ipv6 = (told(answers, name, rdtype) for rdtype in ADDRESS_TYPES)
    return None if ipv4 is None or ipv6 is None else {record.text for record in (*ipv4, *ipv6)}


def exists(answers: Answers, name: Name) -> bool:
    """On its own, and not only through a wildcard."""
    return answers.step(name).source == name
