"""Locate events from their picks."""

from collections.abc import Callable

import numpy as np

from catalog.records.observations import Floats, Ints, Observations, Readings
from catalog.science import geodesy
from catalog.science.location.appraisal import appraise
from catalog.science.location.options import LocatorOptions
from catalog.science.location.problem import Problem
from catalog.science.location.results import Locations, Outcome
from catalog.science.location.solver import solve
from catalog.science.traveltimes import TravelTimes

# Given the picks and, for each, its event's trial latitude, longitude and depth: the seconds to add to each
# predicted time, and the standard error of that prediction (NaN for the default).
Corrections = Callable[[Readings, Floats, Floats, Floats], tuple[Floats, Floats]]

_CORRECTION_PASSES = 8
_AT_REST_KM = 0.005


def locate(
    observations: Observations,
    times: TravelTimes,
    options: LocatorOptions | None = None,
    corrections: Corrections | None = None,
    *,
    start_from_origins: bool = False,
) -> Locations:
    """Each event's solution depends on its own picks alone, whatever else is in the batch.

    With `start_from_origins`, an event that has a hypocentre goes to the nearest minimum, with no search.
    """
    problem = Problem(observations, times, options or LocatorOptions(), start_from_origins)
    chosen = np.flatnonzero(problem.outcome == Outcome.LOCATED)
    solve(times.medium, problem.batch, problem.plan, chosen)
    if corrections is not None:
        _solve_with_corrections(problem, corrections, chosen)
    return appraise(problem)


def _solve_with_corrections(problem: Problem, corrections: Corrections, moving: Ints) -> None:
    """Take the corrections at each solution and solve again, until the solution stays where it is."""
    solutions, event = problem.batch.solutions, problem.event
    for _ in range(_CORRECTION_PASSES):
        if not len(moving):
            return
        before = solutions.copy()
        latitude, longitude = geodesy.coordinates(before[:, :3])
        depth_km = np.nan_to_num(before[event, 3])
        found = corrections(problem.observations.picks, latitude[event], longitude[event], depth_km)
        problem.correct(np.isin(event, moving), *found)
        solve(problem.times.medium, problem.batch, problem.plan, moving)
        shift_km = (solutions - before)[moving] * [*[geodesy.EARTH_RADIUS_KM] * 3, 1]
        moving = moving[np.linalg.norm(shift_km, axis=1) > _AT_REST_KM]
