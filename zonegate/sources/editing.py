"""Changing some lines of a file, while all its other bytes stay."""

import codecs
from collections.abc import Iterable
from contextlib import suppress

from zonegate.model.document import Document, Hunk, in_order
from zonegate.sources.text import wide_encoding

_LINE_CODECS = ("utf-8", "cp1252", "latin-1")  # people paste from one into another


class Saved:
    """A text file as it is saved."""

    def __init__(self, octets: bytes) -> None:
        """Raises UnicodeError for UTF-16 or UTF-32 that is damaged."""
        self._mark, self._wide_codec = wide_encoding(octets) or (b"", "")
        if octets.startswith(codecs.BOM_UTF8):
            self._mark = codecs.BOM_UTF8
        body = octets[len(self._mark) :]
        self._body = body.decode(self._wide_codec).encode() if self._wide_codec else body

    def document(self) -> Document:
        try:
            text = self._body.decode().replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError:
            text = "".join(f"{_decoded(line)[0]}\n" for line in self._body.splitlines())
        return Document(text if text[-1:] in ("", "\n") else f"{text}\n")

    def with_hunks(self, hunks: Iterable[Hunk]) -> bytes:
        """The hunks must not overlap."""
        lines, hunks = self._body.splitlines(keepends=True), in_order(hunks)
        is_unended = not _end_of(lines[-1])
        if is_unended:
            lines[-1] += _end_of(lines[-2]) if len(lines) > 1 else b"\n"
        old = (line for hunk in hunks for line in lines[hunk.line - 1 : hunk.end - 1])
        moved = {_decoded(line)[0]: line for line in old}
        parts, done = [], 0
        for hunk in hunks:
            parts += lines[done : hunk.line - 1]
            done = hunk.end - 1
            replaced = lines[hunk.line - 1 : done] or lines[max(done - 1, 0) :][:1]
            for place, text in enumerate(hunk.after):
                model = replaced[min(place, len(replaced) - 1)]
                is_kept = text == _decoded(model)[0]
                parts.append(model if is_kept else moved.get(text) or _like(model, text))
        parts += lines[done:]
        if is_unended:
            parts[-1] = parts[-1].rstrip(b"\r\n")
        body = b"".join(parts)
        return self._mark + (body.decode().encode(self._wide_codec) if self._wide_codec else body)


def _end_of(line: bytes) -> bytes:
    return line[len(line.rstrip(b"\r\n")) :]


def _decoded(line: bytes) -> tuple[str, str]:
    """Its text, and the codec."""
    for codec in _LINE_CODECS[:-1]:
        with suppress(UnicodeDecodeError):
            return line.rstrip(b"\r\n").decode(codec), codec
    return line.rstrip(b"\r\n").decode(_LINE_CODECS[-1]), _LINE_CODECS[-1]


def _like(model: bytes, text: str) -> bytes:
    """A line with the encoding and the end of another."""
    try:
        return text.encode(_decoded(model)[1]) + _end_of(model)
    except UnicodeEncodeError:
        return text.encode() + _end_of(model)
