import base64

import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa

_DER = (serialization.Encoding.DER, serialization.PublicFormat.SubjectPublicKeyInfo)


def encoded(key):
    return base64.b64encode(key.public_bytes(*_DER)).decode()


KEY = encoded(rsa.generate_private_key(65537, 2048).public_key())
SHORT, JUST_ENOUGH = (encoded(rsa.RSAPublicNumbers(3, 2**n - 1).public_key()) for n in (768, 1024))
OF_A_CURVE = encoded(ec.generate_private_key(ec.SECP256R1()).public_key())
HALVES = f'{KEY[:200]}" "{KEY[200:]}'


@pytest.mark.parametrize(
    ("lines", "tag"),
    [
        (['a TXT "v=spf1 ip4:192.0.2 -all"'], "SPF_SYNTAX_ERROR"),
        (['a TXT "v=spf1 mx" "-all"'], "SPF_SYNTAX_ERROR"),
        (['a TXT "v=spf1 redirect=a.example redirect=b.example"'], "SPF_SYNTAX_ERROR"),
        (['a TXT "v=spf1 -all"', 'a TXT "v=spf1 ~all"'], "SPF_MULTIPLE_RECORDS"),
        (['a TXT "v=spf1 +all"'], "SPF_ALLOWS_ALL"),
        (['a TXT "v=spf1 all"'], "SPF_ALLOWS_ALL"),
        ([f'www TXT "v=spf1 {"a " * 11}-all"'], "SPF_TOO_MANY_LOOKUPS"),
        (['a TXT "v=spf1 include:a.example.test -all"'], "SPF_TOO_MANY_LOOKUPS"),
        (['a TXT "v=spf1 include:www.example.test -all"'], "SPF_INCLUDE_MISSING"),
        (['a TXT "v=spf1 a mx a:gone.example.test -all"'], "SPF_TOO_MANY_VOID_LOOKUPS"),
        (['a TXT "v=spf1 include=spf.example.net -all"'], "SPF_IGNORED_TERM"),
        (['a TXT "v=spf1 ip4=192.0.2.1 -all"'], "SPF_IGNORED_TERM"),
        (['a TXT "v=spf1 redirct=spf.example.net"'], "SPF_IGNORED_TERM"),
        (['a TXT "v=spf1 +include=spf.example.net -all"'], "SPF_SYNTAX_ERROR"),
        (['_dmarc TXT "v=DMARC1; p=none; rau=mailto:a@example.test"'], "DMARC_MISSPELT_TAG"),
        (['_dmarc TXT "v=DMARC1; q=reject; rua=mailto:a@example.test"'], "DMARC_MISSPELT_TAG"),
        (['_dmarc TXT "v=DMARC1; p=none; adkin=s"'], "DMARC_MISSPELT_TAG"),
        (['_dmarc TXT "v=DMARC1; p=none; percent=5"'], "DMARC_MISSPELT_TAG"),
        (['_dmarc TXT "v=DMARC1; p=none; sp=rejected"'], "DMARC_BAD_VALUE"),
        (['_dmarc TXT "v=DMARC1; p=none; np=no"'], "DMARC_BAD_VALUE"),
        (['_dmarc TXT "v=DMARC1; p=none; t=yes"'], "DMARC_BAD_VALUE"),
        (['_dmarc TXT "v=DMARC1; p=none; psd=1"'], "DMARC_BAD_VALUE"),
        ([f's._domainkey TXT "p={SHORT}"'], "DKIM_KEY_TOO_SHORT"),
        ([f's._domainkey TXT "p={OF_A_CURVE}"'], "DKIM_BAD_KEY"),
        ([f's._domainkey TXT "p={JUST_ENOUGH[:8]}AAAA{JUST_ENOUGH[12:]}"'], "DKIM_BAD_KEY"),
        (['_dmarc TXT "p=none; v=DMARC1"'], "DMARC_SYNTAX_ERROR"),
        (['_dmarc.a TXT "v=DMARC1 p=none"'], "DMARC_SYNTAX_ERROR"),
        (['_dmarc TXT "v=DMARC1; p=rejct"'], "DMARC_SYNTAX_ERROR"),
        (['_dmarc TXT "v=DMARC1"'], "DMARC_SYNTAX_ERROR"),
        (['_dmarc TXT "v=DMARC1; p=none; p=reject"'], "DMARC_SYNTAX_ERROR"),
        (['_dmarc TXT "v=DMARC1; p=none; rua=a@example.test"'], "DMARC_BAD_VALUE"),
        (['_dmarc TXT "v=DMARC1; p=none; pct=101"'], "DMARC_BAD_VALUE"),
        (
            ['_dmarc TXT "v=DMARC1; p=none"', '_dmarc TXT "v=DMARC1; p=reject"'],
            "DMARC_MULTIPLE_RECORDS",
        ),
        (['s._domainkey TXT "v=DKIM1; k=rsa"'], "DKIM_SYNTAX_ERROR"),
        (['s._domainkey TXT "k=rsa; v=DKIM1; p="'], "DKIM_SYNTAX_ERROR"),
        ([f's._domainkey TXT "v=DKIM1; p={KEY[:200]}"'], "DKIM_BAD_KEY"),
        (['s._domainkey TXT "k=ed25519; p=AAAA"'], "DKIM_BAD_KEY"),
        (['s._domainkey TXT "p=not*base64"'], "DKIM_BAD_KEY"),
        (['s._domainkey TXT "k=rsa; p="', 's._domainkey TXT "p="'], "DKIM_MULTIPLE_RECORDS"),
    ],
)
def test_fault_in_a_file(repo, lines, tag):
    repo.zone(*lines)
    run = repo.offline("MAIL")
    assert (run.tags, run.lines(tag)) == ({tag}, [7 + len(lines)])


def test_correct_records_draw_nothing(repo):
    repo.zone(
        f'www TXT "v=spf1 {"a " * 8}exists:%{{i}}.x.example ptr -all +all a a"',
        *('www TXT "verification=1"', 'b TXT "v=spf1 -all redirect=gone.example.test"'),
        '_dmarc TXT "v=DMARC1;p=Reject; rua=mailto:a@example.test!1m, mailto:b@example.net; x=y;"',
        *('_dmarc TXT "verification=1"', 'example.net._report._dmarc TXT "v=DMARC1"'),
        *(f's._domainkey TXT "v=DKIM1; k=rsa; p={HALVES}"', '*._domainkey TXT "v=DKIM1; p="'),
        *(f't._domainkey TXT "p={JUST_ENOUGH}"', 'c TXT "v=spf1 ra=postmaster rr=e x-id=1 -all"'),
        '_dmarc.c TXT "v=DMARC1; p=none; sp=reject; np=reject; t=y; psd=n; rf=afrf; owner=ops"',
        *('_domainkey TXT "o=~"', '_adsp._domainkey TXT "dkim=all"'),
    )
    assert repo.offline("MAIL").findings == []


@pytest.mark.parametrize(("inner", "tags"), [(8, set()), (9, {"SPF_TOO_MANY_LOOKUPS"})])
def test_lookups_are_counted_through_includes_live(world, zone, inner, tags):
    sender = world.zone("sender.test")
    sender.add(
        '@ TXT "v=spf1 redirect=x.sender.test"', f'x TXT "v=spf1 {"a " * inner}-all"', "x A 9.9.9.9"
    )
    assert zone.add('@ TXT "v=spf1 include:sender.test -all"').check("MAIL02").tags == tags


def test_live_names(zone):
    zone.add('@ TXT "v=spf1 +all"', '_dmarc TXT "v=DMARC1; p=maybe"')
    assert zone.check("MAIL").tags == {"SPF_ALLOWS_ALL", "DMARC_SYNTAX_ERROR"}
