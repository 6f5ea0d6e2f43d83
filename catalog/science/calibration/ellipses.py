"""By how much error ellipses must be widened, as the reference events show.

What kriging misses near a source is shared by the rays that leave it in like directions. That passes for a
shift of the epicentre and leaves no residual, so an ellipse that takes errors to be independent is too small.
The errors of the references' own positions are passed on in the same way.
"""

import math
from dataclasses import replace

import numpy as np

from catalog.records.corrections import CorrectionSet
from catalog.records.observations import Floats, Ints
from catalog.science.location.results import Locations
from catalog.science.location.uncertainty import CONFIDENCE, confidence_factors

FEWEST_EVENTS = 10
FEWEST_PICKS = 5
LARGEST_FACTOR = 5.0
RADIUS_90_IN_SD = math.sqrt(-2 * math.log(1 - CONFIDENCE))


def widened(found: Locations, corrections: CorrectionSet) -> Locations:
    major_km, minor_km = (
        np.hypot(corrections.ellipse_factor * axis_km, RADIUS_90_IN_SD * corrections.inherited_km)
        for axis_km in (found.semi_major_km, found.semi_minor_km)
    )
    return replace(found, semi_major_km=major_km, semi_minor_km=minor_km)


def ellipse_factor(
    event_index: Ints, slowness_s_km: Floats, misfit_s: Floats, error_s: Floats, truth_sd_km: Floats
) -> float:
    """The least factor, from 1, at which nine references in ten lie within their own 90 % ellipses.

    Picks are in order of event. `misfit_s` is what kriging without the event leaves of each (NaN: not
    used), and `slowness_s_km` has east and north columns. `truth_sd_km`, by event, is allowed for.
    """
    needed, used = [], np.flatnonzero(np.isfinite(misfit_s))
    for rows in np.split(used, np.flatnonzero(np.diff(event_index[used])) + 1):
        design = np.column_stack([slowness_s_km[rows], np.ones(len(rows))]) / error_s[rows, None]
        if len(rows) >= FEWEST_PICKS and np.linalg.cond(design) < 1e6:
            needed.append(_needed(design, misfit_s[rows] / error_s[rows], truth_sd_km[event_index[rows[0]]]))
    if len(needed) < FEWEST_EVENTS:
        return 1.0
    return round(float(np.quantile(needed, CONFIDENCE, method="weibull")), 3)


def _needed(design: Floats, misfit: Floats, truth_sd_km: float) -> float:
    """The factor at which one event's ellipse, from a linear relocation, just reaches its truth."""
    covariance, freedom = np.linalg.inv(design.T @ design), len(misfit) - 3
    step = covariance @ design.T @ misfit
    variance = np.sum((misfit - design @ step) ** 2) / freedom
    to_semi_axis = confidence_factors(np.array(variance), np.array(float(freedom)))[0]
    spreads, directions = np.linalg.eigh(covariance[:2, :2])
    along_km2, truth_km2 = (directions.T @ step[:2]) ** 2, (RADIUS_90_IN_SD * truth_sd_km) ** 2
    factors = np.geomspace(LARGEST_FACTOR, 1.0, 100)
    reach = np.sum(along_km2 / ((factors[:, None] * to_semi_axis) ** 2 * spreads + truth_km2 + 1e-18), axis=1)
    return float(np.interp(1.0, reach, factors))
