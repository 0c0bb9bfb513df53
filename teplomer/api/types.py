"""The classes of the parts that are public."""

from daq.clock import FastClock
from db.errors import StoreError
from envelope.messages import Finding, InputError
from reduction.analysis import Analysis
from reduction.results import Reduction
from reduction.uncertainty import Measured
from reports.language import Translator

__all__ = [
    "Analysis",
    "FastClock",
    "Finding",
    "InputError",
    "Measured",
    "Reduction",
    "StoreError",
    "Translator",
]
