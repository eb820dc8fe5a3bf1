import pytest

from tests.kit.repo import FILE

DANGLING = "FILE_DANGLING_TARGET"


@pytest.fixture
def bad_change(repo):
    repo.zone()
    repo.commit()
    repo.zone("a CNAME gone")
    repo.raise_serial()
    return repo


@pytest.mark.parametrize(
    "dodge",
    [
        lambda repo: repo.append(".zonegate.yml", f"severity: {{{DANGLING}: off}}"),
        lambda repo: repo.edit(FILE, "gone", f"gone ; zonegate: ignore {DANGLING}"),
        lambda repo: (
            repo.zone(name="b.test"),
            repo.append(".zonegate.yml", "    exclude: example.test"),
        ),
    ],
)
def test_change_cannot_set_its_own_terms(bad_change, dodge):
    dodge(bad_change)
    assert bad_change.offline().status == 0
    assert bad_change.offline(None, "--policy-from", "base", "--changed").blocking == {DANGLING}


def test_new_zones_are_judged_and_loosening_is_still_listed(bad_change):
    bad_change.zone("b CNAME gone", name="new.test")
    bad_change.append(".zonegate.yml", "skip: [FILE06]")
    run = bad_change.offline(None, "--policy-from", "base")
    assert len(run.all(DANGLING)) == 2
    assert "CHANGE_POLICY_WEAKENED" in run.tags
