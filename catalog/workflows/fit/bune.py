"""`fit bune`: interval velocities from the vertical times and depths of Riznichenko's diagrams."""

import logging
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import pairwise

from catalog.errors import CatalogError, UsageError
from catalog.records.models import Layer, VelocityModel
from catalog.records.results import Row
from catalog.science.fits.bune import Interval, fit_bune
from catalog.workflows.fit.ledger import nothing_fitted
from catalog.workflows.fit.riznichenko import WAVES, RiznichenkoSettings, column_of, fit_events
from catalog.workflows.fit.settings import check_intervals, option
from catalog.workflows.models.store import check_model_name
from catalog.workflows.runs.context import Context
from catalog.workflows.runs.method import Method
from catalog.workflows.runs.outputs import Output, Rows, SavedModel


@dataclass(frozen=True)
class BuneSettings(RiznichenkoSettings):
    intervals_km: tuple[float, ...] = option("--intervals", (0.0, 20.0, 40.0, 60.0))
    save_model: str | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        check_intervals(self.intervals_km)
        if self.intervals_km[0] != 0:
            raise UsageError("--intervals must start at 0, where the vertical time does.")
        if self.save_model is not None:
            check_model_name(self.save_model)


def compute(context: Context, settings: BuneSettings) -> Iterator[Output | Row]:
    fits: list[Row] = []
    yield from fit_events(context, settings, fits)
    waves = {
        wave: fit_bune(
            column_of(fits, wave, "depth_km"), column_of(fits, wave, "vertical_time_s"), settings.intervals_km
        )
        for wave in WAVES
    }
    rows = [{"wave": wave} | asdict(interval) for wave, intervals in waves.items() for interval in intervals]
    if all(row["reason"] for row in rows):
        raise nothing_fitted("interval", [row["reason"] for row in rows], "Try wider --intervals.")
    yield Rows.of("bune_interval", rows)
    yield {"intervals": rows}
    if settings.save_model:
        note = "Interval velocities of P and S by Bune's method; the deepest goes on downward."
        yield SavedModel(settings.save_model, _model(waves["P"], waves["S"]), note)


def _model(p: list[Interval], s: list[Interval]) -> VelocityModel:
    """Down to the deepest interval with a velocity. One missing above that is never made up."""
    pairs = list(zip(p, s, strict=True))
    while pairs and pairs[-1][0].reason and pairs[-1][1].reason:
        pairs.pop()
    layers = []
    for vp, vs in pairs:
        if not vp.velocity_km_s or not vs.velocity_km_s or vs.velocity_km_s >= vp.velocity_km_s:
            reason = vp.reason or vs.reason or "S comes out no slower than P"
            raise CatalogError(
                f"No model: between {vp.top_km:g} and {vp.bottom_km:g} km, {reason}.\n"
                "Nothing was stored. Choose other --intervals, or leave out --save-model."
            )
        layers.append(Layer(vp.top_km, vp.velocity_km_s, vs.velocity_km_s))
    if slow := [below.top_km for above, below in pairwise(layers) if below.vp_km_s < above.vp_km_s]:
        logging.getLogger(__name__).warning(
            "The model gets slower downward at %s km. Check that against the limits before you locate in it.",
            ", ".join(f"{top_km:g}" for top_km in slow),
        )
    return VelocityModel(tuple(layers))


METHOD = Method("fit bune", BuneSettings, compute)
