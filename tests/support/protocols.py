"""Stored tests for protocols to be written from, and the text of the files that come out."""

import re
import zipfile

import numpy as np
import openpyxl
import tomlkit
from lxml import etree
from pypdf import PdfReader

import teplomer
from tests.support.walls import clock, write_csv, zone

HOSTILE = '=1+1 #panic() $x^$ *a* R_[0] {name} <w:b/> &amp; "q" \\n @d'

_LAYERS = [
    {"name": "Brick", "thickness": 0.38, "conductivity": 0.76},
    {"name": "Wool", "thickness": 0.1, "conductivity": 0.05},
]


def stored_test(folder, elements, readings, *, days=16, channels=None, **tables):
    """Channels whose names begin with q are flux, ±5 %, and the rest temperatures, ±0.1 K."""
    flux, temperature = (
        {"sensor": "flux", "error_percent": 5},
        {"sensor": "temperature", "error": 0.1},
    )
    described = {name: flux if name[0] == "q" else temperature for name in readings}
    table = {
        "test": {"name": "Wall", "timezone": "Europe/Moscow"},
        "channels": described | (channels or {}),
        "elements": elements,
    }
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / "wall.toml"
    path.write_text(tomlkit.dumps(table | tables), encoding="utf-8", newline="\n")
    teplomer.import_files(path, write_csv(folder / "log.csv", clock(days), **readings))
    return path


def plain_test(folder, *, days=16, element=None, **tables):
    """R0 is 30 K / 12 W/m² = 2.5 m²·K/W."""
    elements = [{"name": "North", "inertia": 5, "zones": [zone()], **(element or {})}]
    return stored_test(folder, elements, {"t_in": 20, "t_out": -10, "q1": 12}, days=days, **tables)


def full_test(folder):
    """Every formula and every optional part of a field protocol."""
    faces = {"surface_inside": ["s_in"], "surface_outside": ["s_out"]}
    layer = {"name": "Wool", "thickness": 0.1, "inner": ["joint"], "outer": ["s_out"]}
    ventilated = {"skin_resistance": 0.05, "velocity": 0.5, "alpha_radiant": 4}
    zones = [
        zone("Field", 8, ["q1", "q2"], **faces, layers=[layer | {"conductivity": 0.05}]),
        zone("Corner", 1, [], surface_inside=["s_corner"]),
        zone("Face", 1, ["q3"], **faces, plate_surface=["s_plate"]),
        zone("Closed", 1, ["q3"], gap={"skin_resistance": 0.05, "thickness": 0.05}),
        zone("Vented", 1, ["q3"], gap=ventilated),
    ]
    sample = {"name": "Wool", "wet": 31.0, "dry": 30.0, "tare": 10.0}
    north = {"name": "North", "zones": zones, "samples": [sample], "air_permeability": 0.4}
    like = {"group": "Panels", "layers": _LAYERS, "panel": "concrete-keys"}
    east = {
        "name": "East",
        "zones": [zone(flux=["q2"])],
        "r0_required": 2.45,
        "width": 3,
        "height": 2.7,
    }
    plate = {"sensor": "flux-plate", "coefficient": 20, "resistance": 0.01, "error_percent": 5}
    marks = {"serial": "0412", "certificate": "C-17", "verified": "2025-11-03"}
    channels = {
        "q3": plate | marks | {"verified_until": "2026-11-02", "position": "Under the window"},
        "t_in": {"sensor": "temperature", "height": 1.5, "offset": -0.0},
        "rh": {"sensor": "humidity"},
        "wind": {"sensor": "wind"},
    }
    readings = {"t_in": 20, "t_out": -10, "q1": 11.5, "q2": 12.5, "q3": 0.75, "s_in": 18.6}
    readings |= {"s_out": -9.5, "joint": 12.1, "s_corner": 14, "s_plate": 18.62}
    readings |= {"rh": 45, "wind": 2 + np.arange(128) % 3}
    return stored_test(
        folder,
        [north | like, east | like],
        readings,
        channels=channels,
        design={"city": "Москва"},
        conditions={"vertical": ["t_in"], "pressure": 12, "wind_direction": "NW"},
        periods=[
            {"start": "2026-01-12", "end": "2026-01-16"},
            {"start": "2026-01-20", "end": "2026-01-25"},
        ],
        exclusions=[{"start": "2026-01-17", "end": "2026-01-17", "reason": "A window stood open"}],
        protocol={
            "number": "17/26",
            "date": "28.01.2026",
            "laboratory": "Heat lab",
            "accreditation": "RA.RU.00",
            "customer": "Builder Ltd",
            "object": "Block 4",
            "notes": ["The heating ran throughout."],
            "approver": {"role": "Director", "name": "A. A."},
            "signers": [{"role": "Engineer", "name": "B. B."}],
        },
    )


def crowded_test(folder, zones=30):
    """Long and hostile names wherever a user can put them."""
    long = "Участок наружной стены между осями А и Б над оконным проёмом третьего этажа"
    names = [
        HOSTILE,
        "Ж" * 150,
        "bell\a and 墙\nsecond line",
        *(f"{long} {n}" for n in range(3, zones)),
    ]
    sensor = "поверхность_стены_у_откоса_окна_"
    described = [
        zone(name, 1 + n / 8, [f"q{n}"], surface_inside=[f"{sensor}{n}"])
        for n, name in enumerate(names)
    ]
    wave = np.sin(np.arange(128))
    readings = {"t_in": 20 + wave / 9, "t_out": -10 + wave, "=cmd": 5}
    readings |= {f"q{n}": 12 + n / 2 - wave / 3 for n in range(zones)}
    readings |= {f"{sensor}{n}": 18.6 - n / 17 + wave / 8 for n in range(zones)}
    texts = dict.fromkeys(("number", "laboratory", "customer"), HOSTILE)
    signer = {"role": f"{long} {HOSTILE}", "name": "W" * 60}
    return stored_test(
        folder,
        [{"name": f"{long} {HOSTILE}", "layers": _LAYERS, "zones": described}],
        readings,
        design={"city": "Москва"},
        protocol=texts | {"object": f"{long} " * 6, "approver": signer, "signers": [signer]},
    )


def text_of(path):
    """All of a PDF, DOCX or XLSX, with single spaces."""
    if path.suffix == ".pdf":
        parts = [page.extract_text() for page in PdfReader(path).pages]
    elif path.suffix == ".docx":
        with zipfile.ZipFile(path) as archive:
            body = etree.fromstring(archive.read("word/document.xml"))
        parts = ["".join(t.text or "" for t in p.iter("{*}t")) for p in body.iter("{*}p")]
    else:
        rows = (row for sheet in openpyxl.load_workbook(path) for row in sheet.values)
        parts = [str(value) for row in rows for value in row if value is not None]
    return re.sub(r"\s+", " ", " ".join(parts).replace("\u200b", "").replace("\u2060", ""))
