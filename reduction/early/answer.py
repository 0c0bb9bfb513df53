"""The early answer for one zone, and for every zone of a described test."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from description.elements import Element
from description.layers import design_profile
from description.test import Description
from envelope.conditions import EXCHANGES
from envelope.messages import Finding, Message
from reduction.early.average import CLAUSE, average_method, check_average
from reduction.early.dynamic import check_dynamic, dynamic_result, fit_until
from reduction.early.progress import assess_progress, gost_criteria
from reduction.early.results import Average, Criterion, Dynamic, Progress
from reduction.early.subject import Layers, Subject
from reduction.record import Record
from reduction.results import Reduction
from reduction.rules import by_severity
from reduction.uncertainty import ErrorModel
from reduction.whole_test import zone_records
from reduction.zone_record import ZoneRecord


@dataclass(frozen=True)
class Answer:
    average: Average
    dynamic: Dynamic
    progress: Progress
    findings: tuple[Finding, ...]


def answer_zone(subject: Subject, by_gost: Sequence[Criterion], *, daily: bool) -> Answer:
    """The zone has a plate and at least one good reading."""
    fit = fit_until(subject)
    dynamic = dynamic_result(subject, fit)
    average = average_method(subject, fit if dynamic.r else None)
    return Answer(
        average,
        dynamic,
        assess_progress(subject, by_gost, average, dynamic, fit, daily=daily),
        (*check_average(subject, average), *check_dynamic(subject, fit, dynamic, average)),
    )


def with_early_answer(
    result: Reduction, description: Description, record: Record, *, daily: bool
) -> Reduction:
    """The same GOST result, with the early answer beside it in each zone that has a plate."""
    by_gost = gost_criteria(result.findings, chamber=result.kind == "chamber")
    findings: list[Finding] = []
    elements = []
    records = zone_records(description, record)
    for element, reduced, zones in zip(description.elements, result.elements, records, strict=True):
        answered = []
        for subject, zone in zip(
            _subjects(description, element, zones), reduced.zones, strict=True
        ):
            if "flux" not in subject.zone.roles or not subject.zone.good.any():
                message = Message("the early answer needs readings of a flux plate.")
                findings.append(subject.finding("no-early-answer", "info", CLAUSE, message))
                answered.append(zone)
                continue
            if element.layers and subject.described is element.zones[0] and not subject.layers:
                findings.append(note_unknown_capacity(subject))
            found = answer_zone(subject, by_gost, daily=daily)
            findings += found.findings
            answered.append(
                replace(zone, average=found.average, dynamic=found.dynamic, progress=found.progress)
            )
        elements.append(replace(reduced, zones=tuple(answered)))
    return replace(result, elements=tuple(elements), early_findings=by_severity(*findings))


def note_unknown_capacity(subject: Subject) -> Finding:
    message = Message(
        "there is no storage correction, because a layer's heat capacity is not known."
    )
    remedy = Message("Give each layer a material, or its density and heat_capacity.")
    return subject.finding("capacity-unknown", "info", CLAUSE, message, remedy)


def _subjects(
    description: Description, element: Element, zones: Sequence[ZoneRecord]
) -> Iterator[Subject]:
    """The element's layers are those of its clear field, the first zone."""
    layers = None
    if element.layers:
        profile = design_profile(element.layers, description.design, element.kind)
        layers = Layers.of(profile, surfaces=False)
    for described, zone in zip(element.zones, zones, strict=True):
        yield Subject(
            f"{element.name}, {described.name}",
            zone,
            ErrorModel(description.channels),
            description.iso9869,
            layers if described is element.zones[0] else None,
            described=described,
            flow=EXCHANGES[element.kind].flow,
        )
