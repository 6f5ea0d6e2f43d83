from importlib.util import find_spec

import numpy as np
import pytest

from tests.needs import need
from tests.science.relocation.synthetic import Plan, relative_errors_km
from tests.workflows.methods.relocation import write_sequence


@pytest.fixture(scope="module")
def sequence(new_cli, tmp_path_factory):
    cli, folder = new_cli(), tmp_path_factory.mktemp("sequence")
    truth = write_sequence(folder)
    cli("ingest", folder)
    return cli, truth, folder


@pytest.fixture
def ingested(new_cli, sequence):
    return new_cli(like=sequence[0])


def error_m(cli, run, truth):
    origins = sorted(cli("origins", "list", "--run", run), key=lambda row: row["time"])
    place = (np.array([row[name] for row in origins]) for name in ("latitude", "longitude", "depth_km"))
    errors_km = relative_errors_km(truth.events, *place, np.zeros(len(origins)))
    return 1000 * np.median(np.linalg.norm(errors_km, axis=1))


def test_correlation_times_sharpen_what_picks_alone_give(ingested, sequence):
    alone = ingested("relocate", "--model", "crustal", "--no-correlations")
    both = ingested("relocate", "--model", "crustal")
    assert (alone["relocated"], alone["clusters"], alone["correlation_links"]) == (20, 1, 0)
    assert alone["catalogue_rms_after_s"] < alone["catalogue_rms_before_s"] / 2
    assert both["correlation_links"] == ingested.value("SELECT count(*) FROM differential_time")
    assert (
        error_m(ingested, both["run"], sequence[1]) < 15 < error_m(ingested, alone["run"], sequence[1]) < 300
    )


def test_correlation_times_hold_when_events_start_from_other_origins(ingested, sequence):
    located = ingested("locate", "--model", "crustal")["run"]
    answer = ingested("relocate", "--model", "crustal", "--run", located)
    assert error_m(ingested, answer["run"], sequence[1]) < error_m(ingested, located, sequence[1]) / 2
    # Times counted from the wrong origins would be taken up by the origin times, and spoil the picks' fit.
    assert answer["catalogue_rms_after_s"] < 0.06


def test_correlation_times_outlast_a_new_reading_of_their_phase_file(ingested, sequence):
    before = ingested("relocate", "--model", "crustal")["correlation_links"]
    ingested("ingest", sequence[2] / "sequence.pha", "--agency", "OTHER")
    ingested("ingest", sequence[2] / "dt.cc", "--agency", "OTHER")
    assert ingested("relocate", "--model", "crustal")["correlation_links"] == before


def test_event_list_and_correlation_times_need_no_picks(cli, sequence, tmp_path):
    _, truth, folder = sequence
    rows = [line.split() for line in (folder / "sequence.pha").read_text().splitlines() if line[0] == "#"]
    clocks = [int(row[4]) * 10**6 + int(row[5]) * 10**4 + round(float(row[6]) * 100) for row in rows]
    lines = [" ".join(["".join(r[1:4]), str(n), *r[7:]]) for r, n in zip(rows, clocks, strict=True)]
    (tmp_path / "event.dat").write_text("\n".join(lines))
    cli(
        "ingest",
        tmp_path / "event.dat",
        *(folder / name for name in ("dt.cc", "stations.dat", "crustal.csv")),
    )
    second = cli("events", "list")[1]
    assert second["time"].startswith(f"2001-01-01T{rows[1][4]}:{rows[1][5]}:{float(rows[1][6]):05.2f}")
    assert (second["depth_km"], second["magnitude"]) == pytest.approx((float(rows[1][9]), 2.0))
    answer = cli("relocate", "--model", "crustal")
    assert (answer["relocated"], answer["catalogue_links"]) == (20, 0)
    assert error_m(cli, answer["run"], truth) < 15


def test_correlation_times_without_their_events_are_refused(cli, sequence):
    assert "with or after the phase file" in cli.refused("ingest", sequence[2] / "dt.cc")


def test_new_correlation_times_make_a_relocation_stale(ingested, tmp_path):
    run = ingested("relocate", "--model", "crustal")["run"]
    assert ingested("stale") == []
    (tmp_path / "more.cc").write_text("# 901 920 0.0\nS1 0.01 0.9 P\n# 901 77 0.0\nS1 0.01 0.9 P\n")
    assert 'no other file has an event "77"' in ingested.run("ingest", tmp_path / "more.cc").err
    assert {row["run"] for row in ingested("stale")} == {run}


def test_bootstrap_is_seeded_and_gives_origins_their_errors(ingested):
    runs = [
        ingested("relocate", "--model", "crustal", "--no-correlations", "--bootstrap", 20, "--seed", seed)[
            "run"
        ]
        for seed in (1, 1, 2)
    ]
    errors = [[row["semi_major_km"] for row in ingested("origins", "list", "--run", run)] for run in runs]
    assert errors[0] == errors[1] != errors[2]
    assert 0.03 < np.median(errors[0]) < 0.4


def test_bootstrap_on_a_dask_cluster_is_identical_to_a_local_one(ingested):
    need(find_spec("distributed"), "the dask extra")
    import distributed

    command = ("relocate", "--model", "crustal", "--bootstrap", 30)
    cluster = distributed.LocalCluster(
        n_workers=2, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address=None
    )
    with cluster:
        runs = [
            ingested(*command, "--scheduler", cluster.scheduler_address)["run"],
            ingested(*command)["run"],
        ]
        assert cluster.scheduler.n_tasks == 3
    errors = [
        [(row["semi_major_km"], row["depth_error_km"]) for row in ingested("origins", "list", "--run", run)]
        for run in runs
    ]
    assert errors[0] == errors[1]
    assert np.min(errors) > 0


def test_picks_that_a_flat_model_cannot_reach_are_reported(ingested):
    ingested("stations", "edit", "S1", "--latitude", 70, "--reason", "a test")
    assert "beyond a flat model's 1500 km" in ingested.run("relocate", "--model", "crustal").err


def test_no_links_is_a_clear_message_and_stores_nothing(ingested):
    message = ingested.refused(
        "relocate", "--model", "crustal", "--no-correlations", "--max-separation", 0.001
    )
    assert "No events are linked" in message
    assert "--max-separation" in message
    assert ingested.value("SELECT count(*) FROM run") == 0


@pytest.mark.parametrize(
    "option", [("--max-separation", "nan"), ("--neighbours", 0), ("--bootstrap", -1), ("--min-weight", 2)]
)
def test_senseless_option_is_wrong_usage(sequence, option):
    assert option[0] in sequence[0].refused("relocate", "--model", "crustal", *option, code=2)


def test_event_without_neighbours_is_listed_with_the_reason(cli, tmp_path):
    write_sequence(tmp_path, Plan(sizes=(6, 1), region_km=50))
    (tmp_path / "dt.cc").unlink()
    cli("ingest", tmp_path)
    answer = cli("relocate", "--model", "crustal")
    assert (answer["relocated"], answer["unlinked"]) == (6, 1)
    assert cli.value("SELECT reason FROM run_failure WHERE event_id = 7").startswith("not linked")


def test_exports_and_figures_show_the_run(ingested, tmp_path):
    answer = ingested("relocate", "--model", "crustal")
    run = answer["run"]
    ingested.text("export", tmp_path / "hypoDD.reloc", "--as", "hypodd.reloc", "--run", run)
    table = np.loadtxt(tmp_path / "hypoDD.reloc")
    origins = {row["event"]: row for row in ingested("origins", "list", "--run", run)}
    assert table.shape == (20, 24)
    assert table[:, 3] == pytest.approx([origins[event]["depth_km"] for event in table[:, 0]], abs=6e-4)
    assert table[:, 4:7].mean(axis=0) == pytest.approx(0, abs=0.1)
    assert table[:, 17:21].sum() == 2 * answer["links_kept"]

    ingested.text("export", tmp_path / "dt.ct", "--as", "dt.ct", "--run", run)
    lines = (tmp_path / "dt.ct").read_text().splitlines()
    assert sum(not line.startswith("#") for line in lines) == answer["catalogue_links"]
    assert "--run" in ingested.refused("export", tmp_path / "other.ct", "--as", "dt.ct", code=2)
    for name in ("relocation", "clusters"):
        ingested("plot", name, "--output", tmp_path / f"{name}.svg")
        assert "Before" in (tmp_path / f"{name}.svg").read_text()
