"""An octoDNS zone: the records of its files, and what octoDNS would make of them."""

from collections.abc import Iterable

from zonegate.formats.master.fields import BadField, read_name
from zonegate.formats.octodns import keys, library, mends, values
from zonegate.formats.octodns.documents import BadDocument, Documents, Value
from zonegate.formats.octodns.record_sets import RecordSet
from zonegate.formats.octodns.setup import Provider, Setup
from zonegate.formats.words import ascii_name
from zonegate.model.errors import unknown
from zonegate.model.findings import listing
from zonegate.model.loading import Defect, Flaw, Gravity, Loader
from zonegate.model.names import Name, is_within
from zonegate.model.records import Edit, Location, Record
from zonegate.model.settings import Source
from zonegate.model.zone_file import ReadError, RelativeName, ZoneFile
from zonegate.sources.tree import Tree

OCTODNS = Loader("octoDNS", frozenset({Defect.CNAME_CONFLICT}), "cannot publish the zone")
ROUTE53_ALIAS = "Route53Provider/ALIAS"


def read_octodns(tree: Tree, source: Source, setup: Setup) -> ZoneFile:
    with library.silenced():
        return _Reader(tree, source, setup).read_all()


class _Reader:
    def __init__(self, tree: Tree, source: Source, setup: Setup) -> None:
        paths = [path for path, _ in setup.files]
        first = source.path if source.path in paths or not paths else paths[0]
        self._file = ZoneFile(source.zone, first, loader=OCTODNS)
        self._setup = setup
        self._documents = Documents(tree, source)
        self._own_types = source.options.provider_types
        self._is_lenient = source.options.lenient or setup.is_lenient
        self._validation = library.Validation(source.zone, setup, is_lenient=self._is_lenient)
        self._sets: dict[tuple[Name, str], list[RecordSet]] = {}

    def read_all(self) -> ZoneFile:
        file = self._file
        if not self._setup.files:
            text = "the folder holds no YAML file; name the file"
            file.errors.append(ReadError(Location(file.path), text))
        for path, provider in self._setup.files:
            try:
                self._read(self._documents.load(path), provider)
            except BadDocument as error:
                file.errors.append(ReadError(error.location, str(error)))
                file.has_holes = True
        for record_set in (each for same in self._sets.values() for each in same):
            self._keep(record_set)
        self._note_refusals_of_the_whole()
        self._note_what_is_not_followed()
        file.ignores = self._documents.ignores
        file.leave_top_unknown()
        return file

    def _read(self, document: Value, provider: Provider) -> None:
        if document.content and not document.mapping:
            raise BadDocument(document.location, "an octoDNS zone maps names to records; mend it")
        self._note(self._file.name, keys.in_mapping(document, provider.order_mode))
        for key, node in document.mapping.items():
            try:
                owner = self._owner(key)
            except BadField as error:
                is_refused = not self._is_lenient
                self._fail(self._file.name, node.key_location, str(error), is_refused=is_refused)
                continue
            self._note(owner, keys.of_a_name(node.key) if node.key else ())
            self._note(owner, keys.in_all_mappings(node, provider.order_mode))
            for entry in node.content if isinstance(node.content, list) else [node]:
                if self._has_known_type(owner, entry):
                    self._add(key, RecordSet(owner, entry, provider), node.key_location)

    def _owner(self, key: str) -> Name:
        if key == "@" or key.endswith("."):
            raise BadField(f"{key[:100]!r} is not relative to the zone; for its own name write ''")
        return read_name(ascii_name(key), self._file.name) if key else self._file.name

    def _has_known_type(self, owner: Name, entry: Value) -> bool:
        kind, known = entry.get("type"), (*library.TYPES, *self._own_types)
        if not isinstance(kind.content, str):
            self._fail(owner, *keys.lack(entry, "type"))
        elif "/" not in kind.content and kind.content not in known:
            self._fail(owner, kind.location, unknown("record type", kind.content, known))
        else:
            return True
        return False

    def _add(self, key: str, record_set: RecordSet, name_at: Location) -> None:
        owner, rdtype, entry = record_set.owner, record_set.type, record_set.entry
        self._note(owner, keys.of_a_record_set(entry))
        verdict = library.Verdict([], is_refused=False)
        if rdtype in library.TYPES:
            verdict = self._validation.add(key, record_set.for_octodns())
        is_templated = self._runs("Templating") and any(
            "{" in word for item in record_set.items for word in values.texts_in(item.plain())
        )
        if record_set.option("ignored") or is_templated:  # the provider keeps its own, or fills in
            self._file.unknown.setdefault(owner, set()).add(rdtype)
        elif not verdict.is_dropped:
            record_set.read()
        for location, text in record_set.errors:
            self._fail(owner, location, text, rdtype, is_refused=verdict.is_refused)
        if not record_set.errors:
            self._note_reasons(record_set, verdict)
        same = self._sets.setdefault((owner, rdtype), [])
        if record_set.provider.replaces:
            same.clear()
        elif same and not verdict.is_dropped:
            problem = f"there are two {rdtype} record sets; put all the `values` in one"
            self._note(owner, [(Gravity.REFUSED, entry.location, problem)])
        same.append(record_set)
        self._let_comments_cover(record_set, name_at)

    def _note_reasons(self, record_set: RecordSet, verdict: library.Verdict) -> None:
        for reason in verdict.reasons:
            gravity = Gravity.REFUSED if verdict.is_refused else None
            if mends.is_about_semicolons(reason) and not record_set.option("lenient"):
                # A provider may cut the text there. Without the configuration, it may be right.
                is_certain = gravity and record_set.provider.escapes_semicolons is not None
                gravity = Gravity.REFUSED if is_certain else Gravity.DOUBTFUL
            if gravity:
                location = mends.place_of(reason, record_set.items, record_set.entry)
                problem = (
                    f"octoDNS objects to the {record_set.type} record: {mends.with_mend(reason)}"
                )
                self._note(record_set.owner, [(gravity, location, problem)])

    def _let_comments_cover(self, record_set: RecordSet, name_at: Location) -> None:
        """An ignore comment may stand on any of the lines that lead to the value."""
        ignores, entry = self._documents.ignores, record_set.entry
        lines = (name_at, entry.location, entry.get("type").location)
        if tags := [tag for line in lines for tag in ignores.get(line, ())]:
            for location in filter(None, (record.location for record in record_set.records)):
                ignores[location] = list(dict.fromkeys([*ignores.get(location, ()), *tags]))

    def _keep(self, record_set: RecordSet) -> None:
        file, owner = self._file, record_set.owner
        file.records += record_set.records
        if record_set.varies:
            file.varying.setdefault(owner, set()).add(record_set.type)
        # Records for different providers never meet, and so cannot clash.
        is_own_choice = any(map(record_set.option, ("lenient", "included", "excluded")))
        if is_own_choice or self._is_lenient:
            file.may_clash.add(owner)
        elif not self._runs("EnsureTrailingDots"):
            for written, record in record_set.targets:
                self._note_dotless(written, record, is_certain=True)
        if record_set.type == ROUTE53_ALIAS:  # without its dot, the name is one in this zone
            for item, record in zip(record_set.items, record_set.records, strict=False):
                if isinstance((name := item.get("name")).content, str) and "." in name.content:
                    self._note_dotless(name.content, record, name.location)
        if "." in (key := owner.removesuffix(f".{file.name}")) and not is_own_choice:
            for record in record_set.records if key != owner else ():
                location = record.location or Location(file.path)
                is_certain = is_within(key, file.name)
                file.relative_names.append(
                    RelativeName(key, owner, location, record, is_certain=is_certain)
                )

    def _note_dotless(
        self, written: str, record: Record, at: Location | None = None, *, is_certain: bool = False
    ) -> None:
        if (location := at or record.location) and not written.endswith("."):
            name = written.lower()
            # A single label lacks more than a dot.
            mend = Edit(location, written, f"{written}.") if "." in written else None
            whole = f"{name}.{self._file.name}"
            self._file.relative_names.append(
                RelativeName(name, whole, location, record, True, mend, is_certain)
            )

    def _note_refusals_of_the_whole(self) -> None:
        file = self._file
        self._note(file.name, ((Gravity.REFUSED, *each) for each in self._setup.refusals))
        places = {record.name: record.location for record in file.records}
        for owner, reason in self._validation.refusals_of_the_whole():
            is_left_to_a_case = "CNAME at" in reason and owner not in file.may_clash
            if not is_left_to_a_case:
                location = places.get(owner) or file.first_line
                problem = f"octoDNS objects: {mends.with_mend(reason)}"
                self._note(owner, [(Gravity.REFUSED, location, problem)])

    def _note_what_is_not_followed(self) -> None:
        file, setup = self._file, self._setup
        if setup.processors:
            names = [name.rpartition(".")[2] for name in setup.processors]
            file.not_followed.append(f"octoDNS's processors are not run ({listing(names)})")
            file.may_be_filtered = any("filter" in name.lower() for name in setup.processors)
        if setup.other_sources:
            names = list(setup.other_sources)
            file.not_followed.append(f"other sources are not read ({listing(names)})")
            file.unseen.add(file.name)

    def _runs(self, processor: str) -> bool:
        return any(name.endswith(f".{processor}") for name in self._setup.processors)

    def _note(self, owner: Name, faults: Iterable[keys.Fault]) -> None:
        self._file.flaws += [Flaw(gravity, at, owner, problem) for gravity, at, problem in faults]

    def _fail(
        self, owner: Name, at: Location, text: str, rdtype: str = "", *, is_refused: bool = True
    ) -> None:
        if is_refused:
            self._file.errors.append(ReadError(at, text))
            self._file.unread_owners.add(owner)
            return
        self._note(owner, [(Gravity.BROKEN, at, text)])
        if rdtype:
            self._file.unknown.setdefault(owner, set()).add(rdtype)
