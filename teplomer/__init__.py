"""Thermal resistance of walls by GOST 26254-84, from the sensor to the protocol.

The public names are listed in `__init__.pyi`, and each loads when it is first used.
"""

import lazy_loader

# Bound now, or the subpackage of the same name would take the function's place.
from teplomer.demo import demo as demo

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
