"""Every case that asks all servers says which it left out, and blames none of them."""

import pytest

from zonegate.cases.catalog import all_cases

ASKING = [c.id for c in all_cases() if any(tag.endswith("IPV6_DISABLED") for tag in c.tags)]


@pytest.mark.parametrize("version", [4, 6])
@pytest.mark.parametrize("case", ASKING)
def test_family_that_is_switched_off(world, dual_stack_zone, case, version):
    run = dual_stack_zone.check(case, f"--no-ipv{version}")
    left_out = {tag for tag in run.tags if tag.endswith("_DISABLED")}
    assert {tag.removeprefix("CN01_") for tag in left_out} == {f"IPV{version}_DISABLED"}
    # NO_RESPONSE_DNSKEY is about a server that does answer, as those of this unsigned zone do.
    assert not [tag for tag in run.tags - {"NO_RESPONSE_DNSKEY"} if "NO_RESPONSE" in tag]
    assert run.json["not_tested"] == [f"IPv{version} addresses: IPv{version} is switched off."]


@pytest.mark.parametrize(("case", "rrtype"), [("BASIC02", "SOA"), ("BASIC03", "A")])
def test_servers_that_are_asked(dual_stack_zone, case, rrtype):
    run = dual_stack_zone.check(case)
    assert len(run.all("IPV4_ENABLED")) == 2
    assert run.args("IPV6_ENABLED") == {"ns": "ns3.example.test/::1", "rrtype": rrtype}


@pytest.fixture
def dual_stack_zone(world):
    """Loopback has one IPv6 address, so one host serves every zone on it."""
    zone = world.zone("example.test")
    host = world.host("ns3.example.test", "::1")
    zone.add_server(host).serve(world.root)
    host.serve(world.tld)
    world.hints.write_text(world.hints.read_text() + "b.root. AAAA ::1\n")
    return zone
