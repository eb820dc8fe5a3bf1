"""Rendering a repository's own template.

A pull request can write the template. jinja2's sandbox keeps it from Python's objects, but not from
using all time and memory, so it runs in a process of its own, which has no secret either.
"""

import os
import pickle
import subprocess
import sys
import traceback

from jinja2 import TemplateSyntaxError

from zonegate.model.errors import ZonegateError
from zonegate.model.settings import Template
from zonegate.report.digest import Digest
from zonegate.report.markdown import Page, environment, render_markdown

MOST_SECONDS = 10
MOST_MEMORY = 2**30


class BadTemplate(ZonegateError):
    pass


def render_custom(digest: Digest, page: Page, template: Template) -> str:
    try:
        done = subprocess.run(
            [sys.executable, "-I", "-m", __name__],
            input=pickle.dumps((digest, page, template.text)),
            env={
                name: os.environ[name]
                for name in ("SYSTEMROOT", "LD_LIBRARY_PATH")
                if name in os.environ
            },
            capture_output=True,
            timeout=MOST_SECONDS,
        )
    except subprocess.TimeoutExpired:
        text = f"{template.path}: the template runs for over {MOST_SECONDS} s; shorten its loops"
        raise BadTemplate(text) from None
    if done.returncode:
        raise BadTemplate(f"{template.path}:{done.stdout.decode(errors='replace') or ' it failed'}")
    return done.stdout.decode()


def _serve() -> int:
    if sys.platform == "linux":
        import resource

        hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        resource.setrlimit(
            resource.RLIMIT_AS, (MOST_MEMORY if hard < 0 else min(hard, MOST_MEMORY), hard)
        )
    digest, page, text = pickle.load(sys.stdin.buffer)
    try:
        said, status = render_markdown(digest, page, environment().from_string(text)), 0
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == "<template>"]
        line = error.lineno if isinstance(error, TemplateSyntaxError) else [1, *lines][-1]
        said, status = f"{line}: mend the template: {type(error).__name__}: {error!s:.200}", 1
    sys.stdout.buffer.write(said.encode(errors="backslashreplace"))
    return status


if __name__ == "__main__":
    sys.exit(_serve())
