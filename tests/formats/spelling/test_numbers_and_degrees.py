import pytest

from catalog.formats.spelling.degrees import parse_latitude, parse_longitude
from catalog.formats.spelling.numbers import SpellingError, parse_number


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [
        ("12,5", ".", 12.5),
        ("1,600", ".", 1600),
        ("1,600", ",", 1.6),
        ("1.600", ",", 1600),
        ("1.600", None, 1.6),
        ("0,125", ".", 0.125),
        ("50 000", ".", 50_000),
        ("2,00,000", ".", 200_000),
        ("1.234,5", None, 1234.5),
        ("1,234.5", None, 1234.5),
        ("–3.5", ".", -3.5),
        ("1.6E+03", ".", 1600),
    ],
)
def test_number_is_read_with_the_files_decimal_mark(text, mark, value):
    assert parse_number(text, lambda: mark) == value


@pytest.mark.parametrize("text", ["1,600", "inf", "nan", "1e999", "1_000", "16. 9", "1.2.3", "12 5", ""])
def test_doubtful_number_is_refused(text):
    with pytest.raises(SpellingError):
        parse_number(text, lambda: None)


@pytest.mark.parametrize(
    ("text", "degrees", "step"),
    [
        ("25.57", 25.57, 0.01),
        ("25,57", 25.57, 0.01),
        ("25.57°S", -25.57, 0.01),
        ("S 25 34.2", -25.57, 0.1 / 60),
        ("25°34'.2", 25.57, 0.1 / 60),
        ("25º 34,2′ N", 25.57, 0.1 / 60),
        ("25-34.20", 25.57, 0.01 / 60),
        ("25N34.2", 25.57, 0.1 / 60),
        ("25°34'12\"", 25.57, 1 / 3600),
        ("25°34’12”S", -25.57, 1 / 3600),
        ("25°34'12''", 25.57, 1 / 3600),
        ("25:34:12.0", 25.57, 0.1 / 3600),
        ("25 34 12 S", -25.57, 1 / 3600),
        ("25d34m12s", 25.57, 1 / 3600),
        ("25 deg 34.2 min south", -25.57, 0.1 / 60),
        ("-0 30", -0.5, 1 / 60),
        ("26", 26, 1),
    ],
)
def test_latitude_is_read_with_its_precision(text, degrees, step):
    assert parse_latitude(text)[:2] == pytest.approx((degrees, step))


@pytest.mark.parametrize("text", ["91.5", "25.5E", "-25.5S", "25 61", "25.5 30", "2534.2", "N25S", "north"])
def test_impossible_latitude_is_refused(text):
    with pytest.raises(SpellingError):
        parse_latitude(text)


def test_heading_gives_the_hemisphere_unless_the_cell_does():
    assert parse_longitude("121.5", "W").degrees == -121.5
    assert parse_longitude("121.5 E", "W").degrees == 121.5
    with pytest.raises(SpellingError, match="heading"):
        parse_longitude("-121.5", "W")


def test_longitude_past_180_is_west():
    assert parse_longitude("238.25").degrees == -121.75
