import dns.rcode

from tests.kit.data import record


def test_refusal(zone):
    run = zone.check("NAMESERVER07")
    assert run.args("NO_UPWARD_REFERRAL") == {"nsname_list": [zone.ns1.name, zone.ns2.name]}


def test_referral(zone):
    def refer(query, reply):
        reply.set_rcode(dns.rcode.NOERROR)
        reply.authority = [record(". NS a.root.")]

    zone.ns2.edit(refer, "NS", name=".")
    run = zone.check("NAMESERVER07")
    assert run.tags == {"UPWARD_REFERRAL"}
    assert run.args("UPWARD_REFERRAL") == {"ns": str(zone.ns2)}


def test_root(world):
    assert world.root.check("NAMESERVER07").tags == {"UPWARD_REFERRAL_IRRELEVANT"}
