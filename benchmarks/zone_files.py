"""Zone files, and changes to them."""

from benchmarks.estate import HARMLESS, records_of, size_of, zone_name

ZONE, FILE = "big.example", "big.zone"
HEAD = """\
$TTL 3600
@ SOA ns1 hostmaster {serial} 14400 3600 1209600 3600
@ NS ns1
@ NS ns2
@ MX 10 h0
ns1 A 93.184.216.1
ns2 A 151.101.1.2
"""


def record(number):
    """Half are A records, and the rest AAAA, CNAME, TXT and MX."""
    host = f"h{number // 10 * 10}"
    kinds = [
        *[f"h{number} IN A 11.{number >> 16}.{number >> 8 & 255}.{number & 255}"] * 5,
        f"{host} IN AAAA 2a04:4e42::{number >> 16:x}:{number & 65535:x}",
        *[f"c{number} 300 IN CNAME {host}"] * 2,
        f'{host} IN TXT "asset={number}; owner=team"',
        f"m{number} IN MX 10 {host}.big.example.",
    ]
    return kinds[number % 10] + "\n"


def one_zone(folder, records):
    _write(folder, map(record, range(records)))


def change_addresses(folder):
    """One record in a hundred."""
    lines = _lines(folder)
    lines[1::100] = [line.replace(" A 11.", " A 12.") for line in lines[1::100]]
    _write(folder, lines, serial=2)


def aliases(folder, count):
    """All lead to one host."""
    _write(folder, [record(0), *(f"c{number} CNAME h0\n" for number in range(count))])


def move_host(folder):
    _write(folder, ["h0 A 12.0.0.1\n", *_lines(folder)[1:]], serial=2)


def estate(folder, zones):
    (folder / ".zonegate.yml").write_text("serial: auto\nzones: [{files: '{zone}.zone'}]\n")
    head = HEAD.format(serial=1).replace("@ MX 10 h0\n", "")
    for number in range(zones):
        lines = map(_line, records_of(number, size_of(number)))
        (folder / f"{zone_name(number)}.zone").write_text(head + "".join(lines))


def add_record(folder):
    with (folder / f"{zone_name(0)}.zone").open("a") as file:
        file.write(_line(HARMLESS))


def _line(record):
    data = f'"{record.data}"' if record.type == "TXT" else record.data
    return f"{record.name} {record.type} {data}\n"


def _lines(folder):
    return (folder / FILE).read_text().splitlines(keepends=True)[HEAD.count("\n") :]


def _write(folder, lines, serial=1):
    (folder / ".zonegate.yml").write_text(f"zones: [{{name: {ZONE}, file: {FILE}}}]\n")
    (folder / FILE).write_text(HEAD.format(serial=serial) + "".join(lines))
