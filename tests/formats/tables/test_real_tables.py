from datetime import UTC, datetime

import pytest

from catalog.records.stations import Part
from tests.formats.saved_files import read_path, read_saved
from tests.shared_data import shared


@pytest.fixture(scope="module")
def table_1():
    read = read_path(shared("papers/stations-1981-82.csv"))
    assert not read.problems and not read.warnings
    return read.stations


def named(stations, code):
    return next(station for station in stations if station.code == code)


def test_table_1_keeps_positions_as_printed(table_1):
    guwahati, kohima = named(table_1, "GWH"), named(table_1, "KHM")
    assert (guwahati.latitude, guwahati.longitude) == pytest.approx((26 + 9 / 60, 91 + 43.8 / 60))
    assert (guwahati.precision_deg, kohima.precision_deg) == pytest.approx((1 / 60, 1 / 3600))
    assert (guwahati.elevation_m, guwahati.latitude_approximate, guwahati.rock) == (None, True, "Granite")
    assert (kohima.elevation_m, kohima.elevation_approximate, kohima.latitude_approximate) == (
        1630,
        True,
        False,
    )


def test_table_1_gives_parts_in_order_and_a_gain_for_each_component(table_1):
    (chain,) = named(table_1, "GWH").instruments
    assert chain.parts == (
        Part("Seismometer", "S-13"),
        Part("Analog amplifier", "42.21"),
        Part("Helicorder amplifier", "AR-320"),
        Part("Timing system", "TG-120"),
        Part("Helicorder", "RV-310B"),
    )
    assert [(each.code, each.gain, each.gain_unit) for each in chain.components] == [
        ("Z", 66, "dB"),
        ("N", 66, "dB"),
        ("E", 96, "dB"),
    ]
    (smoked,) = named(table_1, "INR").instruments
    assert (smoked.filter_low_hz, smoked.filter_high_hz, smoked.recording) == (5, 12.5, "Smoked paper")


def test_table_1_gives_both_of_shillongs_instruments(table_1):
    both = [each for station in table_1 if station.code == "SHL" for each in station.instruments]
    assert [
        (
            i.parts[0].model,
            i.seismometer_period_s,
            i.galvanometer_period_s,
            i.components[0].gain,
            i.paper_speed_mm_min,
        )
        for i in both
    ] == [("Benioff", 1.0, 0.76, 200_000, 60), ("Press-Ewing", 15, 100, 3000, 15)]


@pytest.mark.parametrize("encoding", ["cp1252", "gbk", "cp932", "cp850"])
def test_table_1_keeps_its_degrees_in_a_code_page(tmp_path, table_1, encoding):
    text = shared("papers/stations-1981-82.csv").read_text(encoding="utf-8")
    assert read_saved(tmp_path, text.encode(encoding)).stations == table_1


def test_ncs_times_are_ist():
    read = read_path(shared("data/india/ncs_catalogue_2019-2021_kaggle.csv"))
    assert read.agency == "NDI"
    assert datetime(2021, 4, 28, 2, 21, 25, tzinfo=UTC) in [origin.time for origin in read.origins]


def test_ncs_magnitudes_carry_their_type():
    first = read_path(shared("data/india/ncs_catalogue_2019-2020_magtype.xlsx")).reports[0]
    assert (first.line, first.magnitudes[0].value, first.magnitudes[0].type) == (3, 3.6, "ML")


def test_ncs_station_codes_are_trimmed_and_their_dates_are_day_first():
    read = read_path(shared("data/india/ncs_stations_2025.xlsx"))
    assert all(station.code.isalnum() for station in read.stations)
    assert named(read.stations, "DPJO").start == datetime(2024, 2, 11, tzinfo=UTC)
    assert (named(read.stations, "SHL").elevation_m, named(read.stations, "PBA").name) == (1600, "Port Blair")


def test_bhutan_catalogue_has_errors_in_metres_and_mm_for_the_month():
    first = read_path(shared("data/india/bhutan_gansser_catalogue.txt")).reports[0]
    origin = first.origins[0]
    assert origin.time == datetime(2013, 1, 20, 20, 31, 51, 124_000, tzinfo=UTC)
    assert (origin.depth_km, origin.depth_error_km, origin.gap_deg) == (41.859, 2.5699, 308)
    assert (first.agency_event_id, first.magnitudes[0].type) == ("201301001", "MLv")


def test_comcat_gives_the_nearest_station_in_degrees(tmp_path):
    content = "time,latitude,longitude,depth,mag,magType,dmin,id,type,locationSource,magSource\n"
    read = read_saved(tmp_path, content + "2020-01-01T00:00:00Z,25,91,10,4,mb,2,us1,quarry blast,us,gcmt")
    (report,) = read.reports
    assert (read.format, report.event_type, report.magnitudes[0].author) == ("comcat", "quarry blast", "gcmt")
    assert report.origins[0].nearest_km == pytest.approx(222.39, abs=0.01)
