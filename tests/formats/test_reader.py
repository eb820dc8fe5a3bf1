import pytest

from tests.kit.repo import FILE, SOUND
from zonegate.formats.master.reader import read_master_file
from zonegate.model.settings import Source
from zonegate.sources.tree import Folder


def read(repo):
    return read_master_file(Folder(repo.root), Source(FILE, "example.test"))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("# old servers", "# does not start a comment"),
        ("a A 192.0.2.1 # web", "# does not start a comment"),
        ("// old servers", "// does not start a comment"),
        ("<<<<<<< HEAD", "unfinished git merge"),
        ("=======", "unfinished git merge"),
        ("@ SOA a b 20260101001 1 1 1 1", "from 0 to 4294967295"),
        (f'a TXT "{"x" * 256}"', "split it"),
        ('a TXT "open', 'add the closing "'),
        ("a TXT ( one", "never closed"),
        ("a TXT one )", "closes no ("),
        ('a TXT \u201cone" two', "curly quotes"),
        ("a A 192.0.2.256", "not an IPv4 address"),
        ("a A 2001:db8::1", "needs the type AAAA"),
        ("a AAAA 192.0.2.1", "needs the type A"),
        ("a A www.example.net.", "use the type CNAME"),
        ("a IN 192.0.2.1", "the type is missing"),
        ("a CNAM www", "did you mean 'CNAME'?"),
        ("  a.b A 192.0.2.1", "remove the space before it"),
        ("  docs IN A 192.0.2.1", "'DS'? If the first word"),
        ("a MX mail", "`MX 10 mail.example.org.`"),
        ("a MX 70000 mail", "the priority"),
        ("a 1x A 192.0.2.1", "not a time"),
        ("a CH TXT x", "write IN"),
        ("a..b A 192.0.2.1", "two dots in a row"),
        ("a\u00a0A 192.0.2.1", "no-break space"),
        ("a CAA issue x", '`CAA 0 issue "ca.example"`'),
        (" $TTL 5", "must start its line"),
        ("$ORIGEN a.", "did you mean '$ORIGIN'?"),
        ("$INCLUDE none.inc", "does not exist"),
        ("$INCLUDE example.test.zone", "includes itself"),
        ("$GENERATE 9-1 a$ A 192.0.2.$", "from low to high"),
        ("$GENERATE 1-300 a$ A 192.0.2.$", "'192.0.2.256'"),
    ],
)
def test_error_has_its_line_and_its_mend(repo, line, words):
    repo.zone(line, "last A 192.0.2.9")
    file = read(repo)
    ((location, text, *_),) = file.errors
    assert location == (FILE, 8)
    assert words in text
    assert file.records[-1].location == (FILE, 9)


def test_every_error_comes_in_one_run_on_its_true_line(repo):
    repo.write("zones/more.inc", "ok A 192.0.2.1\nbad A 1\n")
    repo.zone(
        *("sub SOA a b (", " 1 ; serial", " soon ; refresh", " 1 1 1 )"),
        "$INCLUDE more.inc",
        *('t TXT ( "one"', '  "two', '  "three" )'),
        "b A 2",
    )
    lines = [str(error.location) for error in read(repo).errors]
    assert lines == [f"{FILE}:10", "zones/more.inc:2", f"{FILE}:14", f"{FILE}:16"]


@pytest.mark.parametrize(
    ("codec", "is_refused_by_bind"),
    [
        ("utf-8", False),
        ("latin-1", False),
        ("utf-8-sig", True),
        ("utf-16", True),
        ("utf-16-be", True),
    ],
)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_encodings(repo, codec, is_refused_by_bind, newline):
    repo.zone()
    clean = list(map(repr, read(repo).records))
    repo.write(FILE, f"; Malmö\n{SOUND}".rstrip().replace("\n", newline).encode(codec))
    assert list(map(repr, read(repo).records)) == clean
    assert read(repo).records[-1].location.line == 8
    assert repo.offline("FILE").faults == ({"FILE_ENCODING"} if is_refused_by_bind else set())


def test_include_is_looked_for_beside_the_file_and_then_in_the_directory(repo):
    repo.policy("include_dir: shared\nzones: [{files: 'zones/{zone}.zone'}]")
    repo.zone("$INCLUDE one.inc", "$INCLUDE two.inc", "$INCLUDE /etc/bind/keys/three.inc")
    for path in ("zones/one.inc", "shared/one.inc", "shared/two.inc", "shared/keys/three.inc"):
        repo.write(path, "x A bad")
    files = [finding["file"] for finding in repo.offline("FILE01").findings]
    assert files == ["zones/one.inc", "shared/two.inc", "shared/keys/three.inc"]


@pytest.mark.parametrize("way", ["relative", "absolute", "symlink", "folder symlink", "git"])
def test_nothing_outside_the_repository_is_read(repo, way):
    secret = repo.root.parent / "secret"
    for file in (secret, repo.root / ".git/secret"):
        file.write_text("name hunter2 hunter2")
    (repo.root / "link").symlink_to(secret)
    (repo.root / "up").symlink_to("..")
    paths = {"relative": "../../secret", "absolute": secret, "symlink": "../link"}
    paths |= {"folder symlink": "../up/secret", "git": "../.git/secret"}
    repo.zone(f"$INCLUDE {paths[way]}")
    repo.commit()
    run = repo.offline(None, "--base", "HEAD")
    assert " lies " in run.one("FILE_SYNTAX_ERROR")["message"]
    assert "hunter2" not in run.out
