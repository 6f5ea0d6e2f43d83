from datetime import timedelta

import pytest

from tests.planted_studies import event, ingest, pick_of

PAPER = ("--vg", 5.64, "--vb", 6.53, "--vm", 7.95, "--t-star", 4.02, "--t-n", 8.45, "--sediment", 2)
BRANCHES = ("fit", "traveltime", "--phase", "Pg,Pb,Pn", "--bins", "10,60")


def thicknesses(answer):
    return answer["upper_crust_km"], answer["lower_crust_km"], answer["moho_km"]


def test_each_phase_gets_its_own_line_and_an_empty_bin_a_reason(planted):
    fits = {(fit["phase"], fit["bin_km"]): fit for fit in planted(*BRANCHES)["fits"]}
    assert [fits[name, 10]["velocity_km_s"] for name in ("Pg", "Pb", "Pn")] == pytest.approx(
        [6, 6.7, 8.1], abs=0.005
    )
    assert fits["Pb", 60]["velocity_km_s"] is None
    assert "not 0" in fits["Pb", 60]["reason"]


def test_line_through_two_branches_draws_a_warning(cli, tmp_path):
    ingest(cli, tmp_path, [event(number, 10.0, near=("P",), far=("Pn",)) for number in (1, 2, 3)])
    assert "the times bend" in cli.run("fit", "traveltime", "--bins", 10, "--cut", 10).err
    assert not cli.run("fit", "traveltime", "--bins", "10:200-400").err


def test_first_arrivals_are_the_earliest_of_any_name_and_every_pick_is_accounted_for(cli, tmp_path):
    report = event(1, 10.0, far=("Pg", "Pn"))
    report.picks = [pick for pick in report.picks if pick.station != "F0"]
    misread = event(2, 10.0, far=("Pn",))
    pick_of(misread, "F4", "Pn").time += timedelta(minutes=1)
    pick_of(misread, "F3", "Pn").weight = 0
    ingest(cli, tmp_path, [report, misread, event(3, 20.0, far=("Pn",))])
    (fit,) = cli("fit", "traveltime", "--bins", "10:200-400")["fits"]
    assert fit["velocity_km_s"] == pytest.approx(8.1, abs=0.001)
    tally = cli("sql", "SELECT rejection, count(*) FROM run_pick GROUP BY 1")
    assert {row["rejection"]: row["count"] for row in tally} == {
        None: 6,
        "not the first arrival at its station": 4,
        "outside the distance range": 1,
        "its weight is zero": 1,
        "its residual is beyond ± 3 s": 1,
        "the event's depth is in no bin": 5,
    }


def test_velocity_against_depth_uses_only_the_bins_asked_for(planted):
    answer = planted("fit", "traveltime", "--bins", "5,15,25,60", "--half-width", 1, "--trend-depths", "5,25")
    first, _, third, _ = (fit["velocity_km_s"] for fit in answer["fits"])
    (trend,) = answer["velocity_against_depth"]
    assert trend["gradient_per_s"] == pytest.approx((third - first) / 20)


def test_run_with_no_line_at_all_is_refused_and_not_stored(planted):
    assert "No line could be fitted" in planted.refused("fit", "traveltime", "--bins", 300)
    assert planted.value("SELECT count(*) FROM run") == 0


def test_typed_values_give_the_recomputed_crust_and_record_the_form(cli):
    surface, deep = cli("fit", "crust", *PAPER), cli("fit", "crust", *PAPER, "--source-depth", 10)
    assert thicknesses(surface) == pytest.approx((22.49, 19.06, 41.55), abs=0.01)
    assert deep["upper_crust_km"] == pytest.approx(27.49, abs=0.005)
    assert (surface["form"], deep["form"], surface["moho_limit_km"]) == (
        "surface source",
        "source depth",
        None,
    )


def test_typed_limit_is_propagated(cli):
    answer = cli("fit", "crust", *PAPER, "--t-star-limit", 0.402)
    assert answer["upper_crust_limit_km"] == pytest.approx(2.249, abs=0.001)


def test_stored_lines_give_the_planted_crust_and_a_model_that_remembers_its_run(planted):
    lines = planted(*BRANCHES)["run"]
    answer = planted("fit", "crust", "--run", lines, "--save-model", "mine")
    assert thicknesses(answer) == pytest.approx((25, 20, 45), abs=0.15)
    assert planted.value("SELECT run_id FROM model_version WHERE name = 'mine'") == answer["run"]
    tops = planted("sql", "SELECT top_km FROM model_layer ORDER BY position")
    assert [row["top_km"] for row in tops] == [0, answer["upper_crust_km"], answer["moho_km"]]
    surface = planted("fit", "crust", "--run", lines, "--surface-source")
    assert surface["upper_crust_km"] == pytest.approx(answer["upper_crust_km"] - 5)


@pytest.mark.parametrize("form", [(), ("--surface-source",), ("--pn-source-depth", 0)])
def test_stored_line_from_below_the_moho_is_refused(planted, form):
    lines = planted(*BRANCHES)["run"]
    assert "below the Moho" in planted.refused("fit", "crust", "--run", lines, "--pn", f"{lines}:60", *form)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("traveltime", "--bins", "5,five"), '"five" is not a depth'),
        (("traveltime", "--bins", "5,5.0"), "different depths"),
        (("traveltime", "--bins", "5:300-150"), "smaller number first"),
        (("traveltime", "--cut", "nan"), "above zero"),
        (("crust", "--vg", 5.6), "Pb line is missing"),
        (("crust", "--run", "latest"), "RUN:BIN"),
        (("crust", *PAPER, "--save-model", "a b"), "cannot name a model"),
        (("bune", "--intervals", "5,20"), "start at 0"),
        (("wadati", "--min-stations", 2), "at least 3"),
        (("depth-phase", "--phase", "Pn"), "takes depth phases"),
    ],
)
def test_senseless_options_are_wrong_usage(planted_once, arguments, message):
    assert message in planted_once.refused("fit", *arguments, code=2)
