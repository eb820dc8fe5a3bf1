"""What is done once, or without the parser, must give what the long way gives."""

import pytest

from tests.kit.programs import ROUTE53, block, route53, terraform
from zonegate.formats.terraform.language.outlines import read_file
from zonegate.formats.terraform.language.values import Refused

HOST = route53("www", "A", "151.101.1.1")


@pytest.fixture
def files(repo):
    return terraform(repo)


def only_block(text):
    (found,) = read_file(text, "dns.tf").blocks
    arguments = {name: (each.at, each.expression) for name, each in found.arguments.items()}
    return found.kind, found.labels, found.at, found.last_line, arguments


def data(records):
    return sorted(record.split()[-1].strip('"') for record in records)


@pytest.mark.parametrize(
    "value", ['"a = b # c"', '""', '" a "', "007", '["a", "b,c"]', "a.b-c.d", "true", "nullable"]
)
def test_plain_block_is_read_as_the_parser_reads_it(value):
    def spelt(text):
        return f'\nresource "a" "b" {{\n  # x = 1\n\n  name   = {text}\n}}\n\n# y\n'

    assert only_block(spelt(value)) == only_block(spelt(f"({value})"))


@pytest.mark.parametrize("around", ["/*\n{}*/\n", "locals {{\n  a = <<END\n{}END\n}}\n"])
def test_block_within_a_comment_or_a_text_is_none(files, around):
    hidden = around.format(route53("old", "A", "151.101.1.2"))
    assert data(files.records(ROUTE53 + hidden + HOST)) == ["151.101.1.1"]


def test_fault_in_a_later_block_has_its_line_in_the_file():
    with pytest.raises(Refused, match="set twice") as refusal:
        read_file("locals {\n}\n\nlocals {\n  a = 1\n  a = 2\n}\n", "dns.tf")
    assert refusal.value.at.line == 6


def test_block_that_moves_down_takes_its_findings_along(files):
    alias = route53("shop", "CNAME", "www.example.org")
    run = files.change(ROUTE53 + alias + HOST, ROUTE53 + "\n" * 10 + alias)
    assert [f["line"] for f in run.findings if f["tag"] == "FILE_DANGLING_TARGET"] == [17]


@pytest.mark.parametrize(
    "text",
    [
        "keys({ a = 1, b = 2 })[count.index]",
        '[for count in ["a", "b"] : count][count.index]',
        '[for n, x in ["a", "b"] : x if n == count.index][0]',
        'one([{ n = ["a", "b"] }][*].n[count.index])',
        '[for x in ["a", "b"] : lower(x)][count.index]',
    ],
)
def test_each_repetition_has_its_own_value(files, text):
    record = route53("h${count.index}", "TXT", count=2, records=f"[{text}]")
    assert data(files.records(ROUTE53 + record)) == ["a", "b"]


def test_each_call_of_a_module_has_its_own_values(repo, files):
    record = route53("${var.text}", "TXT", "${lower(var.text)}", count=1, zone_id="var.zone")
    repo.write("inner/main.tf", 'variable "text" {}\nvariable "zone" {}\n' + record)
    call = block(
        'module "inner"',
        for_each='toset(["a", "b"])',
        source='"./inner"',
        text="each.key",
        zone="aws_route53_zone.main.zone_id",
    )
    assert data(files.records(ROUTE53 + call)) == ["a", "b"]
