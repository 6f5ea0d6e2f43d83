from dataclasses import replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from catalog.records.corrections import CorrectionSet, Grid, PhaseError, Surface, to_plane, unpack_surface


def surface(seed, station="SHL"):
    random = np.random.default_rng(seed)
    shape = random.integers(1, 6, 3)
    axes = [np.cumsum(random.integers(1, 9, count)) / 8 for count in shape]
    error = to_plane(random.uniform(0, 3, (1, *shape[1:]))) if seed % 2 else None
    doubts = random.integers(0, 8, shape[1:]).astype(np.uint8) if seed % 3 else None
    grid = Grid(*axes, to_plane(random.normal(0, 100, shape)), error, doubts)
    return Surface(station, "Pn", (grid, replace(grid, adds=True)), 25.5, 91.9)


@given(st.integers(0, 10_000))
def test_a_surface_is_the_same_after_packing(seed):
    before = surface(seed)
    after = unpack_surface(before.pack())
    assert (after.station, after.phase, after.latitude, after.longitude) == ("SHL", "Pn", 25.5, 91.9)
    for one, other in zip(before.grids, after.grids, strict=True):
        np.testing.assert_equal(vars(one), vars(other))


def test_the_hash_ignores_order_and_notices_a_millisecond():
    first, second = surface(1), surface(2, "TUR")
    original = CorrectionSet("m", (first, second))
    assert CorrectionSet("m", (second, first)).content_hash() == original.content_hash()
    nudged = replace(first.grids[0], correction_s=first.grids[0].correction_s + 0.001)
    changed = [
        replace(original, surfaces=(replace(first, grids=(nudged, first.grids[1])), second)),
        replace(original, model_hash="n"),
        replace(original, phase_errors=(PhaseError("Pn", 1, 0.1),)),
    ]
    assert len({each.content_hash() for each in [original, *changed]}) == 4
