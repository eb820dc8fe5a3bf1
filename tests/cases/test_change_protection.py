"""Protection that a change takes away: SPF, DMARC, DKIM, DS and CAA."""

import pytest

KEY = "v=DKIM1; k=ed25519; p=11qYAYKxCrfVS/7TyWQHOg7hcvPapiMlrwIaaPcHURo="
LAB = ["lab NS ns1.other.test.", "lab NS ns2.other.test."]
SHOP = "shop A 151.101.1.2"


def spf(ending, name="@"):
    return f'{name} TXT "v=spf1 a {ending}"'


def dmarc(tags, name="_dmarc"):
    return f'{name} TXT "v=DMARC1; {tags}"'


def dkim(selector, text=KEY):
    return f'{selector}._domainkey TXT "{text}"'


def ds(digit):
    return f"lab DS 1 13 2 {digit * 64}"


def caa(authority, tag="issue", name="@"):
    return f'{name} CAA 0 {tag} "{authority}"'


@pytest.mark.parametrize(
    ("before", "after", "tag", "said"),
    [
        ([spf("-all")], [], "SPF_REMOVED", "example.test loses"),
        ([spf("-all"), "@ TXT x"], ["@ TXT x"], "SPF_REMOVED", "example.test loses"),
        ([SHOP, spf("-all", "shop")], [SHOP], "SPF_REMOVED", "shop.example.test loses"),
        ([spf("-all")], [spf("~all")], "SPF_WEAKENED", "from `-all` to `~all`"),
        ([spf("~all")], [spf("")], "SPF_WEAKENED", "from `~all` to `?all`"),
        (
            [spf("-all"), spf("?all", "_spf")],
            [spf("redirect=_spf.example.test"), spf("?all", "_spf")],
            "SPF_WEAKENED",
            "from `-all` to `?all`",
        ),
        ([dmarc("p=none")], [], "DMARC_REMOVED", "example.test loses"),
        (["_dmarc CNAME other.test."], [], "DMARC_REMOVED", "example.test loses"),
        (
            [SHOP, dmarc("p=reject; sp=none"), dmarc("p=reject", "_dmarc.shop")],
            [SHOP, dmarc("p=reject; sp=none")],
            "DMARC_REMOVED",
            "shop.example.test loses",
        ),
        ([dmarc("p=reject")], [dmarc("p=quarantine")], "DMARC_WEAKENED", "reject to quarantine"),
        ([dmarc("p=reject")], [dmarc("p=reject; sp=none")], "DMARC_WEAKENED", "sp goes"),
        ([dmarc("p=reject")], [dmarc("p=reject; pct=10")], "DMARC_WEAKENED", "100 to 10"),
        ([dmarc("p=reject")], [dmarc("p=reject; t=y")], "DMARC_WEAKENED", "n to y"),
        ([dmarc("p=reject; aspf=s")], [dmarc("p=reject")], "DMARC_WEAKENED", "aspf goes"),
        (
            [SHOP, dmarc("p=reject")],
            [SHOP, dmarc("p=reject"), dmarc("p=none", "_dmarc.shop")],
            "DMARC_WEAKENED",
            "of shop.example.test",
        ),
        (
            ["_dmarc CNAME all", dmarc("p=reject", "all")],
            ["_dmarc CNAME all", dmarc("p=none", "all")],
            "DMARC_WEAKENED",
            "reject to none",
        ),
        ([dkim("a"), dkim("b")], [], "LAST_DKIM_KEY_REMOVED", "a._domainkey.example.test; b."),
        ([dkim("a")], [dkim("a", "v=DKIM1; p=")], "LAST_DKIM_KEY_REMOVED", "example.test loses"),
        (["a._domainkey CNAME other.test."], [], "LAST_DKIM_KEY_REMOVED", "example.test loses"),
        ([*LAB, ds("1")], LAB, "DS_REMOVED", "lab.example.test"),
        ([caa("a.test")], [caa("b.test")], "CAA_AUTHORITY_SHUT_OUT", "a.test may no longer"),
        ([caa("a.test"), caa("b.test")], [caa("b.test")], "CAA_AUTHORITY_SHUT_OUT", "a.test may"),
        (
            [SHOP, caa("a.test")],
            [SHOP, caa("a.test"), caa("b.test", name="shop")],
            "CAA_AUTHORITY_SHUT_OUT",
            "for shop.example.test",
        ),
        (
            [caa("a.test"), caa("b.test", "issuewild")],
            [caa("a.test")],
            "CAA_AUTHORITY_SHUT_OUT",
            "b.test may",
        ),
    ],
)
def test_lost_protection(repo, before, after, tag, said):
    done = repo.change(before, after)
    assert (done.status, done.warned) == (0, {f"CHANGE_{tag}"})
    assert said in done.one(f"CHANGE_{tag}")["message"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ([spf("~all")], [spf("-all")]),
        ([spf("-all")], [spf("include:other.test -all")]),
        ([spf("-all")], [spf("redirect=other.test")]),
        ([SHOP, spf("-all", "shop")], []),
        ([SHOP, spf("-all", "shop")], ["shop CNAME other.test."]),
        ([spf("-all"), "shop CNAME @"], [spf("-all"), SHOP]),
        ([spf("-all", "*")], [spf("-all", "*"), SHOP]),
        ([dmarc("p=none")], [dmarc("p=reject; sp=none")]),
        ([dmarc("p=quarantine")], [dmarc("p=reject; pct=10")]),
        ([dmarc("p=none; aspf=s")], [dmarc("p=quarantine; pct=5")]),
        ([dmarc("p=reject")], [dmarc("p=Reject; rua=mailto:a@other.test")]),
        ([dmarc("p=reject")], ["_dmarc CNAME other.test."]),
        ([SHOP, dmarc("p=reject"), dmarc("p=reject", "_dmarc.shop")], [SHOP, dmarc("p=reject")]),
        ([SHOP, dmarc("p=reject", "_dmarc.shop")], []),
        ([dmarc("p=reject")], [dmarc("p=reject"), SHOP, dmarc("p=none", "_dmarc.shop")]),
        ([dkim("a")], [dkim("b")]),
        ([dkim("a"), dkim("b")], [dkim("b")]),
        ([dkim("a")], ["b._domainkey CNAME other.test."]),
        ([dkim("a")], ['@ TXT "v=spf1 -all"']),
        ([dkim("*", "v=DKIM1; p=")], []),
        ([SHOP, f'a._domainkey.shop TXT "{KEY}"'], []),
        ([*LAB, ds("1")], [*LAB, ds("2")]),
        ([*LAB, ds("1"), ds("2")], [*LAB, ds("2")]),
        ([*LAB, ds("1")], []),
        ([], [caa("a.test")]),
        ([caa("a.test")], [caa("A.test; validationmethods=dns-01"), caa("b.test")]),
        ([caa("a.test")], [caa("a.test"), caa(";", "issuewild")]),
        ([caa("a.test"), caa("a.test", "issuewild")], [caa("a.test")]),
        ([SHOP, caa("a.test", name="shop")], [SHOP, caa("a.test")]),
    ],
)
def test_tightening_and_rotating_are_quiet(repo, before, after):
    assert repo.change(before, after).warned == set()


def test_finding_is_on_the_edited_line(repo):
    done = repo.change([SHOP, dmarc("p=reject")], [SHOP, dmarc("p=none")])
    assert done.source("CHANGE_DMARC_WEAKENED") == dmarc("p=none")


def test_no_caa_at_all_shuts_nobody_out(repo):
    done = repo.change([caa("a.test")], [])
    assert (done.warned, done.one("CHANGE_CAA_REMOVED")["level"]) == (set(), "NOTICE")


def test_broken_policy_is_one_entry(repo):
    assert repo.change([spf("-all")], [spf("+all")]).one("CHANGE_SPF_WEAKENED")["cause"]
