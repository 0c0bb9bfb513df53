"""What a wall's thermal inertia D asks of a test. GOST 26254, 5.2 and 6.4."""

import math
from collections.abc import Iterator

from description.test import Description
from envelope.messages import Finding, Message

LIGHT_INERTIA = 1.5


def settling_days(inertia: float) -> float:
    """How long a wall takes to settle. 5.2."""
    waits = ((LIGHT_INERTIA, 1.5), (4, 4.0), (7, 7.0))
    return next((days for limit, days in waits if inertia <= limit), 7.5)


def least_steady_days(inertia: float) -> int:
    """The least total of a field test's periods. 6.4."""
    return 1 if inertia <= LIGHT_INERTIA else 3


def governing_inertia(description: Description) -> float:
    """The greatest D of the elements; infinite where one is unknown."""
    return max(e.thermal_inertia(description.design) or math.inf for e in description.elements)


def note_assumed_inertia(description: Description) -> Iterator[Finding]:
    if names := [e.name for e in description.elements if not e.thermal_inertia(description.design)]:
        message = Message(
            "The thermal inertia of {names} is not known, so the rules for the heaviest "
            "constructions are applied.",
            names=names,
        )
        remedy = Message("Give inertia, or layers with their materials.")
        yield Finding("inertia-assumed", "info", "6.4", message, remedy)
