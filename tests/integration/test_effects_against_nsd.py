"""The answer diff against NSD, which serves both revisions. Set EFFECT_SEEDS for a longer search.

Every name that can be made of a few labels is looked up as a resolver would: from the top zone,
along referrals and aliases. Each zone has a server of its own, so that delegations count.
"""

import os
import random
from contextlib import ExitStack
from functools import cache
from itertools import product

import dns.message
import dns.name
import dns.query
import dns.rcode
import dns.rdatatype
import pytest

from tests.kit.real_servers import real_server

TOPS, CHILD = ["a.test", "b.test"], "x.a.test"
ZONES = [*TOPS, CHILD]
LABELS, FRESH = ["x", "y"], "q"  # no zone has the fresh label
TYPES = ["A", "TXT", "MX", "CNAME", "DNAME", "NS", "DS", "LOC"]  # no zone has LOC
LONGEST_CHAIN = 12


class Zones:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.nodes = {zone: {} for zone in ZONES}
        self.is_delegated = True
        for _ in range(self.random.randrange(8, 24)):
            self.set(self.random.choice(ZONES))

    def owner(self):
        star = self.random.choice([[], [], [], ["*"]])
        size = self.random.choice([0, 1, 1, 1, 1, 2, 2])
        return ".".join([*star, *self.random.choices(LABELS, k=size)])

    def target(self):
        path = self.random.choices([*LABELS, *LABELS, "z"], k=self.random.choice([0, 1, 1, 1, 2]))
        return ".".join([*path, self.random.choice([*ZONES, *ZONES, "outside.test"]), ""])

    def set(self, zone):
        owner, choose = self.owner(), self.random.choice
        address, text = f"A 11.0.0.{choose('123')}", f'TXT "{choose("ab")}"'
        nodes = [[address], [address], [address, text], [text], [f"MX 1 {self.target()}"]]
        if owner:
            nodes += [[f"CNAME {self.target()}"]] * 5
        if owner and "*" not in owner:
            server, ds = f"NS ns{choose('12')}.outside.test.", f"DS 1 13 2 {choose('12') * 64}"
            nodes += [[f"DNAME {self.target()}"], choose([[server], [server, ds]])]
        self.nodes[zone][owner] = choose(nodes)

    def edit(self):
        zone = self.random.choice(ZONES)
        what = self.random.choices(["set", "delete", "delegation"], [6, 4, 0.6])[0]
        if what == "set":
            self.set(zone)
        elif what == "delegation":
            self.is_delegated = False
        elif self.nodes[zone]:
            del self.nodes[zone][self.random.choice(sorted(self.nodes[zone]))]

    def texts(self):
        return {zone: self.text(zone) for zone in ZONES}

    def text(self, zone):
        nodes = dict(self.nodes[zone])
        if zone == "a.test":
            nodes = {o: node for o, node in nodes.items() if o.split(".")[-1] != "x"}
            nodes |= {"x": [f"NS {server_of(CHILD)}"]} if self.is_delegated else {}
        dnames = tuple(f".{owner}" for owner, node in nodes.items() if "DNAME" in node[0])
        lines = [
            "$TTL 60",
            "@ SOA ns.outside.test. h.outside.test. 1 1 1 1 1",
            f"@ NS {server_of(zone)}",
        ]
        for owner, node in nodes.items():
            if not owner.endswith(dnames):  # NSD refuses names below a DNAME
                lines += [f"{owner or '@'} {data}" for data in node]
        return "\n".join(lines) + "\n"


def server_of(zone):
    return f"of-{zone.replace('.', '-')}.outside.test."


class Resolver:
    def __init__(self, addresses, port):
        self.addresses, self.port = addresses, port
        self.ask = cache(self.ask)

    def ask(self, zone, name, rdtype):
        query = dns.message.make_query(name, rdtype)
        reply = dns.query.udp(query, self.addresses[zone], timeout=5, port=self.port)
        own = [each for each in reply.answer if each.name == dns.name.from_text(name)]
        cuts = [each for each in reply.authority if each.rdtype == dns.rdatatype.NS]
        if own:
            return dns.rdatatype.to_text(own[0].rdtype), None, sorted(map(str, own[0]))
        if cuts:
            return "referral", str(cuts[0].name), sorted(map(str, cuts[0]))
        return "no_name" if reply.rcode() == dns.rcode.NXDOMAIN else "no_records", None, []

    def resolve(self, name, rdtype):
        """How the question ends, with what, and at which name if other servers decide."""
        for _ in range(LONGEST_CHAIN + 1):
            top = next((zone for zone in TOPS if f".{name}".endswith(f".{zone}.")), None)
            if not top:
                return "outside", [name], name
            what, cut, values = self.ask(top, name, rdtype)
            if cut == f"{CHILD}.":
                what, cut, values = self.ask(CHILD, name, rdtype)
            if what == rdtype or (cut, rdtype) == (name, "NS"):
                return "records", values, None
            if what != "CNAME":
                return ("delegated", values, name) if cut else (what, [], None)
            name = values[0]
        return "loop", [], None

    def passes_a_dname_twice(self, name):
        passed = []
        for _ in range(LONGEST_CHAIN + 1):
            above = (name.split(".", n)[-1] for n in range(1, name.count(".")))
            passed += [a for a in above if self.resolve_own_dname(a)][-1:]
            ending, values, _ = self.resolve(name, "CNAME")
            if ending != "records":
                break
            name = values[0]
        return len(passed) > len(set(passed))

    def resolve_own_dname(self, name):
        is_alias = self.resolve(name, "CNAME")[0] == "records"
        return not is_alias and self.resolve(name, "DNAME")[0] == "records"


def serve(stack, texts, folder, network, port):
    addresses = {zone: f"127.54.{network}.{n}" for n, zone in enumerate(ZONES, 1)}
    for zone, ip in addresses.items():
        text, options = texts[zone], "rrl-ratelimit: 0"
        stack.enter_context(real_server("nsd", folder / ip, ip, port, zone, text, options))
    return Resolver(addresses, port)


def all_names():
    paths = (p for size in range(4) for p in product([*LABELS, FRESH], repeat=size))
    return [".".join([*path, top, ""]) for path in paths for top in TOPS]


def for_one_name(effect, start):
    """What the effect claims, for the name of its class that has `start` in place of the star."""
    return [
        (effect[f"ending_{side}"], [value.replace("*", start, 1) for value in effect[side]])
        for side in ("before", "after")
    ]


def lists(effects, name, rdtype, answers):
    parts = name.split(".")
    classes = [(".".join(["*", *parts[n:]]), ".".join(parts[:n])) for n in range(1, len(parts))]
    for (listed, start), listed_type in product([(name, ""), *classes], [rdtype, "*"]):
        effect = effects.get((listed, listed_type))
        if effect and for_one_name(effect, start) == answers:
            return True
    return False


@pytest.mark.parametrize("seed", range(int(os.environ.get("EFFECT_SEEDS", 25))))
def test_no_changed_answer_is_missed_or_invented(repo, tmp_path, world, seed):
    zones = Zones(seed)
    base = zones.texts()
    for _ in range(zones.random.choice([1, 2, 4])):
        zones.edit()
    while zones.texts() == base:
        zones.edit()
    revisions = [base, zones.texts()] if seed % 2 else [zones.texts(), base]
    with ExitStack() as stack:
        resolvers = []
        for number, texts in enumerate(revisions):
            repo.commit()
            for zone, text in texts.items():
                repo.zone(name=zone, head=text)
            resolvers.append(serve(stack, texts, tmp_path, number, world.port))
        done = repo.offline("CHANGE02", "--changed", "--base", "HEAD")
        found = [effect for zone in done.json["zones"] for effect in zone["effects"]]
        assert_none_invented(found, resolvers)
        assert_none_missed(found, resolvers)


def assert_none_invented(found, resolvers):
    for effect in (effect for effect in found if effect["type"] != "SOA"):
        name, rdtype = effect["name"], effect["type"].replace("*", "LOC")
        name = FRESH + name[1:] if name[0] == "*" else name
        before, after = (resolver.resolve(name, rdtype) for resolver in resolvers)
        assert before != after, effect
        assert [before[:2], after[:2]] == for_one_name(effect, FRESH), effect


def assert_none_missed(found, resolvers):
    effects = {(effect["name"], effect["type"]): effect for effect in found}
    assert len(effects) == len(found)
    for name, rdtype in product(all_names(), TYPES):
        before, after = (resolver.resolve(name, rdtype) for resolver in resolvers)
        if before != after and not any(r.passes_a_dname_twice(name) for r in resolvers):
            assert lists(effects, name, rdtype, [before[:2], after[:2]]), (name, rdtype)
