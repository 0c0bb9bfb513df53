"""What is shown on site: the check, the live table, offsets and entries."""

import math
from collections.abc import Iterator, Sequence
from datetime import datetime

from envelope.messages import Finding
from reduction.site.results import (
    Calibration,
    ChannelState,
    Check,
    Entry,
    LoggerEvent,
    LoggerStatus,
)
from reports.document import Block, Document, Facts, Heading, Listing, Notice, Paragraph, Table
from reports.language import Translator

_PAGE_TIME = 5  # seconds
_DECIMALS = {"mV": 4, "Ω": 3, "°C": 2, "W/m²": 2}


def check_document(result: Check, t: Translator) -> Document:
    stored = any(finding.code == "logger-running" for finding in result.findings)
    blocks = [
        channel_table(result.channels, t, 0 if stored else None),
        *_remarks(result.findings, t),
    ]
    if result.ok:
        blocks.append(Notice(t("All channels read well.")))
    return Document(t("Check of the instruments"), blocks, t.language)


def channel_table(channels: Sequence[ChannelState], t: Translator, since: float | None) -> Table:
    """With `since`, the seconds from when the states were taken, it has their ages too."""
    header = [t("Channel"), t("Raw reading"), "", t("Converted"), "", t("State")]
    rows = [
        [
            one.name,
            *amount(one.raw, one.raw_unit, t),
            *amount(one.value, one.unit, t),
            t(one.status_text),
        ]
        for one in channels
    ]
    if since is None:
        return Table(header, rows, "lrlrlL")
    for row, one in zip(rows, channels, strict=True):
        row.append(t.number(None) if one.age is None else duration(one.age + since, t))
    return Table([*header, t("Age")], rows, "lrlrlLr")


def live_blocks(status: LoggerStatus, now: datetime, lines: int, t: Translator) -> Iterator[Block]:
    """The logger's screen, in about `lines` lines."""
    polled = [one for one in status.channels if one.instrument]
    left = (status.next_slot - now).total_seconds()
    yield Paragraph(
        t(
            "Next scan: {time}, in {left}. Ctrl+C stops.",
            time=to_the_second(status.next_slot, t),
            left=duration(left, t),
        )
        if left > 0
        else t("Reading the instruments. Ctrl+C stops.")
    )
    events = status.events[-4:]
    shown = _page(polled, max(lines - 2 * len(events) - 6, 3), int(now.timestamp() / _PAGE_TIME))
    yield channel_table(shown, t, (now - status.time).total_seconds())
    if len(shown) < len(polled):
        good = sum(one.status == "good" for one in polled)
        yield Paragraph(t("… good readings in all: {good} of {all}", good=good, all=len(polled)))
    yield from (Paragraph(event_line(event, t)) for event in events)


def _page(channels: list[ChannelState], room: int, turn: int) -> list[ChannelState]:
    """Faults stay in view, in up to half the room; the other channels take turns."""
    if len(channels) <= room:
        return channels
    pinned = [one for one in channels if one.status not in ("good", None)][: room // 2]
    others, room = [one for one in channels if one not in pinned], room - len(pinned)
    first = turn % math.ceil(len(others) / room) * room
    return [*pinned, *others[first : first + room]]


def event_line(event: LoggerEvent, t: Translator) -> str:
    return f"{to_the_second(event.time, t)}  {t(event.message)}"


def to_the_second(moment: datetime, t: Translator) -> str:
    return f"{t.moment(moment)}:{moment:%S}"


def calibration_document(result: Calibration, t: Translator) -> Document:
    facts = [
        (
            t("Readings compared"),
            t(
                "{count}, from {start} to {end}",
                count=result.readings,
                start=result.start,
                end=result.end,
            ),
        )
    ]
    if result.reference is not None:
        facts.append((t("Shared temperature, °C"), t.number(result.reference, ".3f")))
    rows = [
        [
            one.name,
            *(t.number(x, ".3f") for x in (one.mean, one.scatter, one.offset)),
            unit_text(one.unit, t),
        ]
        for one in result.channels
    ]
    blocks: list[Block] = [
        Facts(facts),
        Table([t("Channel"), t("Mean reading"), t("Scatter"), t("New offset"), ""], rows, "lrrrl"),
        *_remarks(result.findings, t),
        Heading(t("Put each offset into its channel's table, in place of the old one")),
        Listing(result.toml),
        Paragraph(t("Leave this time out of the test with --from or [[exclusions]].")),
    ]
    return Document(t("Offsets of the channels"), blocks, t.language)


def entry_document(result: Entry, t: Translator) -> Document:
    rows = [
        [
            one.name,
            t.moment(one.time),
            t.number(one.raw),
            unit_text(one.raw_unit, t),
            *amount(one.value, one.unit, t),
            "" if one.replaced is None else t("corrects {value:g}", value=one.replaced),
        ]
        for one in result.readings
    ]
    header = [t("Channel"), t("Time"), t("Raw reading"), "", t("Converted"), "", ""]
    title = t("Stored for the slot of {slot}", slot=result.slot)
    return Document(title, [Table(header, rows, "llrlrlL")], t.language)


def unit_text(unit: str, t: Translator) -> str:
    names = {"mV": t("mV"), "Ω": t("Ω"), "W/m²": t("W/m²"), "m/s": t("m/s"), "Pa": t("Pa")}
    return names.get(unit, unit)


def _remarks(findings: Sequence[Finding], t: Translator) -> Iterator[Block]:
    for finding in findings:
        text = f"\n{t(finding.message)}"
        yield Paragraph(text) if finding.severity == "info" else Notice(text, alarm=True)


def amount(value: float | None, unit: str, t: Translator) -> tuple[str, str]:
    spec = ".3e" if value and abs(value) >= 1e6 else f".{_DECIMALS.get(unit, 1)}f"
    return t.number(value, spec), unit_text(unit, t)


def duration(seconds: float, t: Translator) -> str:
    minutes, rest = divmod(max(round(seconds), 0), 60)
    if minutes >= 60:
        return t("{hours} h {minutes:02} min", hours=minutes // 60, minutes=minutes % 60)
    if minutes:
        return t("{minutes} min {seconds:02} s", minutes=minutes, seconds=rest)
    return t("{seconds} s", seconds=rest)
