"""The axes of a correction grid: close nodes where the surface has detail, few elsewhere."""

import heapq
import math

import numpy as np

from catalog.records.events import KM_PER_DEGREE
from catalog.records.observations import Floats

DECIMALS = 3  # as many as the IDC layout writes
FINEST_STEP_DEG = 0.002
MOST_EVEN_NODES = 181
MOST_EXTRA_NODES = 32


def axes_around(
    latitude: Floats, longitude: Floats, reach_km: float, coarsest_km: float, finest_km: float
) -> tuple[Floats, Floats]:
    """Latitudes and longitudes that cover everywhere within `reach_km` of the points."""
    reach_deg = reach_km / KM_PER_DEGREE
    south, north = max(latitude.min() - reach_deg, -90.0), min(latitude.max() + reach_deg, 90.0)
    eastings = _unwrapped(longitude)
    margin_deg = _longitude_reach_deg(float(np.abs(latitude).max()), reach_deg)
    west, east = eastings.min() - margin_deg, eastings.max() + margin_deg
    if east - west >= 360:
        west = round((west + east) / 2) - 180.0
        east = west + 360
    steps_deg = np.array([coarsest_km, finest_km]) / KM_PER_DEGREE
    stretch = 1 / max(math.cos(math.radians(float(np.abs(latitude).min()))), 0.2)
    longitudes = _axis(west, east, eastings, *(steps_deg * stretch))
    turns = math.floor((longitudes[0] + 180) / 360)
    return _axis(south, north, latitude, *steps_deg), np.round(longitudes - 360 * turns, DECIMALS)


def _unwrapped(longitude: Floats) -> Floats:
    """The longitudes as one run, cut at their widest gap rather than at the date line."""
    around = np.sort(longitude % 360)
    first = around[(np.argmax(np.diff(around, append=around[0] + 360)) + 1) % len(around)]
    return np.where(around < first, around + 360, around)


def _longitude_reach_deg(latitude: float, reach_deg: float) -> float:
    if latitude + reach_deg >= 90:
        return 180.0
    return math.degrees(math.asin(math.sin(math.radians(reach_deg)) / math.cos(math.radians(latitude))))


def _axis(low: float, high: float, points: Floats, coarsest: float, finest: float) -> Floats:
    """Even steps, then halved one at a time, first where a wide step lies near many points."""
    points = np.sort(points)
    count = min(math.ceil((high - low) / max(coarsest, FINEST_STEP_DEG)) + 1, MOST_EVEN_NODES)
    nodes = np.linspace(low, high, max(count, 3)).tolist()
    cells: list[tuple[float, float, float]] = []

    def offer(start: float, end: float) -> None:
        width = end - start
        near = int(np.searchsorted(points, end + width) - np.searchsorted(points, start - width))
        if near and width >= 2 * max(finest, FINEST_STEP_DEG):
            heapq.heappush(cells, (-width * near, start, end))

    for index in range(len(nodes) - 1):
        offer(nodes[index], nodes[index + 1])
    for _ in range(MOST_EXTRA_NODES):
        if not cells:
            break
        _, start, end = heapq.heappop(cells)
        nodes.append((start + end) / 2)
        offer(start, nodes[-1])
        offer(nodes[-1], end)
    return np.unique(np.round(nodes, DECIMALS))
