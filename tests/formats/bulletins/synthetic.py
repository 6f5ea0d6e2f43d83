"""Seeded synthetic events, with values that every bulletin format can hold exactly."""

import random
from datetime import timedelta

from catalog.records.events import Arrival, Magnitude, Origin, Pick, Report
from tests.formats.bulletins.reading import utc


def reports(seed, count=4):
    rng = random.Random(seed)
    return [_report(rng, number) for number in range(1, count + 1)]


def _report(rng, number):
    # Half of them begin just before an hour, a day or a year ends.
    start = utc(f"{rng.randint(1960, 2040)}-12-31 23:59:00")
    time = start + timedelta(
        hours=rng.choice([0, 0, -rng.randint(1, 8000)]), seconds=rng.randint(0, 5999) / 100
    )
    latitude, longitude = rng.randint(-8999, 8999) / 100, rng.randint(-17999, 17999) / 100
    origin = Origin(0, time, latitude, longitude, rng.randint(-20, 6999) / 10, "SYN", prime=True)
    origin.rms_s, origin.gap_deg = rng.randint(1, 300) / 100, rng.randint(20, 360)
    magnitude = Magnitude(
        0, rng.randint(-9, 89) / 10, rng.choice(["ML", "mb", "mB", "Ms", "MS"]), "SYN", origin=0
    )
    picks = []
    for index in range(rng.randint(3, 8)):
        station = rng.choice(["ST", "S", "123"]) + str(index)
        p_s, distance_km = rng.randint(1, 9000) / 100, rng.randint(1, 900)
        for phase, travel_s in [("P", p_s), ("S", p_s + rng.randint(1, 3900) / 100)][: rng.randint(1, 2)]:
            pick = Pick(
                0, station, phase, time + timedelta(seconds=travel_s), rng.choice([1, 0.75, 0.5, 0.25, 0])
            )
            pick.onset = rng.choice([None, "impulsive", "emergent"])
            pick.polarity = rng.choice([None, "positive", "negative"])
            pick.arrivals = (
                Arrival(0, phase, rng.randint(-999, 999) / 100, distance_km, rng.randint(0, 359), 1.0),
            )
            picks.append(pick)
    return Report(0, str(number), origins=[origin], magnitudes=[magnitude], picks=picks)
