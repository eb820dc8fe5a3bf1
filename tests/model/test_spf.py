import time

import pytest

from zonegate.model.spf import Term, is_spf, parse


@pytest.mark.parametrize("text", ["v=spf1", "V=SPF1 ", "v=spf1 nonsense"])
def test_is_spf(text):
    assert is_spf(text)


@pytest.mark.parametrize("text", ["", "v=spf10", " v=spf1", "v=spf1\t-all", "spf2.0/pra"])
def test_is_not_spf(text):
    assert not is_spf(text)
    assert list(parse(text).problems) == ["v=spf1"]


def test_terms():
    text = "v=spf1  MX ?a:Mail.test/24//64 ip6:2001:db8::/32 ~all redirect=_spf.test x=y "
    assert parse(text).terms == [
        Term("+", "mx", None),
        Term("?", "a", "Mail.test"),
        Term("+", "ip6", "2001:db8::"),
        Term("~", "all", None),
        Term("", "redirect", "_spf.test"),
        Term("", "x=", None),
    ]
    assert parse("v=spf1") == ([], {})


SOUND = """
    +all a/0 a/32 a//128 mx/24//0 mx:a.test. a:a/b.test a:a:b.test a:a/24.test ptr ptr:a.test
    ip4:0.0.0.0/0 IP4:192.0.2.255 ip6:::1 ip6:::ffff:192.0.2.1/128 include:a.1-2 include:a.1x
    exists:%{ir}.%{V}._spf.%{d2} exists:%{l1r+-/}.a.test a:%{d}/24 include:%%%_%- exp=%{d}
    redirect=a.test a.b-c_d= x=%{s}=:/ all=x
"""
FAULTY = """
    - ++all -al all:a.test all/24 allow ipv4:192.0.2.1 192.0.2.1 include include: include:test
    include:a.123 include:a.-b include:a.b- include:a.b_c include:a.test.. include:a.test/24
    include:a.test, exists a: a.test a/ a/33 a/024 a//129 a/24/64 a//64/24 ptr/24 ptr:a.test/24
    ip4 ip4: ip4:192.0.2 ip4:192.0.2.256 ip4:192.0.02.1 ip4:192.0.2.0/33 ip4:192.0.2.0//24 ip4:::1
    ip6:192.0.2.1 ip6::1 ip6:fe80::1%eth0 ip6:::/129 ip6:::/064 exists:%{x}.test exists:%{d.test
    exists:%d.test exists:%{d}. exists:%{dr2} exists:%%{d} a:%%%.test redirect= redirect:a.test
    -redirect=a.test exp=test x=% 1x=y =y
"""


@pytest.mark.parametrize("term", SOUND.split())
def test_sound_term(term):
    assert len(parse(f"v=spf1 {term}").terms) == 1


@pytest.mark.parametrize("term", [*FAULTY.split(), "a\tmx", "-all\n", "a:caf\xe9.test", "a/\xb2"])
def test_faulty_term_is_named(term):
    terms, problems = parse(f"v=spf1 mx {term} -all")
    assert [each.name for each in terms] == ["mx", "all"]
    assert problems[term].startswith(ascii(term)) and "; " in problems[term]


@pytest.mark.parametrize("start", ["", "a:", "a:x.", "a/", "x=%{d", "ip6:"])
@pytest.mark.parametrize("piece", ["a", "1", "a-", "a.", "/", "%%", "%{d1", ":"])
def test_long_text_takes_little_time(start, piece):
    began = time.process_time()
    parse(f"v=spf1 {start}{piece * 60000}!")
    assert time.process_time() - began < 1
