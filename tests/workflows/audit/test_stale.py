import json

import pytest

from catalog.workflows.locate import METHOD, LocateSettings
from catalog.workflows.runs.execute import execute
from catalog.workflows.runs.method import Method
from tests.small_network import model_file, pick_of, site_of

REASON = ("--reason", "test")


@pytest.fixture
def located(network):
    network("locate", "--model", "flat", "--prefer", "--loss", "l2")
    return network


@pytest.fixture
def few_events_will_do(monkeypatch):
    monkeypatch.setattr("catalog.science.inversion.minimum_model.FEWEST_EVENTS", 3)


def causes(cli, *options):
    return {row["event"]: row["cause"] for row in cli("stale", *options) if row["kind"] == "origin"}


def stale_runs(cli):
    return sorted({row["run"] for row in cli("stale")})


def correct_far(cli):
    cli("stations", "edit", site_of(cli, "FAR"), "--latitude", 24.5244, *REASON)
    return cli("status")["revision"]


def add_model(cli, tmp_path, vp):
    (tmp_path / "model.csv").write_text(model_file(vp))
    cli("models", "add", tmp_path / "model.csv", "--name", "flat")


def test_correcting_a_station_then_replaying_refreshing_and_reverting(located):
    assert located("stale") == []
    correction = correct_far(located)
    assert causes(located) == {1: "station FAR moved 2.7 km", 3: "station FAR moved 2.7 km"}
    assert located("replay", 1)["identical"]

    assert located("stale", "--refresh")["refreshed"] == [
        {"run": 2, "refreshes": 1, "method": "locate", "origins": 2}
    ]
    assert located("stale") == []
    assert located("runs", "show", 2)["settings"] == located("runs", "show", 1)["settings"]
    preferred = (
        "SELECT array_agg(o.run_id ORDER BY e.id) FROM event e JOIN origin o ON o.id = e.preferred_origin_id"
    )
    assert located.value(preferred) == [2, 1, 2, 1]
    assert causes(located, "--at", correction).keys() == {1, 3}

    located("revert", correction)
    assert located("stations", "resolve", "FAR")[0]["latitude"] == 24.5
    assert (stale_runs(located), causes(located).keys()) == ([2], {1, 3})


def test_a_change_that_was_undone_leaves_nothing_stale(located):
    located("revert", correct_far(located))
    assert located("stale") == []


def test_an_edited_a_rejected_and_an_added_pick_each_touch_only_their_event(located):
    edited, rejected = pick_of(located, 1, "AAA")["pick"], pick_of(located, 3, "BBB")["pick"]
    located("picks", "edit", edited, "--weight", 0.5, *REASON)
    located("picks", "reject", rejected, *REASON)
    located(
        "picks",
        "add",
        "--event",
        2,
        "--station",
        "FAR",
        "--phase",
        "P",
        "--time",
        "2001-04-19T03:04:20",
        *REASON,
    )
    assert causes(located) == {
        1: f"pick {edited} (AAA P) was edited",
        2: "pick 37 (FAR P) was added",
        3: f"pick {rejected} (BBB P) was rejected",
    }
    assert causes(located, "--event", 3).keys() == {3}


def test_merged_events_are_stale_and_refresh_gives_them_one_origin(located):
    located("events", "merge", 2, 4, *REASON)
    assert [
        (row["event"], "event 4 was merged into event 2" in row["cause"]) for row in located("stale")
    ] == [(2, True)] * 2
    located("stale", "--refresh")
    assert located("stale") == []
    assert (
        located.value(
            "SELECT count(*) FROM origin WHERE event_id = 2 AND run_id > 0 AND superseded_by_run_id IS NULL"
        )
        == 1
    )


def test_a_newer_model_version_makes_stale_all_but_a_run_that_named_its_version(located, tmp_path):
    located("locate", "--model", "flat@1")
    add_model(located, tmp_path, 6.1)
    assert stale_runs(located) == [1]
    assert set(causes(located).values()) == {"model flat@1 has a newer version, flat@2"}
    located("stale", "--refresh")
    assert {row["model"] for row in located("events", "list")} == {"flat@2"}


def test_a_refresh_does_not_take_back_a_preference_that_was_given_away(located):
    located("events", "prefer", 1, "--origin", 1, *REASON)
    correct_far(located)
    located("stale", "--refresh")
    assert located.value("SELECT preferred_origin_id FROM event WHERE id = 1") == 1


def test_staleness_follows_a_chain_through_a_fitted_model(located, few_events_will_do):
    located("invert", "--model", "flat", "--event", "1,2,3", "--save-model", "fitted")
    located("locate", "--model", "fitted", "--event", 4)
    assert located("stale") == []
    correct_far(located)
    assert stale_runs(located) == [1, 2, 3]
    assert causes(located, "--run", 3) == {4: "model fitted@1 comes from run 2, which is stale"}
    assert [row["refreshes"] for row in located("stale", "--refresh")["refreshed"]] == [1, 2, 3]
    assert located("stale") == []
    assert [row["run"] for row in located("runs", "show", 6)["comes_from"]][-1] == 5


def test_a_refresh_that_leaves_out_a_stale_ancestor_ends_and_says_so(located, few_events_will_do):
    located("invert", "--model", "flat", "--event", "1,2,3", "--save-model", "fitted")
    located("locate", "--model", "fitted", "--event", 4)
    correct_far(located)
    answer = json.loads(located.run("stale", "--refresh", "--run", 3, "--format", "json").out)
    assert [row["refreshes"] for row in answer["refreshed"]] == [3]
    assert "still stale" in answer["failed"][0]["reason"]


def test_a_run_is_not_made_stale_by_what_follows_from_its_own_model(located, few_events_will_do):
    located("invert", "--model", "flat", "--save-model", "flat")
    assert stale_runs(located) == [1]
    correct_far(located)
    assert not located("stale", "--refresh")["failed"]
    assert located("stale") == []


def test_a_run_whose_inputs_change_while_it_computes_is_stored_and_stale(network):
    def interrupted(context, settings):
        yield from METHOD.compute(context, settings)
        correct_far(network)
        network("events", "merge", 2, 4, *REASON)

    execute(
        network.database,
        Method("locate", LocateSettings, interrupted, per_event=True),
        LocateSettings("flat"),
    )
    assert sorted(row["event"] for row in network("stale")) == [1, 2, 2, 3]
    assert network("replay", 1)["identical"]
