"""Two checks on the suite as a whole: that every tag has a test, and that none is skipped."""

import pytest

from tests.kit.running import tags_given
from zonegate.cases.catalog import all_cases


def pytest_addoption(parser):
    parser.addoption("--every-tag", action="store_true", help="fail if no test gives some tag")
    parser.addoption("--no-skips", action="store_true", help="fail if a test is skipped")


def pytest_configure(config):
    if not hasattr(config, "workerinput"):
        config.pluginmanager.register(Tally(config))


@pytest.fixture(autouse=True)
def _note_tags(record_property):
    """Properties are how a worker process reports to the main one."""
    tags_given.clear()
    yield
    record_property("tags", sorted(tags_given))


class Tally:
    def __init__(self, config):
        self._options = config.option
        self._untested = {f"{case.id}.{tag}" for case in all_cases() for tag in case.tags}
        self._skipped = []
        self._complaints = []

    def pytest_runtest_logreport(self, report):
        self._untested -= set(dict(report.user_properties).get("tags", ()))
        if report.skipped:
            self._skipped.append(report.nodeid)

    def pytest_sessionfinish(self, session):
        if self._options.every_tag:
            self._complaints += [f"no test gives {tag}" for tag in sorted(self._untested)]
        if self._options.no_skips:
            self._complaints += [f"skipped, which is not allowed: {n}" for n in self._skipped]
        if self._complaints:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED

    def pytest_terminal_summary(self, terminalreporter):
        for complaint in self._complaints:
            terminalreporter.write_line(complaint, red=True)
