"""An organisation's zones, as a DNSControl script and as a Terraform module."""

import json
from collections import defaultdict
from pathlib import Path

from benchmarks.estate import HARMLESS, Record, records_of, size_of, zone_name

SERVERS = ("ns1.dns-host.net.", "ns2.dns-host.org.")


def dnscontrol_estate(folder: Path, zones: int) -> None:
    (folder / "zones").mkdir(parents=True)
    (folder / ".zonegate.yml").write_text("zones: [{dnscontrol: dnsconfig.js}]\n")
    (folder / "dnsconfig.js").write_text(
        'var REGISTRAR = NewRegistrar("none");\n'
        'var PROVIDER = NewDnsProvider("bind");\n'
        'require_glob("./zones/");\n'
    )
    for number in range(zones):
        name = zone_name(number)
        script = dnscontrol_zone(name, records_of(number, size_of(number)))
        (folder / "zones" / f"{name}.js").write_text(script)


def add_dnscontrol_record(folder: Path) -> None:
    file = folder / "zones" / f"{zone_name(0)}.js"
    file.write_text(file.read_text().replace("END);", dnscontrol_record(HARMLESS) + "END);"))


def dnscontrol_zone(name: str, records: list[Record]) -> str:
    head = f'D("{name}", REGISTRAR, DnsProvider(PROVIDER, 0), DefaultTTL(3600),\n'
    servers = [f'  NAMESERVER("{server}"),\n' for server in SERVERS]
    return "".join([head, *servers, *map(dnscontrol_record, records), "END);\n"])


def dnscontrol_record(record: Record) -> str:
    arguments = f'"{record.data}"'
    if record.type == "MX":
        preference, target = record.data.split()
        arguments = f'{preference}, "{target}"'
    if record.type == "CAA":
        _, tag, value = record.data.split()
        arguments = f'"{tag}", {value}'
    return f'  {record.type}("{record.name}", {arguments}),\n'


def terraform_estate(folder: Path, zones: int) -> None:
    (folder / "dns").mkdir(parents=True)
    (folder / ".zonegate.yml").write_text("zones: [{terraform: dns}]\n")
    for number in range(zones):
        name = zone_name(number)
        module = terraform_zone(name, records_of(number, size_of(number)))
        (folder / "dns" / f"{name}.tf").write_text(module)


def add_terraform_record(folder: Path) -> None:
    zone = zone_name(0)
    with (folder / "dns" / f"{zone}.tf").open("a") as file:
        file.write(terraform_record_set(zone, HARMLESS.name, HARMLESS.type, [HARMLESS.data]))


def terraform_zone(zone: str, records: list[Record]) -> str:
    sets = defaultdict(list, {("@", "NS"): list(SERVERS)})
    for record in records:
        sets[record.name, record.type].append(record.data)
    head = f'resource "aws_route53_zone" "{label_of(zone)}" {{\n  name = "{zone}"\n}}\n'
    return head + "".join(terraform_record_set(zone, *key, data) for key, data in sets.items())


def terraform_record_set(zone: str, name: str, rdtype: str, data: list[str]) -> str:
    whole_name = zone if name == "@" else f"{name}.{zone}"
    return f"""
resource "aws_route53_record" "{label_of(whole_name)}_{rdtype.lower()}" {{
  zone_id = aws_route53_zone.{label_of(zone)}.zone_id
  name    = "{whole_name}"
  type    = "{rdtype}"
  ttl     = 3600
  records = {json.dumps(data)}
}}
"""


def label_of(name: str) -> str:
    return name.replace(".", "_")
