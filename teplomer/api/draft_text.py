"""The text of a description whose channels were drafted from files."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import tomlkit

from daq.files.drafting import DraftChannel
from daq.files.units import base_unit
from reports.language import Translator

Lines = Iterator[str]


def draft_text(
    path: Path,
    sources: Sequence[Path],
    drafts: Sequence[DraftChannel],
    zone: str,
    kind: str,
    t: Translator,
) -> str:
    """What only a certificate can tell is left in comments, never filled with a guess."""
    files = " ".join(_value(source.name) for source in sources)
    lines = [
        "# " + t("Drafted from the columns of a file. Check each sensor, then:"),
        f"#   teplomer import {_value(path.name)} {files} --dry-run",
        "# " + t("To use a line that begins with #, remove the #."),
        "",
        "[test]",
        f"name = {_value(path.stem)}",
        _remarked(f"timezone = {_value(zone)}", t("the zone of the site and the logger's clock")),
    ]
    if kind == "chamber":
        lines += ['kind = "chamber"', "", "[chamber]"]
        lines += [_remarked(f"# {side} =", t("set point, °C")) for side in ("inside", "outside")]
    some_known = any(draft.sensor for draft in drafts)
    for draft in sorted(drafts, key=lambda draft: draft.sensor is None):
        aside = some_known and draft.sensor is None
        lines += ["", *(f"# {line}" if aside else line for line in _channel(draft, t))]
    return "\n".join([*lines, "", *_element(drafts, t), ""])


def _value(text: str) -> str:
    return tomlkit.string(text.encode(errors="replace").decode()).as_string()


def _remarked(line: str, remark: str) -> str:
    return f"{line:<31} # {remark}"


def _channel(draft: DraftChannel, t: Translator) -> Lines:
    yield f"[channels.{tomlkit.key(draft.name).as_string()}]"
    yield f"column = {_value(draft.column)}"
    if draft.sensor:
        line = f"sensor = {_value(draft.sensor)}"
        yield line if draft.unit else _remarked(line, t("guessed from the name: check it"))
    elif base_unit(draft.unit) == "mV":
        yield _remarked('sensor = "flux-plate"', t('or "thermocouple-L", with cold_junction'))
        yield _remarked("# coefficient =", t("W/(m²·mV), from the certificate"))
    elif base_unit(draft.unit) == "Ω":
        yield _remarked('sensor = "rtd-"', t('add its grade: "rtd-50M", "rtd-Pt100"'))
    else:
        yield _remarked('sensor = "temperature"', t('or "flux", "humidity", "wind": check it'))
    if draft.sensor in ("temperature", "flux"):
        key = "error_percent" if draft.sensor == "flux" else "error"
        yield _remarked(f"# {key} =", t("from the certificate"))


def _element(drafts: Sequence[DraftChannel], t: Translator) -> Lines:
    """With one flux and two temperatures the roles are plain; otherwise they are examples."""
    fluxes = [draft.name for draft in drafts if draft.sensor == "flux"]
    airs = [draft for draft in drafts if draft.sensor == "temperature"]
    names = [draft.name for draft in sorted(airs, key=lambda draft: draft.median)] or [""]
    lines = [
        "[[elements]]",
        f"name = {_value(t('Wall'))}",
        _remarked("# inertia =", t("thermal inertia D")),
        "",
        "[[elements.zones]]",
        f"name = {_value(t('Clear field'))}",
        _remarked("area = 1.0", t("m²; it matters where there are several zones")),
        f"flux = [{', '.join(map(_value, fluxes[:1]))}]",
        _remarked(f"air_inside = [{_value(names[-1])}]", t("the warmest column: check it")),
        _remarked(f"air_outside = [{_value(names[0])}]", t("the coldest column: check it")),
    ]
    plain = len(fluxes) == 1 and len(airs) == 2
    yield from (line if plain or not line else f"# {line}" for line in lines)
