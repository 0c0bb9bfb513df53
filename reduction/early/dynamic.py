"""The dynamic fit as a zone's result: the plate taken off, instrument errors added, findings."""

import math
from collections.abc import Iterator

import numpy as np

from envelope.messages import Finding, Message
from reduction.chosen import KEEP_MEASURING
from reduction.early.fit import LEAST_HOURS, MISFIT_LIMIT, Fit, fit_wall
from reduction.early.results import Average, Curve, Dynamic
from reduction.early.signals import Signals
from reduction.early.subject import Subject
from reduction.record import HOUR
from reduction.uncertainty import Measured, channel_error

WANTED_PERCENT = 5.0
_WIDE_INTERVAL = 0.15


def fit_until(subject: Subject, end: float = math.inf) -> Fit | None:
    zone = subject.zone
    read = zone.quantities
    signals = Signals(
        zone.times,
        read["flux"],
        read["air_inside"],
        read["air_outside"],
        subject.surfaces,
        read.get("flux_outside"),
        read.get("solar"),
    )
    factors = subject.layers.factors if subject.layers else None
    return fit_wall(signals.select(zone.times <= end), factors)


def dynamic_result(subject: Subject, fit: Fit | None) -> Dynamic:
    if fit is None:
        return Dynamic()
    evidence = fit.evidence
    measured, times = evidence.fluxes[:, 0], evidence.steps.real_middles
    read = np.isfinite(measured)
    value = fit.resistance - _added_by_plate(subject, fit)
    error = math.hypot(fit.half_width, value * _instrument_share(subject, fit))
    decided = fit.decided and value > error
    extras = {
        "flux_outside": evidence.fluxes.shape[1] > 1,
        "solar": evidence.solar_measured,
        "layers": subject.layers is not None,
    }
    return Dynamic(
        Measured(value, error) if decided else None,
        fit.half_width if decided else None,
        int(read.sum()),
        evidence.steps.length / HOUR,
        fit.time_constant / HOUR,
        float(np.sqrt(np.mean((measured - fit.fitted)[read] ** 2))),
        tuple(name for name, used in extras.items() if used),
        Curve(times, measured),
        Curve(times, np.where(read, fit.fitted, np.nan)),
    )


def check_dynamic(
    subject: Subject, fit: Fit | None, dynamic: Dynamic, average: Average
) -> Iterator[Finding]:
    def warning(code: str, message: Message, remedy: Message = KEEP_MEASURING) -> Finding:
        return subject.finding(code, "warning", "", message, remedy)

    if fit is None:
        message = Message(
            "there is no dynamic fit. It needs at least {hours} h of plausible readings, at most "
            "4 h apart.",
            hours=LEAST_HOURS,
        )
        yield warning("no-fit", message)
        return
    if fit.misfit > MISFIT_LIMIT:
        message = Message(
            "the model of a wall does not fit: {percent:.0f} % of the flux is left unexplained, "
            "so the dynamic result is widened or withheld.",
            percent=100 * fit.misfit,
        )
        remedy = Message(
            "Look for sun or a heater shining on a sensor, a loose or reversed plate, air leaking "
            "through the wall, or moisture."
        )
        yield warning("model-misfit", message, remedy)
    elif dynamic.r is None:
        message = Message("the record cannot decide R yet, so the dynamic fit gives no value.")
        yield warning("fit-undecided", message)
    elif fit.half_width > _WIDE_INTERVAL * dynamic.r.value:
        message = Message(
            "the dynamic fit knows R only to ±{percent:.0f} %.",
            percent=100 * fit.half_width / dynamic.r.value,
        )
        yield warning("fit-uncertain", message)
    if dynamic.r and average.r and average.converged:
        apart = abs(average.r.value - dynamic.r.value)
        if apart > max(fit.half_width, subject.limits.agreement_percent / 100 * dynamic.r.value):
            message = Message(
                "the average has converged, yet lies {percent:.0f} % from the dynamic fit. Sun, or "
                "heat stored before the record began, may bias it.",
                percent=100 * apart / dynamic.r.value,
            )
            yield warning("methods-disagree", message)
    if dynamic.r and 100 * fit.unseen > WANTED_PERCENT:
        message = Message(
            "±{percent:.0f} % of the fit's interval is for sun, sky and wind that no sensor saw, "
            "and more days will not narrow it.",
            percent=100 * fit.unseen,
        )
        remedy = Message("Measure the sun or the surfaces, or wait for colder weather.")
        yield subject.finding("unseen-weather", "info", "", message, remedy)
    yield from _note_unused(subject, dynamic)


def _note_unused(subject: Subject, dynamic: Dynamic) -> Iterator[Finding]:
    for role in ("flux_outside", "solar"):
        if role in subject.zone.roles and role not in dynamic.used:
            message = Message(
                "the dynamic fit does without {names}: too many readings are missing, or surface "
                "temperatures make it needless.",
                names=subject.zone.roles[role],
            )
            yield subject.finding("channel-unused", "info", "", message)


def _added_by_plate(subject: Subject, fit: Fit) -> float:
    """m²·K/W, by GOST 26254's formula (5) or (6) as the zone asks."""
    whole = subject.zone.during(subject.zone.good)
    balance = subject.balance(whole)
    if balance and balance.inputs.formula != "5" and (measured := balance.means.flux_measured):
        return fit.resistance * (1 - measured / balance.means.flux)
    channels = subject.errors.channels
    return sum(share * channels[name].resistance for name, share in whole.shares("flux").items())


def _instrument_share(subject: Subject, fit: Fit) -> float:
    """The relative error of GOST 26254, Appendix 3.

    Where the flow turns back and forth, the swing of the difference carries the result in place
    of its mean.
    """
    errors, whole = subject.errors, subject.zone.during(subject.zone.good)
    differences = whole.values("air_inside") - whole.values("air_outside")
    difference = max(abs(whole.mean(differences)), float(differences.std()), 1e-3)
    of_difference = errors.error(whole, "air_inside") - errors.error(whole, "air_outside")
    flux = difference / fit.resistance
    plates = whole.shares("flux").items()
    of_flux = sum(share * channel_error(errors.channels[name], flux) for name, share in plates)
    return math.hypot(of_flux / flux, Measured.of(of_difference).error / difference)
