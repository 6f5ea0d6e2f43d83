import math

import pytest

from tests.shared_data import shared
from tests.small_network import model_file, write_files


def test_the_built_in_models_are_listed_in_an_empty_catalogue(cli):
    names = {row["model"] for row in cli("models", "list")}
    assert names == {"gupta1982", "sitaram1990", "tandon1954", "umadevi2009", "ak135", "iasp91", "jb"}


def test_a_built_in_model_shows_its_layers_and_what_was_assumed(cli):
    shown = cli("models", "show", "sitaram1990")
    layers = [(layer["top_km"], layer["vp_km_s"]) for layer in shown["layers"]]
    assert layers == [(0, 4.0), (2, 5.97), (22, 6.53), (41, 7.82), (65, 8.3)]
    assert "1.75 is assumed" in cli.text("models", "show", "sitaram1990")


def test_new_content_under_a_name_is_its_next_version(cli, tmp_path):
    added = []
    for vp in (6.0, 6.0, 6.2):
        (tmp_path / "m.csv").write_text(model_file(vp))
        added.append(cli("models", "add", tmp_path / "m.csv", "--name", "mine"))
    assert [(each["version"], each["revision"]) for each in added] == [(1, 1), (1, None), (2, 2)]
    assert [cli("models", "show", name)["layers"][0]["vp_km_s"] for name in ("mine@1", "mine")] == [6.0, 6.2]


def test_adding_a_model_keeps_the_file_and_leaves_its_stations_for_ingest(cli):
    path = shared("data/hypocenter/lena50_delays/STATION0.HYP")
    added = cli("models", "add", path, "--name", "lena")
    assert added["delays"] and "STATION0.HYP" in added["made_from"]
    assert cli.value("SELECT count(*) FROM station") == 0
    assert cli("ingest", path)["stations"] == 13


def test_a_model_under_unknown_headings_is_added_as_the_refusal_advises(cli, tmp_path):
    (tmp_path / "m.csv").write_text("Tiefe;P;S\n0;5,8;3,3\n20;6,5;3,7\n")
    add = ("models", "add", tmp_path / "m.csv", "--name", "m")
    assert "top, vp and vs for layers" in cli.refused(*add)
    layers = cli(*add, "--column", "top=Tiefe", "--column", "vp=P", "--column", "vs=S")["layers"]
    assert [(each["top_km"], each["vp_km_s"], each["vs_km_s"]) for each in layers] == [
        (0, 5.8, 3.3),
        (20, 6.5, 3.7),
    ]


def test_a_file_without_a_model_is_refused(cli, tmp_path):
    assert "no velocity models" in cli.refused(
        "models", "add", write_files(tmp_path) / "net.dat", "--name", "m"
    )
    assert "no such file" in cli.refused("models", "add", tmp_path / "absent.csv", "--name", "m")


def test_a_crust_is_laid_over_a_global_model(cli):
    added = cli("models", "add", "gupta1982", "--over", "ak135", "--name", "joined")
    interfaces = {layer["interface"]: layer["top_km"] for layer in added["layers"] if layer["interface"]}
    assert interfaces == {"conrad": 25, "moho": 45, "cmb": 2891.5, "icb": 5153.5}
    assert "global one" in cli.refused("models", "add", "gupta1982", "--over", "tandon1954", "--name", "x")


def test_times_list_the_phases_that_exist_earliest_first(cli):
    rows = cli(
        "models", "times", "umadevi2009", "--source-depth", 10, "--distance", "30,300", "--phases", "Pg,Pn"
    )
    assert [(row["distance_km"], row["phase"]) for row in rows] == [(30, "Pg"), (300, "Pn"), (300, "Pg")]
    assert rows[0]["time_s"] == pytest.approx(math.hypot(30, 10) / 6)


@pytest.mark.parametrize(("depth", "distance"), [("10", "-5"), ("10", "far"), ("nan", "5"), ("5000", "5")])
def test_times_refuse_what_is_not_on_earth(cli, depth, distance):
    assert "--" in cli.refused(
        "models", "times", "gupta1982", "--source-depth", depth, "--distance", distance, code=2
    )
