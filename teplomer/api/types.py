"""The classes of the parts that are public."""

from daq.clock import FastClock
from db.errors import StoreError
from envelope.messages import Finding, InputError
from reduction.analysis import Analysis
from reduction.results import Reduction
from reduction.site.results import Calibration, Check, Entry, LoggerStatus
from reduction.uncertainty import Measured
from reports.language import Translator
from teplomer.demo.outcome import DemoOutcome

__all__ = [
    "Analysis",
    "Calibration",
    "Check",
    "DemoOutcome",
    "Entry",
    "FastClock",
    "Finding",
    "InputError",
    "LoggerStatus",
    "Measured",
    "Reduction",
    "StoreError",
    "Translator",
]
