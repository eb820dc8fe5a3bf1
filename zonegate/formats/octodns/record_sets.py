"""From one of octoDNS's record sets to the records that it would publish."""

from typing import Any

from zonegate.formats.master.fields import BadField, read_number
from zonegate.formats.master.rdata import read_data
from zonegate.formats.octodns import keys, values
from zonegate.formats.octodns.documents import Value
from zonegate.formats.octodns.setup import Provider
from zonegate.model.names import ROOT, Name
from zonegate.model.records import PROVIDER, Record
from zonegate.model.zone_file import Remark


class RecordSet:
    def __init__(self, owner: Name, entry: Value, provider: Provider) -> None:
        self.owner, self.entry, self.provider = owner, entry, provider
        self.type: str = entry.get("type").content
        self._options = entry.get("octodns").mapping
        self.items = entry.get("values").as_list() or entry.get("value").as_list()
        self.records: list[Record] = []
        self.targets: list[tuple[str, Record]] = []  # the names in its data, as they are written
        self.errors: list[Remark] = []

    def option(self, name: str) -> Any:
        return self._options[name].content if name in self._options else None

    @property
    def varies(self) -> bool:
        """Whether it goes to only some providers, or one answers for it in its own way."""
        cloudflare = self._options.get("cloudflare")
        is_proxied = cloudflare and cloudflare.get("proxied").content
        return bool(is_proxied or self.option("included") or self.option("excluded"))

    def for_octodns(self) -> dict[str, Any]:
        """As its YamlProvider hands it on."""
        data = {"ttl": self.provider.default_ttl, **self.entry.plain()}
        if self.type in values.TEXT_TYPES and self.provider.escapes_semicolons is False:
            for key in {"value", "values"} & data.keys():
                is_list = isinstance(data[key], list) and key == "values"
                data[key] = list(map(_escaped, data[key])) if is_list else _escaped(data[key])
        return data

    def read(self) -> None:
        given = self.entry.get("ttl")
        try:
            number = self.provider.default_ttl if given.content is None else given.content
            ttl = read_number(values.as_text(number, "the TTL"), "TTL", 2**31 - 1)
        except BadField as error:
            self.errors.append(Remark(given.location, str(error)))
            return
        if not self.items:
            self.errors.append(Remark(*keys.lack(self.entry, "value")))
        self.records += filter(None, [self._record(ttl, item) for item in self.items])
        if "dynamic" in self.entry.mapping or "geo" in self.entry.mapping:
            self._read_routing(ttl)

    def _read_routing(self, ttl: int) -> None:
        for key in ("dynamic", "geo"):
            if (rules := self.entry.get(key)).content:
                self.records.append(self._of_a_provider(f"{self.type}/{key}", ttl, rules))
        for pool in self.entry.get("dynamic").get("pools").mapping.values():
            for choice in pool.get("values").as_list():
                self._record(ttl, choice.get("value"))  # only to check it

    def _record(self, ttl: int, item: Value) -> Record | None:
        location = item.location
        if self.type not in values.KNOWN_TYPES:
            return self._of_a_provider(self.type, ttl, item)
        try:
            words, names = values.to_words(self.type, item.plain())
            record = Record(self.owner, self.type, ttl, read_data(self.type, words, ROOT), location)
        except BadField as error:
            self.errors.append(Remark(location, str(error)))
            return None
        self.targets += [(name, record) for name in names]
        return record

    def _of_a_provider(self, rdtype: str, ttl: int, item: Value) -> Record:
        text = values.summary(item.plain())
        return Record(self.owner, rdtype, ttl, text, item.location, rdclass=PROVIDER)


def _escaped(value: Any) -> Any:
    """octoDNS fails on a list as the `value` then, as it does on a number."""
    if isinstance(value, list):
        return 0
    return value.replace(";", "\\;") if isinstance(value, str) else value
