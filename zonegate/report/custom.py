"""Rendering a repository's own template for the report, in a confined process."""

import pickle
import subprocess
import sys
import traceback

from jinja2 import TemplateSyntaxError

from zonegate.model.errors import ZonegateError
from zonegate.model.settings import Template
from zonegate.report.digest import Digest
from zonegate.report.markdown import Page, environment, render_markdown
from zonegate.sources import confined


class BadTemplate(ZonegateError):
    pass


def render_custom(digest: Digest, page: Page, template: Template) -> str:
    try:
        done = subprocess.run(
            confined.command(__name__),
            input=pickle.dumps((digest, page, template.text)),
            env=confined.bare_environment(),
            capture_output=True,
            timeout=confined.MOST_SECONDS,
        )
    except subprocess.TimeoutExpired:
        text = f"the template runs for over {confined.MOST_SECONDS} s; shorten its loops"
        raise BadTemplate(f"{template.path}: {text}") from None
    if done.returncode:
        raise BadTemplate(f"{template.path}:{done.stdout.decode(errors='replace') or ' it failed'}")
    return done.stdout.decode()


def _serve() -> int:
    confined.limit_own_memory()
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
