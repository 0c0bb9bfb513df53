"""Instruments and sensors with their verification. GOST 26254, section 3."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from description.channels import ITP_11, Channel
from description.instruments import Instrument
from description.verification import Verified
from reduction.results import ChannelUse
from reports.columns import Column, table_of
from reports.document import Block, Heading, Paragraph, Table
from reports.language import NOTHING, Translator
from reports.protocol.case import Case
from reports.protocol.terms import unit_name

_MOST_IN_A_ROW = 10


def equipment_section(case: Case, t: Translator) -> Iterator[Block]:
    description = case.description
    assumed = {use.name: use for use in case.result.channels if use.assumed}
    yield Heading(t("Measuring equipment"))
    if description.instruments:
        yield _instruments(description.instruments, t)
    yield _sensors(description.channels, assumed, t)
    if assumed:
        yield Paragraph(t("* Assumed: the description gives no error for this sensor."), small=True)


def _instruments(instruments: Mapping[str, Instrument], t: Translator) -> Table:
    columns = [
        Column(t("Designation"), list(instruments), "L"),
        Column(t("Instrument"), [each.profile.name for each in instruments.values()], "L"),
        *_verification(list(instruments.values()), t),
    ]
    return table_of(columns, t("Measuring instruments"))


def _sensors(
    channels: Mapping[str, Channel], assumed: Mapping[str, ChannelUse], t: Translator
) -> Table:
    errors = [_error(channel, assumed.get(name), t) for name, channel in channels.items()]
    columns = [
        Column(t("Sensor"), list(channels), "L"),
        Column(t("Type and calibration"), [_type(c, t) for c in channels.values()], "L"),
        Column(t("Limit of error"), errors, "L"),
        *_verification(list(channels.values()), t),
    ]
    table = table_of(columns, t("Primary transducers"))
    # Sensors that differ in nothing but their names share a row.
    alike: dict[tuple[str, ...], list[str]] = {}
    for name, *cells in table.rows:
        alike.setdefault(tuple(cells), []).append(name)
    rows = [
        (", ".join(names[first : first + _MOST_IN_A_ROW]), *cells)
        for cells, names in alike.items()
        for first in range(0, len(names), _MOST_IN_A_ROW)
    ]
    return replace(table, rows=rows)


def _verification(items: Sequence[Verified], t: Translator) -> list[Column]:
    """These columns stay when empty: an unverified instrument should be seen to be so."""

    def record(item: Verified) -> str:
        parts = [item.certificate, t("of {date}", date=item.verified) if item.verified else None]
        return " ".join(filter(None, parts)) or NOTHING

    until = [t.moment(item.verified_until) if item.verified_until else NOTHING for item in items]
    return [
        Column(t("Serial No."), [item.serial or NOTHING for item in items], "l", required=True),
        Column(t("Verification"), [record(item) for item in items], "L", required=True),
        Column(t("Valid until"), until, "l", required=True),
    ]


def _type(channel: Channel, t: Translator) -> str:
    parts = [" ".join(filter(None, [_kind(channel, t), channel.model]))]
    if channel.coefficient:
        parts.append(t("{value:g} W/(m²·mV)", value=channel.coefficient))
    if channel.sensitivity:
        parts.append(t("{value:g} µV/(W/m²)", value=channel.sensitivity))
    if channel.gain != 1:
        parts.append(t("factor {value}", value=t.number(channel.gain)))
    if channel.offset:
        parts.append(t("correction {value}", value=t.number(channel.offset, "+g")))
    return "\n".join(parts)


def _kind(channel: Channel, t: Translator) -> str:
    family, _, grade = channel.sensor.partition("-")
    if family == "thermocouple":
        types = {"L": t("type L"), "K": t("type K"), "T": t("type T")}
        return t("Thermocouple, {grade}", grade=types.get(grade, grade))
    if family == "rtd":
        if t.language == "ru" and grade[0].isdigit():
            grade = grade.translate(str.maketrans("MP", "МП"))
        return t("Resistance thermometer {grade}", grade=grade)
    return {
        "temperature": t("Temperature sensor"),
        "flux": t("Heat flux transducer"),
        "humidity": t("Humidity sensor"),
        "wind": t("Anemometer"),
        "pressure": t("Manometer"),
        "solar": t("Pyranometer"),
    }[channel.quantity]


def _error(channel: Channel, assumed: ChannelUse | None, t: Translator) -> str:
    unit = unit_name(channel, t)
    if assumed:
        return f"±{t.number(assumed.error, '.2g')}\u00a0{unit}*"
    parts = []
    if channel.meter == ITP_11:
        parts.append(t("ITP-11, range {limit:g} W/m²", limit=channel.range))
    elif channel.meter:
        parts.append(channel.meter)
    if channel.error_percent is not None:
        parts.append(f"±{t.number(channel.error_percent)}\u00a0%")
    if channel.error is not None:
        parts.append(f"±{t.number(channel.error)}\u00a0{unit}")
    return "; ".join(parts) or NOTHING
