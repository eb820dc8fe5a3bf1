import pytest

from tests.kit.running import run

NAMES = [f"zone{n}.test" for n in range(9)]


@pytest.fixture
def shards(repo):
    """Each zone points into the next, and the change takes one target away."""
    for name, following in zip(NAMES, [*NAMES[1:], NAMES[0]], strict=True):
        repo.zone("target TXT x", f"a CNAME target.{following}.", name=name)
    repo.append("zones/zone1.test.zone", "a CNAME target.zone2.test.")
    repo.append(".zonegate.yml", "waivers:", "  - {tag: FILE_DUPLICATE_RECORD, reason: used}")
    repo.append(".zonegate.yml", "  - {tag: FILE_ENCODING, reason: unused}")
    repo.append(".zonegate.yml", "  - {tag: FILE_ENCODING, reason: old, until: 2020-01-01}")
    repo.commit()
    repo.edit("zones/zone4.test.zone", "target TXT x\n", "")

    def shards(count, *flags):
        files = [f"{number}.json" for number in range(1, count + 1)]
        for number, file in enumerate(files, 1):
            run(
                "check",
                "--offline",
                *flags,
                f"--shard={number}/{count}",
                "--format=json",
                "--output",
                file,
            )
        return files

    return shards


@pytest.mark.parametrize("form", ["json", "markdown"])
@pytest.mark.parametrize(("count", "flags"), [(3, []), (12, []), (4, ["--changed"])])
def test_merged_shards_equal_an_unsharded_run(shards, count, flags, form):
    whole = run("check", "--offline", *flags, "--format", form)
    assert "FILE_DANGLING_TARGET" in whole.out
    assert run("report", *shards(count, *flags)[::-1], "--format", form) == whole


def test_a_zone_keeps_its_shard_when_others_come(repo, shards):
    def first():
        return {zone["name"] for zone in repo.offline("FILE01", "--shard", "1/3").json["zones"]}

    before = first()
    repo.zone(name="aaa.test")
    assert set() < before == first() - {"aaa.test"} < set(NAMES)


def test_missing_shard_is_no_pass(repo, shards):
    repo.commit()
    done = run("report", *shards(3, "--case", "FILE01")[:2])
    assert (done.status, done.first_line[:10]) == (3, "INCOMPLETE")
    assert "shard 3/3 is missing" in done.err


def test_results_of_different_runs_are_refused(repo, shards):
    repo.write("other.json", repo.read(shards(2)[1]))
    assert run("report", "1.json", "1.json").status == 2
    assert run("report", *shards(3), "other.json").status == 2


@pytest.mark.parametrize("shard", ["0/3", "4/3", "1", "a/b"])
def test_bad_shard(shard):
    assert "like 1/4" in run("check", "--shard", shard).err
