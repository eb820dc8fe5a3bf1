"""Git against what is served."""

import dns.flags
import dns.message
import pytest

from tests.kit.data import record
from tests.kit.repo import FILE
from tests.kit.signing import Key, sign_zone
from zonegate.views import served

HAND_EDIT, DIFFERS = "CHANGE_UNDOES_HAND_EDIT", "DEPLOYMENT_RECORD_DIFFERS"
FIRST_FILE, OLD_VERSION = "CHANGE_FIRST_FILE_LACKS_RECORD", "DEPLOYMENT_OLD_VERSION"
WWW, OTHER = "www A 151.101.1.80", "www A 151.101.1.99"
MANY = [f"h{n} A 151.101.2.{n}" for n in range(15)]


def serve(data, *hosts):
    for host in hosts:
        host.serve(data)
    return data


def allow_transfer(host, data, *, is_whole=True):
    def transfer(query, reply):
        soa, *others = sorted(data.records, key=lambda each: each.rdtype.name != "SOA")
        messages = []
        for each in [soa, *others, soa] if is_whole else [soa, record("x. A 1.1.1.1"), None]:
            messages.append(message := dns.message.make_response(query))
            message.flags |= dns.flags.AA
            message.answer = [each] if each else []
        return messages

    host.edit(transfer, "AXFR")


@pytest.fixture
def nightly(world, deployed):
    def nightly(*policy):
        deployed.append(".zonegate.yml", *policy)
        return deployed.check(*world.flags, "--base", "none", "--case", "DEPLOYMENT01")

    return nightly


@pytest.fixture
def edit(world, deployed):
    """Proposes one more record."""

    def edit(*policy, cases=("--case", "CHANGE14")):
        if policy:
            deployed.append(".zonegate.yml", *policy)
            deployed.commit()
        deployed.append(FILE, "shop 60 A 151.101.1.2")
        deployed.raise_serial()
        return deployed.check(*world.flags, "--base", "HEAD", *cases)

    return edit


@pytest.mark.parametrize(
    ("spoil", "tags"),
    [
        (lambda copy: copy.remove("www"), {"CHANGE_NEW_NS_LACKS_RECORDS"}),
        (lambda copy: copy.replace(OTHER), {"CHANGE_NEW_NS_OTHER_RECORDS"}),
        (lambda copy: copy.replace("www 60 A 151.101.1.80").add("extra TXT x"), set()),
        (lambda copy: copy.remove("shop"), set()),  # it comes with the merge
        (lambda copy: copy.remove("never"), set()),  # the present servers lack it too
    ],
)
def test_new_server_must_hold_the_records(zone, hoster, propose, spoil, tags):
    file = zone.add(WWW).copy().add("never TXT x")
    change = propose(file, policy="severity: {CHANGE_UNDOES_HAND_EDIT: info}")
    file.add(f"@ NS {hoster.ns1.name}.", "shop A 151.101.1.2")
    serve(spoil(file.copy()), hoster.ns1)
    run = change(file)
    assert run.warned - {"CHANGE_UPDATE_REGISTRAR"} == tags
    assert run.status == ("CHANGE_NEW_NS_LACKS_RECORDS" in tags)
    assert [run.args(tag)["record_sets"] for tag in tags] == [["www.example.test A"]] * len(tags)


@pytest.mark.parametrize("is_whole", [True, False])
def test_servers_given_in_the_policy_must_hold_the_records(world, zone, deployed, hoster, is_whole):
    serve(zone.copy() if is_whole else zone.copy().remove("www"), *hoster.hosts)
    deployed.policy(f"zones: [{{name: example.test, file: {FILE}, ns: [{hoster.ns1}]}}]")
    run = deployed.check(*world.flags, "--base", "HEAD", "--case", "CHANGE12")
    assert (run.status, run.warned) == (0, set() if is_whole else {"CHANGE_NEW_NS_LACKS_RECORDS"})


def test_new_zone_gets_its_records_with_the_merge(world, zone, deployed, hoster):
    """It is set up at its hoster, empty, and nobody else serves it."""
    new = world.zone("new.test", *hoster.hosts, delegated=False)
    deployed.write("new.zone", new.copy().add(WWW).text())
    deployed.policy(f"zones: [{{name: new.test, file: new.zone, ns: [{hoster.ns1}]}}]")
    assert deployed.check(*world.flags, "--base", "HEAD", "--case", "CHANGE12").findings == []


def test_new_server_must_answer_for_caa(zone, hoster, propose):
    moved = serve(zone.copy().add(f"@ NS {hoster.ns1.name}."), hoster.ns1)
    hoster.ns1.rcode("NOTIMP", "CAA")
    assert propose(zone)(moved).warned == {"CAA_NOT_ANSWERED", "CHANGE_UPDATE_REGISTRAR"}


@pytest.mark.parametrize(
    "line",
    [
        "@ MX 10 ns1",
        '@ TXT "to`ken"',
        '_dmarc TXT "v=DMARC1; p=reject"',
        "selector1._domainkey CNAME ns1.test.",
        "www CNAME ns1",
        "* A 151.101.1.7",
        f"lab DS 1 13 2 {'ab' * 32}",
    ],
)
def test_first_file_lacks_what_is_served(world, zone, repo, line):
    world.zone("lab.example.test")
    repo.policy("zones: [example.test]")
    repo.commit()
    repo.policy(f"zones: [{{name: example.test, file: {FILE}}}]")
    repo.write(FILE, zone.copy().add("more TXT x").text())
    flags = (*world.flags, "--base", "HEAD", "--case", "CHANGE13")
    assert repo.check(*flags).tags == set()
    zone.add(line)
    shown = repo.check(*flags).args(FIRST_FILE)["lines"]
    repo.append(FILE, shown.split("`")[1])
    assert repo.check(*flags).tags == set()


def test_first_file_against_a_transfer(world, zone, propose):
    change, file = propose(world.zone("other.test")), zone.copy()
    allow_transfer(zone.ns2, zone.add(*MANY))
    run = change(file)
    assert (len(run.all(FIRST_FILE)), run.args("CHANGE_FIRST_FILE_LACKS_MORE")["count"]) == (10, 5)


@pytest.mark.parametrize(
    ("by_hand", "mend"),
    [
        (lambda z: z.replace(OTHER), "write `www.example.test. 3600 A 151.101.1.99` in its place"),
        (lambda z: z.remove("www").add("www CNAME ns1"), "3600 CNAME ns1.example.test.`"),
        (lambda z: z.remove("www"), "remove the record"),
    ],
)
def test_edit_made_by_hand(zone, edit, by_hand, mend):
    by_hand(zone)
    run = edit()
    assert (run.status, mend in run.one(HAND_EDIT)["message"]) == (0, True)
    assert run.source(HAND_EDIT).startswith("www")


def test_many_edits_made_by_hand(zone, edit):
    allow_transfer(zone.ns1, zone.add(*MANY))
    assert edit().args("CHANGE_UNDOES_MORE_HAND_EDITS")["count"] == 5


@pytest.mark.parametrize(
    ("alter", "policy"),
    [
        (lambda z: z.add("shop A 151.101.1.2"), ()),
        (lambda z: z.replace(OTHER).soa(serial=2026010099), ()),
        (lambda z: z.ns2.own_copy(z).replace(OTHER).soa(serial=7), ["serial: auto"]),
        (lambda z: z.replace(OTHER), ["managed_elsewhere: [w*]"]),
        (lambda z: z.replace(OTHER), ["managed_elsewhere: [WWW.example.test.]"]),
    ],
    ids=["this change", "an earlier one", "a secondary lags", "managed", "managed, in full"],
)
def test_no_edit_made_by_hand(zone, edit, alter, policy):
    alter(zone)
    assert edit(*policy).findings == []


@pytest.mark.parametrize(("serial", "is_foreign"), [(2026010105, True), (2026010100, False)])
def test_advice_to_raise_the_serial_warns_of_edits(world, zone, deployed, serial, is_foreign):
    zone.soa(serial=serial)
    deployed.append(FILE, "shop 60 A 151.101.1.2")
    advice = deployed.check(*world.flags).one("CHANGE_SERIAL_NOT_INCREASED")["advice"]
    assert ("by hand" in advice) == is_foreign


def test_one_server_has_other_data_under_the_same_serial(zone, nightly):
    assert nightly().case("DEPLOYMENT01")["outcome"] == "pass"
    zone.ns2.own_copy(zone).replace(OTHER)
    run = nightly()
    assert (run.args(DIFFERS)["ns_list"], run.source(DIFFERS)[:4]) == ([str(zone.ns2)], "www.")


def test_difference_is_shown_among_many_long_values(zone, deployed, nightly):
    tokens = [f"@ 60 TXT token{n}" for n in range(30)]
    policy = f'@ 60 TXT "v=spf1 {"ip4:151.101.1.1 " * 10}'
    deployed.append(FILE, *tokens, f'{policy}-all"')
    zone.add(*tokens, f'{policy}~all"')
    args = nightly().args(DIFFERS)
    assert ("-all" in args["expected"], "~all" in args["served"]) == (True, True)


def test_deployment_that_never_arrived(zone, nightly):
    zone.soa(serial=7).remove("www")
    run = nightly()
    assert (run.tags, run.args(OLD_VERSION)["record_sets"]) == (
        {OLD_VERSION},
        ["www.example.test A"],
    )
    zone.add(WWW)
    assert nightly().tags == {OLD_VERSION}
    assert nightly("serial: auto").tags == set()


def test_change_on_its_way_to_a_secondary(zone, nightly):
    zone.ns2.own_copy(zone).soa(serial=2026010099).remove("www")
    assert nightly().tags == {OLD_VERSION}
    assert nightly("accepted_serial_difference: 1").tags == set()


def test_second_provider(zone, nightly):
    theirs = zone.ns2.own_copy(zone).soa(serial=1)
    assert nightly("soa_groups: {other: ns2.*}").tags == set()
    theirs.remove("www")
    assert nightly().args(DIFFERS)["served"] == "nothing"


def test_what_signers_and_hosters_add(zone, deployed, nightly):
    deployed.append(FILE, '@ 60 CAA 0 issue "ca.example"', 'long 60 TXT "ab" "c"')
    zone.add(*(f'@ CAA 0 issue "{ca}"' for ca in ("ca.example", "pki.goog", "ssl.com")))
    zone.add('long TXT "a" "bc"', '_acme-challenge.www TXT "token"', "@ NS ns1.test.")
    sign_zone(zone.add(f"@ CDS {Key().ds(zone)}"))
    assert nightly().findings == []
    allow_transfer(zone.ns1, zone)
    assert nightly().findings == []
    zone.add('@ CAA 0 issue "other.example"')
    assert nightly().args(DIFFERS)["type"] == "CAA"


@pytest.mark.parametrize(("is_whole", "count"), [(True, 5), (False, None)])
def test_only_a_whole_transfer_is_believed(zone, nightly, is_whole, count):
    allow_transfer(zone.ns1, zone.add(*MANY), is_whole=is_whole)
    more = nightly().all("DEPLOYMENT_MORE_RECORDS_DIFFER")
    assert [finding["args"]["count"] for finding in more] == ([count] if count else [])


def test_changed_sets_come_first_and_the_rest_is_said_to_be_left(zone, deployed, edit, monkeypatch):
    monkeypatch.setattr(served, "MOST_SETS", 2)
    zone.add("shop A 151.101.1.3").replace(OTHER)
    run = edit()
    assert run.args(HAND_EDIT)["owner"] == "shop.example.test"
    assert "only 2 record sets" in run.case("CHANGE14", "proposed")["reason"]


def test_unanswered_question_is_no_difference(zone, nightly):
    zone.ns2.rcode("SERVFAIL", name="www.example.test")
    run = nightly()
    assert (run.tags, run.case("DEPLOYMENT01")["outcome"]) == (set(), "not_tested")


def test_delegation_to_the_same_servers(world, zone, deployed, nightly):
    world.zone("lab.example.test", *zone.hosts).add("@ NS ns1.test.")
    deployed.write(FILE, zone.text())
    assert nightly().case("DEPLOYMENT01")["outcome"] == "pass"


def test_settle_waits_for_the_data(zone, nightly):
    """The hoster's serial never changes. It has the record once it has been asked for it."""
    zone.ns2.own_copy(zone).replace(OTHER)
    zone.ns2.edit(lambda query, reply: zone.ns2.serve(zone) and None, name="www.example.test")
    assert nightly("settle: 30").tags == set()


def test_two_public_views_are_not_compared(world, zone, repo):
    for view in "ab":
        repo.write(view, zone.copy().add(f"{view} TXT x").text())
    repo.policy(
        "zones: [{name: example.test, file: a, view: a}, {name: example.test, file: b, view: b}]"
    )
    run = repo.check(*world.flags, "--case", "DEPLOYMENT01")
    assert (run.tags, {"which view" in case["reason"] for case in run.cases}) == (set(), {True})


OCTODNS = """
'': {type: ALIAS, value: edge.test.}
dynamic:
  dynamic: {pools: {a: {values: [{value: 151.101.1.3}]}}, rules: [{pool: a}]}
  type: A
  value: 151.101.1.2
ignored: {octodns: {ignored: true}, type: A, value: 151.101.1.2}
mail: {type: MX, value: {exchange: proxied.example.test., preference: 1}}
other: {octodns: {included: [second]}, type: A, value: 151.101.1.2}
proxied: {octodns: {cloudflare: {proxied: true}}, type: CNAME, value: edge.test.}
"""


@pytest.mark.parametrize(
    "lines",
    [
        ["www A 151.101.1.8", "www A 151.101.1.9"],
        ['www TXT "v=DKIM1; p=a" "b`"'],
        ["www MX 10 ns1.test."],
        ["_s._tcp SRV 0 5 443 ns1.test."],
        ['www CAA 0 issue "ca.example"'],
        [f"www TLSA 3 1 2 {'ab' * 64}"],
    ],
)
def test_octodns_is_quiet_on_what_providers_make_and_shown_in_yaml(world, zone, repo, lines):
    zone.add(*(f"{name} A 104.16.0.1" for name in ("@", "dynamic", "ignored", "proxied")))
    allow_transfer(zone.ns1, zone.add("mail MX 1 _dc-mx.example.test."))
    repo.policy("managed_elsewhere: [ns*]\nzones: [{files: '{zone}.yaml'}]")
    repo.write("example.test.yaml", OCTODNS)
    repo.commit()
    repo.append("example.test.yaml", "shop: {type: A, value: 151.101.1.2}")
    flags = (*world.flags, "--base", "HEAD", "--case", "CHANGE14", "FILE")
    assert repo.check(*flags).warned == set()
    zone.add(*lines)
    repo.append("example.test.yaml", repo.check(*flags).args(HAND_EDIT)["mend"].split("`")[1])
    assert repo.check(*flags).warned == set()


def test_proxied_record_of_an_export(zone, deployed, nightly):
    deployed.edit(FILE, "A 151.101.1.80", "A 151.101.1.99 ; cf_tags=cf-proxied:true")
    assert nightly("server: provider").tags == set()
    deployed.edit(FILE, "proxied:true", "proxied:false")
    assert nightly().tags == {DIFFERS}


@pytest.mark.parametrize(
    ("processor", "tags"),
    [("filter.NameRejectlistFilter", set()), ("acme.AcmeManagingProcessor", {DIFFERS})],
)
def test_record_that_a_processor_may_hold_back(world, zone, repo, processor, tags):
    repo.write(
        "config.yaml",
        f"""
        processors: {{p: {{class: octodns.processor.{processor}}}}}
        providers: {{files: {{class: octodns.provider.yaml.YamlProvider, directory: zones}}}}
        zones: {{example.test.: {{sources: [files], processors: [p], targets: []}}}}
        """,
    )
    repo.write("zones/example.test.yaml", "held: {type: A, value: 151.101.1.2}")
    repo.policy("zones: [{files: 'zones/{zone}.yaml'}]")
    assert repo.check(*world.flags, "--case", "DEPLOYMENT01").tags == tags
