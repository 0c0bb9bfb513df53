"""What `inspect` and `import` print."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import TYPE_CHECKING

from envelope.messages import Finding
from reports.document import Block, Document, Facts, Heading, Notice, Paragraph, Table
from reports.language import Translator

if TYPE_CHECKING:
    from teplomer.api.importing import Import, ImportedChannel, ImportedFile, Imports
    from teplomer.api.inspecting import Inspection

_MOST_LISTED = 40  # channels


def inspection_document(result: "Inspection", title: str, t: Translator) -> Document:
    facts = [(t("Rows"), str(result.rows)), *_span(result.start, result.end, t)]
    facts.append((t("Usual step"), _step(result.step, t)))
    header = [t("Column"), t("Unit"), t("Readings"), t("Faulty"), t("Mean"), t("Least"), t("Most")]
    rows = [
        (
            *(c.name, t.lookup(c.unit or "—"), str(c.readings), str(c.faulty)),
            *(t.number(value, ".5g") for value in (c.mean, c.min, c.max)),
        )
        for c in result.columns
    ]
    blocks: list[Block] = [Facts(facts), Paragraph(""), Table(header, rows, "Llrrrrr")]
    return Document(
        title, [*blocks, *_remarks(result.skipped_columns, result.findings, t)], t.language
    )


def import_document(result: "Import", title: str, t: Translator) -> Document:
    blocks = [block for file in result.files for block in _file(file, result.dry_run, t)]
    blocks.append(Paragraph(""))
    if names := result.channels_without_readings:
        blocks.append(Paragraph(t("Channels with no readings yet: {names}.", names=names)))
    count = sum(channel.new for file in result.files for channel in file.channels)
    if conflicts := sum(channel.conflicts for file in result.files for channel in file.channels):
        text = t("The import would be refused. Readings in conflict: {count}.", count=conflicts)
        blocks.append(Notice(text, alarm=True))
    if result.dry_run:
        blocks.append(Notice(t("Dry run: nothing was stored. New readings: {count}.", count=count)))
    else:
        blocks.append(Notice(t("New readings stored: {count}.", count=count)))
    return Document(title, blocks, t.language)


def imports_document(result: "Imports", title: str, t: Translator) -> Document:
    header = ["№", t("File"), "SHA-256", t("Imported"), t("Withdrawn")]
    rows = [
        (
            *(str(past.number), past.name, (past.sha256 or "")[:12], t.moment(past.time)),
            t.moment(past.withdrawn) if past.withdrawn else "",
        )
        for past in result.imports
    ]
    listed = Table(header, rows, "rLlll") if rows else Paragraph(t("No file has been imported."))
    return Document(title, [listed, *_remarks((), result.findings, t)], t.language)


def _file(file: "ImportedFile", in_full: bool, t: Translator) -> Iterator[Block]:
    yield Heading(file.name)
    counts = [(t("Rows"), str(file.rows)), (t("New rows"), str(file.new_rows))]
    yield Facts([*counts, *_span(file.start, file.end, t)])
    yield Paragraph("")
    header = [t("Channel"), t("Column"), t("Unit"), t("New"), t("Stored before"), t("Conflicts")]
    rows = [
        (c.name, c.column, _units(c, t), *map(str, (c.new, c.stored, c.conflicts, c.faulty)))
        for c in file.channels
        if in_full or len(file.channels) <= _MOST_LISTED or not _is_plain(c)
    ]
    if rows:
        yield Table([*header, t("Faulty")], rows, "lLlrrrr")
    if rest := len(file.channels) - len(rows):
        yield Paragraph(
            t("Channels taken as they stand from columns of the same name: {count}.", count=rest)
        )
    yield from _remarks(file.skipped_columns, file.findings, t)


def _is_plain(channel: "ImportedChannel") -> bool:
    same = channel.column == channel.name and channel.file_unit in (None, channel.unit)
    return same and not (channel.conflicts or channel.faulty)


def _units(channel: "ImportedChannel", t: Translator) -> str:
    unit = t.lookup(channel.unit)
    if channel.file_unit is None:
        return t("{unit}, assumed", unit=unit)
    return unit if channel.file_unit == channel.unit else f"{t.lookup(channel.file_unit)} > {unit}"


def _span(start: datetime, end: datetime, t: Translator) -> list[tuple[str, str]]:
    first, last = (f"{t.moment(time)}:{time:%S} {time.isoformat()[-6:]}" for time in (start, end))
    return [(t("First reading"), first), (t("Last reading"), last)]


def _step(seconds: float | None, t: Translator) -> str:
    if seconds is None:
        return t.number(None)
    if seconds >= 3600:
        return t("{hours:.4g} h", hours=seconds / 3600)
    if seconds >= 60:
        return t("{minutes:.4g} min", minutes=seconds / 60)
    return t("{seconds:.4g} s", seconds=seconds)


def _remarks(skipped: Sequence[str], findings: Sequence[Finding], t: Translator) -> Iterator[Block]:
    if skipped or findings:
        yield Paragraph("")
    if skipped:
        yield Paragraph(t("Columns not taken: {names}.", names=skipped))
    for finding in findings:
        text = t(finding.message)
        yield Paragraph(text) if finding.severity == "info" else Notice(f"! {text}", alarm=True)
