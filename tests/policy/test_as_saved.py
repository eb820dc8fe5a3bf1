"""A policy as people and their editors save it gives the clean file's result."""

import pytest

POLICY = """\
# Malmö
fail_on: warning
accepted_serial_difference: 5
severity: {FILE_DUPLICATE_RECORD: notice}
zones:
  - name: example.test
    file: zones/example.test.zone
    live: false
"""


@pytest.mark.parametrize(
    "saved",
    [
        POLICY.encode("utf-8-sig"),
        POLICY.encode("utf-16"),
        POLICY.encode("latin-1"),
        POLICY.replace("\n", "\r\n").encode("utf-16-le"),
        POLICY.replace("\n", "  \r\n").rstrip().encode(),
        POLICY.replace("5", '"5"').replace("false", "'No'").encode(),
        POLICY.replace("warning", "WARNING").replace("FILE_DUP", "file_dup").encode(),
        POLICY.replace("name: example.test", "name: Example.TEST.").replace("s/", "s\\").encode(),
    ],
    ids=range(8),
)
def test_same_result(repo, saved):
    repo.zone("www A 151.101.1.80")
    repo.policy(POLICY)
    clean = repo.offline().json
    repo.policy(saved)
    assert repo.offline().json == clean
