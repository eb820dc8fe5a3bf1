"""What a policy must say for a zone file to be read as its server reads it."""

import json
import posixpath
import re
from collections.abc import Iterator
from functools import cached_property

from zonegate.formats.found import Found
from zonegate.formats.jinja.variable_files import files_that_define
from zonegate.formats.master import exports
from zonegate.formats.master.configs import Configs
from zonegate.formats.master.configs.declaration import Config
from zonegate.formats.master.diagnosis import PLACEHOLDER, PROVIDER_TYPES
from zonegate.formats.master.dialects import dialect_of
from zonegate.formats.master.reader import follow_includes, read_with_lacks
from zonegate.model.groups import group
from zonegate.model.names import Name
from zonegate.model.settings import ReadOptions, Source
from zonegate.sources.recording import Recording
from zonegate.sources.text import text_of
from zonegate.sources.tree import Tree, folders_above

PROBE = "origin.invalid"  # stands in for an origin that is not known yet
MOST_VARIABLE_FILES = 10

_SERIAL = re.compile(rf"\bSOA\s+\S+\s+[^\s(]+[\s(]+(?:;[^\n]*\s+)*({PLACEHOLDER})", re.IGNORECASE)
_OF_JINJA = re.compile(r"\{%|\{\{-?\s*+[\w'\"(]").match
_NAMES_THE_ZONE = re.compile(r"(dns_?)?(zone|domain|origin)(_?name)?", re.IGNORECASE).fullmatch
_OWN_TYPE = re.compile(rf"^[^;\n]*[ \t]({'|'.join(PROVIDER_TYPES)})[ \t]", re.MULTILINE)
# A folder named `bind` often only names the format.
_FOLDERS = {name: name for name in ("coredns", "gdnsd", "knot", "nsd", "powerdns")} | {
    "pdns": "powerdns"
}


class Needs:
    """Found by reading the file again and again, each time with what it lacked."""

    def __init__(self, tree: Tree, path: str, config: Config | None, of_gdnsd: str | None) -> None:
        """`config` is the one that names the file, and `of_gdnsd` a neighbour in gdnsd's syntax."""
        self._tree, self._path, self._of_gdnsd = tree, path, of_gdnsd
        self._text = text_of(tree, path)
        self.options = ReadOptions(".")
        self._notes = Found(path)
        self._add_server(config)
        self._add_placeholders([path])
        self._add_variables()
        self.parts = self._add_include_dir()
        self._add_placeholders(sorted(self.parts))
        self._add_external_includes()

    def found(self, path: str, name: Name) -> Found:
        """`path` is the file, or a link to it."""
        keys, evidence = dict(self._notes.keys), dict(self._notes.evidence)
        return Found(path, name, keys, evidence=evidence, options=self.options)

    @cached_property
    def soa_owner(self) -> Name:
        """Within PROBE, unless the file says which zone it is."""
        options = self.options
        if options.server == "provider":  # whose reading drops the SOA
            options = options._replace(server="powerdns")
        records = read_with_lacks(self._tree, Source(self._path, PROBE, options))[0].records
        return next((record.name for record in records if record.type == "SOA"), PROBE)

    def _add_server(self, config: Config | None) -> None:
        server, evidence = next(self._servers(config), ("", ""))
        self.options = self.options._replace(server=server)
        self._notes.set("server", server, evidence)

    def _servers(self, config: Config | None) -> Iterator[tuple[str, str]]:
        """The best evidence first."""
        if config:
            yield config.server, f"from {config.path}"
        for words, sign in exports.SIGNS.items():
            if re.search(sign, self._text, re.MULTILINE):
                yield "provider", f"the file {words}"
        if config := self._tree.survey(Configs).nearest(self._path):
            yield config.server, f"from {config.path}"
        if self._of_gdnsd:
            yield "gdnsd", f"{self._of_gdnsd} has gdnsd's own syntax"
        folder = posixpath.dirname(self._path)
        for word in re.split(r"[/_.-]", folder.lower()):
            if word in _FOLDERS:
                yield _FOLDERS[word], "from the folder's name"
        if exports.lacks_servers(self._text, self._texts_in(folder)):
            yield "provider", "the file has no NS records, as some hosters export it"

    def _texts_in(self, folder: str) -> Iterator[str]:
        for name in self._tree.children(folder):
            yield text_of(self._tree, posixpath.join(folder, name))

    def _add_placeholders(self, paths: list[str]) -> None:
        texts = [text_of(self._tree, path) for path in paths]
        found = {serial[1] for text in texts for serial in _SERIAL.finditer(text)}
        serials = dict.fromkeys(sorted(each for each in found if not _OF_JINJA(each)), "1")
        types = {name for text in texts for name in _OWN_TYPE.findall(text)}
        own = sorted(types.difference(dialect_of(self.options.server).own_types))
        self.options = self.options._replace(
            substitutions=tuple(serials.items()), provider_types=tuple(own)
        )
        for key in ("substitutions", "provider_types"):
            self._notes.keys.pop(key, None)
        self._notes.set("substitutions", serials, "placeholders that the deployment fills in")
        self._notes.set("provider_types", own, "types that only the DNS provider knows")
        if any("SERIALAUTOUPDATE" in text for text in texts):
            self._notes.set("serial", "auto", "the file is marked SERIALAUTOUPDATE")

    def _add_variables(self) -> None:
        files: list[str] = []
        own: dict[str, str] = {}
        while "{" in self._text and len(files) < MOST_VARIABLE_FILES:
            lacks = read_with_lacks(self._tree, Source(self._path, PROBE, self.options))[1]
            more = files_that_define(self._tree, lacks.variables, self._path)
            if new := [path for path in more if path not in files]:
                files += new
            elif names := set(filter(_NAMES_THE_ZONE, lacks.variables)) - own.keys():
                own |= dict.fromkeys(sorted(names), "{zone}")
            else:
                break
            variables = tuple((name, json.dumps(value)) for name, value in own.items())
            self.options = self.options._replace(variable_files=tuple(files), variables=variables)
        self._notes.set("variable_files", files, "these define the template's variables")
        self._notes.set("variables", own, "undefined, and taken for the zone's name")

    def _add_include_dir(self) -> set[str]:
        """Among the folders above the file, the one with which most files are found. Gives them."""
        folders = folders_above(self._path) if "$include" in self._text.lower() else ()
        choices = [
            self.options._replace(include_dir=folder or ".", maps_absolute_includes=True)
            for folder in folders
        ]
        parts = {options: self._parts(options) for options in (self.options, *choices)}
        self.options = max(parts, key=lambda options: len(parts[options]))
        if self.options.maps_absolute_includes:
            self._notes.set(
                "include_dir", self.options.include_dir, "$INCLUDE finds its files here"
            )
        return parts[self.options]

    def _parts(self, options: ReadOptions) -> set[str]:
        recording = Recording(self._tree)
        follow_includes(recording, Source(self._path, PROBE, options))
        return set(recording.opened)

    def _add_external_includes(self) -> None:
        absent = follow_includes(self._tree, Source(self._path, PROBE, self.options)).includes
        patterns = []
        for folder, names in group((posixpath.dirname(name), name) for name in absent).items():
            is_foreign = folder and not self._has_folder(folder)
            patterns += [f"{folder}/*"] if is_foreign else sorted(set(names))
        self.options = self.options._replace(external_includes=tuple(patterns))
        evidence = "included, and not in the repository: what they hold is not checked"
        self._notes.set("external_includes", patterns, evidence)

    def _has_folder(self, written: str) -> bool:
        """Whether files of it are here. A pattern would then let a misspelt name pass."""
        name = posixpath.basename(written)
        return any(name in path.split("/")[:-1] for path in self.parts) or any(
            self._tree.kind(posixpath.join(above, written)) for above in folders_above(self._path)
        )
