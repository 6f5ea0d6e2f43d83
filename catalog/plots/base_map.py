"""The map under every geographic figure: land, water, rivers, a scale bar and stations."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter, MaxNLocator

from catalog.plots.coastlines import Extent, rivers, shores
from catalog.plots.style import BLACK, PAGE_WIDTH_IN, blank_figure
from catalog.records.events import KM_PER_DEGREE
from catalog.records.observations import Floats, Ints

LAND, WATER, SHORELINE, RIVER = "#F5F2EA", "#DCEAF4", "#6F8796", "#A9C7DD"
MOST_STATION_LABELS = 40
_REGIONAL_DEG = 30  # wider than this, rivers are clutter and no one scale holds


def base_map(extent: Extent) -> tuple[Figure, Axes]:
    """A figure with one map. Plot on it in degrees: `extent.unwrap(longitude)` against latitude."""
    shape = (extent.north - extent.south) * _stretch(extent) / (extent.east - extent.west)
    figure = blank_figure(PAGE_WIDTH_IN, min(0.5 + 0.82 * PAGE_WIDTH_IN * shape, 7.0))
    axes = figure.add_subplot()
    draw_base_map(axes, extent)
    return figure, axes


def draw_base_map(axes: Axes, extent: Extent) -> None:
    """Make a panel a map, equirectangular and true to scale at its middle latitude."""
    outlines = shores(extent)
    fills = [WATER if shore.is_water else LAND for shore in outlines]
    axes.set_facecolor(WATER)
    axes.add_collection(PolyCollection([shore.points for shore in outlines], fc=fills, lw=0, zorder=0))
    coast = [piece for shore in outlines for piece in shore.coast()]
    axes.add_collection(LineCollection(coast, colors=SHORELINE, linewidths=0.4, zorder=1.6))
    if extent.span_deg <= _REGIONAL_DEG:
        axes.add_collection(LineCollection(rivers(extent), colors=RIVER, linewidths=0.5, zorder=0.4))
        _draw_scale_bar(axes, extent)
    axes.set(xlim=(extent.west, extent.east), ylim=(extent.south, extent.north), aspect=_stretch(extent))
    for axis, hemispheres in ((axes.xaxis, "EW"), (axes.yaxis, "NS")):
        steps = [1, 3, 6, 10] if extent.span_deg > 120 else [1, 2, 5, 10]
        axis.set_major_locator(MaxNLocator(6, steps=steps))
        axis.set_major_formatter(FuncFormatter(lambda value, _, signs=hemispheres: _degrees(value, signs)))


def draw_stations(
    axes: Axes, extent: Extent, codes: Sequence[str], latitude: Floats, longitude: Floats
) -> None:
    """Triangles, with their codes while there are few enough to read."""
    eastings = extent.unwrap(longitude)
    inside = (extent.west <= eastings) & (eastings <= extent.east)
    inside &= (extent.south <= latitude) & (latitude <= extent.north)
    few = inside.sum() <= MOST_STATION_LABELS
    # A dense network goes under the events, or it would hide them.
    size, layer = (46, 4) if few else (12, 2.9)
    axes.scatter(eastings, latitude, s=size, marker="^", c=BLACK, ec="white", lw=0.4, zorder=layer)
    for index in _uncrowded(np.flatnonzero(inside & few), eastings, latitude, extent):
        axes.annotate(
            codes[index],
            (eastings[index], latitude[index]),
            xytext=(4, 3),
            textcoords="offset points",
            fontsize=7,
            zorder=5,
            path_effects=[withStroke(linewidth=2, foreground="white")],
        )


def _uncrowded(stations: Ints, eastings: Floats, latitude: Floats, extent: Extent) -> list[int]:
    """The stations whose labels would not print over one already placed."""
    across, up = eastings / (extent.east - extent.west), latitude / (extent.north - extent.south)
    placed: list[int] = []
    for index in stations.tolist():
        if not np.any((abs(across[placed] - across[index]) < 0.05) & (abs(up[placed] - up[index]) < 0.02)):
            placed.append(index)
    return placed


def _stretch(extent: Extent) -> float:
    """How much longer a degree of latitude is than one of longitude."""
    return 1 / max(math.cos(math.radians((extent.south + extent.north) / 2)), 0.1)


def _degrees(value: float, hemispheres: str) -> str:
    value = round((value + 180) % 360 - 180, 6)
    return f"{abs(value):g}°" + ("" if abs(value) in (0, 180) else hemispheres[int(value < 0)])


def _draw_scale_bar(axes: Axes, extent: Extent) -> None:
    width_km = (extent.east - extent.west) * KM_PER_DEGREE / _stretch(extent)
    decade = 10 ** math.floor(math.log10(width_km / 4))
    length_km = max(step * decade for step in (1, 2, 5) if step * decade <= width_km / 4)
    share = length_km / width_km
    axes.plot([0.04, 0.04 + share], [0.04, 0.04], c=BLACK, lw=2, transform=axes.transAxes, zorder=6)
    label = f"{length_km:g} km"
    axes.text(0.04 + share / 2, 0.055, label, ha="center", fontsize=7, transform=axes.transAxes, zorder=6)
