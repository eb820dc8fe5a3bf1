"""`--changed` gives the verdict of a full run. Set CHANGED_SEEDS for a longer search."""

import os
import random
import shutil

import pytest

from tests.kit.repo import SOUND

ZONES = ["a.test", "b.test", "c.test", "d.test", "e.test", "sub.a.test", "deep.sub.a.test"]
LABELS = ["x", "y", "z"]
SETTINGS = ["internal: true", "ttl: {max: 60}", "severity: {FILE_TARGET_IS_ALIAS: error}"]
RULES = (
    "rules: [{name: [x, 'y*', z.sub], protect: true}, {name: [y, x.z], type: A, require: true}]\n"
)


class Zones:
    """Zones in both formats, whose records refer to one another in long chains."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.in_yaml = set(self.random.sample(ZONES, 2))
        self.records = {zone: {} for zone in self.random.sample(ZONES, 6)}
        self.settings = {}
        self.rules = self.random.choice(["", RULES])
        self.serials = dict.fromkeys(ZONES, 2026010100)
        self.shared = {"s": ("A", "151.101.1.9")}
        self.including = set(self.random.sample(ZONES, 2))
        for zone, records in self.records.items():
            records.update({label: self.record() for label in LABELS})
            for label in self.children(zone):
                records[label] = ("NS", self.random.choice([f"ns1.{zone}.", self.target()]))

    def children(self, zone):
        return [other.partition(".")[0] for other in ZONES if other.partition(".")[2] == zone]

    def target(self):
        # Few zones are pointed at directly, so that most are reached only through others.
        label = self.random.choice([*LABELS, *LABELS, "s", "www"])
        return f"{label}.{self.random.choice(ZONES)}."

    def record(self):
        target = self.target()
        spf = self.random.choice(["include:", "redirect=", "a:", "mx:"]) + target.rstrip(".")
        return self.random.choice(
            [
                *[("A", "151.101.1.9")] * 3,
                *[("CNAME", target)] * 2,
                ("CNAME", target.rstrip(".")),
                ("MX", target),
                ("DNAME", f"{self.random.choice(ZONES)}."),
                ("TXT", f"v=spf1 {spf}"),
                ("TXT", f"v=spf1 a a a {spf}"),
                ("TXT", f"v=spf1 {'a ' * self.random.randrange(11)}-all"),
            ]
        )

    def edit(self):
        choose = self.random.choice
        zone = choose(list(self.records))
        records = self.records[zone]
        label = choose([*LABELS, "*", *self.children(zone)])
        self.serials[zone] += self.random.random() < 0.9
        match choose(["set"] * 4 + ["delete"] * 4 + ["shared", "zone", "setting", "format"]):
            case "set":
                records[label] = self.record()
            case "delete":
                records.pop(label, None)
            case "shared":
                self.shared = choose([{}, {"s": self.record()}])
            case "zone":
                other = choose(ZONES)
                if self.records.pop(other, None) is None:
                    self.records[other] = {}
            case "setting":
                self.settings[zone] = choose(SETTINGS)
            case "format":
                self.in_yaml ^= {zone}

    def write(self, repo):
        shutil.rmtree(repo.root / "zones", ignore_errors=True)
        repo.write("zones/shared.inc", as_zone_file(self.shared))
        entries = []
        for zone, records in self.records.items():
            if zone in self.in_yaml:
                path, text = f"zones/{zone}.yaml", as_yaml(records)
            else:
                head = SOUND.replace("2026010100", str(self.serials[zone]))
                include = "$INCLUDE shared.inc\n" if zone in self.including else ""
                path, text = f"zones/{zone}.zone", head + as_zone_file(records) + include
            repo.write(path, text)
            entries.append(f"- {{name: {zone}, file: {path}, {self.settings.get(zone, '')}}}\n")
        repo.policy(self.rules + "zones:\n" + "".join(entries))


def as_zone_file(records):
    forms = {"MX": "10 {}", "TXT": '"{}"'}
    return "".join(
        f"{label} {rdtype} {forms.get(rdtype, '{}').format(data)}\n"
        for label, (rdtype, data) in records.items()
    )


def as_yaml(records):
    lines = ["www: {type: A, value: 151.101.1.80}\n", "ns1: {type: A, value: 93.184.216.1}\n"]
    for label, (rdtype, data) in records.items():
        value = f"{{preference: 10, exchange: {data}}}" if rdtype == "MX" else f"'{data}'"
        lines.append(f"'{label}': {{type: {rdtype}, value: {value}}}\n")
    return "".join(lines)


def verdict(done):
    """The exit status, and all that is laid at the change's door."""
    parts = [("", done.json), *((zone["name"], zone) for zone in done.json["zones"])]
    return (
        done.status,
        {
            (name, finding["status"], finding["blocking"], finding["message"])
            for name, part in parts
            for finding in part["findings"]
            if finding["status"] != "existing" and finding["level"] not in ("DEBUG", "INFO")
        },
        done.effects(),
    )


@pytest.mark.parametrize("seed", range(int(os.environ.get("CHANGED_SEEDS", 60))))
def test_same_verdict(repo, seed):
    zones = Zones(seed)
    for _ in range(4):
        zones.write(repo)
        repo.commit()
        for _ in range(zones.random.choice([1, 1, 2])):
            zones.edit()
        zones.write(repo)
        full = repo.offline(None, "--base", "HEAD")
        assert verdict(repo.offline(None, "--base", "HEAD", "--changed")) == verdict(full)
