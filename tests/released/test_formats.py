"""Policies and results that were released keep loading, whole.

Never edit a sample. For a new key or field, add a numbered folder: a policy with the `files` that
it lists, or a result as `zonegate check --format json` wrote it.
"""

import json
import shutil
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import get_args, get_type_hints

import pytest
from ruamel.yaml import YAML

from tests.kit.running import run
from zonegate.model.results import Result
from zonegate.policy.kinds import ListOf, Problems, Struct
from zonegate.policy.schema import POLICY, SETTINGS
from zonegate.report.json_result import render_json
from zonegate.report.read_json import read_result

HERE = Path(__file__).parent
POLICIES = sorted(HERE.glob("[0-9]*/policy*.yml"))
RESULTS = sorted(HERE.glob("[0-9]*/result*.json"))
ZONES = {"1/policy.yml": 3, "2/policy.yml": 6, "2/policy-by-init.yml": 6}


def name(sample):
    return sample.relative_to(HERE).as_posix()


def holds(new, old):
    """A later release may add fields, and must keep every value."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def use(repo, policy):
    repo.policy(policy.read_text())
    if (files := policy.with_name("files")).exists():
        shutil.copytree(files, repo.root, dirs_exist_ok=True)
    else:
        repo.zone()


@pytest.mark.parametrize("sample", POLICIES, ids=name)
def test_policy(repo, sample):
    use(repo, sample)
    done = repo.offline()
    assert (done.status, len(done.json["zones"])) == (0, ZONES[name(sample)])


def test_policy_still_means_what_it_did(repo):
    use(repo, HERE / "2/policy.yml")
    repo.commit()
    repo.edit("zones/example.org.zone", "151.101.1.81", "151.101.1.82")
    repo.raise_serial("zones/example.org.zone")
    repo.edit("dns/dnsconfig.js", 'A("www", "151.101.1.80")', 'CNAME("shop", "a.example.com.")')
    repo.append("attic/old.example.zone", "www A 151.101.1.80")
    done = repo.offline()
    assert done.blocking == {"RULE_PROTECTED", "RULE_REQUIRED", "RULE_NOT_ALLOWED"}
    assert done.one("RULE_FORBIDDEN")["waiver"].startswith("until the client is moved")
    assert [file["path"] for file in done.json["unchecked"]] == ["attic/old.example.zone"]
    assert "The DNS team checked" in run("check", "--offline", "--format", "markdown").out


@pytest.mark.parametrize("sample", RESULTS, ids=name)
def test_result_is_read_whole(sample):
    text = sample.read_text()
    assert holds(json.loads(render_json(read_result(text))), json.loads(text))


@pytest.mark.parametrize("sample", RESULTS, ids=name)
def test_result_is_reported_whole(sample):
    done = run("report", sample, "--format", "json")
    assert holds(done.json, json.loads(sample.read_text()) | {"shard": None})  # they are joined


def known_keys(kind, path=()):
    if isinstance(kind, ListOf):
        yield from known_keys(kind.item, path)
    elif isinstance(kind, Struct):
        for key, field in kind.fields.items():
            yield (*path, key)
            yield from known_keys(field.kind, (*path, key))


def given_keys(value, path=()):
    if isinstance(value, list | tuple):
        for item in value:
            yield from given_keys(item, path)
    elif isinstance(value, dict):
        for key, inner in value.items():
            yield (*path, key)
            yield from given_keys(inner, (*path, key))


def at_top_level(path):
    """A setting is the same wherever it stands."""
    return path[1:] if path[0] == "zones" and path[1:] and path[1] in SETTINGS else path


def test_every_policy_key_has_a_sample():
    nodes = [YAML().compose(sample.read_text()) for sample in POLICIES]
    read = [POLICY.read(node, "policy", Problems("policy")) for node in nodes]
    given = set(map(at_top_level, given_keys(read)))
    assert set(map(at_top_level, known_keys(POLICY))) - given == set()


def known_fields(kind):
    if is_dataclass(kind):
        for field, hint in get_type_hints(kind).items():
            yield kind.__name__, field
            yield from known_fields(hint)
    for inner in get_args(kind):
        yield from known_fields(inner)


def filled_fields(value):
    """An empty value would not show that a field is lost."""
    if isinstance(value, list):
        for item in value:
            yield from filled_fields(item)
    elif is_dataclass(value):
        for field in fields(value):
            inner = getattr(value, field.name)
            is_switched_off = inner is False and field.default is True
            if is_switched_off or (inner and inner != field.default):
                yield type(value).__name__, field.name
            yield from filled_fields(inner)


def test_every_json_field_has_a_sample():
    results = [read_result(sample.read_text()) for sample in RESULTS]
    assert set(known_fields(Result)) - set(filled_fields(results)) == set()
