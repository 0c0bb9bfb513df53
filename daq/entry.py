"""Readings by eye: which slot they belong to, and how they are typed."""

import re
from collections.abc import Sequence
from datetime import tzinfo

from daq.schedule import SLOW_INTERVAL, Schedule

_SHORTEST_INTERVAL = 60  # seconds; nobody reads a meter more often
_NEAR = 1800.0  # seconds within which a reading counts as taken at its slot


def parse_number(text: str) -> float | None:
    """With a decimal comma or point, and any dash for a minus."""
    plain = re.sub(r"^[−–—-]\s*", "-", text.strip()).replace(",", ".")
    return float(plain) if re.fullmatch(r"[+-]?(\d{1,9}\.?\d*|\.\d+)", plain) else None


def entry_schedule(interval: int, zone: tzinfo) -> Schedule:
    return Schedule(max(interval, _SHORTEST_INTERVAL), zone)


def entry_time(now: float, slot: float, entered: Sequence[float]) -> float:
    """Far from its slot, an entry corrects the slot's last one or else keeps its own minute."""
    return slot if abs(now - slot) <= _NEAR else max(entered, default=now // 60 * 60)


def slow_channels_are_due(slot: float, zone: tzinfo) -> bool:
    return abs(Schedule(SLOW_INTERVAL, zone).nearest_slot(slot) - slot) < _NEAR
