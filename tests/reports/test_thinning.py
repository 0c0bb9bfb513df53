import numpy as np
import pytest

from reports.thinning import thin

MONTH = np.arange(43_200) * 60.0


@pytest.mark.parametrize("place", [0, 1, 20_011, 43_198, 43_199])
@pytest.mark.parametrize("spike", [-50, 50])
def test_a_single_spike_survives_at_its_own_time(place, spike):
    values = np.sin(MONTH / 5000)
    values[place] = spike
    times, kept = thin(MONTH, values)
    assert len(times) <= 1402
    assert times[kept == spike].tolist() == [MONTH[place]]
    assert (np.diff(times) > 0).all()


def test_scattered_faults_do_not_break_the_line():
    values = np.sin(MONTH / 5000)
    values[3::7] = np.nan
    assert not np.isnan(thin(MONTH, values)[1]).any()


@pytest.mark.parametrize("step", [1, 180])
@pytest.mark.parametrize("faulty", [False, True])
def test_a_lost_day_breaks_the_line(step, faulty):
    times = MONTH[::step]
    lost = (times > 10 * 86400) & (times < 11 * 86400)
    values = np.where(lost, np.nan, times)
    _, kept = thin(times, values) if faulty else thin(times[~lost], values[~lost])
    assert np.isnan(kept).any()
    assert np.nanmax(np.diff(kept)) <= 3 * 3600


@pytest.mark.parametrize("count", [0, 1, 1400])
def test_a_short_series_is_kept_whole(count):
    times, values = thin(MONTH[:count], -MONTH[:count])
    assert (times.tolist(), values.tolist()) == (MONTH[:count].tolist(), (-MONTH[:count]).tolist())
