"""One zone's early answer as tables."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from reduction.early.results import Average, Criterion, Dynamic, Progress
from reduction.uncertainty import Measured
from reports.document import Block, Notice, Paragraph, Table
from reports.language import Translator
from reports.numbers import with_error


def methods_blocks(
    by_gost: Measured | None, valid: bool, average: Average, dynamic: Dynamic, t: Translator
) -> Iterator[Block]:
    def row(method: str, r: Measured | None, state: str) -> tuple[str, ...]:
        return method, with_error(r, t), t.number(1 / r.value if r else None, ".3f"), state

    def convergence(converged: bool) -> str:
        return t("converged") if converged else t("not converged")

    rows = [
        row(t("GOST 26254-84"), by_gost, t("valid") if valid else t("not valid")),
        row(t("Average, ISO 9869-1"), average.r, convergence(average.converged)),
    ]
    if corrected := average.corrected:
        state = t("accepted") if corrected.accepted else t("not accepted")
        rows.append(row(t("Average with storage correction"), corrected.r, state))
    if night := average.night:
        rows.append(row(t("Average of the last nights"), night.r, convergence(night.converged)))
    state = t("no value")
    if dynamic.r and dynamic.fit_error:
        state = t("fit alone: {r:.3f} ± {error:.3f}", r=dynamic.r.value, error=dynamic.fit_error)
    rows.append(row(t("Dynamic fit"), dynamic.r, state))
    yield Table([t("Method"), t("R, m²·K/W"), t("1/R, W/(m²·K)"), t("State")], rows, "Lrrl")
    yield errors_note(t)


def errors_note(t: Translator) -> Paragraph:
    note = t(
        "The errors are those of the instruments. The dynamic fit adds its own 95 % interval; it "
        "is Teplomer's method and belongs to neither standard."
    )
    return Paragraph(note, small=True)


def method_facts(average: Average, dynamic: Dynamic, t: Translator) -> Iterator[tuple[str, str]]:
    yield t("Whole days averaged"), t.number(average.days)
    if corrected := average.corrected:
        yield (
            t("Storage correction"),
            t(
                "F_[i] = {inner:.0f} and F_[e] = {outer:.0f} kJ/(m²·K); from the first day to the "
                "last, {inside:+.2f} K inside and {outside:+.2f} K outside",
                inner=corrected.factor_inside / 1000,
                outer=corrected.factor_outside / 1000,
                inside=corrected.change_inside,
                outside=corrected.change_outside,
            ),
        )
    if dynamic.steps:
        yield (
            t("Dynamic fit"),
            t(
                "steps: {steps} of {hours:.1f} h; time constant {constant:.1f} h; residual "
                "{residual:.2f} W/m²",
                steps=dynamic.steps,
                hours=dynamic.step_hours,
                constant=dynamic.time_constant_hours,
                residual=dynamic.residual,
            ),
        )
    if dynamic.used:
        names = {"flux_outside": t("outer flux"), "solar": t("sun"), "layers": t("heat capacities")}
        yield t("The fit also used"), ", ".join(names[each] for each in dynamic.used)


def stop_notice(zones: Sequence[Progress], t: Translator) -> Notice:
    """A test can stop once all its zones can."""
    gost, iso, fit = (
        t("yes") if all(zone.can_stop[standard] for zone in zones) else t("not yet")
        for standard in ("gost-26254", "iso-9869-1", "dynamic")
    )
    return Notice(
        t(
            "By GOST 26254-84: {gost}. By ISO 9869-1: {iso}. By the dynamic fit: {fit}.",
            gost=gost,
            iso=iso,
            fit=fit,
        )
    )


def criteria_table(criteria: Sequence[Criterion], t: Translator, caption: str = "") -> Table:
    def group(criterion: Criterion) -> str:
        if criterion.code.startswith("correction-"):
            return t("or ISO 9869-1 with the storage correction")
        if criterion.code == "three-nights":
            return t("or ISO 9869-1 by nights, for a light element")
        names = {"gost-26254": t("GOST 26254-84"), "iso-9869-1": t("Average, ISO 9869-1")}
        return names.get(criterion.standard, t("Dynamic fit"))

    states = {True: t("yes"), False: t("no"), None: t.number(None)}
    rows: list[Sequence[str]] = []
    for name, members in groupby(criteria, group):
        rows += [(name,), *((t(each.message), states[each.met]) for each in members)]
    return Table([t("Rule for ending the test"), t("Rule met")], rows, "Ll", caption)


def history_blocks(progress: Progress, t: Translator) -> Iterator[Block]:
    if len(progress.history) < 2:
        return
    refitted = any(day.dynamic for day in progress.history[:-1])
    header = [t("Day of the record"), t("Readings up to"), t("Average R, m²·K/W")]
    header += [t("Dynamic R, m²·K/W"), t("± by the fit")] * refitted
    rows = [
        (
            t.number(day.day),
            t.moment(day.end),
            *(t.number(value, ".3f") for value in (day.average, day.dynamic, day.fit_error)),
        )[: len(header)]
        for day in progress.history
    ]
    yield Table(header, rows, "rlrrr"[: len(header)], caption=t("The estimates day by day"))
