"""The wall calculator's form, as the file that `teplomer wall` reads."""

from typing import Any, get_args

import teplomer
from description.editing import with_changes
from envelope.conditions import Kind
from envelope.layers import THICKEST_LAYER
from envelope.messages import Message
from reports.design.terms import condition_name, kind_name
from reports.language import Translator
from teplomer.web import choices
from teplomer.web.design_fields import DESIGN_PLACES, design_of
from teplomer.web.forms import Form

_MOST_LAYERS = 30
_MILLIMETRES = 1000
_GAP = "gap:"
_LAYER_FIELDS = ("material", "thickness", "conductivity")
_EXAMPLE = (
    ("Cement-lime mortar", "20"),
    ("Clay brick in cement-sand mortar", "380"),
    ("Stone wool 80-125", "120"),
    ("Cement-sand mortar", "10"),
)


def example() -> Form:
    form = Form([("layers", str(len(_EXAMPLE))), ("design-city", "Moscow")])
    for number, (material, thickness) in enumerate(_EXAMPLE, 1):
        form[f"material:{number}"], form[f"thickness:{number}"] = material, thickness
    return form


def translate_names(form: Form, t: Translator) -> None:
    """The address may come from a page in the other language."""
    entries = (*teplomer.materials().entries, *teplomer.cities().entries)
    labels = {name: entry.label for entry in entries for name in (entry.name, entry.english)}
    for field in ("design-city", *(f"material:{n}" for n in _numbers(form))):
        if form[field] in labels:
            form[field] = t(labels[form[field]])


def options(form: Form, t: Translator) -> dict[str, Any]:
    """What the form's template needs besides the form."""
    materials = {
        "": t("Another material: give its λ"),
        f"{_GAP}closed": t("Air gap, closed"),
        f"{_GAP}foil": t("Air gap with foil"),
        f"{_GAP}ventilated": t("Air gap, ventilated"),
    }
    names = sorted(t(material.label) for material in teplomer.materials().entries)
    conditions = {letter: condition_name(letter, t) for letter in ("A", "B")}
    return {
        "layers": _numbers(form),
        "materials": materials | {name: name for name in names},
        "kinds": {kind: kind_name(kind, t) for kind in get_args(Kind)},
        "conditions": {"": t("Not chosen")} | conditions,
        "cities": choices.cities(t),
        "buildings": choices.buildings(t),
    }


def change_rows(form: Form) -> None:
    """Obeys a button: "add", "remove:N" or "raise:N"."""
    order: list[int] = list(_numbers(form))
    action, _, number = form["do"].partition(":")
    index = next((i for i, n in enumerate(order) if str(n) == number), None)
    if action == "add":
        order.append(0)
    elif action == "remove" and index is not None and len(order) > 1:
        del order[index]
    elif action == "raise" and index:
        order.insert(index - 1, order.pop(index))
    rows = [{key: form[f"{key}:{n}"] for key in _LAYER_FIELDS} for n in order]
    form.values = {k: v for k, v in form.values.items() if k.partition(":")[0] not in _LAYER_FIELDS}
    form["layers"] = str(len(rows))
    for n, row in enumerate(rows, 1):
        for key, value in row.items():
            form[f"{key}:{n}"] = value


def text_of(form: Form) -> str:
    """It is of no use if the form now has errors."""
    tables = {
        "wall": {"kind": form.text("kind"), "homogeneity": form.number("homogeneity")},
        "design": design_of(form) | {"condition": form.text("condition")},
        "layers": [_layer(form, number) for number in _filled(form)],
    }
    return with_changes("", tables)


def places_of(form: Form) -> dict[str, str]:
    """The field for each place in the file."""
    places = DESIGN_PLACES | {"wall.homogeneity": "homogeneity"}
    for index, n in enumerate(_filled(form), 1):
        places[f"layers[{index}]"] = f"row:{n}"
        places |= {f"layers[{index}].{key}": f"{key}:{n}" for key in _LAYER_FIELDS}
    return places


def _numbers(form: Form) -> range:
    return range(1, form.count("layers", _MOST_LAYERS) + 1)


def _filled(form: Form) -> list[int]:
    """A row that was just added is not a layer until something is typed in it."""
    return [n for n in _numbers(form) if any(form[f"{k}:{n}"] for k in _LAYER_FIELDS)] or [1]


def _layer(form: Form, number: int) -> dict[str, Any]:
    material = form[f"material:{number}"]
    thickness = form.number(f"thickness:{number}", required=True) or 0
    most = THICKEST_LAYER * _MILLIMETRES
    if not 0 < thickness < most:
        message = Message("Give millimetres: more than 0 and less than {most:g}.", most=most)
        form.reject(f"thickness:{number}", message)
    layer: dict[str, Any] = {"thickness": round(thickness / _MILLIMETRES, 9)}
    if material.startswith(_GAP):
        return layer | {"gap": material.removeprefix(_GAP)}
    conductivity = form.number(f"conductivity:{number}", required=not material)
    return layer | {"material": material or None, "conductivity": conductivity}
