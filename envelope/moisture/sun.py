"""Sunlight on a plane, from what a weather station measures."""

from dataclasses import dataclass

import numpy as np

from envelope.moisture.materials import Array
from envelope.moisture.timeline import DAY

_NOON_2000 = 946_728_000.0  # UTC seconds at the epoch of the sun's elements
_GROUND_REFLECTANCE = 0.2


@dataclass(frozen=True)
class Plane:
    """Degrees. Longitude is east; azimuth is where the plane looks, clockwise from north."""

    latitude: float
    longitude: float
    azimuth: float
    tilt: float = 90.0


def sun_direction(times: Array, latitude: float, longitude: float) -> Array:
    """East, north and up components at UTC seconds, by the almanac's low-precision formulas."""
    days = (times - _NOON_2000) / DAY
    anomaly = np.radians(357.528 + 0.9856003 * days)
    ecliptic = np.radians(280.46 + 0.9856474 * days + 1.915 * np.sin(anomaly))
    obliquity, site = np.radians(23.437), np.radians(latitude)
    declination = np.arcsin(np.sin(obliquity) * np.sin(ecliptic))
    ascension = np.arctan2(np.cos(obliquity) * np.sin(ecliptic), np.cos(ecliptic))
    hour = np.radians(280.46062 + 360.98564737 * days + longitude) - ascension
    polar, meridian = np.sin(declination), np.cos(declination) * np.cos(hour)
    east = -np.cos(declination) * np.sin(hour)
    north = polar * np.cos(site) - meridian * np.sin(site)
    return np.array([east, north, polar * np.sin(site) + meridian * np.cos(site)])


def irradiance(plane: Plane, times: Array, direct: Array, diffuse: Array) -> Array:
    """W/m² on the plane from direct normal and diffuse horizontal light, under an even sky."""
    east, north, up = sun_direction(times, plane.latitude, plane.longitude)
    azimuth, tilt = np.radians([plane.azimuth, plane.tilt])
    facing = np.sin(tilt) * (east * np.sin(azimuth) + north * np.cos(azimuth)) + np.cos(tilt) * up
    sky = (1 + np.cos(tilt)) / 2
    ground = _GROUND_REFLECTANCE * (diffuse + direct * np.maximum(up, 0))
    beam = direct * np.maximum(facing, 0) * (up > 0)
    return np.asarray(beam + diffuse * sky + ground * (1 - sky))
