import json
import random
from contextlib import suppress

import pytest

from catalog.errors import FormatError
from catalog.formats.corrections.region_map import parse_regions

SQUARE = {"type": "Polygon", "coordinates": [[[90, 20], [95, 20, 0], [95, 25], [90, 20]]]}
CURVES = {
    "PN": {"velocity_km_s": 8, "intercept_s": 6, "range_km": [200, 1000]},
    "Lg": {"distance_km": [0, 350], "time_s": [0, 100]},
}


def map_of(properties, geometry=SQUARE):
    feature = {"type": "Feature", "properties": properties, "geometry": geometry}
    return json.dumps({"type": "FeatureCollection", "features": [feature]})


@pytest.mark.parametrize("curves", [CURVES, json.dumps(CURVES)])
def test_a_curve_is_a_table_or_a_velocity_with_an_intercept(curves):
    (region,) = parse_regions(map_of({"Name": "Shield\0", "curves": curves, "error_s": {"Pn": 0.8}}), "map")
    assert (region.name, region.model, region.error_s) == ("Shield", None, {"Pn": 0.8})
    assert (region.curves["Pn"].time_s, region.curves["Lg"].distance_km) == ((31, 131), (0, 350))
    assert region.polygons == ((((90, 20), (95, 20), (95, 25), (90, 20)),),)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{\n]", "map, line 2: not JSON"),
        ("[]", "no features"),
        (map_of({"name": "empty"}), "feature 1: it has no travel times"),
        (map_of({"model": "m"}, {"type": "Point", "coordinates": [1, 2]}), "geometry is Point"),
        (map_of({"model": "m"}, {"type": "Polygon", "coordinates": [[[20, 95]] * 4]}), "longitude, latitude"),
        (map_of({"curves": {"Rg": {"velocity_km_s": 3}}}), '"Rg"'),
        (map_of({"curves": {"Pn": {"velocity_km_s": 8000}}}), "not 8000"),
        (map_of({"curves": {"Pn": {"velocity_km_s": 8, "intercept": 6}}}), "keys velocity_km_s, intercept"),
        (map_of({"curves": {"Pn": {"distance_km": [5, 1], "time_s": [1, 2]}}}), "must rise"),
    ],
)
def test_a_faulty_map_is_refused_with_the_cause(text, message):
    with pytest.raises(FormatError, match=message):
        parse_regions(text, "map")


def test_any_value_replaced_gives_a_map_or_a_message():
    def damaged(value):
        if draw.random() < 0.04:
            return draw.choice([None, True, "", "{", -1, 1e999, [], {}, [[]], {"type": 1}])
        if isinstance(value, dict):
            return {key: damaged(each) for key, each in value.items()}
        return [damaged(each) for each in value] if isinstance(value, list) else value

    draw, sound, read = (
        random.Random(0),
        json.loads(map_of({"model": "m", "curves": CURVES, "error_s": 1})),
        0,
    )
    for _ in range(500):
        with suppress(FormatError):
            read += len(parse_regions(json.dumps(damaged(sound)), "map"))
    assert 20 < read < 400
