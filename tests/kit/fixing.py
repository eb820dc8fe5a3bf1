"""Running `--fix`, and reading what it left."""

from tests.kit.repo import FILE


def fix(repo, *flags):
    """A second run must find nothing to do, and give the same verdict."""
    done = repo.offline(None, "--fix", *flags)
    once = snapshot(repo)
    again = repo.offline(None, "--fix", *flags)
    assert (again.json["mended"], snapshot(repo)) == ([], once)
    assert (again.status, again.blocking) == (done.status, done.blocking)
    return done


def snapshot(repo):
    files = (path for path in repo.root.rglob("*") if ".git" not in path.parts)
    return {path: path.read_bytes() for path in files if path.is_file()}


def added_lines(repo):
    """Those below the sound zone's own."""
    return repo.read(FILE).splitlines()[7:]


def shown_mends(done):
    """Whether each is certain, with its new lines."""
    mends = [finding["mend"] for finding in done.findings if finding["mend"]]
    return [(m["certain"], *(line for h in m["hunks"] for line in h["after"])) for m in mends]
