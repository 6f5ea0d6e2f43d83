"""Slips of the pen that turn one entry into another."""

import math
from collections.abc import Iterator

from catalog.science.sites.entries import Entry, separation_km, tolerance_km

FOOT_M = 0.3048
SMALLEST_SLIP_M = 20.0  # below this, a ratio of elevations is chance


def position_fault(suspect: Entry, sound: Entry) -> str | None:
    """The slip, if any, whose mending puts `suspect` where `sound` is."""
    here, there = suspect.position, sound.position
    if there is None:
        return None
    if here is None:
        return "no position" if suspect.latitude is None or suspect.longitude is None else "0, 0 for unknown"
    apart_km = separation_km(here, there)
    for fault, mended, coarsening in mendings(*here):
        allowed_km = coarsening * tolerance_km(suspect, sound)
        # A mending explains nothing unless it removes most of the distance.
        if separation_km(mended, there) <= allowed_km < apart_km / 3:
            return fault
    return None


def elevation_fault(suspect: Entry, sound: Entry) -> str | None:
    """The wrong unit, if any, that explains `suspect`'s elevation."""
    written, metres = suspect.elevation_m, sound.elevation_m
    if not written or not metres or abs(written - metres) < SMALLEST_SLIP_M:
        return None
    if abs(written * FOOT_M - metres) <= max(1.0, 0.015 * abs(metres)):
        return "elevation in feet"
    whole_km = written == round(written)
    if abs(written) < 9 and abs(written * 1000 - metres) <= (500 if whole_km else max(5, 0.05 * abs(metres))):
        return "elevation in km"
    return None


def mendings(latitude: float, longitude: float) -> Iterator[tuple[str, tuple[float, float], float]]:
    """Each slip, the position with it undone, and the factor by which that coarsens the last digit."""
    yield "wrong sign of latitude", (-latitude, longitude), 1
    yield "wrong sign of longitude", (latitude, -longitude), 1
    yield "wrong signs of latitude and longitude", (-latitude, -longitude), 1
    if abs(longitude) <= 90:
        yield "latitude and longitude swapped", (longitude, latitude), 1
    for north in (*_as_minutes(latitude), latitude):
        for east in (*_as_minutes(longitude), longitude):
            yield "minutes read as decimals", (north, east), 100 / 60


def _as_minutes(written: float) -> Iterator[float]:
    """25.3412 read as 25° 34.12′, and as 25° 34′ 12″."""
    degrees, minutes = divmod(round(abs(written) * 100, 8), 100)
    if minutes >= 60:
        return
    yield math.copysign(degrees + minutes / 60, written)
    whole, seconds = divmod(round(minutes * 100, 6), 100)
    if seconds < 60:
        yield math.copysign(degrees + whole / 60 + seconds / 3600, written)
