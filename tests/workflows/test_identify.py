import pytest

from tests.shared_data import shared
from tests.small_network import model_file, station_file
from tests.web.conftest import serving
from tests.workflows.agency_bulletin import write_with_residuals


@pytest.fixture
def agency(cli, tmp_path):
    """Its bulletin is ingested. Returns a function that stores a half-space under a name."""

    def add_model(name, vp):
        (tmp_path / "m.csv").write_text(model_file(vp))
        cli("models", "add", tmp_path / "m.csv", "--name", name)

    (tmp_path / "net.dat").write_text(station_file())
    cli("ingest", tmp_path / "net.dat", write_with_residuals(tmp_path / "agency.xml", 5.0))
    return add_model


def verdicts(answer):
    return [(origin["model"], origin["also"]) for origin in answer["origins"]]


def test_none_one_or_several_models_may_fit(cli, agency):
    agency("wrong", 5.6)
    answer = cli("identify", "--model", "wrong")
    assert (verdicts(answer), answer["untestable"]) == ([(None, [])] * 2, 1)
    agency("right", 5.0)
    assert verdicts(cli("identify", "--model", "wrong,right")) == [("right", [])] * 2
    agency("near", 5.001)
    answer = cli("identify")
    assert verdicts(answer) == [("right", ["near"])] * 2
    assert answer["origins"][0]["misfit_s"] < 1e-3
    assert cli("sql", "SELECT DISTINCT run_id, model FROM inferred_model") == [
        {"run_id": 3, "model": "right"}
    ]


def test_the_pages_show_an_inferred_model_as_inferred(cli, agency):
    agency("right", 5.0)
    event = cli("identify", "--model", "right")["origins"][0]["event"]
    with serving(cli) as site:
        assert set(site.get("/data/events").json()["events"]["model"]) == {"right (inferred)", None}
        assert 'right <span class="soft">inferred' in site.get(f"/events/{event}").text


def test_the_summary_says_where_no_model_fits(cli, agency):
    assert "none fits" in cli.text("identify", "--model", "gupta1982")


def test_with_no_agency_origin_there_is_nothing_to_identify(cli):
    assert "No selected event has an agency's origin" in cli.refused("identify")


@pytest.fixture(scope="module")
def real(new_cli):
    """The verdicts on a file's origins, with every STATION0.HYP's model stored and no station list."""
    cli = new_cli()
    for folder in shared("data/hypocenter").iterdir():
        cli("models", "add", folder / "STATION0.HYP", "--name", folder.name)
    names = ("spitak_19670130_gt5", "global_20100101", "global_20101220", "tunisia_1961-2018")
    local = ("rlp/collect.nor", "lena50_plain/hyp.out")
    cli(
        "ingest",
        *(shared(f"data/isc/{name}.isf") for name in names),
        *(shared(f"data/hypocenter/{name}") for name in local),
    )
    origins = cli("identify")["origins"]
    query = "SELECT o.id, s.name FROM origin o JOIN report r ON r.id = o.report_id JOIN source s ON s.id = r.source_id"
    files = {row["id"]: row["name"] for row in cli("sql", query)}
    inferred = {row["origin_id"] for row in cli("sql", "SELECT origin_id FROM inferred_model")}
    origins = [origin | {"inferred": origin["origin"] in inferred} for origin in origins]
    return lambda part: [origin for origin in origins if part in files[origin["origin"]]]


def test_the_iscs_residuals_are_not_credited_to_the_agencies_that_it_quotes(real):
    found = {
        (each["agency"] == "ISC", each["residuals_by"], each["inferred"]) for each in real("global_2010")
    }
    assert found == {(True, None, True), (False, "ISC", False)}


def test_the_isc_located_spitak_with_jeffreys_bullen(real):
    assert [(origin["model"], origin["also"]) for origin in real("spitak")] == [("jb", [])]


def test_the_isc_located_2010_in_ak135(real):
    origins = [origin for origin in real("global_2010") if origin["agency"] == "ISC"]
    assert len(origins) > 50
    assert {origin["model"] for origin in origins} == {"ak135"}
    # One event is read mostly within 500 km, where jb differs by less than the rounding of stated distances.
    assert sum(not set(origin["also"]) <= {"iasp91"} for origin in origins) <= 1


def test_the_isc_changed_its_model_over_the_years(real):
    def models(first, last):
        origins = [
            origin for origin in real("tunisia") if origin["agency"] == "ISC" and origin["picks"] >= 10
        ]
        return [
            [origin["model"], *origin["also"]]
            for origin in origins
            if first <= int(origin["time"][:4]) <= last
        ]

    assert (
        {names[0] for names in models(1965, 1979)} == {names[0] for names in models(2006, 2015)} == {"ak135"}
    )
    assert len(models(1981, 2004)) > 20
    assert not any("ak135" in names for names in models(1981, 2004))


@pytest.mark.parametrize(("folder", "origins"), [("rlp", 150), ("lena50_plain", 50)])
def test_hypocenter_bulletins_are_given_their_own_models(real, folder, origins):
    assert sum(origin["model"] == folder for origin in real(f"hypocenter/{folder}")) >= 0.9 * origins
