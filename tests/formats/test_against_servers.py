"""zonegate says that a server refuses a zone exactly when that server, if started, does."""

import pytest

from tests.formats.samples import INCLUDES, OF_DIALECTS, PARAGRAPHS, WHOLE_FILES
from tests.kit.loading import loads, zone_name
from tests.kit.repo import SOUND
from tests.kit.running import REFUSAL

TEXTS = [*WHOLE_FILES, *(f"{SOUND}{paragraph}\n" for paragraph in (*PARAGRAPHS, *OF_DIALECTS))]
PORTS = {"bind": 5401, "knot": 5402, "nsd": 5403, "powerdns": 5404, "gdnsd": None}

# Malformed lines, which these servers load as something. zonegate stops at them all the same.
LOADS_GARBAGE = {
    "knot": ("CAA 0 is\\sue", "TYPE0", "A \\# 3"),
    "nsd": ("CAA 0 is\\sue", 'a A "192', " MD ", "\\256", "1h30 ", "4294967296", '"A"', "MX -1"),
    "powerdns": ("ANY x", "TYPE0", "IN IN", "$TTL 1 2", "a$ MX 10", "${1,2,z}"),
    "gdnsd": ("4294967296",),
}
# Rare spellings that BIND takes and these servers do not. zonegate lets them pass.
REFUSES_UNNOTICED = {"knot": ("CLASS1",), "powerdns": ("\\$$", "3 ECDSAP256SHA256")}


def verdicts(repo, server):
    """The findings of each text."""
    repo.policy(f"server: {server}\nzones: [{{files: 'zones/{{zone}}.zone'}}]")
    for name, part in INCLUDES.items():
        repo.write(f"zones/{name}", part)
    for number, text in enumerate(TEXTS):
        name = zone_name(number)
        repo.write(f"zones/{name}.zone", text.replace("example.test", name).encode())
    findings = {zone["name"]: zone["findings"] for zone in repo.offline("FILE").json["zones"]}
    return [findings[zone_name(number)] for number in range(len(TEXTS))]


@pytest.mark.parametrize("server", PORTS)
def test_refusals(repo, tmp_path_factory, server):
    served = loads(server, tmp_path_factory.mktemp(server), TEXTS, INCLUDES, PORTS[server])
    said = verdicts(repo, server)
    false_alarms, misses = [], []
    for text, is_served, findings in zip(TEXTS, served, said, strict=True):
        is_refused = any(REFUSAL in finding["advice"] for finding in findings)
        is_unread = any(finding["tag"] == "FILE_SYNTAX_ERROR" for finding in findings)
        if is_served and (is_refused or is_unread):
            false_alarms.append(text)
        if not is_served and not (is_refused or is_unread):
            misses.append(text)
    assert false_alarms == holding(LOADS_GARBAGE.get(server, ()))
    assert misses == holding(REFUSES_UNNOTICED.get(server, ()))


def holding(pieces):
    return [text for text in TEXTS if any(piece in text for piece in pieces)]
