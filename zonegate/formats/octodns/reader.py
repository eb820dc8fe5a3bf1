"""From octoDNS's names and record sets to records."""

from zonegate.formats.master.fields import BadField, read_name, read_number
from zonegate.formats.master.rdata import read_data
from zonegate.formats.octodns import files, values
from zonegate.formats.octodns.documents import BadDocument, Documents, Value
from zonegate.model.errors import unknown
from zonegate.model.names import ROOT, Name, is_within
from zonegate.model.records import PROVIDER, Edit, Location, Record
from zonegate.model.settings import ReadOptions, Source
from zonegate.model.zone_file import RelativeName, Remark, ZoneFile
from zonegate.sources.tree import Tree

DEFAULT_TTL = "3600"


def read_octodns(tree: Tree, source: Source, *, only_includes: bool = False) -> ZoneFile:
    path, zone = source.path, source.zone
    parts = files.parts(tree, path)
    file = ZoneFile(zone, parts[0] if parts else path)
    documents = Documents(tree, source, only_includes=only_includes)
    reader = _Reader(file, source.options, documents.ignores)
    if not parts:
        file.errors.append(Remark(Location(path), "the folder holds no YAML file; name the file"))
    for part in parts:
        try:
            reader.read(documents.load(part))
        except BadDocument as error:
            file.errors.append(Remark(error.location, str(error)))
            file.has_holes = True
    file.errors += [Remark(error.location, str(error)) for error in documents.repeated_keys]
    file.has_holes |= bool(documents.repeated_keys)
    file.ignores = documents.ignores
    # The provider sets the SOA, and the NS records unless the file has some.
    has_servers = any((record.name, record.type) == (zone, "NS") for record in file.records)
    file.unknown.setdefault(zone, set()).update(["SOA"] if has_servers else ["SOA", "NS"])
    return file


class _Reader:
    def __init__(
        self, file: ZoneFile, options: ReadOptions, ignores: dict[Location, list[str]]
    ) -> None:
        self._file = file
        self._options = options
        self._ignores = ignores

    def read(self, document: Value) -> None:
        if not isinstance(document.content, dict | None):
            raise BadDocument(document.location, "an octoDNS zone maps names to records; mend it")
        for key, node in (document.content or {}).items():
            owner = self._file.name
            try:
                owner = self._owner(key)
                for entry in node.as_list():
                    self._record_set(owner, entry, node.key_location or entry.location)
            except BadField as error:
                self._fail(owner, node.key_location or node.location, error)

    def _owner(self, key: str) -> Name:
        if key == "@" or key.endswith("."):
            raise BadField(f"{key[:100]!r} is not relative to the zone; for its own name write ''")
        return read_name(values.ascii_name(key), self._file.name) if key else self._file.name

    def _fail(self, owner: Name, location: Location, error: BadField) -> None:
        self._file.errors.append(Remark(location, str(error)))
        self._file.unread_owners.add(owner)

    def _record_set(self, owner: Name, entry: Value, name_at: Location) -> None:
        own, kind, ttl = entry.get("octodns"), entry.get("type"), entry.get("ttl")
        if own.get("ignored").is_true:  # it stays as the provider has it
            self._file.unknown.setdefault(owner, set()).add(str(kind.content))
            return None
        # Records for different providers never meet, and so cannot clash.
        is_for_some = own.get("included").content or own.get("excluded").content
        if is_for_some or self._options.lenient or own.get("lenient").is_true:
            self._file.may_clash.add(owner)
        at = kind.location
        try:
            rdtype = self._type(kind)
            at = ttl.location
            seconds = read_number(str(ttl.content or DEFAULT_TTL), "TTL", 2**31 - 1)
        except BadField as error:
            return self._fail(owner, at, error)

        items = entry.get("values").as_list() or entry.get("value").as_list()
        if not items and owner not in self._file.may_clash:
            self._fail(owner, entry.location, BadField("the record has no `value`; add one"))
        records = [self._record(owner, rdtype, seconds, item) for item in items]
        for record in filter(None, records):
            self._keep(record, (name_at, entry.location, kind.location))
        for key in ("dynamic", "geo"):
            if (rules := entry.get(key)).content:
                text = values.summary(rules.plain())
                self._keep(
                    Record(
                        owner, f"{rdtype}/{key}", seconds, text, rules.location, rdclass=PROVIDER
                    ),
                    (),
                )
        pools = entry.get("dynamic").get("pools").content
        for pool in pools.values() if isinstance(pools, dict) else ():
            for choice in pool.get("values").as_list():
                self._record(owner, rdtype, seconds, choice.get("value"))  # only to check it
        return None

    def _type(self, kind: Value) -> str:
        if not isinstance(kind.content, str):
            raise BadField("the record has no `type`; add one, and check the indentation")
        known = (*values.KNOWN_TYPES, *values.PROVIDER_TYPES, *self._options.provider_types)
        if "/" not in kind.content and kind.content not in known:
            raise BadField(unknown("record type", kind.content, known))
        return kind.content

    def _record(self, owner: Name, rdtype: str, ttl: int, item: Value) -> Record | None:
        if rdtype not in values.KNOWN_TYPES:
            text = values.summary(item.plain())
            return Record(owner, rdtype, ttl, text, item.location, rdclass=PROVIDER)
        try:
            words, names = values.to_words(rdtype, item.plain())
            record = Record(owner, rdtype, ttl, read_data(rdtype, words, ROOT), item.location)
        except BadField as error:
            self._fail(owner, item.location, error)
            return None
        for name in names if owner not in self._file.may_clash else ():
            if not name.endswith("."):
                self._note_dotless(name.lower(), record, Edit(item.location, name, f"{name}."))
        return record

    def _keep(self, record: Record, other_lines: tuple[Location, ...]) -> None:
        """An ignore comment may also stand on the line of the name or of the type."""
        self._file.records.append(record)
        tags = [tag for line in other_lines for tag in self._ignores.get(line, ())]
        if tags and record.location:
            self._ignores[record.location] = sorted(
                {*self._ignores.get(record.location, ()), *tags}
            )
        written = record.name.removesuffix(f".{self._file.name}")
        if written != record.name and is_within(written, self._file.name):
            self._note_dotless(written, record, None)

    def _note_dotless(self, written: Name, record: Record, mend: Edit | None) -> None:
        """A target must end in a dot, and a key must not repeat the zone's name."""
        if record.location and record.name not in self._file.may_clash:
            name = f"{written}.{self._file.name}"
            mend = mend if "." in written else None  # a single label lacks more than a dot
            self._file.relative_names.append(
                RelativeName(written, name, record.location, record, mend=mend, is_certain=True)
            )
