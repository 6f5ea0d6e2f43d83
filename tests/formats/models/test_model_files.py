from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.errors import FormatError
from catalog.records.models import Layer, NamedModel, StationDelay, VelocityModel
from tests.formats.saved_files import read_mutations, read_saved, written

READERS = {
    "csv": "model-table",
    "velest": "velest-model",
    "hypoinverse": "hypoinverse-model",
    "nonlinloc": "nonlinloc-model",
    "station0": "station0",
}
CRUST = VelocityModel((Layer(0.0, 6.0, 3.0), Layer(25.0, 6.7, 3.35), Layer(45.0, 8.1, 4.05)))


@st.composite
def models(draw):
    """With Vp/Vs = 2 and two decimals, which every format can hold."""
    count = draw(st.integers(1, 6))
    tops = sorted(draw(st.sets(st.integers(1, 9999), min_size=count - 1, max_size=count - 1)))
    speeds = sorted(draw(st.sets(st.integers(160, 450), min_size=count, max_size=count)))
    layers = (Layer(top / 100, vs / 50, vs / 100) for top, vs in zip([0, *tops], speeds, strict=True))
    return VelocityModel(tuple(layers))


def export(name, model):
    return written("model", name, [NamedModel(model, "crust")])


@pytest.mark.parametrize("name", READERS)
@given(model=models())
def test_written_model_is_recognised_and_read_back(tmp_path, name, model):
    read = read_saved(tmp_path, export(name, model)[0], vp_vs=2)
    assert (read.format, read.model) == (READERS[name], model)


@pytest.mark.parametrize("name", READERS)
def test_mutated_model_is_sound_or_refused(tmp_path, name):
    results = read_mutations(tmp_path, export(name, CRUST)[0], READERS[name], vp_vs=2)
    layers = [layer for read in results for each in read.of(NamedModel) for layer in each.model.layers]
    assert layers and all(0 <= layer.vs_km_s < layer.vp_km_s <= 15 for layer in layers)


def test_csv_keeps_everything_that_the_hash_covers(tmp_path):
    layers = (Layer(-1.5, 5.8, 5.8 / 1.73, None, 0.01, 0.005), Layer(35.0, 8.04, 0.0, "moho"))
    model = VelocityModel(layers, (StationDelay("-A0MA", -0.1, 0.0),), spherical=True, lg_km_s=3.62)
    assert read_saved(tmp_path, export("csv", model)[0]).model.content_hash() == model.content_hash()


@pytest.mark.parametrize("name", READERS)
def test_the_speed_of_lg_is_kept_or_reported_as_lost(tmp_path, name):
    model = replace(CRUST, lg_km_s=3.62)
    content, warnings = export(name, model)
    kept = read_saved(tmp_path, content, vp_vs=2).model.content_hash() == model.content_hash()
    assert kept == (name in ("csv", "station0")) == ("Lg's 3.62" not in " ".join(warnings))


@pytest.mark.parametrize(
    ("rows", "cause"), [("0,6,3,36", "between 2 and 5"), ("0,6,3,3.6\n9,7,4,3.5", "one speed")]
)
def test_an_impossible_lg_refuses_the_model(tmp_path, rows, cause):
    with pytest.raises(FormatError, match=cause):
        read_saved(tmp_path, f"top_km,vp,vs,Lg (km/s)\n{rows}")


def test_plain_model_has_three_columns():
    assert export("csv", CRUST)[0].splitlines()[:2] == ["top_km,vp,vs", "0.0,6.0,3.0"]


@pytest.mark.parametrize(
    "content",
    [
        "top_km,vp,vp_vs\n0,6.0,2\n25,6.7,2\n45,8.1,2",
        "Depth (m),Vp (m/s),Vs (m/s)\n0,6000,3000\n25000,6700,3350\n45000,8100,4050",
        "Thickness (km);Vp (km/s);Vp/Vs\n25;6,0;2\n20;6,7;2\n;8,1;2",
        "CONTROL 1 54321\n# LAYER 0 1 0 1 0 1 0\nLAYER 0 6 0 3 0 2.7 0\n"
        "LAYER 25 6.7 0 3.35 0 2.7 0\nLAYER 45 8.1 0 4.05 0 2.7 0",
    ],
)
def test_model_is_the_same_in_other_units_and_layouts(tmp_path, content):
    assert read_saved(tmp_path, content).model == CRUST


@pytest.mark.parametrize(
    "content",
    [
        "top,vp\n0,6.0\n25,6.7\n45,8.1",
        "Synthetic crust\n 6.00 0.00\n 6.7025.00\n 8.1045.00\n",
        "Synthetic crust\n6.0   0.0\n6.7   25.0\n8.1   45.0\n",
        " Synthetic crust\n  3\n 6.00        0.00    1.00\n 6.70       25.00    1.00\n 8.10       45.00  999.00\n",
    ],
)
def test_model_without_s_velocities_needs_the_ratio(tmp_path, content):
    with pytest.raises(FormatError, match="--vp-vs"):
        read_saved(tmp_path, content)
    assert read_saved(tmp_path, content, vp_vs=2).model == CRUST


def test_velest_blocks_may_have_different_boundaries(tmp_path):
    content = "Two\n  2\n 6.00  -3.00  1.0\n 8.00  40.00  1.0\n  2\n 3.50  -3.00  1.0\n 4.00  20.00  1.0\n"
    assert read_saved(tmp_path, content).model.layers == (Layer(-3, 6, 3.5), Layer(20, 6, 4), Layer(40, 8, 4))


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("0,6,3\n0,7,4", "line 3: a top at 0 km"),
        ("0,3,6", "line 2: Vs 6"),
        ("0,6000,3000", "line 2: Vp 6000"),
        ("#DIV/0!,6,3\n10,7,4", "line 2"),
    ],
)
def test_one_bad_layer_refuses_the_model(tmp_path, rows, cause):
    with pytest.raises(FormatError, match=cause):
        read_saved(tmp_path, f"top_km,vp,vs\n{rows}")


@pytest.mark.parametrize(
    ("name", "model", "cause"),
    [
        ("hypoinverse", VelocityModel((Layer(0, 6, 3), Layer(10, 5.5, 3))), "each faster"),
        ("velest", VelocityModel((Layer(0, 6, 3, None, 0.01),)), "gradients"),
        ("nonlinloc", replace(CRUST, spherical=True), "spherical"),
    ],
)
def test_model_that_a_format_cannot_hold_is_refused(name, model, cause):
    with pytest.raises(FormatError, match=cause):
        export(name, model)


def test_rounding_and_lost_delays_are_reported():
    model = VelocityModel((Layer(0, 5.975, 3.4),), (StationDelay("AAA", 0.1, 0.2),))
    warnings = " ".join(export("velest", model)[1])
    assert "rounded" in warnings and "delays (AAA)" in warnings
