import dns.flags


def test_match(zone):
    assert zone.check("DELEGATION07").tags == {"NAMES_MATCH"}


def test_only_in_the_parent(zone):
    run = zone.replace("@ NS ns1").check("DELEGATION07")
    assert run.tags == {"EXTRA_NAME_PARENT"}
    assert run.args("EXTRA_NAME_PARENT") == {"extra": ["ns2.example.test"]}


def test_none_in_common(zone):
    run = zone.replace("@ NS ns3", f"ns3 A {zone.ns1.ip}").check("DELEGATION07")
    assert run.tags == {"TOTAL_NAME_MISMATCH", "EXTRA_NAME_PARENT", "EXTRA_NAME_CHILD"}


def test_silence_is_no_mismatch(zone):
    for host in zone.hosts:
        host.stop()
    run = zone.check("DELEGATION07")
    assert (run.tags, run.case("DELEGATION07")["outcome"]) == (set(), "not_tested")


def test_only_in_the_file(zone):
    run = zone.add("@ NS ns.hoster.test.").check_file("DELEGATION07")
    assert run.tags == {"EXTRA_NAME_CHILD"}
    assert run.source("EXTRA_NAME_CHILD").endswith("NS ns.hoster.test.")


def test_referral_with_the_aa_flag_is_followed(zone):
    def set_aa(query, reply):
        reply.flags |= dns.flags.AA

    for host in zone.parent.hosts:
        host.edit(set_aa)
    assert zone.check("DELEGATION07").tags == {"NAMES_MATCH"}


def test_ns_set_that_goes_on_in_the_authority_section(zone):
    def split(query, reply):
        reply.authority = [reply.answer.pop()]

    for host in zone.hosts:
        host.edit(split, "NS")
    assert zone.check("DELEGATION07").tags == {"NAMES_MATCH"}
