import pytest

SOME_LACK = "CAN_NOT_BE_RESOLVED"


def test_sound(zone):
    assert zone.check("NAMESERVER06").tags == {"CAN_BE_RESOLVED"}


def test_names_in_the_zone_and_in_the_parent(zone):
    zone.add("@ NS ns3").parent.add("example NS gone.test.")
    run = zone.check("NAMESERVER06")
    assert run.tags == {SOME_LACK}
    assert run.args(SOME_LACK) == {"nsname_list": ["gone.test", "ns3.example.test"]}


def test_glue_alone_is_not_enough(zone):
    assert zone.remove("ns2").check("NAMESERVER06").tags == {SOME_LACK}


def test_given_addresses_count(zone):
    assert zone.remove("ns2").check("NAMESERVER06", *zone.given).tags == {"CAN_BE_RESOLVED"}


def test_name_that_only_the_parent_lists(world, zone):
    zone.add_server(world.host("ns3.example.test"), listed=False)
    assert zone.check("NAMESERVER06").tags == {"CAN_BE_RESOLVED"}


def test_no_name_has_an_address(zone):
    zone.remove("ns1").remove("ns2")
    assert zone.check("NAMESERVER06").tags == {"NO_RESOLUTION"}


@pytest.mark.parametrize("flags", [(), ("--offline",)])
def test_file(zone, flags):
    run = zone.add("@ NS ns3").check_file("NAMESERVER06", *flags)
    assert run.source(SOME_LACK).endswith("NS ns3.example.test.")


def test_offline_says_nothing_of_names_outside_the_files(zone):
    zone.add("@ NS ns.other.test.", "@ NS ns.sub", "sub NS ns.other.test.")
    assert not zone.check_file("NAMESERVER06", "--offline").tags
