import csv
import json

import numpy as np
import pytest
from distributed import LocalCluster
from scipy.interpolate import RectBivariateSpline

from catalog.science.calibration.lookup import read_surface
from catalog.science.geodesy import distance_km
from catalog.workflows.calibrate.sets import find_set
from tests.workflows.audit.test_audit import tamper
from tests.workflows.methods.calibration import GRIDS

LOCATE = ("locate", "--model", "base", "--fix-depth", 10)


def surface_of(cli, name, station="S00"):
    with cli.database.read() as session:
        return next(each for each in find_set(session, name).corrections.surfaces if each.station == station)


def epicentres(cli, *selection):
    return np.array([(row["latitude"], row["longitude"]) for row in cli("origins", "list", *selection)]).T


def test_locating_with_a_set_is_audited_and_goes_stale(calibrated):
    truth = epicentres(calibrated)
    runs = [calibrated(*LOCATE, *more)["run"] for more in ((), ("--corrections", "both", "--prefer"))]
    plain_km, corrected_km = (
        distance_km(*truth, *epicentres(calibrated, "--run", run)).mean() for run in runs
    )
    assert corrected_km < plain_km / 4
    assert "both@1" in calibrated.text("audit", "E0")
    calibrated("calibrate", "krige", "--on", "blocks", "--name", "both")
    assert calibrated("stale") == []  # the new version has the same content
    calibrated("calibrate", "krige", "--on", "blocks", "--name", "both", "--range", 100)
    assert {(row["run"], "both@3" in row["cause"]) for row in calibrated("stale")} == {(runs[1], True)}


def test_a_new_mark_makes_the_kriging_and_its_locations_stale_until_refreshed(calibrated):
    located = calibrated("locate", "--corrections", "both", "--event", "E1")["run"]
    calibrated("calibrate", "reference", "--withdraw", "--event", "E0")
    assert {row["run"] for row in calibrated("stale")} == {3, located}
    calibrated("stale", "--refresh")
    assert calibrated("stale") == []
    assert [row["version"] for row in calibrated("calibrate", "list") if row["name"] == "both"] == [1, 2]


def test_a_set_is_refused_with_another_model_or_as_a_prior_twice(calibrated):
    assert "--model base@1" in calibrated.refused("locate", "--model", "rift", "--corrections", "both")
    assert "Give --model" in calibrated.refused("locate", code=2)
    assert "count twice" in calibrated.refused("calibrate", "krige", "--on", "both")
    assert "blocks@1, both@1" in calibrated.refused("calibrate", "validate", "both@7")


def test_validation_leaves_each_event_out_of_a_stored_set(calibrated):
    truth, run = epicentres(calibrated), calibrated(*LOCATE, "--corrections", "both")["run"]
    with_itself_km = distance_km(*truth, *epicentres(calibrated, "--run", run))[3]
    calibrated(
        "calibrate",
        "krige",
        "--on",
        "blocks",
        "--name",
        "others",
        "--event",
        "E0,E1,E2,E4,E5,E6,E7,E8,E9,E10,E11",
    )
    run = calibrated(*LOCATE, "--corrections", "others", "--event", "E3")["run"]
    without_km = distance_km(*truth[:, 3], *epicentres(calibrated, "--run", run))[0]
    answer = calibrated("calibrate", "validate", "both", "--fix-depth", 10, "--event", "E3")
    assert answer["after_km"] == pytest.approx(without_km, abs=1e-3)
    assert abs(with_itself_km - without_km) > 0.05


def test_ranking_tells_a_set_from_none_but_not_from_its_copy(calibrated, tmp_path):
    calibrated("calibrate", "export", "blocks", tmp_path / "copy", "--source-depth", 10)
    calibrated("ingest", tmp_path / "copy")
    answer = calibrated("calibrate", "rank", "blocks", "copy", "--fix-depth", 10)
    first, second, last = answer["ranking"]
    assert (last["corrections"], last["worse_than_best"]) == ("base@1 alone", True)
    assert first["low_km"] < first["mean_km"] < first["high_km"]
    assert first["mean_km"] == pytest.approx(second["mean_km"], abs=0.05)
    assert answer["cannot_be_told_apart"] == [f"{first['corrections']} and {second['corrections']}"]
    assert calibrated.text("report", answer["run"], "-o", tmp_path / "rank.html")
    assert "95 % interval" in (tmp_path / "rank.html").read_text()


def test_exported_grids_give_the_same_corrections_also_through_a_spline(calibrated, tmp_path):
    assert calibrated("calibrate", "export", "both", tmp_path / "both", "--source-depth", 10)["files"] == 12
    assert "--overwrite" in calibrated.refused("calibrate", "export", "both", tmp_path / "both")
    calibrated("ingest", tmp_path / "both")
    ours, theirs = surface_of(calibrated, "both"), surface_of(calibrated, "both-ingested")
    source = (*epicentres(calibrated), np.full(12, 10.0))
    np.testing.assert_allclose(read_surface(theirs, *source), read_surface(ours, *source), atol=0.03)
    grid = theirs.grids[0]
    spline = RectBivariateSpline(grid.latitudes, grid.longitudes, grid.correction_s[0])
    np.testing.assert_allclose(
        spline.ev(source[0], source[1] % 360), read_surface(ours, *source)[0], atol=0.05
    )


def test_csv_and_locsat_hold_the_sets_values(calibrated, tmp_path):
    calibrated("calibrate", "export", "blocks", tmp_path / "nodes.csv", "--source-depth", 10)
    with (tmp_path / "nodes.csv").open() as stream:
        rows = [row for row in csv.DictReader(stream) if row["station"] == "S00"]
    table = np.array(
        [
            [row[name] for row in rows]
            for name in ("latitude", "longitude", "depth_km", "correction_s", "error_s")
        ],
        float,
    )
    surface = surface_of(calibrated, "blocks")
    np.testing.assert_allclose(read_surface(surface, *table[:3]), table[3:], atol=1e-3)
    assert {"", "off_map"} <= {row["doubts"] for row in rows}
    calibrated("calibrate", "export", "blocks", tmp_path, "--as", "locsat", "--point", "-21,-179")
    expected_s = read_surface(surface, *np.array([[-21.0], [-179], [0]]))[0][0]
    assert (tmp_path / "blocks.stacor").read_text().splitlines()[0] == f"LOCDELAY S00 P 1 {expected_s:.3f}"
    numbers = [
        float(word)
        for line in (tmp_path / "blocks.Pg").read_text().splitlines()[1:]
        for word in line.split("#")[0].split()
    ]
    depths, count = int(numbers[0]), int(numbers[int(numbers[0]) + 1])
    distances_deg, surface_s = np.reshape(numbers[depths + 2 :], (depths + 1, count))[:2]
    np.testing.assert_allclose(surface_s, distances_deg * 111.19493 / 6.1, atol=1e-3)


def grid_text(level, region, half_deg, value, model="base"):
    latitudes, longitudes = (-20 + half_deg, -20 - half_deg), (178 - half_deg, 178 + half_deg)
    rows = [
        f"S00 Pn {region} {model} {level} 0 5.8 1",
        "2 2",
        *(f"{a} {b}" for a, b in (latitudes, longitudes)),
    ]
    return "\n".join([*rows, *[f"{value} {value}"] * 2])


def test_a_folder_of_grids_is_one_set_in_which_the_local_grid_wins(ingested, tmp_path):
    folder = tmp_path / "model3d" / "SSSC"
    folder.mkdir(parents=True)
    (folder / "TT.S00.Pn.local.site").write_text(grid_text("local", "site", 1, 2.0))
    (folder / "TT.S00.Pn.reg.wide").write_text(grid_text("reg", "wide", 5, 1.0))
    assert ingested("ingest", folder)["grids"] == 2
    (folder / "TT.S00.Pn.reg.wide").write_text(grid_text("reg", "wide", 5, 1.5))
    ingested("ingest", folder)
    sources = np.array([[-20, -23, -30], [178.0] * 3, [0] * 3])
    found = [read_surface(surface_of(ingested, f"model3d@{n}"), *sources)[0].tolist() for n in (1, 2)]
    assert found == [[2, 1, 0], [2, 1.5, 0]]
    (folder / "other").write_text(grid_text("reg", "wide", 5, 1.5, model="unheard"))
    assert "--located-with" in ingested.run("ingest", folder / "other").err


def test_kriging_p_on_a_pn_grid_keeps_the_grid_beneath(ingested, tmp_path):
    (tmp_path / "far").mkdir()
    (tmp_path / "far" / "grid").write_text(grid_text("reg", "wide", 30, -0.5))
    ingested("ingest", tmp_path / "far")
    ingested("calibrate", "reference", "--accuracy", 0.1)
    ingested("calibrate", "krige", "--on", "far", "--range", 300)
    surface = surface_of(ingested, "kriged")
    assert (surface.phase, read_surface(surface, *np.array([[0.0], [160], [0]]))[0][0]) == ("P", -0.5)


def test_the_illustration_is_labelled_and_a_map_far_from_the_stations_is_refused(ingested, tmp_path):
    arguments = ("calibrate", "regions", "illustration", "--model", "base", "--phases", "Pn", "--radius", 500)
    assert "[longitude, latitude]" in ingested.refused(*arguments)
    (tmp_path / "shl.csv").write_text("station,latitude,longitude\nSHL,25.57,91.88\n")
    ingested("ingest", tmp_path / "shl.csv")
    outcome = ingested.run(*arguments, "--station", "shl", "--format", "json")
    assert "illustration with arbitrary boundaries" in outcome.err
    assert json.loads(outcome.out)["stations"] == 1


def test_a_surface_is_drawn_for_the_station_asked_for(calibrated, tmp_path):
    calibrated("plot", "corrections", "both", "--station", "s03", "-o", tmp_path / "surface.svg")
    assert "P at S03: both@1" in (tmp_path / "surface.svg").read_text()
    assert "S00 P" in calibrated.refused("plot", "corrections", "--station", "NONE")


@pytest.mark.parametrize(
    ("statement", "said"),
    [
        ("UPDATE correction_surface SET content = 'x' WHERE id = 1", "blocks@1: the grid of P at S"),
        (
            "UPDATE correction_surface SET content = (SELECT content FROM correction_surface WHERE id = 2)",
            "blocks@1: the grid of P at S",
        ),
        (
            "UPDATE correction_set SET ellipse_factor = 4.9 WHERE name = 'both'",
            "both@1: its base model, grids",
        ),
    ],
)
def test_db_check_finds_a_damaged_set(calibrated, statement, said):
    tamper(calibrated, statement)
    outcome = calibrated.run("db", "check")
    assert outcome.code == 1 and said in outcome.out


def test_a_cluster_gives_the_same_grids_and_the_same_ranking(calibrated, region_files):
    rank = ("calibrate", "rank", "both", "--fix-depth", 10, "--folds", 2)
    regions = ("calibrate", "regions", region_files / "blocks.geojson", *GRIDS)
    here = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, processes=False, **here) as cluster:
        ranked, made = (
            calibrated(*each, "--scheduler", cluster.scheduler_address) for each in (rank, regions)
        )
        assert cluster.scheduler.n_tasks > 6
    assert ranked["ranking"] == calibrated(*rank)["ranking"]
    assert made["hash"] == calibrated("calibrate", "list")[0]["hash"]
