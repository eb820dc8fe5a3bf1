import dns.message
import pytest

from tests.kit.data import record

TOO_LARGE = "REFERRAL_SIZE_TOO_LARGE"
LONGEST = ".".join(["x" * 49, *["x" * 63] * 3, "example.test"])[1:]
LONG_NAMES = [f"{letter * 60}.example.test" for letter in "abc"]


def referral_size(names, *glue):
    reply = dns.message.make_query(LONGEST, "A")
    reply.authority = [record(f"example.test. NS {name}.") for name in names]
    reply.additional = [record(line) for line in glue]
    return len(reply.to_wire())


def test_size_is_that_of_a_real_packet(zone):
    zone.parent.add("ns2.example AAAA 2001:db8::2")
    size = referral_size(
        [host.name for host in zone.hosts],
        "ns1.example.test. A 192.0.2.1",
        "ns2.example.test. AAAA 2001:db8::2",
    )
    assert zone.check_file("DELEGATION03").args("REFERRAL_SIZE_OK") == {"size": size}


def test_server_outside_the_parent_needs_no_glue(world, zone):
    zone.add_server(world.host("ns.hoster"))
    size = referral_size([host.name for host in zone.hosts])
    assert zone.check("DELEGATION03").args("REFERRAL_SIZE_OK") == {"size": size}


@pytest.mark.parametrize(("length", "tag"), [(24, "REFERRAL_SIZE_OK"), (25, TOO_LARGE)])
def test_limit(zone, length, tag):
    zone.parent.add(*(f"example NS {name}." for name in LONG_NAMES[:2]))
    zone.parent.add(f"example NS {'d' * length}.example")
    assert zone.check("DELEGATION03").args(tag) == {"size": 488 + length}


def test_offline_the_zones_own_records_stand_in(zone):
    assert not zone.check_file("DELEGATION03", "--offline").tags
    zone.add(*(f"@ NS {name}." for name in LONG_NAMES))
    assert " NS " in zone.check_file("DELEGATION03", "--offline").source(TOO_LARGE)
