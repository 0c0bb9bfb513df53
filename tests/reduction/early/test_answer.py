import math
from dataclasses import replace

import numpy as np
import pytest

from reduction.early.answer import with_early_answer
from reduction.whole_test import reduce_record
from reports.document import Plot
from reports.early.section import early_section
from reports.language import Translator
from reports.plotting import render
from tests.support.early import BRICK, simulated, true_r
from tests.support.walls import clock, describe, record, zone

PLATE = 0.1  # thick enough to show if it were not taken off


@pytest.fixture(scope="module")
def results():
    read = simulated([(PLATE, 1.0), *BRICK], days=2)
    readings = record(
        read.times, q1=read.flux, t_in=read.inside, t_out=read.outside, t_s=read.inside - 4
    )
    zones = [zone(), zone("Joint", flux=(), surface_inside=["t_s"])]
    plate = {"q1": {"sensor": "flux", "error_percent": 6, "resistance": PLATE}}
    layers = [{"thickness": 0.38, "conductivity": 0.35, "density": 1800, "heat_capacity": 880}]
    described = describe(readings.channels, zones, plate, element={"layers": layers})
    plain = reduce_record(described, readings)
    return plain, with_early_answer(plain, described, readings, daily=True)


def test_the_gost_result_is_untouched(results):
    plain, early = results
    (element,) = early.elements
    bare = tuple(replace(z, average=None, dynamic=None, progress=None) for z in element.zones)
    assert replace(early, elements=(replace(element, zones=bare),), early_findings=()) == plain


def test_the_plate_is_taken_off_and_instrument_errors_are_added(results):
    dynamic = results[1].elements[0].zones[0].dynamic
    assert dynamic.r.value == pytest.approx(true_r(BRICK), rel=0.04)
    assert dynamic.r.error == pytest.approx(math.hypot(dynamic.fit_error, 0.06 * dynamic.r.value))
    assert dynamic.used == ("layers",)


def test_progress_says_what_is_missing_and_how_the_estimate_settled(results):
    field = results[1].elements[0].zones[0]
    progress = field.progress
    assert not progress.can_stop["gost-26254"]
    assert not progress.can_stop["iso-9869-1"]
    missing = {(each.standard, each.code) for each in progress.criteria if each.met is False}
    assert {("gost-26254", "record-too-short"), ("iso-9869-1", "duration")} <= missing
    assert ("dynamic", "fit-duration") not in missing
    first, last = progress.history
    assert first.fit_error > last.fit_error == field.dynamic.fit_error
    assert last.average == field.average.r.value


def test_a_zone_without_a_plate_gets_a_note(results):
    assert results[1].elements[0].zones[1].dynamic is None
    notes = [str(f.message) for f in results[1].early_findings if f.code == "no-early-answer"]
    assert [note.split(":")[0] for note in notes] == ["North, Joint"]


def test_the_section_has_a_plot_and_is_empty_without_an_early_answer(results):
    t = Translator("ru")
    assert not list(early_section(results[0], t))
    (plot,) = (block for block in early_section(results[1], t) if isinstance(block, Plot))
    assert "Поток по модели" in render(plot, t, "svg").decode()


def test_a_valid_test_can_stop_even_where_no_fit_can_be_had():
    times = clock(16)
    readings = record(times, t_in=20, t_out=-10, q1=np.full(len(times), 15.0), q2=np.nan)
    readings.channels["q2"].values[:2] = 15
    described = describe(readings.channels, [zone(), zone("Lost", flux=["q2"])])
    plain = replace(reduce_record(described, readings), findings=())
    early = with_early_answer(plain, described, readings, daily=False)
    field, lost = early.elements[0].zones
    assert field.progress.can_stop == {"gost-26254": True, "iso-9869-1": True, "dynamic": True}
    assert len(field.progress.history) == 15
    assert (lost.dynamic.r, lost.average.r) == (None, None)
    assert {finding.code for finding in early.early_findings} == {"no-fit", "no-average"}
