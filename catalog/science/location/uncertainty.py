"""How well a solution is known: its 90 % errors and HYPO71's quality letter."""

import math
from dataclasses import dataclass
from itertools import combinations_with_replacement

import numpy as np
from scipy.special import stdtrit

from catalog.records.observations import Bools, Floats, Ints, Strings

CONFIDENCE = 0.9
_UNRESOLVED_KM = 10.0
_SINGULAR = 1e-10


@dataclass(frozen=True)
class Covariance:
    """By event, for residuals whose weighted variance is 1. Infinite where the picks say nothing."""

    major_km2: Floats
    minor_km2: Floats
    major_azimuth_deg: Floats
    depth_km2: Floats
    time_s2: Floats


def covariance(
    event: Ints, clock: Ints, slopes: Floats, weight: Floats, true_clock: Ints, depth_fixed: Bools
) -> Covariance:
    """From each pick's derivatives (east, north, down), with the origin time and other clocks eliminated.

    `clock` numbers the clocks of all the events together, and `true_clock` is each event's trusted one.
    """
    count, squared = len(true_clock), weight**2
    clocks = int(max(clock.max(initial=0), true_clock.max(initial=0))) + 1
    totals = np.bincount(clock, squared, clocks)
    sums = np.stack([np.bincount(clock, squared * column, clocks) for column in slopes.T], axis=1)
    means = sums / np.maximum(totals, 1e-300)[:, None]
    east, north, down = ((slopes - means[clock]) * weight[:, None]).T
    pairs = combinations_with_replacement((east, north, down), 2)
    ee, en, ed, nn, nd, dd = (np.bincount(event, one * other, count) for one, other in pairs)
    with np.errstate(all="ignore"):
        determinant = ee * nn - en**2
        determinant = np.where(determinant > _SINGULAR * (ee + nn) ** 2, determinant, np.nan)
        east_per_km, north_per_km = (nn * ed - en * nd) / determinant, (ee * nd - en * ed) / determinant
        information = dd - ed * east_per_km - nd * north_per_km
        blind = ~(information > _SINGULAR * (ee + nn))
        # With no information on depth, the ellipse is that for the depth given.
        depth = np.where(depth_fixed | blind, 0, 1 / information)
        var_east = nn / determinant + depth * east_per_km**2
        var_north = ee / determinant + depth * north_per_km**2
        cross = -en / determinant + depth * east_per_km * north_per_km
        middle, spread = (var_east + var_north) / 2, np.hypot((var_east - var_north) / 2, cross)
        by_east, by_north, by_depth = means[true_clock].T
        time = (
            1 / totals[true_clock] + depth * (by_depth - by_east * east_per_km - by_north * north_per_km) ** 2
        )
        time += (nn * by_east**2 - 2 * en * by_east * by_north + ee * by_north**2) / determinant
    azimuth = np.degrees(np.arctan2(2 * cross, var_north - var_east) / 2) % 180 % 180
    return Covariance(
        middle + spread, np.maximum(middle - spread, 0), azimuth, np.where(blind, np.inf, depth), time
    )


def confidence_factors(variance: Floats, freedom: Floats) -> tuple[Floats, Floats]:
    """What turns a unit standard deviation into a 90 % semi-axis, and into a 90 % interval.

    A variance estimated with few degrees of freedom is itself uncertain, which Fisher's F and Student's t
    allow for (Flinn 1965). A known one has infinitely many (Evernden 1969).
    """
    freedom = np.minimum(freedom, 1e9)
    ellipse = freedom * np.expm1(-2 * math.log(1 - CONFIDENCE) / freedom)
    return np.sqrt(variance * ellipse), np.sqrt(variance) * stdtrit(freedom, (1 + CONFIDENCE) / 2)


def depth_is_unresolved(depth_km: Floats, depth_error_km: Floats) -> Bools:
    """Whether the 90 % error exceeds both 10 km and half the depth."""
    return np.asarray(~(depth_error_km <= np.maximum(_UNRESOLVED_KM, depth_km / 2)))


def solution_class(rms_s: Floats, erh_km: Floats, erz_km: Floats) -> Ints:
    """HYPO71's class by misfit and standard errors: 0 is A."""
    limits = ((0.15, 1.0, 2.0), (0.3, 2.5, 5.0), (0.5, 5.0, math.inf))
    return np.select([(rms_s < a) & (erh_km <= b) & (erz_km <= c) for a, b, c in limits], [0, 1, 2], 3)


def network_class(readings: Ints, gap_deg: Floats, nearest_km: Floats, depth_km: Floats) -> Ints:
    """HYPO71's class by the spread of the stations: 0 is A."""
    limits = ((90, np.maximum(depth_km, 5)), (135, np.maximum(2 * depth_km, 10)), (180, np.array(50)))
    return np.select([(readings >= 6) & (gap_deg <= a) & (nearest_km <= b) for a, b in limits], [0, 1, 2], 3)


def quality_letter(solution: Ints, network: Ints) -> Strings:
    """The mean of the two classes, rounded to the worse."""
    return np.asarray(np.array(list("ABCD"))[(solution + network + 1) // 2])
