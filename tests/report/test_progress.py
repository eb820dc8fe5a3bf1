import io
import threading

import pytest

from tests.kit.running import run
from zonegate.cli import progress


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.is_written = threading.Event()

    def isatty(self):
        return True

    def flush(self):
        self.is_written.set()


@pytest.fixture
def terminal():
    return Terminal()


def test_one_long_step_shows_a_clock(terminal, monkeypatch):
    monkeypatch.setattr("sys.stderr", terminal)
    monkeypatch.setattr(progress, "TICK", 0.01)
    with progress.progress_line():
        assert terminal.is_written.wait(60)
    _, first, *_, last, end = terminal.getvalue().split("\r")
    assert first.startswith("Reading files (")
    assert (last.strip(), end) == ("", "")


def test_line_is_gone_before_an_error_is_told(terminal, monkeypatch):
    monkeypatch.setattr("sys.stderr", terminal)
    with pytest.raises(LookupError), progress.progress_line() as show:
        show("Reading zones")
        raise LookupError
    *_, shown, last, end = terminal.getvalue().split("\r")
    assert (last, end) == (" " * len(shown), "")


def test_log_gets_no_progress(repo):
    repo.zone()
    assert run("check", "--offline").err == ""
