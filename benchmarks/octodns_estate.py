"""An organisation's zones as octoDNS files, in the shape of ministryofjustice/dns.

Of every 405 zones, 2 have about 2,000 lines, 8 about 350, and the rest are parked. One in ten is
delegated by a large one. All go to Route 53.
"""

from pathlib import Path

import yaml
from natsort import natsorted

GROUP = 405
CONFIG = """\
providers:
  config:
    class: octodns.provider.yaml.YamlProvider
    directory: ./zones
    enforce_order: true
  route53:
    class: octodns_route53.Route53Provider
    access_key_id: unused
    secret_access_key: unused
zones:
  "*":
    lenient: true
    sources: [config]
    targets: [route53]
"""


def octodns_estate(folder: Path, zones: int) -> None:
    (folder / "zones").mkdir(parents=True)
    (folder / ".zonegate.yml").write_text("zones: [{files: 'zones/{zone}.yaml'}]\n")
    (folder / "config.yaml").write_text(CONFIG)
    for number in range(zones):
        write(folder, number, names_of(number, zones))


def add_octodns_record(folder: Path) -> None:
    """To the zone that the other large one delegates."""
    zones = len(list((folder / "zones").iterdir()))
    write(folder, 1, names_of(1, zones) | {"added": record_set("A", "11.255.0.1")})


def zone_name(number: int) -> str:
    first, place = number // GROUP * GROUP, number % GROUP
    if place == 1:
        return f"service.{zone_name(first)}"
    return f"unit{number}.{zone_name(first + 1)}" if place % 10 == 9 else f"office{number}.org"


def names_of(number: int, zones: int) -> dict:
    place, zone = number % GROUP, zone_name(number)
    size = 400 if place < 2 else 60 if place % 50 == 2 and place > 2 else 0
    names = parked(number) | dict(further_name(zone, each) for each in range(size))
    if place < 2:
        for other in range(number, min(number - place + GROUP, zones)):
            label, _, parent = zone_name(other).partition(".")
            if parent == zone:
                names[label] = servers(other)
    return names


def parked(number: int) -> dict:
    issuers = [
        {"flags": 0, "tag": "iodef", "value": "mailto:certificates@office0.org"},
        {"flags": 0, "tag": "issue", "value": ";"},
    ]
    top = [
        *([record_set("CAA", *issuers)] if number % 4 else []),
        record_set("MX", {"exchange": ".", "preference": 0}),
        servers(number),
        record_set("TXT", "v=spf1 -all"),
    ]
    return {
        "": top,
        "*._domainkey": record_set("TXT", r"v=DKIM1\; p="),
        "_dmarc": record_set("TXT", r"v=DMARC1\;p=reject\;rua=mailto:reports@office0.org\;"),
    }


def servers(number: int) -> dict:
    endings = ("co.uk", "com", "net", "org")
    return record_set("NS", *(f"ns-{number}.dns-host.{ending}." for ending in endings))


def further_name(zone: str, place: int) -> tuple[str, dict]:
    match place % 10:
        case 0 | 1 | 2:
            return f"host{place}", record_set("A", f"11.0.{place >> 8}.{place & 255}")
        case 3:
            return f"app{place}", record_set("CNAME", f"host{place - 1}.{zone}.")
        case 4 | 5:
            return f"site{place}", record_set("CNAME", f"tenant{place}.hoster.net.")
        case 6:
            proof = f"_{place:032x}.acm-validations.aws."
            return f"_{place:032x}.site{place - 1}", record_set("CNAME", proof)
        case 7:
            return f"_challenge.site{place - 2}", record_set("TXT", f"token-{place:024x}")
        case 8:
            value = {"name": f"host{place - 8}", "type": "A"}
            return f"shop{place}", record_set("Route53Provider/ALIAS", value)
    return f"team{place}", servers(1000 + place)


def record_set(rdtype: str, *values: object) -> dict:
    data = {"values": list(values)} if len(values) > 1 else {"value": values[0]}
    return {"ttl": 300, "type": rdtype, **data}


def write(folder: Path, number: int, names: dict) -> None:
    in_order = {name: names[name] for name in natsorted(names)}
    text = yaml.dump(in_order, Dumper=yaml.CSafeDumper, explicit_start=True, sort_keys=False)
    (folder / "zones" / f"{zone_name(number)}.yaml").write_text(text)
