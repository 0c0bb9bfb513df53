"""What each channel measures and where, in words, to stand beside its short name."""

from description.conditions import OBSERVED
from description.test import Description
from reports.language import Translator
from reports.protocol.terms import observed_names, role_names


def purposes(description: Description, t: Translator) -> dict[str, str]:
    roles = role_names(t)
    zones = [zone for _, zone in description.zones()]
    found = {name: channel.position or "" for name, channel in description.channels.items()}
    for name, uses in channel_uses(description).items():
        role, number = uses[0]
        zone = zones[number - 1].name if len(uses) == 1 and len(zones) > 1 else ""
        found[name] = " · ".join(filter(None, (roles[role], zone, found[name])))
    for key in OBSERVED:
        for name in description.observed_by(key):
            found[name] = found[name] or observed_names(t)[key]
    return found


def channel_uses(description: Description) -> dict[str, list[tuple[str, int]]]:
    """The roles that a channel has, each with its zone's number, counted through the test."""
    uses: dict[str, list[tuple[str, int]]] = {}
    for number, (_, zone) in enumerate(description.zones(), 1):
        for role, names in zone.roles.items():
            for name in names:
                uses.setdefault(name, []).append((role, number))
    return uses
