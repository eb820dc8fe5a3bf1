"""An octoDNS zone: the records of its files, and what octoDNS would make of them."""

from collections.abc import Iterable, Iterator

from zonegate.formats.master.fields import BadField, read_name
from zonegate.formats.octodns import keys, library, reasons, values
from zonegate.formats.octodns.documents import BadDocument, Documents, Value
from zonegate.formats.octodns.keys import Fault
from zonegate.formats.octodns.mends import EscapeSemicolons, without_zone
from zonegate.formats.octodns.moving import without_unsafe_moves
from zonegate.formats.octodns.record_sets import RecordSet
from zonegate.formats.octodns.setup import Provider, Setup
from zonegate.formats.words import ascii_name, is_an_address
from zonegate.model.edits import Edit, Part, Reword, Slot
from zonegate.model.errors import unknown
from zonegate.model.findings import listing
from zonegate.model.loading import Defect, Flaw, Gravity, Loader
from zonegate.model.names import Name, absolute, is_within
from zonegate.model.records import Location, Record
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
        self._processors = [name.rpartition(".")[2] for name in setup.processors]
        self._documents = Documents(tree, source)
        self._own_types = source.options.provider_types
        self._is_lenient = source.options.lenient or setup.is_lenient
        self._validation = library.Validation(source.zone, setup, is_lenient=self._is_lenient)
        self._sets: dict[tuple[Name, str], list[RecordSet]] = {}
        self._keys: dict[Name, tuple[Location, Reword | None]] = {}  # each with its mend

    def read_all(self) -> ZoneFile:
        file = self._file
        if not self._setup.files:
            text = "the folder holds no YAML file; name the file"
            file.errors.append(ReadError(Location(file.path), text))
        documents = list(self._load())
        taken = {key.lower() for document, _ in documents for key in document.mapping}
        for document, provider in documents:
            self._read(document, provider, taken)
        file.flaws = without_unsafe_moves(file)
        for record_set in (each for same in self._sets.values() for each in same):
            self._keep(record_set)
        self._note_refusals_of_the_whole()
        self._note_what_is_not_followed()
        file.ignores = self._documents.ignores
        file.leave_top_unknown()
        return file

    def _load(self) -> Iterator[tuple[Value, Provider]]:
        for path, provider in self._setup.files:
            try:
                document = self._documents.load(path)
                if document.content and not document.mapping:
                    problem = "an octoDNS zone maps names to records; mend it"
                    raise BadDocument(document.location, problem)
                yield document, provider
            except BadDocument as error:
                self._file.errors.append(ReadError(error.location, str(error)))
                self._file.has_holes = True

    def _read(self, document: Value, provider: Provider, taken: set[str]) -> None:
        for key, node in document.mapping.items():
            at, mend = node.key_location, without_zone(node, self._file.name, taken)
            try:
                owner = self._owner(key)
            except BadField as error:
                self._fail(self._file.name, at, str(error), mend, is_refused=not self._is_lenient)
                continue
            self._keys[owner] = at, mend
            self._note(owner, keys.of_a_name(node.key) if node.key else ())
            self._note(owner, keys.in_all_mappings(node, provider.order_mode))
            for entry in node.content if isinstance(node.content, list) else [node]:
                if self._has_known_type(owner, entry):
                    self._add(key, RecordSet(owner, entry, provider), node.key_location)
        self._note(self._file.name, keys.in_mapping(document, provider.order_mode))

    def _owner(self, key: str) -> Name:
        if key == "@" or key.endswith("."):
            mend = "leave the zone's name out, and for its own name write ''"
            raise BadField(f"{key[:100]!r} is no name that octoDNS takes; {mend}")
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
            self._fail(owner, location, text, is_refused=verdict.is_refused)
            if not verdict.is_refused:
                self._file.unknown.setdefault(owner, set()).add(rdtype)
        if not record_set.errors:
            self._note_reasons(record_set, verdict)
        same = self._sets.setdefault((owner, rdtype), [])
        if record_set.provider.replaces:
            same.clear()
        elif same and not verdict.is_dropped:
            problem = f"there are two {rdtype} record sets; put all the `values` in one"
            self._note(owner, [Fault(Gravity.REFUSED, entry.location, problem)])
        same.append(record_set)
        self._let_comments_cover(record_set, name_at)

    def _note_reasons(self, record_set: RecordSet, verdict: library.Verdict) -> None:
        for reason in verdict.reasons:
            gravity = Gravity.REFUSED if verdict.is_refused else None
            value, mend = reasons.value_of(reason, record_set.items, record_set.entry), None
            if reasons.is_about_semicolons(reason) and not record_set.option("lenient"):
                # A provider may cut the text there. Without the configuration, it may be right.
                escapes = record_set.provider.escapes_semicolons
                is_known = escapes is not None
                gravity = Gravity.REFUSED if gravity and is_known else Gravity.DOUBTFUL
                text = str(value.content)
                mend = EscapeSemicolons(value.location, text, escapes is not False, is_known)
            if gravity:
                problem = (
                    f"octoDNS objects to the {record_set.type} record: {reasons.with_mend(reason)}"
                )
                self._note(record_set.owner, [Fault(gravity, value.location, problem, mend)])

    def _let_comments_cover(self, record_set: RecordSet, name_at: Location) -> None:
        """An ignore comment may stand on any of the lines that lead to the value."""
        ignores, entry = self._documents.ignores, record_set.entry
        if not ignores:
            return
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
        key = owner.removesuffix(f".{file.name}")
        if owner != file.name and "." in key and not is_own_choice:
            at, mend = self._keys[owner]
            is_certain = is_within(key, file.name)
            file.relative_names += [
                RelativeName(key, owner, at, record, mend=mend, is_certain=is_certain)
                for record in record_set.records
            ]

    def _note_dotless(
        self, written: str, record: Record, at: Location | None = None, *, is_certain: bool = False
    ) -> None:
        location = at or record.location
        if location and not written.endswith(".") and not is_an_address(written):
            name = written.lower()
            whole, slot = f"{name}.{self._file.name}", Slot(location, Part.DATA)
            mend: Reword | None = Reword(slot, written, f"{written}.")
            if "." not in written:  # it lacks more than a dot
                is_own = whole in self._keys
                mend = Reword(slot, written, absolute(whole), is_certain=False) if is_own else None
            self._file.relative_names.append(
                RelativeName(name, whole, location, record, True, mend, is_certain)
            )

    def _note_refusals_of_the_whole(self) -> None:
        file = self._file
        self._note(file.name, (Fault(Gravity.REFUSED, *each) for each in self._setup.refusals))
        places = {record.name: record.location for record in file.records}
        for owner, reason in self._validation.refusals_of_the_whole():
            is_left_to_a_case = "CNAME at" in reason and owner not in file.may_clash
            if not is_left_to_a_case:
                location = places.get(owner) or file.first_line
                problem = f"octoDNS objects: {reasons.with_mend(reason)}"
                self._note(owner, [Fault(Gravity.REFUSED, location, problem)])

    def _note_what_is_not_followed(self) -> None:
        file, setup = self._file, self._setup
        if setup.processors:
            names = listing(self._processors)
            file.not_followed.append(f"octoDNS's processors are not run ({names})")
            file.may_be_filtered = any("filter" in name.lower() for name in setup.processors)
        if setup.other_sources:
            names = listing(list(setup.other_sources))
            file.not_followed.append(f"other sources are not read ({names})")
            file.unseen.add(file.name)

    def _runs(self, processor: str) -> bool:
        return processor in self._processors

    def _note(self, owner: Name, faults: Iterable[Fault]) -> None:
        for gravity, at, problem, mend in faults:
            self._file.flaws.append(Flaw(gravity, at, owner, problem, mend=mend))

    def _fail(
        self,
        owner: Name,
        at: Location,
        text: str,
        mend: Edit | None = None,
        *,
        is_refused: bool = True,
    ) -> None:
        if is_refused:
            self._file.errors.append(ReadError(at, text, mend=mend))
            self._file.unread_owners.add(owner)
            return
        self._note(owner, [Fault(Gravity.BROKEN, at, text, mend)])
