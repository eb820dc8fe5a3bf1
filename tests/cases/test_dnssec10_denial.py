import pytest
from dns.rdatatype import SOA

from tests.kit.data import record
from tests.kit.signing import DAY, Key, sign, sign_zone

CASE = "DNSSEC10"
OTHER_HASH = "0" * 32


class Signed:
    """A zone that is signed with NSEC or with NSEC3."""

    def __init__(self, zone, kind):
        hashed = kind == "NSEC3"
        self.zone, self.kind = zone, kind
        self.key = sign_zone(zone, nsec3="1 0 2 ABCD" if hashed else None)
        self.answered, self.empty = ("NSEC3PARAM", "NSEC") if hashed else ("NSEC", "NSEC3PARAM")
        self.owner = next(str(r.name) for r in zone.records if r.rdtype.name == kind)
        self.fields = f"1 0 2 ABCD {OTHER_HASH}" if hashed else "www"

    def sign(self, *keys, **how):
        sign(self.zone, self.owner, self.kind, *keys, **how)

    def edit_authority(self, change):
        def edit(query, reply):
            reply.authority = change(reply.authority)

        self.zone.ns1.edit(edit, self.empty)


@pytest.fixture(params=["NSEC", "NSEC3"])
def kind(request):
    return request.param


@pytest.fixture
def signed(zone, kind):
    return Signed(zone, kind)


def test_sound_zone_and_file(zone, signed, kind):
    run = zone.check(CASE)
    assert run.tags == {f"DS10_HAS_{kind}"}
    assert run.args(f"DS10_HAS_{kind}") == {"ns_list": [str(zone.ns1), str(zone.ns2)]}
    assert zone.check_file(CASE, "--offline").tags == {f"DS10_HAS_{kind}"}


def test_unsigned_zone(zone):
    assert zone.check(CASE).tags == {"DS10_ZONE_NO_DNSSEC"}


def test_unsigned_server(zone):
    zone.ns2.own_copy(zone)
    sign_zone(zone)
    run = zone.check(CASE)
    assert run.faults == {"DS10_SERVER_NO_DNSSEC"}
    assert run.args("DS10_SERVER_NO_DNSSEC") == {"ns_list": [str(zone.ns2)]}


def test_broken_server_is_ignored(zone):
    sign_zone(zone)
    zone.ns2.rcode("REFUSED")
    assert zone.check(CASE).tags == {"DS10_HAS_NSEC"}


def test_keys_only(zone):
    zone.add(f"@ DNSKEY {Key().dnskey}")
    assert zone.check(CASE).tags == {"DS10_EXPECTED_NSEC_NSEC3_MISSING"}


def test_both_schemes(zone):
    sign_zone(zone)
    zone.add("@ NSEC3PARAM 1 0 0 -")
    assert zone.check(CASE).tags == {"DS10_MIXED_NSEC_NSEC3"}


def test_servers_differ(zone):
    sign_zone(zone.ns2.own_copy(zone), nsec3="1 0 0 -", anchored=False)
    sign_zone(zone)
    run = zone.check(CASE)
    assert run.tags == {"DS10_INCONSISTENT_NSEC_NSEC3"}
    args = run.args("DS10_INCONSISTENT_NSEC_NSEC3")
    assert (args["ns_list_nsec"], args["ns_list_nsec3"]) == ([str(zone.ns1)], [str(zone.ns2)])


def test_failed_question(zone, signed, kind):
    zone.ns1.rcode("SERVFAIL", signed.answered)
    run, tag = zone.check(CASE), f"DS10_{signed.answered}_QUERY_RESPONSE_ERR"
    assert run.faults == {tag, f"DS10_INCONSISTENT_{kind}"}
    assert run.args(tag) == {"ns_list": [str(zone.ns1)]}


def test_answer_of_another_type(zone, signed, kind):
    zone.ns1.answer(signed.answered, "@ TXT hello")
    expected = {f"DS10_{signed.answered}_GIVES_ERR_ANSWER", f"DS10_INCONSISTENT_{kind}"}
    assert zone.check(CASE).faults == expected


@pytest.mark.parametrize(
    ("owners", "tag"), [(["www"], "DS10_{}_MISMATCHES_APEX"), (["@", "www"], "DS10_ERR_MULT_{}")]
)
def test_wrong_owners_in_answer(zone, signed, kind, owners, tag):
    data = "NSEC3PARAM 1 0 0 -" if kind == "NSEC3" else "NSEC ns1 A"
    zone.ns1.answer(signed.answered, *(f"{owner} {data}" for owner in owners))
    assert zone.check(CASE).faults == {tag.format(signed.answered)}


def test_several_proofs(zone, signed, kind):
    extra = record(f"{OTHER_HASH} {kind} {signed.fields} A", zone.name)
    signed.edit_authority(lambda records: [*records, extra])
    assert zone.check(CASE).faults == {f"DS10_ERR_MULT_{kind}"}


def test_proof_for_another_name(zone, signed, kind):
    other = record(f"{OTHER_HASH} {kind} {signed.fields} A", zone.name)
    signed.edit_authority(lambda records: [records[0], other])
    expected = {f"DS10_{kind}_MISMATCHES_APEX", f"DS10_{kind}_MISSING_SIGNATURE"}
    assert zone.check(CASE).faults == expected


def test_unknown_hash_algorithm(zone):
    signed = Signed(zone, "NSEC3")
    zone.replace(f"{signed.owner} NSEC3 9 0 2 ABCD {OTHER_HASH} SOA")
    signed.sign(signed.key)
    assert zone.check(CASE).faults == {"DS10_NSEC3_MISMATCHES_APEX"}


def test_no_soa(zone, signed, kind):
    signed.edit_authority(lambda records: [r for r in records if r.rdtype != SOA])
    assert zone.check(CASE).faults == {f"DS10_{kind}_NODATA_MISSING_SOA"}


def test_wrong_soa(zone, signed, kind):
    signed.edit_authority(lambda records: [record("test. SOA a. b. 1 2 3 4 5"), *records[1:]])
    args = zone.check(CASE).args(f"DS10_{kind}_NODATA_WRONG_SOA")
    assert args == {"domain": "test", "ns_list": [str(zone.ns1)]}


@pytest.mark.parametrize("types", ["NS RRSIG DNSKEY {}", "SOA NS RRSIG DNSKEY NSEC3 {}", ""])
def test_wrong_types(zone, signed, kind, types):
    zone.replace(f"{signed.owner} {kind} {signed.fields} {types.format(signed.answered)}")
    signed.sign(signed.key)
    run, tag = zone.check_file(CASE, "--offline"), f"DS10_{kind}_ERR_TYPE_LIST"
    assert run.faults == {tag}
    assert f" IN {kind} " in run.source(tag)


def test_no_signature(zone, signed, kind):
    signed.sign()
    assert zone.check(CASE).faults == {f"DS10_{kind}_MISSING_SIGNATURE"}


@pytest.mark.parametrize(
    ("how", "fault"),
    [
        ({"starts": -2 * DAY, "ends": -DAY}, "EXPIRED"),
        ({"starts": DAY}, "NOT_YET_VALID"),
        ({"change": {"signature": bytes(64)}}, "VERIFY_ERROR"),
    ],
)
def test_bad_signature(zone, signed, kind, how, fault):
    signed.sign(signed.key, **how)
    run, tag = zone.check_file(CASE, "--offline"), f"DS10_{kind}_RRSIG_{fault}"
    assert run.faults == {tag, f"DS10_{kind}_NO_VERIFIED_SIGNATURE"}
    assert run.args(tag)["keytag"] == signed.key.tag
    assert f" RRSIG {kind} " in run.source(tag)


def test_unknown_key(zone, signed, kind):
    tag = f"DS10_{kind}_RRSIG_NO_DNSKEY"
    signed.sign(Key())
    assert zone.check(CASE).faults == {tag, f"DS10_{kind}_NO_VERIFIED_SIGNATURE"}
    signed.sign(Key(), signed.key)
    assert zone.check(CASE).faults == {tag}


def test_unsupported_algorithm_is_not_bogus(zone, signed):
    signed.sign(signed.key, change={"algorithm": 253})
    run = zone.check(CASE)
    assert run.faults == {"DS10_ALGO_NOT_SUPPORTED_BY_ZM"}
    assert run.args("DS10_ALGO_NOT_SUPPORTED_BY_ZM") == {
        "keytag": signed.key.tag,
        "algo_num": 253,
        "algo_mnemo": "PRIVATEDNS",
        "ns_ip_list": [zone.ns1.ip, zone.ns2.ip],
    }


def answer_nsec_question_with_a_proof(zone):
    def change(query, reply):
        reply.answer, reply.authority = [], zone.get(zone.origin, SOA, True) + reply.answer

    for host in zone.hosts:
        host.edit(change, "NSEC")


@pytest.mark.parametrize("types", [None, "RRSIG NSEC"])
def test_hoster_that_signs_each_answer(zone, types):
    key = sign_zone(zone)
    if types:
        sign(zone.replace(f"@ NSEC \\000 {types}"), "@", "NSEC", key)
        assert zone.check(CASE).blocking == {"DS10_NSEC_ERR_TYPE_LIST"}
    answer_nsec_question_with_a_proof(zone)
    run = zone.check(CASE, "--fail-on", "warning")
    assert run.status == 0
    assert run.tags >= {"DS10_HAS_NSEC", "DS10_NONSTANDARD_NSEC_RESPONSE"}


def test_such_a_hoster_must_still_sign_its_proof(zone):
    sign(zone, "@", "NSEC", sign_zone(zone), starts=-9 * DAY, ends=-DAY)
    answer_nsec_question_with_a_proof(zone)
    assert "DS10_NSEC_RRSIG_EXPIRED" in zone.check(CASE).blocking
