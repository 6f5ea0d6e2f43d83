import pytest
from obspy import UTCDateTime
from obspy.clients.fdsn import Client
from obspy.clients.fdsn.header import FDSNNoDataException

from catalog.web.fdsn import event as service
from tests.formats.xml_samples import assert_valid_quakeml

QUERY = "/fdsnws/event/1/query"


@pytest.fixture(scope="module")
def client(site):
    return Client(site.url)


@pytest.mark.filterwarnings("error::UserWarning")
def test_obspy_discovers_both_services_with_tags_and_agencies(site):
    Client._Client__service_discovery_cache.clear()
    client = Client(site.url)
    assert {"event", "station"} <= client.services.keys()
    assert client.services["available_event_catalogs"] == {"first"}
    assert {"ISC", "FIJI"} <= client.services["available_event_contributors"]
    assert client.get_webservice_version("event") == [1, 2, 0]


def test_obspy_gets_the_events_and_picks_that_the_commands_list(site, client):
    events = client.get_events(endtime=UTCDateTime(2000, 1, 1), includearrivals=True, orderby="time-asc")
    listed = site.cli("events", "list", "--end", "2000-01-01")
    assert len(listed) == 30
    for event, row in zip(events, listed, strict=True):
        (origin,) = event.origins
        assert str(event.resource_id).endswith(f"/event/{row['event']}")
        assert (str(origin.time), origin.latitude, origin.longitude) == (
            row["time"],
            row["latitude"],
            row["longitude"],
        )
        assert (origin.depth / 1000, event.preferred_magnitude().mag) == pytest.approx(
            (row["depth_km"], row["magnitude"])
        )
    picks = [(pick.waveform_id.station_code, str(pick.time)) for event in events for pick in event.picks]
    kept = [row for row in site.cli("picks", "list", "--end", "2000-01-01") if not row["rejected"]]
    assert sorted(picks) == sorted((row["station"], row["time"]) for row in kept)
    audited = next(each for each in site.cli("audit", listed[0]["event"])["origins"] if each["run"])
    residuals = sorted(arrival.time_residual for arrival in events[0].origins[0].arrivals)
    assert residuals == sorted(pick["residual_s"] for pick in audited["picks"])


def test_detail_is_given_only_when_asked_for(client):
    (plain,) = client.get_events(eventid="1001")
    (full,) = client.get_events(eventid=str(plain.resource_id), includeallorigins=True, includearrivals=True)
    assert (len(plain.origins), len(plain.picks), len(full.origins), len(full.picks)) == (1, 0, 2, 2)
    assert len(client.get_events(eventid="west", includeallmagnitudes=True)[0].magnitudes) == 2


def test_whole_answer_is_valid_quakeml(site):
    assert_valid_quakeml(site.get(f"{QUERY}?includeallorigins=true&includearrivals=TRUE").content)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("minlon=178&maxlon=-178", "east west"),
        ("minlongitude=178&maxlongitude=182", "east west"),
        ("maxlon=-175", "east"),
        ("lat=-18&lon=179.9&maxradius=2", "east west"),
        ("lat=-18&lon=180&minradius=2&maxradius=20", "far"),
        ("mindepth=100", "west"),
        ("maxdepth=30", "far east"),
        ("minmag=5.6", "west"),
        ("minmag=5.6&magtype=MB", "east"),
        ("maxmag=5.5", "far east"),
        ("eventtype=quarry blast,explosion", "far"),
        ("start=2001-01-28&end=2001-01-29", "east"),
        ("orderby=time-asc", "west east far"),
        ("orderby=magnitude", "west east far"),
        ("orderby=magnitude-asc&limit=1&offset=2", "east"),
        ("updatedafter=2001-01-01", "far east west"),
        ("updatedafter=2999-01-01", ""),
    ],
)
def test_parameters_select_as_the_standard_says(site, query, expected):
    assert [row[8] for row in site.rows("event", f"contributor=fiji&{query}")] == expected.split()


def test_updatedafter_finds_the_event_whose_pick_was_edited(site):
    before_edit = site.cli("log")[-2]["time"]
    edited = next(row["event"] for row in site.cli("picks", "list") if row["rejected"])
    assert [row[0] for row in site.rows("event", f"updatedafter={before_edit}")] == [str(edited)]


def test_text_has_the_standards_columns(site):
    (row,) = site.rows("event", "eventid=west")
    assert (
        "|".join(row[1:])
        == "2001-01-27T03:16:40.250000|-18.0|179.0|600.0|FIJI||FIJI|west|Mw|6.0|FIJI||earthquake"
    )


def test_tag_serves_the_catalogue_as_it_was(site, client):
    assert (len(client.get_events(catalog="first")), len(client.get_events())) == (30, 35)
    assert {row[6] for row in site.rows("event", "catalog=first")} == {"first"}


def test_no_match_is_204_or_as_asked(site, client):
    with pytest.raises(FDSNNoDataException):
        client.get_events(eventid="absent")
    assert site.get(f"{QUERY}?minmag=11&nodata=404").text.startswith("Error 404: Not Found\n")


@pytest.mark.parametrize(
    "query",
    [
        *("minlat=91", "minmag=big", "maxdepth=nan", "start=yesterday", "limit=0", "limit=1.5", "offset=0"),
        *("format=json", "nodata=200", "orderby=size", "includearrivals=yes", "colour=red", "catalog=absent"),
        *("eventtype=quake", "contributor=%00", "minmagnitude=1&minmag=2", "minlatitude=5&maxlatitude=4"),
        f"limit={'9' * 400}",
    ],
    ids=lambda query: query[:30],
)
def test_wrong_parameter_gets_a_400_that_names_it(site, query):
    answer = site.get(f"{QUERY}?{query}")
    title, detail, *rest = answer.text.split("\n\n")
    assert (answer.status_code, title) == (400, "Error 400: Bad Request")
    assert query.partition("=")[0] in detail
    assert [part.split()[0] for part in rest] == ["Usage", "Request:", "Request", "Service"]


def test_answer_beyond_the_limit_is_refused_unless_paged(site, monkeypatch):
    monkeypatch.setattr(service, "MOST_EVENTS", 10)
    assert [site.get(f"{QUERY}?{query}").status_code for query in ("", "limit=11", "limit=10")] == [
        413,
        413,
        200,
    ]


def test_overlong_address_gets_414(site):
    assert site.get(f"{QUERY}?contributor={'x' * 9000}").status_code == 414
