"""Reasons not to believe an inversion, which its errors and resolution do not show."""

from collections.abc import Iterator

from catalog.science.inversion.minimum_model import Inversion
from catalog.science.location.options import LocatorOptions

SLOWEST_MANTLE_KM_S = 7.4


def doubts(found: Inversion, locator: LocatorOptions) -> Iterator[str]:
    if not found.descent.converged:
        yield f"The model was still changing after {found.descent.iterations} iterations."
    if found.tested[found.best].score(locator) > found.tested_before.score(locator):
        yield "The new model fits the held-out events worse than the start does. Keep the start."
    outside, used = int(found.outside.sum()), int(found.used.sum())
    if 2 * outside > used:
        yield (
            f"{outside} of the {used} events lie outside the network. Their distances trade off against the "
            "velocities, which can then be wrong by many times their errors. Compare with --max-gap 180."
        )
    for start, layer in zip(found.unknowns.start.layers, found.model.layers, strict=True):
        if layer.interface == "moho" and layer.vp_km_s < SLOWEST_MANTLE_KM_S <= start.vp_km_s:
            yield (
                f"Vp below the Moho ({layer.top_km:g} km) fell to {layer.vp_km_s:.2f} km/s, too slow for the "
                "mantle. The Moho is deeper, or flat layers do not suit these paths."
            )
