import pytest

from zonegate.model.records import Record, joined_text


@pytest.mark.parametrize(
    ("text", "joined"),
    [('"a b"', "a b"), ('"a" " " "" "b"', "a b"), ('""', ""), (r'"a\"" "\233\\"', 'a"\xe9\\')],
)
def test_joined_text(text, joined):
    assert joined_text(Record("example.test", "TXT", 0, text)) == joined


def test_plain_text_is_not_parsed(monkeypatch):
    monkeypatch.delattr("dns.rdata.from_text")
    assert joined_text(Record("example.test", "TXT", 0, '"a" "b"')) == "ab"
