from ipaddress import ip_address

import dns.name
import pytest

DATABASE = "asnlookup.zonemaster.net"


@pytest.fixture(autouse=True)
def database(world):
    return world.zone(DATABASE, world.host("ns.database.test"))


def route(zone, ip, *texts, database=DATABASE):
    labels = ip_address(ip).reverse_pointer.rsplit(".", 2)[0]
    owner = f"{labels}.origin{'6' * (':' in ip)}.{database}."
    zone.world.zone_of(dns.name.from_text(owner)).add(*(f'{owner} TXT "{text}"' for text in texts))


@pytest.mark.parametrize(
    ("first", "second", "tag", "args"),
    [
        ("1", "1", "ONE_ASN", {"asn": 1}),
        ("1 2", "2 1", "SAME_ASN", {"asn_list": [1, 2]}),
        ("1", "1 2", "DIFFERENT_ASN", {"asn_list": [1, 2]}),
    ],
)
def test_each_family(zone, first, second, tag, args):
    zone.add("ns1 AAAA 2001:db8::1", "ns2 AAAA 2001:db8::2")
    for host, ipv6, asns in ((zone.ns1, "2001:db8::1", first), (zone.ns2, "2001:db8::2", second)):
        route(zone, host.ip, f"{asns} | 127.0.0.0/8 | ZZ")
        route(zone, ipv6, f"{asns} | 2001:db8::/32 | ZZ")
    run = zone.check_file("CONNECTIVITY03")
    assert run.args(f"IPV4_{tag}") == run.args(f"IPV6_{tag}") == args
    assert " NS " in run.source(f"IPV4_{tag}")


def test_most_specific_route_counts(zone):
    route(zone, zone.ns1.ip, "1 | 127.0.0.0/8", "2 | 127.53.0.0/24", "no route")
    route(zone, zone.ns2.ip, "2 | 127.53.0.0/16")
    run = zone.check("CONNECTIVITY03")
    assert run.faults == {"IPV4_ONE_ASN"}
    assert run.args("IPV4_ONE_ASN") == {"asn": 2}


@pytest.mark.parametrize("text", ["", "AS1 | 127.0.0.0/8", "\\255 | /"])
def test_unknown_address_and_unreadable_entry(zone, text):
    route(zone, zone.ns2.ip, text)
    run = zone.check("CONNECTIVITY03")
    assert run.tags == {"EMPTY_ASN_SET", "ERROR_ASN_DATABASE"}
    assert run.args("EMPTY_ASN_SET") == {"ns_ip": zone.ns1.ip}
    assert run.args("ERROR_ASN_DATABASE") == {"ns_ip": zone.ns2.ip}


def test_database_does_not_answer(zone, database):
    database.ns1.stop()
    assert zone.check("CONNECTIVITY03").tags == {"ERROR_ASN_DATABASE"}


def test_database_of_the_policy(zone):
    for host in zone.hosts:
        route(zone, host.ip, "1 | 127.0.0.0/8", database="routes.example")
    run = zone.check_file("CONNECTIVITY03", policy="asn_database: routes.example")
    assert run.faults == {"IPV4_ONE_ASN"}


def test_no_database_is_asked_by_default(world, zone, database):
    world.test(zone.name)
    assert database.ns1.asked == []
