"""Writing a file so that a reader finds the old one or the new one, and never a part."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def draft_of(path: Path, octets: bytes) -> Iterator[Path]:
    """A finished file beside it, which `replace` puts in its place. Raises OSError."""
    draft = path.parent / f".{path.name}.{os.getpid()}.part"
    try:
        with draft.open("xb") as file:
            file.write(octets)
            file.flush()
            os.fsync(file.fileno())
        yield draft
    finally:
        draft.unlink(missing_ok=True)


def inherit(draft: Path, path: Path) -> None:
    """Give it the file's owner, mode and attributes."""
    old = path.stat()
    if hasattr(os, "chown"):
        with suppress(OSError):  # few may give a file away, and a container may lack the ids
            os.chown(draft, -1, old.st_gid)
            os.chown(draft, old.st_uid, -1)
    shutil.copystat(path, draft)
    os.utime(draft)  # name servers reload only a file that is newer
