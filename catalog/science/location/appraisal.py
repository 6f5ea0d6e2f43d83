"""Turn the solver's final fit into solutions with their arrivals, errors and quality."""

from dataclasses import fields, replace
from typing import Any

import numpy as np

from catalog.records.observations import Bools, Floats, Ints
from catalog.science import geodesy
from catalog.science.location import misfit, uncertainty
from catalog.science.location.options import DEEPEST_KM
from catalog.science.location.problem import Problem
from catalog.science.location.results import Arrivals, Locations, Outcome

_ANTIPODE_KM = 20_000.0  # stations in line with a far event give a linear estimate without bound


def appraise(problem: Problem) -> Locations:
    """The solutions of a solved problem."""
    fit, event, count = problem.batch.trial, problem.event, problem.count
    latitude, longitude = geodesy.coordinates(problem.batch.solutions[:, :3])
    used = problem.informative(fit[:, misfit.WEIGHT] > 0)
    arrivals = _arrivals(problem, used, latitude, longitude)
    weight = fit[:, misfit.WEIGHT] * used
    squares = np.bincount(event, np.nan_to_num(weight * arrivals.residual_s) ** 2, count).astype(float)
    rms_s = np.sqrt(squares / np.maximum(np.bincount(event, weight**2, count), 1e-300))
    slopes = fit[:, misfit.PER_EAST : misfit.PER_DEPTH + 1]
    unit = uncertainty.covariance(
        event, problem.clock, slopes, weight, problem.true_clock, problem.depth_fixed
    )
    variance, freedom = _variance(problem, used, squares)
    depth_km, network = problem.batch.solutions[:, 3], _network(problem, used, arrivals)
    with np.errstate(invalid="ignore"):
        erh_km, erz_km = np.sqrt(variance * [unit.major_km2 + unit.minor_km2, unit.depth_km2])
        errors = _errors(unit, variance, freedom, problem.depth_fixed)
    solution_class = uncertainty.solution_class(rms_s, erh_km, np.where(problem.depth_fixed, 0, erz_km))
    network_class = uncertainty.network_class(
        network["phases"], network["gap_deg"], network["nearest_km"], depth_km
    )
    locations = Locations(
        outcome=_outcome(problem, used, unit),
        time_s=_origin_time_s(problem, used),
        latitude=latitude,
        longitude=longitude,
        depth_km=depth_km,
        depth_fixed=problem.depth_fixed,
        depth_unresolved=~problem.depth_fixed
        & uncertainty.depth_is_unresolved(depth_km, errors["depth_error_km"]),
        rms_s=rms_s,
        quality=uncertainty.quality_letter(solution_class, network_class),
        arrivals=arrivals,
        **network,
        **errors,
    )
    return _blank_failures(locations, event)


def _arrivals(problem: Problem, used: Bools, latitude: Floats, longitude: Floats) -> Arrivals:
    picks, event = problem.observations.picks, problem.event
    fit, table = problem.batch.trial, problem.batch.picks
    distance_km, azimuth_deg = geodesy.distance_azimuth(
        latitude[event], longitude[event], picks.latitude, picks.longitude
    )
    # A pick on a clock that nothing else was read against has no residual, nor has one beyond the model.
    timed = (np.bincount(problem.clock, used)[problem.clock] > 0) & (distance_km <= problem.times.range_km)
    return Arrivals(
        phase=np.where(problem.outcome[event] == 0, fit[:, misfit.USED_PHASE], picks.phase).astype(np.int64),
        distance_km=distance_km,
        azimuth_deg=azimuth_deg,
        residual_s=np.where(timed | used, fit[:, misfit.RESIDUAL_S], np.nan),
        correction_s=problem.correction_s,
        weight=problem.weight * table[:, misfit.TAPER] * table[:, misfit.TRUST] * used,
    )


def _origin_time_s(problem: Problem, used: Bools) -> Floats:
    """By true time or, where no clock is trusted, by the mean of those that there are."""
    trusted = used & (problem.batch.labels[:, misfit.CLOCK] == 0)
    counted = trusted | (used & (np.bincount(problem.event, trusted, problem.count) == 0)[problem.event])
    total = np.bincount(problem.event, problem.batch.trial[:, misfit.CLOCK_S] * counted, problem.count)
    return np.asarray(total / np.maximum(np.bincount(problem.event, counted, problem.count), 1))


def _variance(problem: Problem, used: Bools, squares: Floats) -> tuple[Floats, Floats]:
    """The variance of a weighted residual, and its degrees of freedom: infinite if it is the prior's."""
    freedom = problem.freedom(used)
    estimated = (freedom > 0) & (problem.options.pick_error_s is None)
    return np.where(estimated, squares / np.maximum(freedom, 1), 1.0), np.where(estimated, freedom, np.inf)


def _errors(unit: uncertainty.Covariance, variance: Floats, freedom: Floats, fixed: Bools) -> dict[str, Any]:
    ellipse, interval = uncertainty.confidence_factors(variance, freedom)
    depth_error_km = interval * np.sqrt(unit.depth_km2)
    return {
        "semi_major_km": np.minimum(ellipse * np.sqrt(unit.major_km2), _ANTIPODE_KM),
        "semi_minor_km": np.minimum(ellipse * np.sqrt(unit.minor_km2), _ANTIPODE_KM),
        "major_azimuth_deg": unit.major_azimuth_deg,
        # An error beyond the range of all depths is only a vanishing derivative.
        "depth_error_km": np.where(fixed | (depth_error_km > DEEPEST_KM), np.nan, depth_error_km),
        "time_error_s": np.where(np.isinf(unit.time_s2), np.nan, interval * np.sqrt(unit.time_s2)),
    }


def _network(problem: Problem, used: Bools, arrivals: Arrivals) -> dict[str, Any]:
    visited = problem.visited(used)
    owner, count = problem.event[visited], problem.count
    gap_deg, secondary_gap_deg = geodesy.grouped_gaps_deg(owner, arrivals.azimuth_deg[visited], count)
    nearest_km, farthest_km = np.full(count, np.inf), np.zeros(count)
    np.minimum.at(nearest_km, owner, arrivals.distance_km[visited])
    np.maximum.at(farthest_km, owner, arrivals.distance_km[visited])
    return {
        "phases": np.bincount(problem.event[used], minlength=count),
        "stations": np.bincount(owner, minlength=count),
        "gap_deg": gap_deg,
        "secondary_gap_deg": secondary_gap_deg,
        "nearest_km": nearest_km,
        "farthest_km": farthest_km,
    }


def _outcome(problem: Problem, used: Bools, unit: uncertainty.Covariance) -> Ints:
    in_range = problem.batch.trial[:, misfit.DISTANCE_KM] <= problem.times.range_km
    sunk = (problem.batch.solutions[:, 3] >= DEEPEST_KM) & ~problem.depth_fixed
    escaped = (problem.shortage((problem.weight > 0) & in_range) != 0) | (
        sunk & (not problem.times.model.spherical)
    )
    return np.select(
        [problem.outcome != 0, escaped, problem.shortage(used) != 0, ~np.isfinite(unit.major_km2)],
        [problem.outcome, Outcome.OUT_OF_RANGE, Outcome.NO_WEIGHT_LEFT, Outcome.UNCONSTRAINED],
    )


def _blank_failures(locations: Locations, event: Ints) -> Locations:
    def blanked(record: Any, keep: Bools) -> dict[str, Any]:
        columns = {field.name: getattr(record, field.name) for field in fields(record)}
        return {
            name: np.where(keep, values, np.nan)
            for name, values in columns.items()
            if isinstance(values, np.ndarray) and values.dtype == float
        }

    located, arrivals = locations.located, locations.arrivals
    by_pick: dict[str, Any] = blanked(arrivals, located[event]) | {"weight": arrivals.weight * located[event]}
    return replace(
        locations,
        **blanked(locations, located),
        depth_unresolved=locations.depth_unresolved & located,
        arrivals=replace(arrivals, **by_pick),
    )
