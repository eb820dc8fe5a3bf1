from ipaddress import ip_address

import pytest


def entry(zone, ip, *data):
    labels = ip_address(ip).reverse_pointer.rsplit(".", 2)[0]
    owner = f"{labels}.origin{'6' * (':' in ip)}.asnlookup.zonemaster.net."
    zone.world.root.add(*(f"{owner} {each}" for each in data))


def test_most_specific_prefix_counts(zone):
    for host in zone.hosts:
        entry(zone, host.ip, 'TXT "1 | 127.0.0.0/8"', f'TXT "1 | {host.ip}" "/32"', "TXT other")
    run = zone.check("CONNECTIVITY04")
    assert run.faults == set()
    assert run.args("CN04_IPV4_DIFFERENT_PREFIX") == {"ns_list": [str(zone.ns1), str(zone.ns2)]}


def test_one_prefix_in_each_family(zone):
    for host, ipv6 in zip(zone.hosts, ("2001:db8::1", "2001:db8::2"), strict=True):
        zone.add(f"{host.name}. AAAA {ipv6}")
        entry(zone, host.ip, 'TXT "1 | 127.0.0.0/8"')
        entry(zone, ipv6, 'TXT "1 | 2001:db8::/32"')
    run = zone.check_file("CONNECTIVITY04")
    assert run.faults == {f"CN04_IPV{v}_{kind}_PREFIX" for v in "46" for kind in ("SAME", "SINGLE")}
    assert run.args("CN04_IPV4_SAME_PREFIX") == {
        "ip_prefix": "127.0.0.0/8",
        "ns_list": [str(zone.ns1), str(zone.ns2)],
    }
    assert " NS " in run.source("CN04_IPV6_SINGLE_PREFIX")
    assert zone.check_file("CONNECTIVITY04", "--offline").tags == set()


def test_only_address_of_a_family(world, zone):
    zone.add_server(world.host("ns3.example.test", "::1"))
    entry(zone, "::1", 'TXT "1 | ::/64"')
    tags = zone.check("CONNECTIVITY04").tags
    assert {"CN04_IPV6_DIFFERENT_PREFIX", "CN04_IPV6_SINGLE_PREFIX"} <= tags


@pytest.mark.parametrize(
    ("data", "tag"),
    [
        ([], "CN04_EMPTY_PREFIX_SET"),
        (["A 192.0.2.1"], "CN04_EMPTY_PREFIX_SET"),
        (['TXT "1 | no prefix"'], "CN04_EMPTY_PREFIX_SET"),
        (["CNAME a.root."], "CN04_ERROR_PREFIX_DATABASE"),
        (["CNAME gone.root."], "CN04_ERROR_PREFIX_DATABASE"),
        (['TXT "1 | 127.0.0.0/8"', 'TXT "1 | 10.0.0.0/7"'], "CN04_ERROR_PREFIX_DATABASE"),
        (['TXT "1 | ::/0"'], "CN04_ERROR_PREFIX_DATABASE"),
    ],
)
def test_address_without_a_prefix(zone, data, tag):
    entry(zone, zone.ns1.ip, 'TXT "1 | 127.0.0.0/8"')
    entry(zone, zone.ns2.ip, *data)
    run = zone.check("CONNECTIVITY04")
    assert run.faults == {tag}
    assert run.args(tag) == {"ns_ip": zone.ns2.ip}
