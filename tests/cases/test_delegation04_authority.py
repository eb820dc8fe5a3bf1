import pytest


def test_silent_server_is_not_judged(zone):
    zone.ns2.stop()
    run = zone.check("DELEGATION04")
    assert run.tags == {"ARE_AUTHORITATIVE"}
    assert run.args("ARE_AUTHORITATIVE") == {"nsname_list": [zone.ns1.name]}


@pytest.mark.parametrize("via", ["udp", "tcp"])
def test_without_authority(zone, via):
    zone.ns2.unset_aa("SOA", via=via)
    run = zone.check("DELEGATION04")
    assert run.tags == {"IS_NOT_AUTHORITATIVE"}
    assert run.args("IS_NOT_AUTHORITATIVE") == {"ns": str(zone.ns2), "proto": via.upper()}


def test_refusal(zone):
    zone.ns2.rcode("REFUSED")
    assert len(zone.check("DELEGATION04").all("IS_NOT_AUTHORITATIVE")) == 2
