"""Repositories whose DNS is a program."""

import textwrap
from pathlib import Path

from zonegate.formats import read_whole
from zonegate.model.settings import Source
from zonegate.sources.tree import Folder

ESTATE = Path(__file__).parents[1] / "formats/terraform/estate"
PLAN = ESTATE.with_name("plan.json")


class Program:
    """One source, whose main file starts with `head`."""

    def __init__(self, repo, key, source, file, head):
        self.repo, self.key, self.source, self.file, self.head = repo, key, source, file, head
        self.policy()

    def policy(self, *lines):
        entry = f"zones:\n  - {self.key}: {self.source}\n"
        self.repo.policy(entry + "".join(f"{line}\n" for line in lines))

    def write(self, text):
        self.repo.write(self.file, self.head + textwrap.dedent(text).lstrip("\n") + "\n")

    def check(self, *flags):
        return self.repo.offline(None, "--changed", "--base", "HEAD", *flags)

    def change(self, before, after, *flags):
        self.write(before)
        self.repo.commit()
        self.write(after)
        return self.check(*flags)

    def add(self, before, more, *flags):
        return self.change(before, f"{before}\n{more}", *flags)

    def read(self):
        return read_whole(Folder(self.repo.root), Source(self.source, policy_key=self.key))

    def records(self, text):
        """Of all zones, as a zone file would have them. Nothing may be wrong."""
        self.write(text)
        zones, remainder = self.read()
        assert (remainder.errors, remainder.gaps) == ([], [])
        assert [flaw for zone in zones.values() for flaw in zone.flaws] == []
        return [repr(record) for zone in zones.values() for record in zone.records]


def dnscontrol(repo):
    head = 'var REG = NewRegistrar("none"), DSP = DnsProvider(NewDnsProvider("host"));\n'
    return Program(repo, "dnscontrol", "dnsconfig.js", "dnsconfig.js", head)


def terraform(repo):
    return Program(repo, "terraform", ".", "dns.tf", "")


def domain(*records, name="example.org"):
    """Each record has a line of its own."""
    return f'D("{name}", REG, DSP,\n' + "".join(f"  {each},\n" for each in records) + "END);"


def block(head, **arguments):
    """The values are HCL."""
    lines = "".join(f"  {name} = {value}\n" for name, value in arguments.items())
    return f"{head} {{\n{lines}}}\n"


ROUTE53 = 'resource "aws_route53_zone" "main" { name = "example.org" }\n'


def route53(name, rdtype, *values, label=None, **more):
    """A value is put in quotes."""
    quoted = ", ".join(f'"{value}"' for value in values)
    arguments = {"zone_id": "aws_route53_zone.main.zone_id", "name": f'"{name}"'}
    arguments |= {"type": f'"{rdtype}"', "ttl": 300, "records": f"[{quoted}]", **more}
    label = label or "".join(filter(str.isalnum, f"{rdtype}{name}")).lower()
    return block(f'resource "aws_route53_record" "{label}"', **arguments)
