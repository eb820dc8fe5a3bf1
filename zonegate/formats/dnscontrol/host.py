"""What a script can ask of the world outside its engine."""

import hashlib
import json
import posixpath
import re
from collections.abc import Callable
from fnmatch import fnmatchcase
from itertools import takewhile
from typing import Any

from zonegate.formats.dnscontrol.places import Scripts
from zonegate.formats.dnscontrol.reverse import reverse_zone
from zonegate.formats.programs import files
from zonegate.model.records import Location
from zonegate.sources.tree import Missing, Unreadable, folders_above

MOST_SCRIPTS = 2000


class Failure(Exception):
    """`kind` is Refusal if DNSControl fails too, and Lack if it may not."""

    def __init__(self, kind: str, message: str, **details: object) -> None:
        super().__init__(message)
        self.reply = {"kind": kind, "message": message, **details}


class Host:
    def __init__(self, path: str, scripts: Scripts) -> None:
        self._starts = folders_above(path)  # DNSControl may be run in any of them
        self._scripts = scripts
        self._listed: set[str] = set()

    def reply(self, question: str) -> str:
        verbs: dict[str, Callable[..., Any]] = {
            "load": self._load,
            "glob": self._glob,
            "hash": _hash,
            "reverse": _reverse,
        }
        verb, *arguments = json.loads(question)
        try:
            return json.dumps({"value": verbs[verb](*arguments)})
        except Failure as failure:
            return json.dumps({"failure": failure.reply})

    def _places(self, written: str, current: str | None) -> list[str]:
        """Without a file that is being loaded, the path is the policy's."""
        if current is None or written in self._listed:
            return [written]
        own = posixpath.dirname(current)
        folders = [own] if written.startswith(".") else [*self._starts, own]
        places = [posixpath.join(folder, written) for folder in dict.fromkeys(folders)]
        return [*places, *_from_above(written)]

    def _load(self, written: str, current: str | None) -> dict[str, Any]:
        places = self._places(written, current)
        try:
            file = files.read(_first_file(places))
        except Unreadable as refusal:
            mend = "mend the path, or commit the file"
            if isinstance(refusal, Missing):
                mend += ", or make it before zonegate runs"
            raise Failure("Lack", f"{written[:200]} {refusal}; {mend}", path=written) from None
        if file.path.lower().endswith((".json", ".json5")):
            self._scripts.data[file.path] = file.text
            return {"path": file.path, "data": _as_json(file)}
        if len(self._scripts.texts) >= MOST_SCRIPTS:
            raise Failure("Lack", f"it loads more than the limit of {MOST_SCRIPTS} scripts")
        return {"path": file.path, "script": file.text, "line": self._scripts.add(file)}

    def _glob(self, written: str, current: str, is_recursive: bool, ending: str) -> list[str]:
        for place in self._places(written, current):
            start, wildcards = _split_at_wildcard(place)
            folder = files.real_folder(start)
            if folder is None:
                continue
            depth = files.ALL_LEVELS if is_recursive or wildcards else 1
            found = files.in_folder(folder, "" if ending == "*" else ending.lower(), depth)
            if wildcards:
                pattern = posixpath.join(folder, *wildcards).rstrip("/")
                found = [path for path in found if _fits(path, pattern, is_recursive)]
            # Scripts cut the names out of these paths, so they keep a slash.
            found = [path if "/" in path else f"./{path}" for path in found]
            self._listed.update(found)
            return found
        mend = "mend the path, or commit a file in it"
        raise Failure(
            "Lack", f"{written[:200]} is no folder in the repository; {mend}", path=written
        )


def _first_file(places: list[str]) -> str:
    """Or the first place, so that reading it tells why there is none."""
    if len(places) == 1:
        return places[0]
    return next(filter(files.is_file, places), places[0])


def _split_at_wildcard(path: str) -> tuple[str, list[str]]:
    """The folder before its first part with a wildcard, and the parts from there on."""
    parts = path.split("/")
    fixed = list(takewhile(lambda part: not re.search(r"[*?\[]", part), parts))
    return "/".join(fixed), parts[len(fixed) :]


def _from_above(written: str) -> list[str]:
    """Where DNSControl runs above the repository, or in a container, a path ends with our own."""
    if written.startswith("."):
        return []
    parts = written.strip("/").split("/")[:20]
    shortest = 1 if written.startswith("/") else 3  # or a misspelt folder might pass
    return ["/".join(parts[start:]) for start in range(1, len(parts) - shortest + 1)]


def _fits(path: str, pattern: str, is_recursive: bool) -> bool:
    parts, wanted = path.split("/"), pattern.split("/")
    is_deep_enough = len(parts) >= len(wanted) and (is_recursive or len(parts) <= len(wanted) + 1)
    return is_deep_enough and all(map(fnmatchcase, parts, wanted))


def _as_json(file: files.File) -> str:
    """DNSControl takes JSON5 under either ending."""
    try:
        json.loads(file.text, parse_constant=int)
    except (ValueError, RecursionError):
        import json5  # slow, and most files do not need it

        try:
            return json.dumps(json5.loads(file.text, parse_constant=lambda _: None))
        except (ValueError, RecursionError) as error:
            line = re.match(r"<string>:(\d+) ", str(error))
            problem = str(error).removeprefix(line[0] if line else "")
            message = f"not valid JSON: {problem[:100]}; check its commas, quotes and brackets"
            at = Location(file.path, int(line[1]) if line else 1)
            raise Failure("Refusal", message, at=at) from None
    return file.text


def _hash(algorithm: str, text: str) -> str:
    if algorithm.upper() not in ("SHA1", "SHA256", "SHA512"):
        raise Failure("Refusal", f"HASH has no {algorithm[:20]!r}; use SHA1, SHA256 or SHA512")
    return hashlib.new(algorithm.lower(), text.encode(errors="replace")).hexdigest()


def _reverse(network: str, standard: str) -> str:
    try:
        return reverse_zone(network, standard)
    except ValueError as error:
        mend = "write a network by its first address, like 192.0.2.0/24"
        raise Failure("Refusal", f"REV: {error}; {mend}") from None
