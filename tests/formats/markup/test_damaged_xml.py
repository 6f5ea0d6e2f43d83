import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.errors import FormatError
from catalog.records.events import Report
from catalog.records.sources import Heading, Problem
from catalog.records.stations import StationEntry
from tests.formats.xml_samples import read_bytes, synthetic_report, synthetic_stations, written

SAMPLES = {
    "quakeml": written("events", "quakeml", [synthetic_report()])[0],
    "stationxml": written("stations", "stationxml", synthetic_stations())[0],
}
VALUES = [
    b"",
    b" ",
    b"nan",
    b"inf",
    b"-1",
    b"1e999",
    b"9999-12-31T24:00:00",
    b"0001-01-01T00:00:00+05:30",
    b"x",
]
# A value, an attribute's value, an element without children, or any one byte.
PLACES = [rb"(?<=>)[^<\n]+(?=<)", rb'(?<==")[^"]*(?=")', rb"<(\w+)>[^<]*</\1>", rb"(?s:.)"]


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=150)
@given(st.data())
def test_damaged_file_gives_records_or_a_clear_refusal(tmp_path, name, data):
    content = SAMPLES[name]
    for place in data.draw(st.lists(st.sampled_from(PLACES), min_size=1, max_size=4)):
        start, end = data.draw(st.sampled_from([found.span() for found in re.finditer(place, content)]))
        content = content[:start] + data.draw(st.sampled_from(VALUES) | st.binary(max_size=2)) + content[end:]
    try:
        records = read_bytes(tmp_path, content)
    except FormatError as error:
        assert str(error).startswith("sample.xml")
    else:
        assert all(isinstance(each, Report | StationEntry | Problem | Heading) for each in records)
