"""A GeoJSON map of regions. Each feature's properties name a `model` or give travel-time `curves`."""

import json
import math
from itertools import pairwise
from typing import Any

from catalog.errors import FormatError
from catalog.records.regions import Curve, Polygon, Region, Ring

CURVE_PHASES = ("Pg", "Pb", "Pn", "P", "Sg", "Sb", "Sn", "S", "Lg")
FARTHEST_KM = 20000.0
_BY_LOWER_CASE = {phase.lower(): phase for phase in CURVE_PHASES}


def parse_regions(text: str, file_name: str) -> list[Region]:
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        raise FormatError(
            f"{file_name}, line {error.lineno}: not JSON ({error.msg}). Give a GeoJSON map."
        ) from None
    kind = content.get("type") if isinstance(content, dict) else None
    features = [content] if kind == "Feature" else content.get("features") if kind else None
    if not isinstance(features, list) or not features:
        raise FormatError(f"{file_name}: no features. Give a GeoJSON FeatureCollection of polygons.")
    regions = []
    for number, feature in enumerate(features, 1):
        try:
            regions.append(_region(_mapping(feature, "a feature"), number))
        except FormatError as error:
            raise FormatError(f"{file_name}, feature {number}: {error}") from None
    return regions


def _region(feature: dict[str, Any], number: int) -> Region:
    properties = {
        key.lower(): value for key, value in _mapping(feature.get("properties") or {}, "properties").items()
    }
    stated = _by_phase(properties.get("curves") or {}, "curves")
    curves = {phase: _curve(curve, phase) for phase, curve in stated.items()}
    model = properties.get("model") or None
    if not (isinstance(model, str) if model else curves):
        raise FormatError('it has no travel times. Give it a property "model" (a model\'s name) or "curves".')
    name = "".join(filter(str.isprintable, str(properties.get("name") or ""))) or f"region {number}"
    polygons = _polygons(_mapping(feature.get("geometry"), "its geometry"))
    return Region(name, polygons, model and model.strip(), curves, _errors(properties.get("error_s")))


def _polygons(geometry: dict[str, Any]) -> tuple[Polygon, ...]:
    kind, rings = geometry.get("type"), geometry.get("coordinates")
    if kind not in ("Polygon", "MultiPolygon"):
        raise FormatError(f"its geometry is {kind}. A region must be a Polygon or a MultiPolygon.")
    polygons = [rings] if kind == "Polygon" else _list(rings, "a MultiPolygon", 1)
    return tuple(tuple(map(_ring, _list(polygon, "a polygon", 1))) for polygon in polygons)


def _ring(positions: Any) -> Ring:
    corners = [_list(position, "a position", 2) for position in _list(positions, "an outline", 3)]
    advice = "Positions are [longitude, latitude] in degrees."
    return tuple(
        (_number(x, "a longitude", -360, 360, advice), _number(y, "a latitude", -90, 90, advice))
        for x, y, *_ in corners
    )


def _curve(stated: Any, phase: str) -> Curve:
    curve = _mapping(stated, f"the {phase} curve")
    if set(curve) == {"distance_km", "time_s"}:
        distances, times = (_rising(curve[key], f"{key} of {phase}") for key in ("distance_km", "time_s"))
        if len(distances) != len(times):
            raise FormatError(
                f"{phase} has {len(distances)} distances but {len(times)} times. Give as many of each."
            )
        return Curve(distances, times)
    if "velocity_km_s" not in curve or set(curve) - {"velocity_km_s", "intercept_s", "range_km"}:
        raise FormatError(
            f"the {phase} curve has the keys {', '.join(curve) or '(none)'}. Give the lists distance_km and "
            "time_s; or velocity_km_s, with intercept_s and range_km if wanted."
        )
    velocity = _number(curve["velocity_km_s"], f"velocity_km_s of {phase}", 0.5, 15)
    intercept = _number(curve.get("intercept_s", 0), f"intercept_s of {phase}", -100, 100)
    ends = _rising(curve.get("range_km", [0, FARTHEST_KM]), f"range_km of {phase}")
    return Curve(ends, tuple(intercept + distance / velocity for distance in ends))


def _errors(stated: Any) -> dict[str, float]:
    if stated is None:
        return {}
    is_number = isinstance(stated, int | float)
    by_phase = dict.fromkeys(CURVE_PHASES, stated) if is_number else _by_phase(stated, "error_s")
    return {phase: _number(value, "error_s", 0.001, 100) for phase, value in by_phase.items()}


def _by_phase(stated: Any, what: str) -> dict[str, Any]:
    by_name = _mapping(stated, what)
    for name in by_name:
        if name.lower() not in _BY_LOWER_CASE:
            raise FormatError(f'"{name}" in {what} is not a regional phase. Use {", ".join(CURVE_PHASES)}.')
    return {_BY_LOWER_CASE[name.lower()]: value for name, value in by_name.items()}


def _rising(stated: Any, what: str) -> tuple[float, ...]:
    values = tuple(_number(value, what, 0, FARTHEST_KM) for value in _list(stated, what, 2))
    if any(later <= earlier for earlier, later in pairwise(values)):
        raise FormatError(f"{what} must rise from each value to the next. Sort it and remove repeats.")
    return values


def _mapping(stated: Any, what: str) -> dict[str, Any]:
    if isinstance(stated, str) and stated.lstrip().startswith("{"):  # as a GIS saves a nested property
        try:
            stated = json.loads(stated)
        except json.JSONDecodeError:
            raise FormatError(f"{what} is text that is not JSON. Write it as an object.") from None
    if not isinstance(stated, dict):
        raise FormatError(f"{what} must be an object, {{...}}, not {json.dumps(stated)[:40]}.")
    return stated


def _list(stated: Any, what: str, least: int) -> list[Any]:
    if not isinstance(stated, list) or len(stated) < least:
        raise FormatError(f"{what} must be a list of at least {least}, not {json.dumps(stated)[:40]}.")
    return stated


def _number(stated: Any, what: str, low: float, high: float, advice: str = "") -> float:
    value = stated if isinstance(stated, int | float) and not isinstance(stated, bool) else math.nan
    if not low <= value <= high:
        shown = json.dumps(stated)[:40]
        raise FormatError(f"{what} must be a number from {low:g} to {high:g}, not {shown}. {advice}".strip())
    return float(value)
