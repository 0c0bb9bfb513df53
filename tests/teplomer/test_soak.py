import sys

import pytest

from daq.latest import Taken

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the soak runs on Linux")


def test_a_short_soak(tmp_path):
    from benchmarks.soak.run import Soak

    outcome = Soak(tmp_path, days=0.4, faults=40, seed=3).run(kills=2)
    found = outcome.audit
    assert (found.false, found.repeated, found.lost) == ([], 0, [])
    assert found.committed > 500
    assert outcome.faults.total() > 25
    assert max(outcome.memory) < 150


def test_the_audit_sees_each_kind_of_failure():
    from benchmarks.soak.audit import audit
    from benchmarks.soak.life import Report

    sent = {"q": {0: 1.0, 10: 2.0, 1800: 5.0, 3600: 7.0}}
    stored = [(0, 1.5), (0, 1.5), (1800, 2.0)]
    found = audit(
        [("q", Taken(time, time, value, 0)) for time, value in stored],
        sent,
        [Report(0, [1.5], True, 0), Report(3600, [7.0], True, 0)],
    )
    assert (found.false, found.repeated, found.lost) == ([("q", 1800)], 1, [("q", 3600)])
