import sys

from tests.kit.running import CHECKOUT, run_installed


def test_demo_is_stopped_by_the_gate():
    done = run_installed("-m", "examples.demo.run", command=sys.executable, cwd=CHECKOUT)
    assert done.status == 0
    blocking, _, rest = done.out.partition("Worth a look")
    assert "FILE_MISSING_DOT" in blocking
    assert "CHANGE_SERIAL_NOT_INCREASED" in blocking
    assert "pay.shop.test A: was 127.53.2.80" in rest.partition("Stops resolving")[2]
    assert "fix | www   CNAME shop.hoster.test." in blocking
    assert "Not listed: 2 old findings (1 warning, 1 notice)" in rest
