"""Times and places of a moisture run in the reader's language."""

from datetime import datetime

from envelope.moisture.results import LayerHistory, MoistureResult
from reports.language import Translator


def month_name(month: int, t: Translator) -> str:
    from babel.dates import get_month_names

    return str(get_month_names("wide", "stand-alone", t.language)[month])


def moment_name(result: MoistureResult, time: datetime, t: Translator) -> str:
    """A typical year has no dates: its times are told by the day and the month alone."""
    if not result.climate.timeline.typical:
        return t.moment(time)
    from babel.dates import format_date

    return format_date(time, "d MMMM", t.language)


def layer_name(layer: LayerHistory, t: Translator) -> str:
    return t("{name}", name=layer.name)
