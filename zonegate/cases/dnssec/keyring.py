"""Finding keys by their tag."""

from collections.abc import Iterable

from zonegate.model.ds import Ds, points_at
from zonegate.model.groups import group
from zonegate.model.records import Record
from zonegate.model.signing import MOST_KEYS_TRIED, key_tag


class Keyring:
    """DNSKEY or CDNSKEY records. A look-up takes little work, however many a server sends."""

    def __init__(self, keys: Iterable[Record]) -> None:
        self._by_tag = group((key_tag(key), key) for key in keys)

    def tagged(self, keytag: int) -> list[Record]:
        return self._by_tag.get(keytag, [])[:MOST_KEYS_TRIED]

    def named_by(self, ds: Ds) -> list[Record]:
        return [key for key in self.tagged(ds.keytag) if points_at(ds, key)]
