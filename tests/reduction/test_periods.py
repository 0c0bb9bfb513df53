from fractions import Fraction

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from reduction.periods import steady_periods


def brute_force(days):
    """The rule word for word, in exact arithmetic; None is a day that does not count."""
    days, found = list(days), []
    while True:
        runs = [
            (end - start, min(run) - max(run), start)
            for start in range(len(days))
            for end in range(start + 2, len(days) + 1)
            if None not in (run := days[start:end])
            and all(abs(day - sum(run) / len(run)) <= Fraction(3, 2) for day in run)
        ]
        if not runs:
            return sorted(found, key=lambda run: run.start)
        length, _, start = max(runs)
        found.append(range(start, start + length))
        days[start : start + length] = [None] * length


tenths = st.integers(-140, -80).map(lambda n: Fraction(n, 10))


@settings(max_examples=300)
@given(st.lists(st.one_of(tenths, tenths, tenths, st.none()), max_size=16))
def test_the_search_equals_brute_force(days):
    daily = np.array([np.nan if day is None else float(day) for day in days])
    assert steady_periods(daily) == brute_force(days)


def test_a_run_may_be_steady_though_its_beginning_is_not():
    assert steady_periods(np.array([0.0, 0, 3, 3])) == [range(4)]


def test_a_single_day_serves_only_where_no_run_exists():
    assert steady_periods(np.array([0.0, 5, 10, np.nan])) == []
    assert steady_periods(np.array([0.0, 5, 10, np.nan]), single_day=True) == [range(2, 3)]
    assert steady_periods(np.array([0.0, 1, 10]), single_day=True) == [range(2)]
