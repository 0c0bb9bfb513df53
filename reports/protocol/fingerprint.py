"""What ties a printed protocol to the files it came from."""

from dataclasses import dataclass
from hashlib import sha256

import numpy as np

from reduction.record import Record


@dataclass(frozen=True)
class Fingerprint:
    """The product's version, and SHA-256 of the description's text and of the raw readings."""

    version: str
    description: str
    readings: str

    @classmethod
    def of(cls, version: str, description: str, raw: Record) -> "Fingerprint":
        text = description.replace("\r\n", "\n")
        return cls(version, sha256(text.encode()).hexdigest(), readings_hash(raw))


def readings_hash(raw: Record) -> str:
    """Of the good readings alone. docs/protocol.md gives the recipe, which must never change."""
    digest = sha256()
    for name, series in sorted(raw.channels.items()):
        good = ~np.isnan(series.values)
        if good.any():
            digest.update(f"{name}\n{good.sum()}\n".encode())
            digest.update(series.times[good].astype("<f8").tobytes())
            digest.update(series.values[good].astype("<f8").tobytes())
    return digest.hexdigest()
