"""Relocating by double differences: pair the events, solve, and store origins with their links and misfit."""

import logging
from collections.abc import Iterator

import numpy as np

from catalog.errors import CatalogError
from catalog.formats.double_difference.schedule import from_numbers
from catalog.records.observations import Floats, Observations
from catalog.records.relocation import RelocateSettings
from catalog.records.results import Row
from catalog.science.geodesy import distance_km
from catalog.science.relocation.bootstrap import Resampling
from catalog.science.relocation.network import Network, build_network
from catalog.science.relocation.solver import solve
from catalog.workflows.progress import progress
from catalog.workflows.relocate.inputs import load_correlations, with_elevations
from catalog.workflows.relocate.results import Results
from catalog.workflows.runs.context import Context, Input
from catalog.workflows.runs.method import Method
from catalog.workflows.runs.outputs import Origins, Output
from catalog.workflows.table_cache import cached_travel_times

SAMPLES_PER_BATCH = 10


def compute(context: Context, settings: RelocateSettings) -> Iterator[Output | Row]:
    schedule, stored = from_numbers(settings.schedule or ()), context.model(settings.model)
    times = cached_travel_times(stored.model)
    observations, correlations = with_elevations(context.observations(), settings.elevation), None
    if settings.correlations:
        context.uses(Input("differential_time", None, "cross-correlation times"))
        correlations = load_correlations(context.session, observations.events, settings.elevation)
    _warn_of_far_stations(observations, times.range_km)
    with progress("Relocating", None):
        network = build_network(observations, times, settings.limits, correlations)
        if not len(network.links):
            raise CatalogError(_why_no_links(observations, network))
        solution = solve(network, times, schedule)
    if not solution.kept.any() or not solution.precision.any():
        raise CatalogError(
            "Every linked event lost its links or ran away, so nothing was stored. "
            + ("Check the schedule's weights and cuts, or leave it out." if schedule else "Check the model.")
        )
    if not solution.converged and not schedule:
        logging.getLogger(__name__).warning(
            "Events were still moving after %d iterations.", solution.iterations
        )
    covariance = _bootstrap(context, Resampling(network, solution, settings.seed), settings.bootstrap)
    results = Results(observations, network, solution, times, covariance)
    yield Origins(*results.origins_and_arrivals(), model=stored, prefer=settings.prefer)
    yield from results.tables()
    yield {"model": stored.reference} | results.summary()


def _warn_of_far_stations(observations: Observations, range_km: float) -> None:
    events, picks = observations.events, observations.picks
    source = events.latitude[picks.event_index], events.longitude[picks.event_index]
    if far := np.count_nonzero(distance_km(*source, picks.latitude, picks.longitude) > range_km):
        logging.getLogger(__name__).warning(
            "%d picks are from beyond a flat model's %g km, and are not used. A global model, such as ak135, "
            "would use them.",
            far,
            range_km,
        )


def _bootstrap(context: Context, resampling: Resampling, samples: int) -> Floats:
    """Each event's covariance of east, north, down and time; NaN without samples."""
    total = np.zeros((len(resampling.network.start), 4, 4))
    if not samples:
        return total + np.nan
    batches = [
        range(samples)[first : first + SAMPLES_PER_BATCH] for first in range(0, samples, SAMPLES_PER_BATCH)
    ]
    with progress("Bootstrap", len(batches)) as advance:
        for products in context.map(resampling.products, batches):
            total += products
            advance(1)
    return total / samples


def _why_no_links(observations: Observations, network: Network) -> str:
    events, limits = observations.events, network.limits
    located = int(np.isfinite(events.latitude + events.longitude + events.depth_km).sum())
    if len(events) < 2:
        cause = f"the selection has {len(events)}, and a pair takes two. Select more, or ingest a bulletin"
    elif located < 2:
        cause = (
            f"{located} of the {len(events)} have a hypocentre to start from. "
            "Run `catalog locate` first, and name that run with --run"
        )
    elif not len(observations.picks):
        cause = "they have no picks at known stations. Ingest their picks and a station list"
    else:
        cause = (
            f"no two of the {located} lie within {limits.max_separation_km:.3g} km and share {limits.min_links} "
            "picks of the same phase and station. Raise --max-separation or lower --min-links"
        )
    return f"No events are linked: {cause}."


METHOD = Method("relocate", RelocateSettings, compute)
