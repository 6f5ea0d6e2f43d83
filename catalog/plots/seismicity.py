"""Where the earthquakes are: on a map, and on a vertical section."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from catalog.plots.base_map import base_map, draw_stations
from catalog.plots.coastlines import Extent, extent_around
from catalog.plots.style import (
    BLACK,
    DEPTH_COLOURS,
    GREY,
    MOST_VECTOR_POINTS,
    PAGE_WIDTH_IN,
    blank_figure,
    styled,
)
from catalog.records.observations import Floats, ParallelArrays

_NEARBY_DEG = 3.0


@dataclass(frozen=True)
class Epicentres(ParallelArrays):
    """Depth and magnitude are NaN where unknown."""

    latitude: Floats
    longitude: Floats
    depth_km: Floats
    magnitude: Floats


@dataclass(frozen=True)
class Sites:
    code: list[str]
    latitude: Floats
    longitude: Floats


@styled
def epicentre_map(events: Epicentres, sites: Sites, extent: Extent | None = None) -> Figure:
    """Circles sized by magnitude and coloured by depth, with the stations as triangles."""
    extent = extent or _frame(events, sites)
    figure, axes = base_map(extent)
    _draw_events(figure, axes, extent.unwrap(events.longitude), events.latitude, events)
    draw_stations(axes, extent, sites.code, sites.latitude, sites.longitude)
    axes.set_title(_count(events))
    return figure


@styled
def depth_section(events: Epicentres, along_km: Floats, x_label: str) -> Figure:
    """Depth against distance along a profile."""
    figure = blank_figure(PAGE_WIDTH_IN, 3.4)
    axes = figure.add_subplot(xlabel=x_label, ylabel="Depth (km)", title=_count(events))
    _draw_events(figure, axes, along_km, events.depth_km, events, colour_bar=False)
    deepest_km = max(float(events.depth_km.max()), 1.0)
    axes.set_ylim(1.08 * deepest_km, min(float(events.depth_km.min()) - 0.02 * deepest_km, 0))
    return figure


def _count(events: Epicentres) -> str:
    return f"{len(events.latitude):,} event" + "s" * (len(events.latitude) != 1)


def _frame(events: Epicentres, sites: Sites) -> Extent:
    """The events and the stations near them. A teleseismic station would shrink the events to a dot."""
    own = extent_around(events.latitude, events.longitude)
    reach_deg = max(own.span_deg / 2, _NEARBY_DEG)
    eastings = own.unwrap(sites.longitude)
    near = (own.west - reach_deg < eastings) & (eastings < own.east + reach_deg)
    near &= (own.south - reach_deg < sites.latitude) & (sites.latitude < own.north + reach_deg)
    return extent_around(
        np.concatenate([events.latitude, sites.latitude[near]]),
        np.concatenate([events.longitude, sites.longitude[near]]),
        least_span_deg=0.05 if near.any() or len(events.latitude) > 1 else 2 * _NEARBY_DEG,
    )


def _draw_events(
    figure: Figure, axes: Axes, x: Floats, y: Floats, events: Epicentres, colour_bar: bool = True
) -> None:
    count, known = len(x), events.magnitude[np.isfinite(events.magnitude)]
    smallest, largest = (float(known.min()), float(known.max())) if len(known) else (0.0, 0.0)
    base = 40.0 if count < 20 else 12.0 if count < 500 else 4.0 if count < 20_000 else 1.0

    def area(magnitude: Floats) -> Floats:
        steps = np.maximum(np.nan_to_num(magnitude, nan=smallest) - smallest, 0)
        return np.asarray(base * (110 / base) ** (steps / max(largest - smallest, 2.5)))

    order = np.argsort(-area(events.magnitude), kind="stable")  # so that small events stay in view
    depths = events.depth_km[np.isfinite(events.depth_km)]
    low, high = np.percentile(depths, [0, 99]) if len(depths) else (0, 1)
    points = axes.scatter(
        x[order],
        y[order],
        s=area(events.magnitude[order]),
        c=events.depth_km[order],
        cmap=DEPTH_COLOURS,
        vmin=min(low, 0),
        vmax=max(high, 1),
        ec=BLACK,
        lw=0.3 if count < 500 else 0.1,
        plotnonfinite=True,
        rasterized=count > MOST_VECTOR_POINTS,
        zorder=3,
    )
    points.set_cmap(points.get_cmap().with_extremes(bad=GREY))
    if colour_bar and len(depths):
        deeper = "max" if depths.max() > max(high, 1) else "neither"
        figure.colorbar(points, label="Depth (km)", shrink=0.6, pad=0.02, extend=deeper).ax.invert_yaxis()
    whole = np.arange(np.ceil(smallest), np.floor(largest) + 1) if len(known) else np.empty(0)
    keys = [axes.scatter([], [], s=size, c="white", ec=BLACK, lw=0.5) for size in area(whole)]
    if keys:
        labels = [f"M {magnitude + 0:g}" for magnitude in whole]
        place: dict[str, Any] = {"loc": "lower right", "bbox_to_anchor": (1, 1), "borderaxespad": 0.1}
        axes.legend(keys, labels, ncols=len(keys), handletextpad=0.1, columnspacing=0.8, **place)
