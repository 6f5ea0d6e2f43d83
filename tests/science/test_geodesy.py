import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.science import geodesy


def test_a_degree_of_the_equator_is_111_km():
    assert geodesy.distance_azimuth(0, 179.5, 0, -179.5) == pytest.approx((6371 * math.pi / 180, 90))


def test_latitudes_are_geocentric():
    # On WGS 84 the geocentric latitude at 45° is 11.55′ less.
    assert geodesy.distance_km(0, 0, 45, 0) == pytest.approx(6371 * math.radians(45 - 11.545 / 60), abs=0.01)


@given(st.floats(-89, 89), st.floats(-180, 180), st.floats(0.01, 19000), st.floats(0.01, 359.99))
def test_a_moved_point_is_at_that_distance_and_azimuth(latitude, longitude, distance_km, azimuth_deg):
    reached = geodesy.move(latitude, longitude, distance_km, azimuth_deg)
    assert -180 <= reached[1] <= 180
    found = geodesy.distance_azimuth(latitude, longitude, *reached)
    assert found == pytest.approx((distance_km, azimuth_deg), abs=1e-5)


def test_offsets_undo_a_shift():
    assert geodesy.offset_km(60, 179.9, *geodesy.shift(60, 179.9, 30, -40)) == pytest.approx((30, -40))


@pytest.mark.parametrize(
    ("azimuths", "gaps"),
    [([], (360, 360)), ([10], (360, 360)), ([10, 40], (330, 360)), ([350, 80, 170, 200], (150, 240))],
)
def test_gaps(azimuths, gaps):
    assert geodesy.gaps_deg(azimuths) == gaps


def test_gaps_of_several_events_do_not_mix():
    gap, _ = geodesy.grouped_gaps_deg([2, 0, 2, 0, 0], np.array([0.0, 0, 100, 120, 240]), 3)
    assert gap.tolist() == [120, 360, 260]
