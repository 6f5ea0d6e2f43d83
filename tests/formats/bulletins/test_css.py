import shutil

import pytest

from catalog.errors import FormatError
from tests.formats.saved_files import read_path
from tests.shared_data import shared


def words(table):
    return [text.split() for text in shared(f"data/css3/reno.{table}").read_text().splitlines()]


def test_origins_are_grouped_by_event_with_the_preferred_one_and_its_errors():
    contents = read_path(shared("data/css3/reno.origin"))
    assert (len(contents.origins), contents.problems) == (
        127 - 15,
        [],
    )  # 15 rows were deleted, and hold only nulls
    primes = {
        each.agency_event_id: [o.agency_origin_id for o in each.origins if o.prime]
        for each in contents.reports
    }
    assert all(primes[row[0]] == [row[2]] for row in words("event") if row[0] in primes)
    first = contents.origins[0]
    assert (first.semi_major_km, first.confidence_percent, first.depth_fixed) == (4.0803, 90, False)


def test_picks_link_to_their_events_and_loose_arrivals_are_counted():
    contents = read_path(shared("data/css3/reno.arrival"))
    origins = {row[4] for row in words("origin")}
    associated = {row[0] for row in words("assoc") if row[1] in origins} & {
        row[2] for row in words("arrival")
    }
    assert {pick.agency_pick_id for pick in contents.picks} == associated
    assert all(report.linked for report in contents.reports)
    assert contents.warnings[-1].message.startswith(f"{1736 - len(associated):,} arrivals")


def test_network_magnitudes_name_their_origin():
    reports = read_path(shared("data/css3/reno.netmag")).reports
    assert [report.magnitudes[0].origin for report in reports] == [
        row[2] for row in words("netmag") if row[2] != "-1"
    ]


def test_table_without_its_origins_is_refused(tmp_path):
    with pytest.raises(FormatError, match=r"\.origin table"):
        read_path(shutil.copy(shared("data/css3/reno.arrival"), tmp_path / "alone.arrival"))
