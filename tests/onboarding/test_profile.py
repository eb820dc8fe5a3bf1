import json

import pytest
from ruamel.yaml import YAML

from tests.kit.running import run
from zonegate.cases.catalog import all_cases
from zonegate.onboarding.profile import FAMILIES


@pytest.fixture
def init(repo):
    def init(profile):
        repo.write("profile.json", profile if isinstance(profile, str) else json.dumps(profile))
        return run("init", "example.test", "--from-profile", "profile.json")

    return init


def test_profile_is_carried_over(world, zone, repo, init):
    cases = [c.id.lower() for c in all_cases() if c.family in FAMILIES and c.id != "ADDRESS01"]
    done = init(
        {
            "net": {"ipv4": True, "ipv6": False},
            "test_cases": [*cases, "nameserver14"],
            "test_cases_vars": {"zone02": {"SOA_REFRESH_MINIMUM_VALUE": 20000}},
            "test_levels": {
                "ZONE": {"REFRESH_MINIMUM_VALUE_LOWER": "ERROR", "RETIRED_TAG": "INFO"},
                "DELEGATION": {"NO_RESPONSE": "WARNING", "NS_IS_CNAME": "ERROR"},
            },
            "asn_db": {"style": "Cymru", "sources": {"Cymru": ["asn.example"]}},
            "resolver": {"defaults": {"retry": 3}},
        }
    )
    assert YAML().load(repo.read(".zonegate.yml")) == {
        "network": {"ipv6": False},
        "enable": ["CONNECTIVITY03", "CONNECTIVITY04"],
        "skip": ["ADDRESS01"],
        "thresholds": {"soa_refresh_min": 20000},
        "severity": {
            "REFRESH_MINIMUM_VALUE_LOWER": "error",
            "DELEGATION05.NO_RESPONSE": "warning",
            "CHANGE_ZONE_NOT_LISTED": "error",
        },
        "asn_database": "asn.example",
        "zones": ["example.test"],
    }
    for left_out in ("NAMESERVER14", "ZONE.RETIRED_TAG", "resolver.defaults.retry"):
        assert left_out in done.out
    assert repo.check(*world.flags).blocking == {"REFRESH_MINIMUM_VALUE_LOWER"}


@pytest.mark.parametrize(("text", "line"), [('{\n"net": ,}', 2), ("[]", 1)])
def test_bad_profile(repo, init, text, line):
    done = init(text)
    assert done.status == 2
    assert f"profile.json:{line}: " in done.err
    assert not (repo.root / ".zonegate.yml").exists()
