"""How much one request may carry, in bytes."""

from daq.files.limits import MEGABYTE
from envelope.messages import Message

MOST_UPLOAD = 200 * MEGABYTE
MOST_FORM = MEGABYTE


def too_large(limit: int) -> Message:
    return Message("The station takes {size} MB at a time. Send less.", size=limit // MEGABYTE)
