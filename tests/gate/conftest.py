import pytest

from tests.kit.world import LOOPBACK_SKIPS


@pytest.fixture
def propose(world, repo):
    """Commits the first zones as they are served. The result proposes edited copies of them."""

    def commit(*zones, policy=""):
        repo.policy(f"skip: {LOOPBACK_SKIPS}\n{policy}\nzones:\n  - files: zones/{{zone}}.zone\n")
        for zone in zones:
            repo.zone(name=zone.name, head=zone.text())
        repo.commit()

        def propose(*edited):
            for zone in edited:
                repo.zone(name=zone.name, head=zone.soa(serial=2026010101).text())
            return repo.check(*world.flags, "--changed", "--base", "HEAD")

        return propose

    return commit


@pytest.fixture
def hoster(world):
    """Another provider. Its servers refuse every zone but its own."""
    return world.zone("hoster.test")
