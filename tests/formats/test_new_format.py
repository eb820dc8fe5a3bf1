"""A new format is one folder and one line of registration."""

import shutil
import subprocess
import sys

import pytest

from tests.kit.running import CHECKOUT, Run

# One file gives many zones, a zone may have views, and "?" stands for data that cannot be known.
TABLE = """
from zonegate.formats.format import Format
from zonegate.formats.found import Found
from zonegate.model.records import Location, Record
from zonegate.model.zone_file import ZoneFile


class Table(Format):
    policy_key = "table"
    advice = {"FILE_DANGLING_TARGET": "Add a row for it."}

    def read(self, tree, source):
        zones = {}
        for path in (source.path, *tree.read(source.path).decode().split("\\n")[0].split()[1:]):
            for number, row in enumerate(tree.read(path).decode().splitlines()[1:], 2):
                name, view, label, rdtype, data = row.split(",")
                blank = ZoneFile(name, source.path, view, unknown={name: {"SOA", "NS"}})
                zone, owner = zones.setdefault((name, view), blank), f"{label}.{name}"
                if data == "?":
                    zone.unknown[owner] = {rdtype}
                else:
                    zone.records.append(Record(owner, rdtype, 3600, data, Location(path, number)))
        return list(zones.values())

    def recognises(self, path, text):
        return text.startswith("table")

    def search(self, tree, paths):
        return [Found(path, policy_key=self.policy_key) for path in paths]


FORMAT = Table()
"""
ROWS = """
table more.csv
a.test,inside,db,A,151.101.1.1
a.test,inside,app,CNAME,db.a.test.
a.test,outside,www,A,?
b.test,,shop,A,151.101.1.2
"""


@pytest.fixture
def zonegate(repo, tmp_path):
    package = shutil.copytree(CHECKOUT / "zonegate", tmp_path / "copy/zonegate")
    (package / "formats/table").mkdir()
    (package / "formats/table/__init__.py").write_text(TABLE)
    registry = package / "formats/__init__.py"
    registry.write_text(registry.read_text().replace("FOLDERS = (", 'FOLDERS = ("table", '))

    def zonegate(*arguments):
        start = f"import sys; sys.path[0] = {str(package.parent)!r}; import zonegate.__main__"
        command = [sys.executable, "-c", start, *arguments]
        done = subprocess.run(command, capture_output=True, text=True)
        return Run(done.returncode, done.stdout, done.stderr)

    repo.write("dns.table", ROWS)
    repo.write("more.csv", "more rows\n")
    done = zonegate("init")
    assert (done.status, "table: dns.table" in repo.read(".zonegate.yml")) == (0, True), done.err
    repo.commit()
    return lambda: zonegate("check", "--offline", "--changed", "--format", "json")


def test_views_are_judged_apart_with_the_advice_of_the_format(repo, zonegate):
    repo.append("more.csv", "a.test,outside,app,CNAME,db.a.test.")
    finding = zonegate().one("FILE_DANGLING_TARGET")
    assert (finding["file"], finding["line"], finding["blocking"]) == ("more.csv", 2, True)
    assert finding["advice"] == "Add a row for it."


def test_unknown_data_is_not_absent(repo, zonegate):
    repo.append("dns.table", "a.test,outside,app,CNAME,www.a.test.")
    done = zonegate()
    assert (done.status, len(done.json["zones"])) == (0, 1)


def test_zone_that_the_source_no_longer_gives(repo, zonegate):
    repo.edit("dns.table", "b.test,,shop,A,151.101.1.2\n", "")
    assert zonegate().blocking == {"CHANGE_ZONE_REMOVED"}


def test_source_that_is_not_listed(repo, zonegate):
    repo.write("other.table", "table\nc.test,,www,A,151.101.1.3\n")
    assert zonegate().args("CHANGE_ZONE_NOT_LISTED")["line_to_add"] == "- {table: other.table}"
