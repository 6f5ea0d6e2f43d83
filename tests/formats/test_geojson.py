import json

from catalog.records.events import Report
from tests.formats.xml_samples import synthetic_report, synthetic_stations, written


def test_event_is_its_preferred_origin_with_longitude_first():
    content, warnings = written("events", "geojson", [synthetic_report(), Report(0)])
    located, unlocated = json.loads(content)["features"]
    assert located["geometry"] == {"type": "Point", "coordinates": [70.31, 23.44]}
    expected = {"time": "2001-01-26T03:16:40.250000Z", "model": "kachchh crust@2", "run": 7, "magnitude": 6.9}
    assert expected.items() <= located["properties"].items()
    assert unlocated["geometry"] is None
    assert "null geometry (1 in all)" in warnings[0]


def test_every_station_is_a_feature():
    features = json.loads(written("stations", "geojson", synthetic_stations())[0])["features"]
    assert [each["properties"]["code"] for each in features] == ["SHL", "TURA", "LOST"]


def test_nothing_is_an_empty_collection():
    assert json.loads(written("events", "geojson", [])[0]) == {"type": "FeatureCollection", "features": []}
