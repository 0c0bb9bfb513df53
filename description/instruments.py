"""`[instruments.NAME]`: a device to poll."""

import re
from typing import Annotated, Literal

from pydantic import Field, field_validator

from description import InputError
from description.profiles import Profile, load_profile
from description.section import Name, Positive
from description.verification import Verified


class Instrument(Verified):
    """The address and the speed default to the profile's."""

    model: Name
    port: Name
    address: Annotated[int, Field(ge=1, le=255)] | None = None
    timeout: Annotated[Positive, Field(le=60)] = 1.0
    baudrate: Annotated[int, Field(gt=0)] | None = None
    parity: Literal["N", "E", "O"] = "N"
    stopbits: Literal[1, 2] = 1

    @property
    def profile(self) -> Profile:
        return load_profile(self.model)

    @field_validator("model")
    @classmethod
    def _known_model(cls, model: str) -> str:
        load_profile(model)
        return model

    @field_validator("port")
    @classmethod
    def _readable_port(cls, port: str) -> str:
        network = re.fullmatch(r"(?:rtu\+)?tcp://(?:[\w.-]+|\[[\da-fA-F:]+\])(?::(\d+))?", port)
        if "://" in port and not (network and int(network[1] or 0) < 65536):
            raise InputError(
                "'{port}' is not a port. Write COM3, /dev/ttyUSB0, tcp://host:502 or "
                "rtu+tcp://host:4001.",
                port=port,
            )
        return port
