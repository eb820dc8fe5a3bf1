import pytest

DATA = "Z09_MX_DATA"
MISSING = "Z09_MISSING_MAIL_TARGET"
AMONG_OTHERS = "Z09_NULL_MX_WITH_OTHER_MX"
PREFERENCE = "Z09_NULL_MX_NON_ZERO_PREF"


def test_order_case_and_ttl_do_not_matter(zone):
    zone.add("@ MX 10 a", "@ MX 20 b")
    zone.ns2.answer("MX", "@ 60 MX 20 B", "@ 60 MX 10 a")
    run = zone.check("ZONE09")
    assert run.tags == {DATA}
    assert run.args(DATA) == {
        "mailtarget_list": ["a.example.test", "b.example.test"],
        "ns_ip_list": [zone.ns1.ip, zone.ns2.ip],
    }


@pytest.mark.parametrize(
    ("records", "tags"),
    [
        ([], {MISSING}),
        (["@ MX 0 ."], set()),
        (["@ MX 10 ."], {PREFERENCE}),
        (["@ MX 0 .", "@ MX 10 mail"], {AMONG_OTHERS}),
    ],
)
def test_no_mail(zone, records, tags):
    assert zone.add(*records).check("ZONE09").tags == tags


@pytest.mark.parametrize(
    ("name", "tag"), [("root", "Z09_ROOT_EMAIL_DOMAIN"), ("tld", "Z09_TLD_EMAIL_DOMAIN")]
)
def test_top_of_the_tree(world, name, tag):
    zone = getattr(world, name)
    assert zone.check("ZONE09").tags == set()
    assert zone.add("@ MX 10 mail").check("ZONE09").tags == {tag}


def test_arpa_needs_none(world):
    assert world.zone("2.0.192.in-addr.arpa").check("ZONE09").tags == set()


def test_only_at_one_server(zone):
    zone.ns1.own_copy(zone).add("@ MX 10 mail")
    run = zone.check("ZONE09")
    assert run.faults == {"Z09_INCONSISTENT_MX"}
    assert run.args("Z09_MX_FOUND") == {"ns_ip_list": [zone.ns1.ip]}
    assert run.args("Z09_NO_MX_FOUND") == {"ns_ip_list": [zone.ns2.ip]}


def test_different_preference(zone):
    zone.add("@ MX 10 mail").ns2.answer("MX", "@ MX 20 mail")
    run = zone.check("ZONE09")
    assert run.faults == {"Z09_INCONSISTENT_MX_DATA"}
    assert len(run.all(DATA)) == 2


@pytest.mark.parametrize(
    ("fault", "tag"),
    [
        (lambda host: host.drop("MX"), "Z09_NO_RESPONSE_MX_QUERY"),
        (lambda host: host.rcode("REFUSED", "MX"), "Z09_UNEXPECTED_RCODE_MX"),
        (lambda host: host.unset_aa("MX"), "Z09_NON_AUTH_MX_RESPONSE"),
    ],
)
def test_bad_answer(zone, fault, tag):
    fault(zone.add("@ MX 10 mail").ns2)
    run = zone.check("ZONE09")
    assert run.faults == {tag}
    assert run.args(tag)["ns_ip_list"] == [zone.ns2.ip]


def test_server_without_the_zone_is_passed_over(zone):
    zone.add("@ MX 10 mail").ns2.rcode("REFUSED")
    assert zone.check("ZONE09").tags == {DATA}


def test_file(zone):
    run = zone.add("@ MX 10 mail", "@ MX 5 .").check_file("ZONE09", "--offline")
    assert run.source(AMONG_OTHERS).endswith("MX 5 .")
    assert run.source(PREFERENCE).endswith("MX 5 .")
