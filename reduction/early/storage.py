"""Heat that a wall took up or gave off during a test, and ISO 9869-1's correction for it (7.2)."""

from collections.abc import Iterator

from envelope.messages import Message
from reduction.early.results import Correction, Criterion
from reduction.early.subject import Layers, Subject, spread_percent
from reduction.record import DAY
from reduction.uncertainty import Measured, Uncertain


def temperature_changes(subject: Subject, first: float, last: float) -> tuple[float, float] | None:
    """Inside and outside, K: the mean of the last day less that of the first, between two days."""
    early, late = subject.during(first, first + 1), subject.during(last - 1, last)
    if last - first < 2 or not (len(early.moments) and len(late.moments)):
        return None
    inside, outside = (
        late.mean(late.values(role)) - early.mean(early.values(role))
        for role in ("air_inside", "air_outside")
    )
    return inside, outside


def stored_share(
    subject: Subject, factors: tuple[float, float], first: float, last: float
) -> float | None:
    """(Fi·δTi + Fe·δTe) over the heat that passed the inner plate, between two days."""
    if (changes := temperature_changes(subject, first, last)) is None:
        return None
    stretch = subject.during(first, last)
    passed = stretch.mean(stretch.values("flux")) * (last - first) * DAY
    return (factors[0] * changes[0] + factors[1] * changes[1]) / passed if passed else None


def correct(subject: Subject, layers: Layers) -> tuple[Correction, list[Criterion]] | None:
    """The corrected R with the rules for accepting it; None before two whole days."""
    if (changes := temperature_changes(subject, 0, subject.days)) is None:
        return None
    r = _corrected(subject, layers, 0, subject.days)
    criteria = list(_acceptance(subject, layers, None if r is None else r.n))
    accepted = all(criterion.met for criterion in criteria)
    measured = None if r is None else Measured.of(r)
    return Correction(measured, accepted, *layers.factors, *changes), criteria


def _corrected(subject: Subject, layers: Layers, first: float, last: float) -> Uncertain | None:
    share = stored_share(subject, layers.factors, first, last)
    if share is None or share >= 1:
        return None
    balance = subject.balance(subject.during(first, last))
    return balance.r0 / (1 - share) if balance else None


def _acceptance(subject: Subject, layers: Layers, r: float | None) -> Iterator[Criterion]:
    days, limit = subject.days, subject.limits.agreement_percent

    def over(first: float, last: float) -> float | None:
        found = _corrected(subject, layers, first, last)
        return None if found is None else float(found.n)

    least = subject.limits.correction_days
    message = Message("Whole days: {days}, of at least {least}.", days=days, least=least)
    yield Criterion("iso-9869-1", "correction-duration", days >= least, message)
    comparisons = {
        "correction-design": (
            Message("The corrected R and the R of the layers as drawn"),
            [r, layers.resistance],
        ),
        "correction-last-days": (
            Message("The corrected R now, one day and two days earlier"),
            [r, over(0, days - 1), over(0, days - 2)],
        ),
        "correction-late-start": (
            Message("The corrected R with and without the first 12 h"),
            [r, over(0.5, days)],
        ),
    }
    for code, (what, values) in comparisons.items():
        yield agreement(code, what, spread_percent(values), limit)


def agreement(code: str, what: Message, percent: float | None, limit: float) -> Criterion:
    """The rule that `what` differ by no more than `limit` %."""
    if percent is None:
        message = Message("{what}: too few readings to compare.", what=what)
        return Criterion("iso-9869-1", code, None, message)
    message = Message(
        "{what} differ by {percent:.1f} %, with {limit:g} % allowed.",
        what=what,
        percent=percent,
        limit=limit,
    )
    return Criterion("iso-9869-1", code, percent <= limit, message)
