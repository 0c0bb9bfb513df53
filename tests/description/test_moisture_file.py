"""A moisture description becomes the case it means, or an error that names the place."""

import re

import numpy as np
import pytest

from description.loading import parse
from description.moisture import MoistureFile
from envelope.materials import find_material
from envelope.messages import InputError
from envelope.moisture.materials import MG_PER_HOUR, Barrier
from tests.support.moisture import BRICK_TOML, MOSCOW_TOML

WALL = MOSCOW_TOML + BRICK_TOML
ISOTHERM = "sorption = [[40, 0.1], [80, 0.4], [90, 0.6], [97, 1.3]]\n"


def case(text):
    described = parse(MoistureFile, text, "my.toml")
    described.check_source()
    return described.case()


def test_the_standards_units_become_si():
    brick = case(WALL + "start_moisture = 2\nsaturation = 12\n").layers[0]
    medium = brick.medium
    assert (brick.moisture, medium.water_limit) == (0.02, 0.12)
    assert medium.sorption(np.array([0.2, 0.85, 1])) == pytest.approx([0.0005, 0.005, 0.016])
    assert medium.permeability(np.zeros(1)) == pytest.approx(3.056e-11, rel=1e-3)
    assert medium.liquid_conductivity(np.array([0.015, 0.017])).tolist() == [0, 2e-5]


def test_a_table_of_liquid_conductivity_may_begin_within_sorption():
    table = case(WALL.replace("2e-5", "[[5, 3e-5], [1, 1e-5]]")).layers[0].medium
    moistures = np.array([0.005, 0.03, 0.1])
    assert table.liquid_conductivity(moistures) == pytest.approx([0, 2e-5, 3e-5])


def test_both_isotherms_end_together():
    medium = case(WALL + "desorption = [[40, 0.3], [90, 1.3], [97, 2.0]]").layers[0].medium
    humidities = np.array([0.97, 1])
    assert medium.sorption(humidities) == pytest.approx([0.013, 0.023])
    assert medium.desorption(humidities) == pytest.approx([0.02, 0.023])


def test_a_catalogue_material_conducts_by_its_dry_a_and_b_values():
    name = "Кладка: кирпич глиняный на цементно-песчаном растворе"
    made = case(f'{MOSCOW_TOML}[[layers]]\nthickness = 0.38\nmaterial = "{name}"\n{ISOTHERM}')
    medium = made.layers[0].medium
    assert medium.density == find_material(name).density
    assert medium.conductivity(np.arange(4) / 100) == pytest.approx([0.56, 0.7, 0.81, 0.92])
    assert [finding.code for finding in made.findings] == ["start-moisture-assumed"]


def test_films_sheets_and_gaps_are_barriers_and_a_ventilated_gap_ends_the_wall():
    more = [
        "thickness = 0.0002\nconductivity = 0.2\nvapour_resistance = 7.3",
        "thickness = 0.05\ngap = 'foil'\nresistance = 0.3",
        "thickness = 0.03\nconductivity = 0.75\nvapour_permeability = 0",
        "thickness = 0.04\ngap = 'ventilated'",
        "thickness = 0.12\nconductivity = 0.7",
    ]
    made = case(WALL + "".join(f"[[layers]]\n{layer}\n" for layer in more))
    barriers = made.layers[1:]
    assert all(isinstance(barrier, Barrier) for barrier in barriers)
    assert [b.vapour_resistance * MG_PER_HOUR for b in barriers] == pytest.approx([7.3, 0, np.inf])
    assert [b.resistance for b in barriers] == pytest.approx([0.001, 0.3, 0.04])
    assert made.climate.outside.alpha == 12
    assert "foil-not-counted" in [finding.code for finding in made.findings]


def test_what_a_side_gives_overrides_the_design_and_the_city():
    sides = f"""
    [inside]
    humidity = {[30] * 6 + [60] * 6}
    vapour_resistance = 0
    [outside]
    humidity = 80
    alpha = 15
    sun = 100
    absorptance = 0.7
    rain = 10
    rain_hours = 20
    """
    climate = case(WALL + sides).climate
    assert climate.at(climate.inside.humidity, np.zeros(1)) == pytest.approx(0.3)
    assert climate.at(climate.outside.temperature, np.zeros(1)) == pytest.approx((-5.2 - 7.8) / 2)
    outside = climate.outside
    assert (outside.humidity, outside.alpha, outside.absorbed_sun) == pytest.approx((0.8, 15, 70))
    assert (climate.inside.temperature, climate.inside.vapour_resistance) == (20, 0)
    assert climate.rain_amounts(np.array([0, climate.timeline.cycle])) == pytest.approx(120)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (WALL.replace(ISOTHERM, ""), "layers[1]: 'Brick' has no sorption"),
        (WALL.replace(ISOTHERM, "vapour_resistance = 3\n"), "'Brick' has no sorption"),
        (WALL.replace("density = 1800", ""), "'Brick' lacks density,"),
        (WALL.replace("vapour_permeability = 0.11", ""), "'Brick' lacks vapour_permeability,"),
        (
            WALL.replace(ISOTHERM, "vapour_permeability = 0\n").replace(
                "vapour_permeability = 0.11", ""
            ),
            "no layer holds",
        ),
        (WALL.replace(ISOTHERM, "sorption = [0.1, 0.4]\n"), "layers[1].sorption: a list of pairs"),
        (WALL.replace(ISOTHERM, "sorption = [[0.4, 1], [0.97, 2]]\n"), "must reach a humidity"),
        (WALL.replace("[90, 0.6]", "[90, 0.3]"), "falls at a humidity of 90"),
        (WALL.replace("[90, 0.6]", "[80, 0.6]"), "two pairs start with 80"),
        (WALL.replace("2e-5", "-1"), "layers[1].liquid_conductivity: -1 is out of range"),
        (WALL + "desorption = [[40, 0.05], [80, 0.2]]", "swapped"),
        (WALL + "saturation = 1", "above the greatest sorption moisture, 1.60"),
        (WALL + "start_moisture = 50", "more than the pores hold"),
        (WALL + "[[layers]]\nthickness = 0.02\ngap = 'closed'\nsuction = 0", "'gap' and 'suction'"),
        (BRICK_TOML, "outdoor air is not known"),
        (WALL + "[outside]\ntemperature = [1, 2]", "outside.temperature: 2 values"),
        (WALL + "[outside]\ntemperature = 268", "holds 268"),
        (WALL + "[outside]\ntemperature = {}", "needed: a number"),
        (WALL + "[inside]\nhumidity = 0.5", "looks like a fraction"),
        (WALL + "[outside]\nsun = 100", "'sun' and 'absorptance' go together"),
        (WALL + "[outside]\nrain = 10", "'rain' and 'rain_hours' go together"),
        (WALL + "[outside]\nrain = 10\nrain_hours = 700", "month 2 has rain"),
        (WALL + "[outside]\nrain = 'R'\nrain_hours = 7", "Remove rain_hours"),
        (WALL + "[outside]\ntemperature = 'T'", "names no weather file"),
        (WALL + "[run]\nweather = 'w.csv'", "nothing is read from w.csv"),
        (WALL + "[run]\nweather = 'w.csv'\ntest = 't.toml'", "exclude each other"),
        (WALL + "[run]\nyears = 0", "run.years"),
        (
            WALL + "[[layers]]\nthickness = 0.04\ngap = 'ventilated'\n"
            "[outside]\nrain = 5\nrain_hours = 5",
            "do not reach",
        ),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_bad_input_is_named(text, expected):
    with pytest.raises(InputError, match=re.escape(expected)):
        case(text)
