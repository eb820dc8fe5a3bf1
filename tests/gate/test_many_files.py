"""A folder's files are read ahead from git, once many have been asked for."""

import pytest

from zonegate.model.errors import BadInput
from zonegate.sources import git_objects
from zonegate.sources.git import Repository
from zonegate.sources.git_tree import GitTree
from zonegate.sources.tree import TooLarge

TEXTS = {f"zones/{number:03}.zone": b"%d\n" % number * number for number in range(130)}


def committed(repo, texts):
    for path, text in texts.items():
        repo.write(path, text)
    return GitTree(Repository(repo.root), repo.commit())


@pytest.mark.parametrize("room", [2**26, 3000, 0])
def test_each_has_its_own_text(repo, monkeypatch, room):
    monkeypatch.setattr(git_objects, "MOST_KEPT", room)
    texts = TEXTS | {"zones/070.zone": bytes(git_objects.LARGEST_AHEAD + 1)}
    tree = committed(repo, texts)
    assert {path: tree.read(path) for path in texts} == texts
    with pytest.raises(TooLarge):
        tree.read("zones/020.zone", largest=10)


def test_one_that_git_lacks_spoils_no_other(repo):
    tree, lacking = committed(repo, TEXTS), "zones/030.zone"
    blob = repo.git("rev-parse", f"HEAD:{lacking}")
    (repo.root / ".git/objects" / blob[:2] / blob[2:]).unlink()
    assert all(tree.read(path) == text for path, text in TEXTS.items() if path != lacking)
    with pytest.raises(BadInput, match="git lacks some"):
        tree.read(lacking)
