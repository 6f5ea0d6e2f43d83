import numpy as np
import pytest

from catalog.science.geodesy import distance_azimuth, distance_km
from catalog.science.sites.residuals import find_changes
from catalog.science.sites.sightings import Sightings, tolerances, triangulate

DAYS = np.arange(200.0)


def noise(seed):
    """0.2 s of scatter, with one reading in twenty badly wrong."""
    random = np.random.default_rng(seed)
    return random.normal(0, 0.2, len(DAYS)) + (random.random(len(DAYS)) < 0.05) * random.normal(
        0, 5, len(DAYS)
    )


def test_sound_clock_raises_no_alarm():
    assert not [change for seed in range(100) for change in find_changes(DAYS, 0.7 + noise(seed))]


@pytest.mark.parametrize("seed", range(10))
def test_step_is_dated(seed):
    (step,) = find_changes(DAYS, noise(seed) + (DAYS >= 120))
    assert (step.kind, step.end, step.size_s) == (
        "step",
        pytest.approx(120, abs=2),
        pytest.approx(1, abs=0.15),
    )


def test_short_fault_gives_a_step_up_and_a_step_down():
    up, down = find_changes(DAYS, noise(1) + ((DAYS >= 90) & (DAYS < 102)))
    assert (up.end, down.end) == pytest.approx((90, 102), abs=1)
    assert (up.size_s, down.size_s) == pytest.approx((1, -1), abs=0.25)


@pytest.mark.parametrize("seed", range(10))
def test_drift_is_not_called_a_staircase(seed):
    (drift,) = find_changes(DAYS, noise(seed) + DAYS / 100)
    assert (drift.kind, drift.size_s) == ("drift", pytest.approx(2, abs=0.25))


def sightings(count, azimuths):
    random = np.random.default_rng(3)
    latitude, longitude = random.uniform(20, 30, count), random.uniform(85, 97, count)
    distance, azimuth = distance_azimuth(latitude, longitude, 25.57, 91.88)
    azimuth = azimuth.round() if azimuths else np.full(count, np.nan)
    return Sightings(latitude, longitude, distance.round(), azimuth, np.full(count, 2.0), np.full(count, 1.5))


@pytest.mark.parametrize("azimuths", [True, False])
def test_rounded_distances_give_the_station_despite_a_misprint(azimuths):
    seen = sightings(12, azimuths)
    seen.distance_km[0] += 300
    fix = triangulate(seen)
    assert distance_km(fix.latitude, fix.longitude, 25.57, 91.88) < 1


def test_two_circles_leave_the_position_open():
    assert triangulate(sightings(2, azimuths=False)) is None


def test_misprinted_epicentre_blames_no_station():
    origin = np.repeat([7, 9], 5)
    along_km = np.array([0.1, -0.3, 0.2, 0.3, 16, 20, -15, 18, -9, 16])
    limit_km, _ = tolerances(origin, np.full(10, 400.0), along_km, np.zeros(10))
    assert np.flatnonzero(np.abs(along_km) > limit_km).tolist() == [4]
