import sys

from tests.kit.running import CHECKOUT, run_installed


def test_demo_is_stopped_by_the_gate():
    done = run_installed("-m", "examples.demo.run", command=sys.executable, cwd=CHECKOUT)
    assert done.status == 0
    blocking, _, rest = done.out.partition("Already there before this change")
    assert "FILE_MISSING_DOT" in blocking
    assert "CHANGE_SERIAL_NOT_INCREASED" in blocking
    assert "pay.shop.test A: was 127.53.2.80" in blocking.partition("Stops resolving")[2]
    assert "MULTIPLE_SOA_SERIALS" in rest
    assert "pass        new.test" in done.out
