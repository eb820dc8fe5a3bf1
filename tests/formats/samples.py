"""Zone files for the comparisons with real servers."""

from pathlib import Path

from tests.kit.repo import SOUND


def _paragraphs(name):
    return Path(__file__).with_name(name).read_text().split("\n\n")[1:]


PARAGRAPHS = _paragraphs("written.zone")
OF_DIALECTS = _paragraphs("dialects.zone")
WHOLE_FILES = [
    SOUND.replace("$TTL 3600\n", ""),
    SOUND.replace("$TTL 3600\n@", "@ 60").replace("ns2 A", "ns2 90 A"),
    "www A 192.0.2.1\n" + SOUND,
    SOUND.replace("@ SOA", " SOA"),
    SOUND.replace("@ SOA", "; SOA"),
    SOUND.replace("@ NS", "; NS"),
    SOUND.replace("ns2 A", "; A"),
    SOUND.replace("2026010100", "202601010000"),
    "\ufeff" + SOUND,
    "$INCLUDE top.inc\n",
    "",
]
INCLUDES = {
    "part.inc": "  TXT inherited\npart A 192.0.2.1\n$ORIGIN in\n$TTL 77\n@ TXT x\n",
    "top.inc": SOUND,
}
