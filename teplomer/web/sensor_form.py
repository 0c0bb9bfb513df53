"""The form of a test's sensors and zones, to and from the tables of its description."""

from collections.abc import Sequence
from typing import Any

from daq.entry import parse_number
from daq.files.drafting import DraftChannel
from description.channels import SENSORS
from description.design import Design
from description.editing import Changes, tables_of
from description.elements import ROLES
from description.test import Description
from envelope.messages import Message
from reports.language import Translator
from reports.protocol.terms import role_names
from teplomer.api.opened import OpenedTest
from teplomer.web import choices
from teplomer.web.design_fields import DESIGN_KEYS, DESIGN_PLACES, design_of
from teplomer.web.forms import Form, typed
from teplomer.web.purposes import channel_uses

MOST_ZONES = 50

# The sensors that each key is shown for, by the start of their names.
CHANNEL_KEYS = {
    "coefficient": ("flux-plate",),
    "resistance": ("flux",),
    "cold_junction": ("thermocouple",),
    "error_percent": ("flux",),
    "error": ("temperature", "thermocouple", "rtd"),
}
_ALWAYS_ALLOWED = ("error", "error_percent")

_BY_EYE = {
    "t_in": "air_inside",
    "t_out": "air_outside",
    "q1": "flux",
    "tau_in1": "surface_inside",
    "tau_out1": "surface_outside",
}
_IN_ALL_ZONES = ("air_inside", "air_outside")


def options(form: Form, t: Translator) -> dict[str, Any]:
    """What the form's template needs besides the form."""
    zones = range(1, form.count("zones", MOST_ZONES) + 1)
    return {
        "zones": zones,
        "channel_keys": CHANNEL_KEYS,
        "sensors": choices.sensors(t),
        "roles": {"": t("No role")} | role_names(t),
        "zone_numbers": {"": t("All zones")} | {str(n): t("Zone {n}", n=n) for n in zones},
        "time_zones": choices.time_zones(),
        "cities": choices.cities(t),
        "buildings": choices.buildings(t),
    }


def first_form(name: str, time_zone: str, t: Translator) -> Form:
    values = {"name": name, "timezone": time_zone, "element": t("Wall"), "zones": "1"}
    return Form((values | {"zone:1": t("Clear field"), "area:1": "1"}).items())


def add_by_eye_channels(form: Form) -> None:
    for name, role in _BY_EYE.items():
        _add_channel(form, name, ROLES[role], role)


def add_drafted_channels(form: Form, drafts: Sequence[DraftChannel]) -> None:
    """The first flux and the warmest and coldest columns get roles, for the user to check."""
    airs = sorted((d for d in drafts if d.sensor == "temperature"), key=lambda d: d.median)
    roles = {d.name: "flux" for d in [d for d in drafts if d.sensor == "flux"][:1]}
    if len(airs) > 1:
        roles |= {airs[0].name: "air_outside", airs[-1].name: "air_inside"}
    for draft in drafts:
        # Whether humidity is the room's or the weather's, only the user knows.
        sensor = draft.sensor if draft.sensor in ("temperature", "flux") else ""
        if f"sensor:{draft.name}" not in form.values:
            _add_channel(form, draft.name, sensor or "", roles.get(draft.name, ""))
        form[f"column:{draft.name}"] = draft.column
    form.values["channel"] = [draft.name for draft in drafts]


def saved_form(test: OpenedTest, t: Translator) -> Form | None:
    """None for a description that the form cannot show."""
    description, tables = test.description, tables_of(test.text)
    places = _places_of_channels(description)
    if places is None:
        return None
    form = first_form(description.test.name, description.test.timezone, t)
    values: dict[str, object] = {"kind": description.test.kind}
    values |= {f"design-{key}": tables.get("design", {}).get(key) for key in DESIGN_KEYS}
    values["design-building"] = (description.design or Design()).building
    values |= {f"chamber-{key}": value for key, value in tables.get("chamber", {}).items()}
    for element in description.elements:
        values |= {"element": element.name, "inertia": element.inertia, "zones": len(element.zones)}
        for n, zone in enumerate(element.zones, 1):
            values |= {f"zone:{n}": zone.name, f"area:{n}": zone.area}
    for name, channel in description.channels.items():
        _add_channel(form, name, channel.sensor, "")
        values[f"role:{name}"], values[f"in:{name}"] = places.get(name, ("", ""))
        values |= {
            f"{k}:{name}": tables["channels"][name].get(k) for k in ("column", *CHANNEL_KEYS)
        }
    for name, value in values.items():
        form[name] = typed(value, t)
    return form.marked()


def change_rows(form: Form, t: Translator) -> bool:
    """Obeys a button that adds or removes a row. False where another one was pressed."""
    zones = form.count("zones", MOST_ZONES)
    if form["do"] == "add-zone":
        form["zones"], form[f"zone:{zones + 1}"] = str(zones + 1), t("Zone {n}", n=zones + 1)
    elif form["do"] == "remove-zone":
        form["zones"] = str(zones - 1)
    elif form["do"] != "add-channel":
        return False
    elif (name := form.text("new-channel", required=True)) in form.all("channel"):
        form.reject("new-channel", Message("There is already a channel of this name."))
    elif name:
        _add_channel(form, name, "temperature", "")
        form["new-channel"] = ""
    return True


def changes_of(form: Form, saved: Form | None = None) -> Changes:
    """The description's tables. They are of no use if the form now has errors."""
    count = form.count("zones", MOST_ZONES)
    channels = {name: _channel(form, name, count) for name in form.all("channel")}
    in_chamber = form["kind"] == "chamber"
    keys = ("inside", "outside") if in_chamber else ()
    changes: dict[str, Any] = {
        "test": {
            "name": form.text("name", required=True),
            "kind": "chamber" if in_chamber else "field",
            "timezone": form.text("timezone", required=True),
        },
        "chamber": {key: form.number(f"chamber-{key}", required=True) for key in keys} or None,
        "design": design_of(form),
        "channels": {name: table for name, table in channels.items() if table["sensor"]},
        "elements": [
            {
                "name": form.text("element", required=True),
                "inertia": form.number("inertia"),
                "zones": [_zone(form, number) for number in range(1, count + 1)],
            }
        ],
    }
    # A list always shows something, but a default that was not touched stays unwritten.
    for table, key, field in (("test", "kind", "kind"), ("design", "building", "design-building")):
        if saved and form[field] == saved[field]:
            changes[table].pop(key, None)
    return changes


def places_of(form: Form) -> dict[str, str]:
    """The field for each place in the description."""
    places = DESIGN_PLACES | {"test.name": "name", "test.timezone": "timezone"}
    places |= {"chamber": "chamber-inside", "chamber.outside": "chamber-outside"}
    places["elements[1].inertia"] = "inertia"
    for n in range(1, form.count("zones", MOST_ZONES) + 1):
        zone = f"elements[1].zones[{n}]"
        places |= {zone: f"zone-row:{n}", f"{zone}.area": f"area:{n}"}
    for name in form.all("channel"):
        places[f"channels.{name}"] = f"row:{name}"
        places |= {f"channels.{name}.{key}": f"{key}:{name}" for key in CHANNEL_KEYS}
    return places


def _add_channel(form: Form, name: str, sensor: str, role: str) -> None:
    form.values.setdefault("channel", []).append(name)
    form[f"sensor:{name}"], form[f"role:{name}"] = sensor, role
    form[f"in:{name}"] = "" if role in _IN_ALL_ZONES else "1"


def _places_of_channels(description: Description) -> dict[str, tuple[str, str]] | None:
    """Each channel's role and its zone's number, or "" for all. None if it is not so simple."""
    zones = [zone for _, zone in description.zones()]
    if len(description.elements) > 1 or len(zones) > MOST_ZONES:
        return None
    places = {}
    for name, used in channel_uses(description).items():
        role, number = used[0]
        if len(used) not in (1, len(zones)) or any(other != role for other, _ in used):
            return None
        everywhere = len(used) == len(zones) and (len(zones) > 1 or role in _IN_ALL_ZONES)
        places[name] = role, "" if everywhere else str(number)
    return places


def _channel(form: Form, name: str, zones: int) -> dict[str, Any]:
    sensor, role = form[f"sensor:{name}"], form[f"role:{name}"]
    if role and (sensor not in SENSORS or SENSORS[sensor].quantity != ROLES.get(role)):
        form.reject(f"sensor:{name}", Message("Choose a sensor that suits the role."))
    if role and form[f"in:{name}"] not in ("", *map(str, range(1, zones + 1))):
        form.reject(f"in:{name}", Message("This zone was removed. Choose another."))
    table: dict[str, Any] = {"sensor": sensor, "column": form.text(f"column:{name}")}
    for key, sensors in CHANNEL_KEYS.items():
        field = f"{key}:{name}"
        if not sensor.startswith(sensors):
            table |= {} if key in _ALWAYS_ALLOWED else {key: None}
        elif key == "cold_junction" and parse_number(form[field]) is None:
            table[key] = form.text(field, required=True)
        else:
            table[key] = form.number(field)
    if isinstance(other := table["cold_junction"], str) and not form[f"sensor:{other}"]:
        message = Message("Write its temperature, or the name of the channel that measures it.")
        form.reject(f"cold_junction:{name}", message)
    return table


def _zone(form: Form, number: int) -> dict[str, Any]:
    inside = [name for name in form.all("channel") if form[f"in:{name}"] in ("", str(number))]
    roles = {role: [n for n in inside if form[f"role:{n}"] == role] or None for role in ROLES}
    if not (
        roles["air_inside"] and roles["air_outside"] and (roles["flux"] or roles["surface_inside"])
    ):
        message = Message(
            "A zone needs inside air, outside air, and heat flux or the inner surface. Give these "
            "roles to its sensors."
        )
        form.reject(f"zone-row:{number}", message)
    name, area = form.text(f"zone:{number}", required=True), f"area:{number}"
    return {"name": name, "area": form.number(area, required=True), **roles}
