"""The file of `teplomer moisture`: a wall's file with moisture data, a climate and a run."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from description import InputError
from description.moisture_climate import ClimateBuilder
from description.moisture_layers import MoistureLayer
from description.moisture_sides import OuterSide, Side
from description.place import within
from description.refusals import excluded
from description.section import Name, Number, Section
from description.wall import WallFile
from envelope.messages import Finding
from envelope.moisture.materials import Layer, Porous
from envelope.moisture.records import Readings
from envelope.moisture.simulation import Case
from envelope.moisture.solver import Numerics
from envelope.moisture.timeline import DAY, HOUR, YEAR, Timeline
from envelope.wall import WallResult, calculate_wall

_OUTPUT_STEPS = {"hour": HOUR, "day": DAY, "week": 7 * DAY, "month": None, "year": YEAR}


class Run(Section):
    """The `[run]` table. GOST 32494, 6.5."""

    years: Annotated[int, Field(ge=1, le=200, strict=True)] = 3
    start_month: Annotated[int, Field(ge=1, le=12, strict=True)] = 1
    output: Literal["hour", "day", "week", "month", "year"] | None = None
    refinement: Annotated[Number, Field(ge=0.5, le=16)] = 1.0
    weather: Name | None = None
    test: Name | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.weather and self.test:
            raise excluded("weather", "test")
        return self

    def output_step(self, timeline: Timeline) -> float | None:
        return _OUTPUT_STEPS[self.output or ("month" if timeline.duration >= YEAR else "day")]

    def check_fits(self, timeline: Timeline) -> None:
        if not timeline.typical and (given := self.model_fields_set & {"years", "start_month"}):
            raise InputError(
                "the readings are not one whole year but {days:.1f} days, so they are passed "
                "once, from their own start. Remove {keys} from [run], or give one year.",
                days=timeline.duration / DAY,
                keys=sorted(given),
            )


class MoistureFile(WallFile):
    """The run is of the clear field: any bridges in the file play no part."""

    layers: Annotated[tuple[MoistureLayer, ...], Field(min_length=1, max_length=50)]
    run: Run = Field(default_factory=Run)
    inside: Side = Field(default_factory=Side)
    outside: OuterSide = Field(default_factory=OuterSide)

    @property
    def columns(self) -> dict[str, str]:
        """The columns or channels that the climate is to be read from, with their units."""
        return self.inside.columns | self.outside.columns

    def check_source(self) -> None:
        source = self.run.weather or self.run.test
        if self.columns and not source:
            raise InputError(
                "'{name}' is taken for a column's name, but [run] names no weather file or test. "
                "Add one, or give numbers without quotes.",
                name=next(iter(self.columns)),
            )
        if source and not self.columns:
            raise InputError(
                "nothing is read from {source}. Name its columns in [outside], such as "
                'temperature = "T" and humidity = "U".',
                source=source,
            )

    def case(self, readings: Readings | None = None) -> Case:
        """What to simulate. `readings` hold the `columns`."""
        design = calculate_wall(self.resolve())
        layers, remarks = self._layers(design)
        builder = ClimateBuilder(self.inside, self.outside, design.wall, readings)
        climate = builder.climate(self.run.years, self.run.start_month)
        self.run.check_fits(climate.timeline)
        return Case(
            layers=tuple(layers),
            climate=climate,
            output_step=self.run.output_step(climate.timeline),
            numerics=Numerics.refined(self.run.refinement),
            name=design.name,
            climate_source=builder.source,
            r0_design=design.r0,
            findings=(*builder.findings, *remarks),
        )

    def _layers(self, design: WallResult) -> tuple[list[Layer], list[Finding]]:
        layers: list[Layer] = []
        remarks: list[Finding] = []
        rows = zip(self.layers, design.wall.layers, design.layers, strict=True)
        for number, (given, resolved, result) in enumerate(rows, 1):
            if result.counted:
                with within(f"layers[{number}]"):
                    layers.append(given.modelled(resolved, result))
                remarks += given.remarks(resolved, layers[-1])
        if not any(isinstance(layer, Porous) for layer in layers):
            raise InputError("no layer holds moisture. Give at least one its sorption isotherm.")
        return layers, remarks
