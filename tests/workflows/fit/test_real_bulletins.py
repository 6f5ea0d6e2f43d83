"""The fits against plain NumPy, on picks taken straight from the catalogue's tables."""

from collections import defaultdict

import numpy as np
import pytest

from catalog.science.geodesy import distance_km
from tests.shared_data import shared

PICKS = """
SELECT r.event_id, p.station, left(u.phase, 1) AS phase, u.phase AS name, u.rejection,
       date_part('epoch', p.time - coalesce(o.time, e.time)) AS time_s,
       o.latitude, o.longitude, o.depth_km, s.latitude AS site_latitude, s.longitude AS site_longitude
FROM run_pick u JOIN pick p ON p.id = u.pick_id JOIN report r ON r.id = p.report_id
JOIN event e ON e.id = r.event_id LEFT JOIN origin o ON o.id = e.preferred_origin_id
JOIN station_epoch s ON s.id = u.epoch_id WHERE u.run_id = {}
"""


@pytest.fixture(scope="module", params=["lena", "rlp"])
def real(request, new_cli):
    cli = new_cli()
    cli("ingest", shared(f"data/hypocenter/{request.param}"))
    return cli


def picks_by_event(cli, run):
    events = defaultdict(list)
    for pick in cli("sql", PICKS.format(run)):
        events[pick["event_id"]].append(pick)
    return events


def path_km(picks):
    names = ("latitude", "longitude", "site_latitude", "site_longitude")
    return distance_km(*([pick[name] for pick in picks] for name in names))


def p_and_s(picks):
    times = {(pick["station"], pick["phase"]): pick["time_s"] for pick in picks if not pick["rejection"]}
    return np.array([(times[code, "P"], times[code, "S"]) for code, name in times if name == "S"]).T


def test_wadati_agrees_with_polyfit_per_event_and_pooled(real):
    answer = real("fit", "wadati")
    events, centred = picks_by_event(real, answer["run"]), []
    for fit in answer["events"]:
        p, s = p_and_s(events[fit["event"]])
        slope, intercept = np.polyfit(p, s - p, 1)
        assert fit["vp_vs"] == pytest.approx(1 + slope)
        if events[fit["event"]][0]["latitude"] is not None:
            assert fit["origin_shift_s"] == pytest.approx(-intercept / slope, abs=1e-6)
        centred.append([p - p.mean(), s - s.mean()])
    assert len(centred) > len(events) / 2
    assert answer["vp_vs"] == pytest.approx(np.polyfit(*np.hstack(centred), 1)[0])


def test_riznichenko_agrees_with_polyfit_and_its_two_sd_cut(real):
    shifts = {fit["event"]: fit["origin_shift_s"] for fit in real("fit", "wadati")["events"]}
    answer = real("fit", "riznichenko")
    events, with_depth = picks_by_event(real, answer["run"]), 0
    for fit in (fit for fit in answer["events"] if fit["velocity_km_s"]):
        offered = [pick for pick in events[fit["event"]] if "SD" in (pick["rejection"] or "SD")]
        picks = [pick for pick in offered if pick["phase"] == fit["wave"]]
        x, t = path_km(picks), np.array([pick["time_s"] for pick in picks]) - shifts[fit["event"]]
        direct = np.array([pick["name"][1:] == "g" for pick in picks])
        direct |= np.array([pick["name"] == fit["wave"] for pick in picks]) & (x <= 150)
        x2, t2 = x[direct] ** 2, t[direct] ** 2
        residual = t2 - np.polyval(np.polyfit(x2, t2, 1), x2)
        kept = np.abs(residual) <= 2 * residual.std(ddof=2)
        slope, intercept = np.polyfit(x2[kept], t2[kept], 1)
        assert fit["velocity_km_s"] == pytest.approx(slope**-0.5)
        assert fit["depth_km"] == (
            pytest.approx(np.sqrt(intercept / slope), rel=1e-4) if intercept > 0 else None
        )
        with_depth += intercept > 0
    assert with_depth > 100


def test_travel_time_lines_agree_with_polyfit_repeated_until_the_cut_holds(real):
    answer = real("fit", "traveltime", "--bins", "5,13", "--distance", "0,150")
    every = [pick for picks in picks_by_event(real, answer["run"]).values() for pick in picks]
    for fit in answer["fits"]:
        offered = [pick for pick in every if "residual" in (pick["rejection"] or "residual")]
        picks = [pick for pick in offered if abs(pick["depth_km"] - fit["bin_km"]) <= 3]
        x, t = path_km(picks), np.array([pick["time_s"] for pick in picks])
        kept = np.ones(len(x), dtype=bool)
        for _ in range(5):
            kept = np.abs(t - np.polyval(np.polyfit(x[kept], t[kept], 1), x)) <= 3
        assert fit["picks"] == kept.sum() > 100
        assert (fit["slope_s_km"], fit["intercept_s"]) == pytest.approx(np.polyfit(x[kept], t[kept], 1))


def test_teleseismic_times_give_no_line_and_a_warning_on_wadatis_diagram(cli):
    cli("ingest", shared("data/isc/isf21_peru_20100523.isf"))
    refusal = cli.refused("fit", "traveltime", "--bins", "all")
    assert "on no one line" in refusal
    assert "picks are beyond 1500 km" in refusal
    assert "Stations beyond 1500 km" in cli.run("fit", "wadati", "--cut", 100).err
    assert "Stations beyond" not in cli.run("fit", "wadati", "--cut", 100, "--distance", "0,1500").err
