"""Units as headers spell them, and conversion between those of one quantity."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from daq.files.names import fold, has_word, names_temperature


class _Unit(NamedTuple):
    """A value in `base` is (value + shift) × scale."""

    base: str
    scale: float
    spellings: str
    shift: float = 0.0


_UNITS = {
    "°C": _Unit(
        "°C", 1, "C °C degC oC 0C *C 'C grC Celsius degreeC degreesC degreesCelsius градC градЦ"
    ),
    "°F": _Unit("°C", 5 / 9, "F °F degF oF *F 'F Fahrenheit degreeF degreesF градF", -32),
    "K": _Unit("°C", 1, "°K degK Kelvin Кельвин", -273.15),
    "mV": _Unit("mV", 1, "мВ mVDC millivolt millivolts mVolt mVolts"),
    "V": _Unit("mV", 1e3, "VDC volt volts вольт"),
    "µV": _Unit("mV", 1e-3, "uV мкВ microvolt microvolts"),
    "nV": _Unit("mV", 1e-6, "нВ"),
    "Ω": _Unit("Ω", 1, "Ohm Ohms Ом"),
    "kΩ": _Unit("Ω", 1e3, "kOhm kOhms кОм"),
    "W/m²": _Unit("W/m²", 1, "Wm-2 Wm2 W/sqm W/mІ W/m? Вт/м2 Вт/квм Вт/мкв Вт/м? Втм-2"),
    "kW/m²": _Unit("W/m²", 1e3, "кВт/м2"),
    "mW/m²": _Unit("W/m²", 1e-3, "мВт/м2"),
    "W/cm²": _Unit("W/m²", 1e4, "Вт/см2"),
    "mW/cm²": _Unit("W/m²", 10, "мВт/см2"),
    "kcal/(m²·h)": _Unit("W/m²", 1.163, "kcal/hm2 ккал/м2ч ккал/чм2"),
    "Btu/(h·ft²)": _Unit("W/m²", 3.154591, "Btu/hrft2 Btu/ft2h Btu/ft2hr Btu/h/ft2 Btu/hr/ft2"),
    "%": _Unit("%", 1, "%RH RH% percent"),
    "m/s": _Unit("m/s", 1, "м/с м/сек ms-1 m/sec"),
    "km/h": _Unit("m/s", 1 / 3.6, "км/ч kph"),
    "mph": _Unit("m/s", 0.44704, ""),
    "kn": _Unit("m/s", 1852 / 3600, "knots"),
    "Pa": _Unit("Pa", 1, "Па"),
    "hPa": _Unit("Pa", 100, "гПа mbar мбар"),
    "kPa": _Unit("Pa", 1e3, "кПа"),
    "bar": _Unit("Pa", 1e5, "бар"),
    "mmHg": _Unit("Pa", 133.322387, "ммртст"),
    "mm": _Unit("mm", 1, "мм"),
    "°": _Unit("°", 1, "deg degrees град градусы"),
    "mA": _Unit("mA", 1, "мА"),
    "ADC": _Unit("mA", 1e3, ""),
    "W": _Unit("W", 1, "Вт"),
    "W/(m²·K)": _Unit("W/(m²·K)", 1, "Вт/м2К Вт/м2°C"),
}
_WIDE_SIGNS = str.maketrans("（）［］，", "()[],")
SECONDS = {"ms": 1e-3, "s": 1.0, "min": 60.0, "h": 3600.0, "d": 86400.0}
_TIME_UNITS = {
    "ms": "ms|msec|millis|milliseconds|мс",
    "s": "s|secs?|seconds?|с|сек|секунд\\w*",
    "min": "mins?|minutes?|мин|минут\\w*",
    "h": "h|hrs?|hours?|ч|час\\w*",
    "d": "d|days?|сут\\w*|дни",
}


def _key(text: str) -> str:
    text = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text)).replace("−", "-")
    text = text.strip("()[] ")
    # A degree sign that did not survive a change of encoding.
    text = re.sub(r"^(?:[^\0-\x7f]{1,3}(?=[CF]$)|(?:[ВÂ]°|[?\ufffd]+)(?=[CFСcfс]$))", "°", text)
    return fold(re.sub(r"(?<=.)[*]|[()\[\].^·⋅]", "", text))


_BY_SPELLING = {_key(s): name for name, u in _UNITS.items() for s in (name, *u.spellings.split())}


def known_unit(text: str) -> str | None:
    """Our spelling of a unit. A small Cyrillic «в» is a subscript for inside, not a volt."""
    return "V" if text.strip("()[] ") == "В" else _BY_SPELLING.get(_key(text))


def time_unit(text: str) -> str | None:
    return next((unit for unit, words in _TIME_UNITS.items() if has_word(words, text)), None)


@lru_cache(maxsize=4096)
def split_unit(header: str) -> tuple[str, str | None]:
    """A header without its unit, and the unit: `T1, °C`, `q [mV]`, `Temp °F (S/N 5)`, `q_uV`."""
    header = header.translate(_WIDE_SIGNS)
    for found in reversed(list(re.finditer(r"\((?:[^()]|\([^()]*\))*\)|\[[^\]]*\]", header))):
        inner = found[0][1:-1]
        if unit := known_unit(inner) or _ending(inner)[1] or _foreign_unit(inner):
            return f"{header[: found.start()].rstrip(' ,')}{header[found.end() :]}".strip(), unit
    name, unit = _ending(header)
    if unit is None and (remark := re.search(r" *[(\[].*[)\]]$", header)):
        name, unit = _ending(header[: remark.start()])
        name += remark[0]
    # In `t x10, °C` the numbers are not in °C.
    if factor := re.search(r"(?:(?<=[ (])[xх]|[×*·]) ?10+(?:\^?-?\d)?(?!\w)", name):
        return name, f"{factor[0]} {unit or ''}".strip()
    return name, unit or _inner_unit(header)


def _inner_unit(header: str) -> str | None:
    """One that cannot be a part of a name, wherever it stands: `q_uV_Avg`, `T °F inside`."""
    sure = r"°\s?[CFKС]|deg[ _]?[CFK]|[mµμ]V|uV|мк?В|k?W/m[2²]|Вт/м[2²]"
    found = re.search(rf"(?:(?<![^\W_])|(?=°))(?:{sure})(?![^\W_])", header)
    return known_unit(found[0]) if found else None


def lettered_unit(name: str) -> str | None:
    """The unit that the last letter may stand for in `T_out_F`; it may as well name a place."""
    if re.search(r"[ _-]V$|, в$", name):
        return "V"
    found = re.search(r"[ _-]([FK])$", name)
    return known_unit(found[1]) if found and names_temperature(name) else None


def _ending(text: str) -> tuple[str, str | None]:
    if re.search(r"(?i)(\btype|\bтип|\btc)[ _]\w$", text):
        return text, None
    for mark in re.finditer(r"(?<=\S)(?: *[,;/] *|[ _]+|(?=[°℃℉%]))", text):
        name, rest = text[: mark.start()], text[mark.end() :]
        # In `Zone C` or `T_F` a lone letter is a part of the name.
        sure = "," in mark[0] or sum(map(str.isalnum, rest)) > 1 or bool(re.search("[°℃℉%Ω]", rest))
        if (unit := known_unit(rest)) and (sure or _is_temperature_scale(name, unit)):
            return name, unit
        if "," in mark[0] and (unit := _foreign_unit(rest)):
            return name, unit
    return text, None


def _is_temperature_scale(name: str, unit: str) -> bool:
    return _UNITS[unit].base == "°C" and has_word("temp|temperature|температура", name)


def _foreign_unit(text: str) -> str | None:
    """What is surely a unit, though not one of ours: it must not pass for the channel's own."""
    sure = r"(?i)(\w?(w|вт|j|дж|wh|v)|btu|k?cal|к?кал) ?/.*|.*[x×*] ?10\^?-?\d.*|0[.,]0*1 ?°.*"
    return text if re.fullmatch(sure, text) else None


def base_unit(unit: str | None) -> str | None:
    return _UNITS[unit].base if unit in _UNITS else None


def convertible(unit: str, to: str) -> bool:
    return to in (unit, base_unit(unit)) or (unit, to) == ("°", "°C")


def convert(values: NDArray[np.float64], unit: str, to: str) -> NDArray[np.float64]:
    if to == unit or unit == "°":
        return values
    # Rounding drops the noise of binary arithmetic: 68 °F is 20 °C, not 20.000000000000004.
    return np.round((values + _UNITS[unit].shift) * _UNITS[unit].scale, 11)
