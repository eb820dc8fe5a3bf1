"""A report says what matters, and counts the rest."""

import re

import pytest

from tests.kit.programs import ROUTE53, dnscontrol, domain, route53, terraform
from tests.kit.repo import FILE, SOUND
from tests.kit.running import run
from zonegate.cases.catalog import all_cases
from zonegate.formats import FORMATS

OLD = [f"old{number} CNAME gone{number}" for number in range(40)]
ALIASES = [f"alias{number} CNAME host" for number in range(40)]
HOSTS = [f"h{number} A 151.101.1.9" for number in range(40)]


def report(*flags):
    return run("check", "--offline", *flags).out


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (OLD, [*OLD, "new A 151.101.1.9"]),
        ([*OLD, *ALIASES, "host A 151.101.1.9"], [*OLD, *ALIASES, "host A 151.101.1.10"]),
        (OLD, [*OLD, *HOSTS]),
        (OLD, [*OLD, *(f"gone{number} A 151.101.1.9" for number in range(40))]),
        ([*OLD, *HOSTS], [*OLD, *HOSTS[3:], "new A 151.101.1.9"]),
        tuple([f"pool A 151.101.{net}.{n}" for n in range(1, 9)] for net in (1, 2)),
    ],
    ids=["added", "behind aliases", "many", "old faults mended", "deleted", "a large set"],
)
@pytest.mark.parametrize("zones", [1, 25])
def test_good_edit_takes_twelve_lines_at_most(repo, before, after, zones):
    names = [f"zone{number}.test" for number in range(zones)]
    repo.change(dict.fromkeys(names, before), dict.fromkeys(names, after))
    text = report()
    assert text.startswith("PASS")
    assert len(text.splitlines()) <= 12
    assert re.search(r"^Records in .*\n  [-+] ", text, re.MULTILINE)


def test_good_edit_online(world, deployed):
    deployed.append(FILE, "new 60 A 151.101.1.9")
    deployed.raise_serial()
    text = run("check", *world.flags).out
    assert (len(text.splitlines()) <= 12, "+ new.example.test A 151.101.1.9" in text) == (
        True,
        True,
    )


@pytest.mark.parametrize("form", ["text", "markdown"])
def test_old_findings_are_one_line_with_the_flag_that_lists_them(repo, form):
    repo.change(OLD, [*OLD, "new A 151.101.1.9"])
    text = report("--format", form, "--case", "FILE")
    (line,) = (line for line in text.splitlines() if "old" in line.replace("old answer", ""))
    assert ("40 old errors" in line, "--all" in line) == (True, True)
    listed = report("--format", form, "--all")
    assert all(f"old{number}.example.test" in listed for number in range(40))


@pytest.mark.parametrize("form", ["text", "markdown"])
def test_old_finding_on_an_edited_line_is_listed(repo, form):
    repo.change(OLD, ["old0 60 CNAME gone0", "old1   CNAME\tgone1", *OLD[2:]])
    text = report("--format", form)
    assert "on a line that this change edits" in text
    assert ("gone0" in text, "gone1" in text) == (True, False)


def test_old_finding_on_a_line_of_the_parent_is_not_taken_for_edited(repo):
    parent = {"example.test": ["sub NS ns1.sub", "ns1.sub A 93.184.216.1"]}
    repo.change({**parent, "sub.example.test": []}, {"sub.example.test": ["new A 151.101.1.9"]})
    assert "NOT_ENOUGH_NS_DEL" in report("--all")
    assert "NOT_ENOUGH_NS_DEL" not in report()


def test_new_serial_is_no_edit_of_the_soa(repo):
    head = SOUND.replace("1209600", "86400")
    repo.zone(head=head)
    repo.commit()
    repo.zone("new A 151.101.1.9", head=head)
    repo.raise_serial()
    assert "EXPIRE_MINIMUM_VALUE_LOWER" not in report()
    assert "EXPIRE_MINIMUM_VALUE_LOWER" in report("--all")


def test_waiver_that_the_change_brings_is_listed_and_an_old_one_counted(repo):
    old, new = (f"{n} CNAME gone ; zonegate: ignore FILE_DANGLING_TARGET" for n in ("old", "new"))
    repo.change([old], [old, new])
    text = report("--case", "FILE")
    assert ("of new.example" in text, "of old.example" in text) == (True, False)
    assert "1 waived finding" in text


def test_what_does_not_apply_is_no_gap(world, zone):
    done = run("test", zone.name, *world.flags, "--format", "json")
    for case in (done.case("DNSSEC08"), done.case("BASIC03")):
        assert (case["outcome"], case["does_not_apply"]) == ("not_tested", True)
    for form in ("text", "markdown"):
        text = run("test", zone.name, *world.flags, "--format", form).out
        assert not re.search(r"BASIC03|: the zone is not signed|of \d+ cases|Cases run", text)


def test_real_gap_is_told_however_short_the_report(repo):
    repo.policy("external_includes: [x.inc]\nzones: [{files: 'zones/{zone}.zone'}]")
    repo.change(["$INCLUDE x.inc"], ["$INCLUDE x.inc", "new A 151.101.1.9"])
    assert "`external_includes`, which are not read" in report().partition("Not tested")[2]


def test_offline_run_says_so_once(repo):
    for line in ("new A 151.101.1.9", "new CNAME gone"):
        repo.change([], [line])
        assert report().lower().count("offline") == 1


def test_warnings_are_no_errors(repo):
    repo.zone("a CNAME gone", "b A 151.101.1.9", "b A 151.101.1.9")
    text = report("--base", "none", "--case", "FILE", "--fail-on", "critical")
    assert text.endswith("example.test  1 other error, 1 warning\n")


@pytest.mark.parametrize("form", ["text", "markdown"])
def test_first_run_groups_a_tag_across_zones(repo, form):
    for number in range(400):
        repo.zone("a CNAME gone", "b CNAME x.example.net", name=f"zone{number}.test")
    text = report("--base", "none", "--format", form)
    assert len(text.splitlines()) < 70
    assert (text.count("FILE_DANGLING_TARGET"), text.count("400 findings in 400 zones")) == (1, 3)


@pytest.mark.parametrize("form", ["text", "markdown"])
def test_names_and_texts_are_shown_as_written(repo, form):
    added = [
        'a TXT "Zo\u00eb"',
        "caf\u00e9 CNAME gone",
        '@ TXT "v=spf1 \u0430 -all"',
        'b TXT "\\255"',
    ]
    done = repo.change([], added)
    text = report("--format", form)
    assert all(
        word in text for word in ('"Zo\u00eb"', "caf\u00e9.example.test", "'\u0430'", "\\255")
    )
    assert not re.search(r"\\195|\\x", text)
    assert ['"Zo\\195\\171"'] in [change["after"] for change in done.json["zones"][0]["changes"]]


def test_encoded_name_is_shown_as_its_file_has_it(repo):
    records = ['A("caf\u00e9", "151.101.1.9")', 'A("xn--zo-ija", "151.101.1.9")']
    dnscontrol(repo).change(domain(), domain(*records))
    text = report()
    assert ("+ caf\u00e9.example.org A" in text, "+ xn--zo-ija.example.org A" in text) == (
        True,
        True,
    )


@pytest.mark.parametrize("reader", FORMATS[:-1], ids=lambda reader: type(reader).__name__)
def test_no_advice_is_in_the_syntax_of_a_zone_file(reader):
    only_in_zone_files = {"FILE_NO_SOA", "FILE_NO_NS", "FILE_WRONG_ZONE", "FILE_NOT_A_COMMENT"}
    tags = {tag.name: tag.advice for case in all_cases() for tag in case.tags.values()}
    assert set(reader.advice) <= set(tags)
    foreign = re.compile(r"\$TTL|\$ORIGIN|`; |`@ |`MX 0|`0 issue|quoted strings").search
    unfit = {tag for tag, advice in (tags | dict(reader.advice)).items() if foreign(advice)}
    assert unfit <= only_in_zone_files


def test_advice_comes_from_the_format_that_was_read(repo):
    done = terraform(repo).change(
        ROUTE53, ROUTE53 + route53("a", "A", "151.101.1.9", ttl=2 * 10**9)
    )
    assert "the variable that sets it" in done.one("FILE_TTL_OF_YEARS")["advice"]
