"""What the calculation sheets of `wall`, `bridge` and `moisture` have in common."""

from reports.document import Paragraph, Signatures, Table
from reports.language import Translator


def check_row(
    name: str, value: float, limit: float, spec: str, t: Translator, *, at_most: bool = False
) -> tuple[str, ...]:
    """A value against its limit, for `checks_table`."""
    passed = value <= limit if at_most else value >= limit
    shown_limit = f"{'≤' if at_most else '≥'} {t.number(limit, spec).replace('inf', '∞')}"
    return name, t.number(value, spec), shown_limit, t("met") if passed else t("not met")


def checks_table(rows: list[tuple[str, ...]], t: Translator) -> Table:
    return Table([t("Quantity checked"), t("Calculated"), t("Norm"), t("Outcome")], rows, "Lrrl")


def transcription_note(t: Translator) -> Paragraph:
    return Paragraph(
        t(
            "The built-in figures of the norms are transcriptions that were not compared with an "
            "official text. Check those that you sign for."
        )
    )


def signatures(t: Translator) -> Signatures:
    return Signatures([t("Calculated by"), t("Checked by")])
