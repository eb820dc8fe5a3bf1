"""One half of a pair is changed without the other."""

import pytest

OLD, NEW = "web A 151.101.1.5", "web A 151.101.1.6"
HINT, PTR, STS = "CHANGE_HINT_LEFT_BEHIND", "CHANGE_PTR_LEFT_BEHIND", "CHANGE_MTA_STS_ID_UNCHANGED"
REVERSE = "1.101.151.in-addr.arpa"


@pytest.mark.parametrize(
    "kept",
    [
        ["web HTTPS 1 . ipv4hint=151.101.1.5"],
        ["_x SVCB 1 web ipv4hint=151.101.1.4,151.101.1.5"],
        ["a CNAME web", "b HTTPS 1 a ipv4hint=151.101.1.5"],
    ],
)
def test_hint_left_behind(repo, kept):
    done = repo.change([OLD, *kept], [NEW, *kept])
    assert (done.source(HINT), done.args(HINT)["addresses"]) == (NEW, ["151.101.1.5"])


def test_ipv6_hint_left_behind(repo):
    hint = "web HTTPS 1 . ipv6hint=2a04:4e42:0::1"
    assert (
        HINT in repo.change(["web AAAA 2a04:4e42::1", hint], ["web AAAA 2a04:4e42::2", hint]).tags
    )


@pytest.mark.parametrize(
    "after",
    [
        [NEW, "web HTTPS 1 . ipv4hint=151.101.1.6"],
        [NEW, "web HTTPS 1 . alpn=h2"],
        [OLD, NEW, "web HTTPS 1 . ipv4hint=151.101.1.5"],
        [NEW, "web HTTPS 1 other.test. ipv4hint=151.101.1.5"],
    ],
)
def test_hint_that_still_fits(repo, after):
    assert repo.change([OLD, "web HTTPS 1 . ipv4hint=151.101.1.5"], after).warned == set()


def with_reverse(forward, *reverse):
    return {"example.test": forward, REVERSE: [f"{n} PTR web.example.test." for n in reverse]}


@pytest.mark.parametrize(
    ("after", "faults"),
    [
        (
            with_reverse([NEW], 5),
            ["the PTR record of 151.101.1.5 still names it", "151.101.1.6 has none"],
        ),
        (with_reverse([NEW]), ["151.101.1.6 has none"]),
        (with_reverse([], 5), ["the PTR record of 151.101.1.5 still names it"]),
    ],
)
def test_ptr_left_behind(repo, after, faults):
    assert repo.change(with_reverse([OLD], 5), after).args(PTR)["faults"] == faults


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (with_reverse([OLD], 5), with_reverse([NEW], 6)),
        (with_reverse([OLD], 5), with_reverse([])),
        (with_reverse([OLD], 5), with_reverse(["web A 151.101.2.6"])),
        (with_reverse([OLD]), with_reverse([NEW])),
        (with_reverse([OLD, "a A 151.101.1.5"], 5), with_reverse([OLD], 5)),
    ],
)
def test_ptr_that_follows_or_never_was(repo, before, after):
    assert repo.change(before, after).warned == set()


def mail(policy_id, *hosts):
    records = [f"@ MX {number} {host}.other.test." for number, host in enumerate(hosts)]
    return [f'_mta-sts TXT "v=STSv1; id={policy_id}"', *records]


def test_new_mail_server_under_the_same_id(repo):
    done = repo.change(mail(1, "a"), mail(1, "a", "b"))
    assert (done.source(STS), done.args(STS)["hosts"]) == ("@ MX 1 b.other.test.", ["b.other.test"])


@pytest.mark.parametrize("after", [mail(2, "c"), mail(1, "b", "a"), mail(1, "a"), mail(1, "c")[1:]])
def test_mail_servers_that_senders_know(repo, after):
    assert repo.change(mail(1, "a", "b"), after).warned == set()
