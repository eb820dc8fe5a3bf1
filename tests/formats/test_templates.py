"""Zone files that are jinja2 templates."""

import pytest

from tests.kit.repo import SOUND
from zonegate.formats.jinja.rendering import render
from zonegate.model.settings import Source
from zonegate.sources import confined
from zonegate.sources.tree import Folder

FILE = "templates/example.test.j2"
HEAD = SOUND.replace("2026010100", "{{ serial }}")


def template(repo, text, policy="", head=HEAD):
    """The text starts at line 8."""
    repo.policy(f"zones: [{{name: example.test, file: {FILE}}}]\n{policy}")
    repo.write(FILE, head + text)
    return repo


def places(run):
    return [(f["tag"], f["file"], f["line"]) for f in run.findings]


def test_findings_point_at_the_lines_of_loops_includes_and_macros(repo):
    repo.write("templates/part.j2", "; shared\nincluded CNAME gone\n")
    repo.write(
        "templates/macros.j2", "{% macro alias(a, b) %}\n{{ a }} CNAME {{ b }}\n{% endmacro %}"
    )
    template(
        repo,
        "{% from 'macros.j2' import alias %}\n"
        "{% for n in range(3) %}\nh{{ n }} A 151.101.1.{{ n }}\n{% endfor %}\n"
        "{% include 'part.j2' %}\n"
        "{{ alias('good', 'h1') }}\n"
        "{{ alias('bad', 'h7') }}\n"
        "last CNAME pages.example.net\n",
    )
    assert places(repo.offline("FILE")) == [
        ("FILE_MISSING_DOT", FILE, 15),
        ("FILE_DANGLING_TARGET", "templates/part.j2", 2),
        ("FILE_DANGLING_TARGET", FILE, 14),
    ]


def test_variables_come_from_files_and_from_the_policy(repo):
    repo.write("vars.yml", "hosts: {web: 151.101.1.1}\nmain: '{{ prefix }}eb'\nprefix: x\n")
    template(
        repo,
        "{% for name, ip in hosts.items() %}\n{{ name }} A {{ ip }}\n{% endfor %}\n"
        "app CNAME {{ main }}.{{ origin }}.\n",
        "variable_files: vars.yml\nvariables: {prefix: w, origin: '{zone}'}",
    ).commit()
    assert repo.offline("FILE").findings == []
    repo.edit("vars.yml", "web:", "site:")
    assert repo.offline(None, "--changed").blocking == {"FILE_DANGLING_TARGET"}


def test_salts_pillar(repo):
    text = "a A {{ pillar['ip'] }}\nb A {{ salt['pillar.get']('dns:ip') }}\n"
    template(repo, text, "variables: {ip: 151.101.1.1, dns: {ip: 151.101.1}}")
    assert places(repo.offline("FILE")) == [("FILE_SYNTAX_ERROR", FILE, 9)]


@pytest.mark.parametrize(
    ("serial", "blocking"),
    [
        ("{{ serial }}", set()),
        ("{{ ansible_date_time.epoch | int + 1 }}", set()),
        ("{{ lookup('pipe', 'date +%s') }}", set()),
        ("2026010100", {"CHANGE_SERIAL_NOT_INCREASED"}),
    ],
)
def test_unknown_serial_is_a_placeholder(repo, serial, blocking):
    template(repo, "{# hosts #}\n", head=SOUND.replace("2026010100", serial)).commit()
    repo.append(FILE, "new TXT x")
    assert repo.offline().blocking == blocking


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a A {{ web_ip }}", "variable 'web_ip'"),
        ('a TXT "{{ token }}"', "variable 'token'"),
        ("{% for h in hosts %}{{ h }} TXT x{% endfor %}", "variable 'hosts'"),
        ("{% if is_live %}a TXT x{% endif %}", "variable 'is_live'"),
        ("a A {{ '10.0.0.0/8' | ipaddr(1) }}", "filter 'ipaddr'"),
        ("{% include 'none.j2' %}", "none.j2, which is not in the repository"),
        ("{% include '../../../../etc/passwd' %}", "not in the repository"),
        ("{% for %}", "TemplateSyntaxError"),
        ("{{ ''.__class__.__mro__ }}", "SecurityError"),
        ("{{ 'x' * 10**10 }}", "MemoryError"),
    ],
)
def test_what_cannot_be_rendered_is_named_on_its_line(repo, text, words):
    run = template(repo, f"{text}\n").offline("FILE")
    assert places(run) == [("FILE_SYNTAX_ERROR", FILE, 8)]
    assert words in run.findings[0]["message"]
    assert not run.is_refused


def test_unknown_value_in_a_comment_or_with_a_default_does_no_harm(repo):
    template(
        repo, "; {{ who }}\na {{ ttl | default(60) }} TXT x\n{% if x is defined %}?{% endif %}"
    )
    assert repo.offline("FILE").findings == []


def test_braces_in_a_plain_file_are_text(repo):
    repo.zone('a TXT "{{ not a template"', "; {% nor this")
    assert repo.offline("FILE").findings == []


def test_endless_template_is_stopped(repo, monkeypatch):
    monkeypatch.setattr(confined, "MOST_SECONDS", 2)
    template(repo, "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}")
    assert "shorten its loops" in repo.offline().one("FILE_SYNTAX_ERROR")["message"]


def test_shared_template_notes_its_unknown_value_in_each_rendering(repo):
    repo.write("templates/part.j2", "b TXT {{ 'x' | our_own }}\n")
    template(repo, "")
    source = Source(FILE, zone="example.test")
    tree = Folder(repo.root)
    first = render(tree, FILE, "{% include 'part.j2' %}", source)
    second = render(tree, FILE, "{{ other }}{% include 'part.j2' %}", source)
    assert (first.unknown, second.unknown) == (["|our_own"], ["other", "|our_own"])
