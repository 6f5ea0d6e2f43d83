"""Velocities, station delays and hypocentres together, from one or several starts."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from catalog.errors import CatalogError, UsageError
from catalog.records.models import VelocityModel
from catalog.records.observations import Bools, Floats, Ints, Observations, Strings
from catalog.science.inversion.descent import Descent, descend
from catalog.science.inversion.equations import appraise, reduce
from catalog.science.inversion.misfit import Misfit, common_misfits
from catalog.science.inversion.unknowns import Unknowns
from catalog.science.location.locator import locate
from catalog.science.location.options import LocatorOptions
from catalog.science.location.results import Locations
from catalog.science.traveltimes import travel_times

FEWEST_EVENTS = 10
FEWEST_HELD_OUT = 3
SHAKE = 0.06  # standard deviation of ln V between a random start and the given one


@dataclass(frozen=True)
class InversionOptions:
    starts: int = 1  # the given model, and the rest drawn at random about it
    hold_out: float = 0.2  # the share of events on which each start's result is tested
    seed: int = 0
    delays: bool = True
    reference_station: str | None = None  # its P delay is 0; without one, the mean P delay is
    low_velocity_layers: bool = False  # whether a layer may become slower than the one above
    max_gap_deg: float = 360.0  # an event with a wider gap is relocated, but does not shape the model

    def __post_init__(self) -> None:
        if not 1 <= self.starts <= 1000:
            raise UsageError(f"--starts takes a number of start models, 1 to 1000, not {self.starts}.")
        if not 0 <= self.hold_out <= 0.5:
            raise UsageError(f"--hold-out takes a share of the events, 0 to 0.5, not {self.hold_out:g}.")
        if not 0 < self.max_gap_deg <= 360:
            raise UsageError(f"--max-gap takes degrees, above 0 and up to 360, not {self.max_gap_deg:g}.")
        if self.seed < 0:
            raise UsageError(f"--seed takes a whole number from 0, not {self.seed}.")
        if self.reference_station is not None and not self.delays:
            raise UsageError("--reference-station has no meaning with --no-delays. Give one of them.")


@dataclass(frozen=True)
class Attempt:
    """Where one start led, on the events that were not held out."""

    unknowns: Unknowns
    descent: Descent
    found: Locations  # of every event, in the model reached


@dataclass(frozen=True)
class Inversion:
    """Arrays by unknown are in the order of `Unknowns`; errors of velocities are those of ln V."""

    model: VelocityModel
    locations: Locations
    unknowns: Unknowns
    descent: Descent
    error: Floats
    resolution: Floats
    rays: Ints
    held_out: Bools  # by event
    used: Bools  # by event: whether it shaped the final model
    before: Misfit  # of every event, in the given model
    after: Misfit
    attempts: tuple[Attempt, ...]
    best: int  # the attempt that the final fit went on from
    fitted: tuple[Misfit, ...]  # of each attempt, on the events that it was fitted to
    tested: tuple[Misfit, ...]  # and on those held out
    tested_before: Misfit  # of the given model, on those held out


def invert(
    observations: Observations,
    starts: Sequence[VelocityModel],
    locator: LocatorOptions,
    options: InversionOptions,
) -> Inversion:
    """The first of `starts` is the given model. Raises CatalogError if the picks cannot support a fit."""
    if any(start.spherical for start in starts):
        raise UsageError("Only a model of flat layers can be inverted. Start from one, such as gupta1982.")
    random = np.random.default_rng(options.seed)
    first = locate(observations, travel_times(starts[0]), locator)
    used = first.located & (first.gap_deg <= options.max_gap_deg)
    codes = _delay_codes(observations, first, used, options)
    _check_support(observations, first, used, len(starts[0].layers) + len(codes))
    held_out = _held_out(used, options.hold_out, random)

    attempts = []
    for start in [*starts, *(_shaken(starts[0], random) for _ in range(options.starts - 1))]:
        unknowns = Unknowns(start, codes, options.reference_station and options.reference_station.upper())
        found = first if start is starts[0] else locate(observations, travel_times(start), locator)
        begun = Attempt(unknowns, Descent(unknowns.centre, 0, False), found)
        attempts.append(_advance(observations, begun, used & ~held_out, locator, options))
    every = [first, *(attempt.found for attempt in attempts)]
    _, *fitted = common_misfits(observations, every, locator, used & ~held_out)
    tested_before, *tested = common_misfits(observations, every, locator, held_out)
    best = int(np.argmin([each.score(locator) for each in (tested if held_out.any() else fitted)]))

    final = _advance(observations, attempts[best], used, locator, options)
    model, used = final.unknowns.model(final.descent.values), used & final.found.located
    reduced = reduce(
        observations, _only(observations, final.found, used), model, final.unknowns, locator.elevation
    )
    before, after = common_misfits(observations, [first, final.found], locator)
    return Inversion(
        *(
            model,
            final.found,
            final.unknowns,
            final.descent,
            *appraise(reduced, final.unknowns),
            reduced.rays,
        ),
        *(held_out, used, before, after, tuple(attempts), best, tuple(fitted), tuple(tested), tested_before),
    )


def _advance(
    observations: Observations,
    attempt: Attempt,
    events: Bools,
    locator: LocatorOptions,
    options: InversionOptions,
) -> Attempt:
    """Descend on some events, then search for every event afresh, as `locate` would in the new model."""
    unknowns, picks = attempt.unknowns, observations.picks
    rising = np.diff(unknowns.start_km_s, prepend=np.inf) >= 0
    chosen = replace(observations, picks=replace(picks, weight=picks.weight * events[picks.event_index]))
    found = _only(observations, attempt.found, events)
    descent = descend(
        chosen, found, unknowns, attempt.descent.values, locator, rising & (not options.low_velocity_layers)
    )
    descent = replace(descent, iterations=attempt.descent.iterations + descent.iterations)
    return Attempt(
        unknowns, descent, locate(observations, travel_times(unknowns.model(descent.values)), locator)
    )


def _only(observations: Observations, found: Locations, events: Bools) -> Locations:
    weight = found.arrivals.weight * events[observations.picks.event_index]
    return replace(found, arrivals=replace(found.arrivals, weight=weight))


def _delay_codes(
    observations: Observations, found: Locations, used: Bools, options: InversionOptions
) -> Strings:
    codes = np.unique(observations.picks.code[_only(observations, found, used).arrivals.weight > 0])
    reference = options.reference_station
    if reference is not None and len(codes) and reference.upper() not in codes:
        raise CatalogError(
            f'--reference-station: no pick at "{reference}" is used. Choose from {", ".join(codes[:20])}.'
        )
    return codes if options.delays else codes[:0]


def _check_support(observations: Observations, found: Locations, used: Bools, unknowns: int) -> None:
    if used.sum() < FEWEST_EVENTS:
        raise CatalogError(
            f"{used.sum()} of the {len(observations.events)} events can be located well enough, and an "
            f"inversion needs {FEWEST_EVENTS}. Select more events, or see why with `catalog locate`."
        )
    spare = int(np.sum((found.phases - 4 + found.depth_fixed)[used]))
    if spare < 2 * unknowns:
        raise CatalogError(
            f"Once the hypocentres are fitted, {spare} picks are left for {unknowns} layers and stations, "
            f"which need {2 * unknowns}. Select more events, or use fewer layers or --no-delays."
        )


def _held_out(used: Bools, share: float, random: np.random.Generator) -> Bools:
    held_out, count = np.zeros(len(used), bool), round(share * int(used.sum()))
    if count >= FEWEST_HELD_OUT:
        held_out[random.choice(np.flatnonzero(used), count, replace=False)] = True
    return held_out


def _shaken(model: VelocityModel, random: np.random.Generator) -> VelocityModel:
    """Faster or slower as a whole, and with its contrasts stronger or weaker, so layers keep their order."""
    unknowns = Unknowns(model, np.array([], str), None)
    logs = np.log(unknowns.start_km_s)
    shift, stretch = np.clip(random.standard_normal(2), -2, 2) * [SHAKE, 3 * SHAKE]
    return unknowns.model((shift + stretch * (logs - logs.mean(axis=1, keepdims=True))).ravel())
