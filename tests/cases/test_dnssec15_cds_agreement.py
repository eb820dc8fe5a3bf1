import pytest

from tests.kit.signing import Key, sign_zone

BOTH = "DS15_HAS_CDS_AND_CDNSKEY"
MISMATCH = "DS15_MISMATCH_CDS_CDNSKEY"


@pytest.fixture
def key(zone):
    return sign_zone(zone)


@pytest.fixture
def lines(zone, key):
    return {
        "cds": f"@ CDS {key.ds(zone)}",
        "sha384": f"@ CDS {key.ds(zone, 'SHA384')}",
        "other cds": f"@ CDS {Key().ds(zone)}",
        "wrong digest": f"@ CDS {key.tag} 13 2 {'00' * 32}",
        "short digest": rf"@ CDS \# 5 {key.tag:04x}0d02ff",
        "delete cds": "@ CDS 0 0 0 00",
        "cdnskey": f"@ CDNSKEY {key.dnskey}",
        "other cdnskey": f"@ CDNSKEY {Key().dnskey}",
        "delete cdnskey": "@ CDNSKEY 0 3 0 AA==",
    }


@pytest.mark.parametrize(
    ("published", "tags"),
    [
        ([], {"DS15_NO_CDS_CDNSKEY"}),
        (["cds"], {"DS15_HAS_CDS_NO_CDNSKEY"}),
        (["cdnskey"], {"DS15_HAS_CDNSKEY_NO_CDS"}),
        (["cds", "sha384", "cdnskey"], {BOTH}),
        (["delete cds", "delete cdnskey"], {BOTH}),
        (["delete cds", "cdnskey"], {BOTH, MISMATCH}),
        (["cds", "other cds", "cdnskey"], {BOTH, MISMATCH}),
        (["cds", "cdnskey", "other cdnskey"], {BOTH, MISMATCH}),
        (["wrong digest", "cdnskey"], {BOTH, MISMATCH}),
        (["short digest", "cdnskey"], {BOTH, MISMATCH}),
    ],
)
def test_what_is_published(zone, lines, published, tags):
    assert zone.add(*(lines[each] for each in published)).check("DNSSEC15").tags == tags


@pytest.mark.parametrize("kind", ["CDS", "CDNSKEY"])
def test_servers_differ(zone, lines, kind):
    zone.add(lines["cds"], lines["cdnskey"]).ns2.answer(kind)
    run = zone.check("DNSSEC15")
    assert len(run.args(f"DS15_INCONSISTENT_{kind}")["sides"]) == 2
    assert run.args(BOTH) == {"ns_ip_list": [zone.ns1.ip]}


@pytest.mark.parametrize("kind", ["CDS", "CDNSKEY"])
def test_failing_server_is_no_disagreement(zone, lines, kind):
    zone.add(lines["cds"], lines["cdnskey"]).ns2.rcode("SERVFAIL", kind)
    assert zone.check("DNSSEC15").tags == {BOTH}


def test_file(zone, key, lines):
    zone.add(lines["cds"], lines["cdnskey"], lines["delete cds"])
    assert zone.check_file("DNSSEC15", "--offline").source(MISMATCH).endswith(" CDS 0 0 0 00")
