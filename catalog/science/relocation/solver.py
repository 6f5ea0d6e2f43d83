"""Moves the events of every cluster until their differential times fit."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from catalog.records.differential_times import Stage
from catalog.records.observations import Bools, Floats
from catalog.science.relocation import weighting
from catalog.science.relocation.equations import Equations, damped, pull
from catalog.science.relocation.network import Network
from catalog.science.relocation.rays import LATER
from catalog.science.relocation.restart import with_second_start
from catalog.science.relocation.state import UNKNOWNS, Solution, State
from catalog.science.traveltimes import TravelTimes

SETTLING_ITERATIONS = 5  # before any residual is cut, so that a poor start is not taken for poor data
PATIENT_ITERATIONS = 15  # after these, a step that was shortened stays so, which ends any cycle
MOST_ITERATIONS = 40
CONVERGED_SIGMAS = 0.1
CONVERGED_SHARE = 0.02


def solve(network: Network, times: TravelTimes, schedule: Sequence[Stage] = ()) -> Solution:
    """Relocate a network that has links. Without a schedule, weights and damping come from the data."""
    if schedule:
        return _follow(State(network, times), schedule)
    return with_second_start(network, lambda started: _settle(State(started, times)))


def _has_stopped(state: State, step: Floats, diagonal: Floats | None = None) -> bool:
    """Whether nine steps in ten are small beside the typical move, or beside the event's standard error."""
    if not state.kept.any():
        return False
    typical_km = np.median(np.linalg.norm(state.moves[state.kept, :LATER], axis=1))
    small = np.linalg.norm(step[:, :LATER], axis=1) <= CONVERGED_SHARE * typical_km
    if diagonal is not None:
        small |= np.einsum("ei,eij,ej->e", step, diagonal, step) <= UNKNOWNS * CONVERGED_SIGMAS**2
    return bool(small[state.kept].mean() >= 0.9)


def _settle(state: State) -> Solution:
    network = state.network
    repeats = weighting.redundancy(network)
    caution, previous = np.zeros(len(state.moves)), np.zeros(state.moves.shape)
    converged = False
    while not converged and state.iterations < MOST_ITERATIONS:
        settled = state.iterations >= SETTLING_ITERATIONS
        scatter_s = weighting.scatter_s(network, state.residual_s, state.separation_km, state.alive)
        precision_of = partial(weighting.robust_precision, scatter_s, repeats, state.may_cut & settled)
        precision = precision_of(state.residual_s)
        state.drop_outvoted(precision)
        precision = state.drop_underdetermined(precision)
        if not state.kept.any():
            break
        gradient, damping = state.traced.gradient, state.tie()
        diagonal = damped(state.blocks.diagonal(gradient, precision), damping)
        right = pull(network, gradient, precision * state.residual_s) - damping * state.moves
        freedom = state.freedom(right, keep_centroids=True)
        stiffened = diagonal * (1 + caution[:, None, None])
        equations = Equations(state.blocks.matrix(gradient, precision, stiffened), stiffened, freedom)
        step = state.step(equations.solve(right, 0.02, 50), recentre=True)
        # An event that swings back and forth, as across a layer's top, takes ever shorter steps.
        swings = np.einsum("ei,eij,ej->e", step, diagonal, previous) < 0
        eased = caution / 2 if state.iterations < PATIENT_ITERATIONS else caution
        caution, previous = np.where(swings, 2 * caution + 0.2, eased), step
        converged = settled and _has_stopped(state, step, diagonal)
    return state.solution(precision, _softening(precision_of, state.residual_s), converged)


def _follow(state: State, schedule: Sequence[Stage]) -> Solution:
    """As hypoDD does with LSQR: each step is damped, the centroid is free, and a time once cut stays cut."""
    network = state.network
    precision, converged = np.ones(len(network.links)), False
    for stage in (row for row in schedule for _ in range(row.iterations)):
        weight = weighting.stage_weights(network, stage, state.separation_km, state.alive, state.residual_s)
        state.alive &= (weight > 0) | _waiting(network, stage)
        precision = state.drop_underdetermined(weight**2 + _waiting(network, stage)) * (weight > 0)
        if not precision.any():
            continue
        gradient = state.traced.gradient
        diagonal = state.blocks.diagonal(gradient, precision)
        # hypoDD scales each column to a mean square of 1 over the cluster's data before it damps.
        data = network.per_cluster(np.bincount(network.first, precision > 0, len(diagonal)))
        share = stage.damping**2 / np.maximum(data, 1)[network.cluster]
        damping = np.einsum("eii->ei", diagonal) * share[:, None]
        diagonal = damped(diagonal, damping)
        right = pull(network, gradient, precision * state.residual_s)
        freedom = state.freedom(right, keep_centroids=False)
        equations = Equations(state.blocks.matrix(gradient, precision, diagonal), diagonal, freedom)
        step = state.step(equations.solve(right, 1e-3, 200))
        converged = _has_stopped(state, step)
    weight_of = partial(weighting.stage_weights, network, schedule[-1], state.separation_km, state.alive)
    softening = _softening(lambda residual_s: weight_of(residual_s) ** 2, state.residual_s)
    precision = weighting.in_physical_units(network, precision, state.residual_s)
    return state.solution(precision, softening, converged)


def _waiting(network: Network, stage: Stage) -> Bools:
    """The links of a kind that this stage gives no weight: a later stage may still use them."""
    return np.asarray(weighting.kind_weights(stage)[network.kind] == 0)


def _softening(precision_of: Callable[[Floats], Floats], residual_s: Floats) -> float:
    """The slope of the data's pull against their residuals, over what it would be with fixed weights."""
    nudge_s = 1e-6
    here, there = precision_of(residual_s), precision_of(residual_s + nudge_s)
    slope = np.sum(there * (residual_s + nudge_s) - here * residual_s) / nudge_s
    return float(np.clip(slope / max(here.sum(), 1e-300), 0.2, 1))
