import subprocess
from datetime import UTC, datetime

import pytest

from tests.kit.fixing import added_lines, fix, shown_mends
from tests.kit.repo import FILE, SOUND
from tests.kit.tools import program

LEFT, RIGHT = "\u201c", "\u201d"
TODAY = f"{datetime.now(UTC):%Y%m%d}"
SERIAL = "CHANGE_SERIAL_NOT_INCREASED"


@pytest.fixture
def propose(repo):
    repo.zone()
    repo.commit()

    def propose(text):
        repo.zone(text)
        repo.raise_serial()

    return propose


CERTAIN = [
    (
        "a  CNAME\tPages.example.net ; pages.example.net",
        "a  CNAME\tPages.example.net. ; pages.example.net",
    ),
    (
        "@ MX ( 10 ; mx.example.net\n  mx.example.net )",
        "@ MX ( 10 ; mx.example.net\n  mx.example.net. )",
    ),
    ("a CNAME www.example.test", "a CNAME www.example.test."),
    ("a CNAME _1.b.acm-validations.aws", "a CNAME _1.b.acm-validations.aws."),
    (f"a TXT ( {LEFT}b;{RIGHT}\n {LEFT}c{RIGHT} )", 'a TXT ( "b;"\n "c" )'),
    (f"a TXT {LEFT}b; {'x' * 253}{RIGHT}", f'a TXT "b; {"x" * 252}" "x"'),
    ("a CNAME user.github.io", "a CNAME user.github.io."),
    ("a.example.test A 151.101.1.9", "a.example.test. A 151.101.1.9"),
    (
        "example.test MX 1 example.test\n@ A 151.101.1.9",
        "example.test. MX 1 example.test.\n@ A 151.101.1.9",
    ),
    ("$ORIGIN sub.example.test\na A 151.101.1.9", "$ORIGIN sub.example.test.\na A 151.101.1.9"),
    ("# it's (the \"shop\n## more", "; it's (the \"shop\n;# more"),
    ("// the shop", "; the shop"),
    ("a A 151.101.1.9 #ours # yes", "a A 151.101.1.9 ;ours # yes"),
    ("#a A 151.101.1.9", ";a A 151.101.1.9"),
    ('a TXT "# 1" # ours', 'a TXT "# 1" ; ours'),
    ("a SRV ( 1 # priority\n 2 # weight\n 3 www )", "a SRV ( 1 ; priority\n 2 ; weight\n 3 www )"),
    (
        f"@ TXT {LEFT}v=spf1 -all{RIGHT} ; {LEFT}ours{RIGHT}",
        f'@ TXT "v=spf1 -all" ; {LEFT}ours{RIGHT}',
    ),
    (f"_dmarc TXT {LEFT}v=DMARC1; p=none{RIGHT}", '_dmarc TXT "v=DMARC1; p=none"'),
    (f'@ TXT "v=spf1 -all{RIGHT}', '@ TXT "v=spf1 -all"'),
    (f'@ TXT "{LEFT}v=spf1 -all{RIGHT}"', '@ TXT "v=spf1 -all"'),
    (f"@ CAA 0 issue {LEFT}ca.example{RIGHT}", '@ CAA 0 issue "ca.example"'),
    (f'a TXT "{"x" * 600}" ; key', f'a TXT "{"x" * 255}" "{"x" * 255}" "{"x" * 90}" ; key'),
    (f'a TXT "{"x" * 254}\u00eb\\"y"', f'a TXT "{"x" * 254}" "\u00eb\\"y"'),
    (f'a TXT "{"x" * 254}\\065y"', f'a TXT "{"x" * 254}\\065" "y"'),
    ("a CNAME pages.example.net # ours", "a CNAME pages.example.net. ; ours"),
]


@pytest.mark.parametrize(("written", "mended"), CERTAIN, ids=range(len(CERTAIN)))
def test_certain_mend_is_applied_and_bind_loads_the_result(repo, propose, written, mended):
    propose(written)
    done = fix(repo)
    assert (added_lines(repo), done.status) == (mended.split("\n"), 0)
    checker = program("named-checkzone")
    assert subprocess.run([checker, "-i", "none", "example.test", FILE]).returncode == 0


@pytest.mark.parametrize(
    ("written", "likely"),
    [
        ("a CNAME wwww", "a CNAME www"),
        ("a CNAME wwww.example.test.", "a CNAME www.example.test."),
        ("a CNAME web.dev", "a CNAME web.dev."),
        ("a.example A 151.101.1.9", "a A 151.101.1.9"),
        ("example.test CNAME www", "example.test. CNAME www"),
        ("a TXT colour #fff", "a TXT colour ;fff"),
        ('#include "common"', ';include "common"'),
        ("a MX ( 1 www # ours )", "a MX ( 1 www ; ours )"),
    ],
)
def test_likely_mend_is_shown_and_not_applied(repo, propose, written, likely):
    propose(written)
    assert shown_mends(fix(repo)) == [(False, likely)]
    assert added_lines(repo) == [written]


@pytest.mark.parametrize(
    "written",
    [
        "a CNAME www\nb.c CNAME a\nd CNAME b.c",
        'a TXT "# 1" "// 2"',
        f'a TXT "she said {LEFT}yes{RIGHT}" ; {LEFT}really{RIGHT}',
        f'a TXT "{"x" * 255}" "y"',
        "a TYPE999 \\# 1 00",
        "a CNAME nowhere",
        "a A #ADDRESS#",
        "$GENERATE 1-2 a$ CNAME h$.example.net",
        "a CNAME pages.example.net ; zonegate: ignore FILE_MISSING_DOT",
    ],
)
def test_look_alike_is_left_alone(repo, propose, written):
    propose(written)
    assert fix(repo).json["mended"] == []
    assert added_lines(repo) == written.split("\n")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("7", "8"),
        ("0009", "0010"),
        ("3600", "3601"),
        ("2020010107", f"{TODAY}01"),
        (f"{TODAY}07", f"{TODAY}08"),
        ("20200101", TODAY),
    ],
)
@pytest.mark.parametrize(
    "soa",
    [
        "@ 3600 SOA ns1 hostmaster {} 14400 3600 1209600 3600 ; was 7",
        "@ SOA ns1 hostmaster ( ; 7\n\t{} ; serial\n\t14400 3600 1209600 3600 )",
    ],
)
def test_serial_rises_in_its_own_scheme_and_on_its_own_line(repo, soa, old, new):
    head = SOUND.replace(SOUND.splitlines()[1], soa)
    repo.zone(head=head.format(old))
    repo.commit()
    repo.zone("a A 151.101.1.9", head=head.format(old))
    assert repo.offline().lines(SERIAL) == [2 + soa.partition("{}")[0].count("\n")]
    assert fix(repo).status == 0
    assert repo.read(FILE) == head.format(new) + "a A 151.101.1.9\n"


def test_serial_that_is_a_unix_time(repo):
    head = SOUND.replace("2026010100", "1600000000")
    repo.zone(head=head)
    repo.commit()
    repo.zone("a A 151.101.1.9", head=head)
    before = int(datetime.now(UTC).timestamp())
    assert before <= fix(repo).json["zones"][0]["serial_after"] <= datetime.now(UTC).timestamp()


def test_comment_on_the_first_line_of_the_soa_still_waives_the_serial(repo):
    head = SOUND.replace("hostmaster 2026010100", "hostmaster (\n 2026010100").replace(
        "00 3600\n", "00 3600 )\n"
    )
    repo.zone(head=head)
    repo.commit()
    repo.zone("a A 151.101.1.9", head=head.replace("(", f"( ; zonegate: ignore {SERIAL}"))
    done = fix(repo)
    assert (done.one(SERIAL)["status"], done.json["mended"]) == ("waived", [])


def test_serial_in_a_file_that_two_zones_include_rises_once(repo):
    repo.write("zones/top.inc", SOUND)
    for name in ("a.test", "b.test"):
        repo.zone(name=name, head="$INCLUDE top.inc\n")
    repo.commit()
    for name in ("a.test", "b.test"):
        repo.zone("a A 151.101.1.9", name=name, head="$INCLUDE top.inc\n")
    assert [each["mend"]["file"] for each in fix(repo).json["mended"]] == ["zones/top.inc"]
    assert repo.read("zones/top.inc") == SOUND.replace("2026010100", f"{TODAY}01")


def test_serial_under_a_digest_is_not_raised(repo):
    digest = f"@ ZONEMD 2026010100 1 1 {'ab' * 48}"
    repo.zone(digest)
    repo.commit()
    repo.zone(digest, "a A 151.101.1.9")
    done = fix(repo)
    assert (done.one(SERIAL)["mend"]["certain"], done.json["mended"]) == (False, [])


def test_only_the_literal_text_of_a_template_is_mended(repo):
    head = SOUND + '{% set host = "x.example.net" %}\n'
    repo.zone(head=head)
    repo.commit()
    lines = [
        "a CNAME {{ host }}",
        "{% for n in (1, 2) %}",
        "b{{ n }} CNAME y.example.net",
        "{% endfor %}",
    ]
    repo.zone(*lines, head=head)
    done = fix(repo)
    assert added_lines(repo)[1:] == [lines[0], lines[1], f"{lines[2]}.", lines[3]]
    assert (done.blocking, TODAY in repo.read(FILE)) == ({"FILE_MISSING_DOT"}, True)


def test_comment_sign_before_a_value_of_a_template(repo):
    repo.zone("# {{ 'managed' }}", "{# ours #} a A 151.101.1.9 # ours")
    fix(repo)
    assert added_lines(repo) == ["; {{ 'managed' }}", "{# ours #} a A 151.101.1.9 # ours"]


def test_conflict_around_the_serial_is_named(repo):
    conflict = "(\n<<<<<<< HEAD\n2\n=======\n3\n>>>>>>> main\n14400 3600 1209600 3600 )"
    repo.zone(head=SOUND.replace("2026010100 14400 3600 1209600 3600", conflict))
    error = fix(repo).one("FILE_SYNTAX_ERROR")
    assert (error["line"], "unfinished git merge" in error["message"]) == (3, True)


def test_placeholder_is_not_cut_or_taken_for_a_comment(repo):
    repo.policy(
        "substitutions: {'#IP#': 151.101.1.9, KEY: abc}\nzones: [{files: 'zones/{zone}.zone'}]"
    )
    lines = ["a A #IP# # ours", f'b TXT "{"x" * 254}KEY"']
    repo.zone(*lines)
    assert shown_mends(fix(repo)) == []
    assert added_lines(repo) == lines
