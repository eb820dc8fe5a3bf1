import sys

from tests.kit.running import CHECKOUT, run_installed


def test_demo_is_stopped_by_the_gate():
    done = run_installed("-m", "examples.demo.run", command=sys.executable, cwd=CHECKOUT)
    assert done.status == 0
    assert "MULTIPLE_SOA_SERIALS" in done.out
    assert "pass        new.test" in done.out
