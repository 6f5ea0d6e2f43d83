import itertools
import math

import pytest

from catalog.science.sites.entries import Entry
from catalog.science.sites.epochs import Span, lay_out, overlay
from catalog.science.sites.matching import propose

METRE_DEG = 1 / 111_195


def listed(*lines):
    """Entries from (list, code, metres north of 26° N 91° E, other columns), each at a site of its own."""
    entries = []
    for number, (source, code, north_m, *more) in enumerate(lines, 1):
        columns = {"latitude": 26 + north_m * METRE_DEG, "longitude": 91.0, "precision_deg": 1e-5}
        entries.append(Entry(number, number, source, code, **columns | (more[0] if more else {})))
    return entries


def verdicts(entries, kept_apart=()):
    return sorted(
        (*sorted((each.first.code, each.second.code)), each.kind, each.verdict)
        for each in propose(entries, kept_apart)
    )


@pytest.mark.parametrize(
    ("code", "north_m", "columns", "kind", "verdict"),
    [
        ("AAA", 95, {}, "duplicate", "safe"),
        ("AAA", 105, {}, "conflict", "doubtful"),
        ("AAA", 900, {"precision_deg": 1 / 60}, "duplicate", "safe"),
        ("AAA", 900, {"approximate": True}, "duplicate", "safe"),
        ("AAA", 1500, {"precision_deg": 1 / 60}, "conflict", "doubtful"),
        ("AAA", 200_000, {}, "namesake", "apart"),
        ("AAA", 0, {"elevation_m": 900}, "conflict", "doubtful"),
        ("AAA", 0, {"elevation_m": 0}, "duplicate", "safe"),
        ("XYZ", 20, {}, "alias", "safe"),
        ("XYZ", 20, {"elevation_m": 900}, "alias", "doubtful"),
        ("XYZ", 0, {"precision_deg": 1}, "alias", "doubtful"),
        ("XYZ", 200, {}, "alias", "doubtful"),
        ("AAAI", 1500, {}, "alias", "doubtful"),
    ],
)
def test_two_lists_are_judged_by_their_precision(code, north_m, columns, kind, verdict):
    entries = listed((1, "AAA", 0, {"elevation_m": 500}), (2, code, north_m, columns))
    assert verdicts(entries) == [("AAA", code, kind, verdict)]


@pytest.mark.parametrize(
    ("columns", "fault"),
    [
        ({"latitude": -25.5667}, "sign of latitude"),
        ({"longitude": -81.8833}, "sign of longitude"),
        ({"latitude": 81.8833, "longitude": 25.5667}, "swapped"),
        ({"latitude": 25.34, "longitude": 81.53, "precision_deg": 0.01}, "minutes"),
        ({"latitude": 25.34}, "minutes"),
        ({"elevation_m": 5249}, "feet"),
        ({"elevation_m": 1.6}, "km"),
        ({"latitude": 0, "longitude": 0}, "0, 0"),
    ],
)
def test_typing_fault_is_named_and_never_merged_unasked(columns, fault):
    sound = {"latitude": 25.5667, "longitude": 81.8833, "elevation_m": 1600}
    (proposal,) = propose(listed((1, "AAA", 0, sound), (2, "AAA", 0, sound | columns)))
    assert (proposal.kind, proposal.verdict) == ("typo", "doubtful")
    assert fault in proposal.evidence
    assert proposal.suspect is None or proposal.suspect.source == 2


def test_array_elements_match_their_own_codes_and_stay_apart_in_any_order():
    for lines in itertools.permutations([(1, "A1", 0), (1, "A2", 40), (2, "A1", 25), (2, "A2", 15)]):
        assert verdicts(listed(*lines)) == [
            ("A1", "A1", "duplicate", "safe"),
            ("A1", "A2", "neighbours", "apart"),
            ("A2", "A2", "duplicate", "safe"),
        ]


def test_entry_between_two_sites_joins_neither():
    found = verdicts(listed((1, "A1", 0), (1, "A2", 80), (2, "NEW", 35)))
    assert [verdict for *_, verdict in found] == ["apart", "doubtful", "doubtful"]


def test_coarse_entry_does_not_bridge_two_precise_ones():
    entries = listed((1, "AAA", 0), (2, "AAA", 1000), (3, "AAA", 400, {"precision_deg": 1 / 60}))
    assert {verdict for *_, verdict in verdicts(entries)} == {"doubtful"}


def test_alias_that_a_list_declares_is_merged():
    entries = listed((1, "SHL", 0), (1, "SHIO", 0, {"primary_code": "SHL"}))
    assert verdicts(entries) == [("SHIO", "SHL", "alias", "safe")]


def test_users_refusal_holds_through_a_third_list():
    entries = listed((1, "AAA", 0), (2, "AAA", 60), (3, "AAA", 5))
    assert [(each.first.id, each.second.id) for each in propose(entries, [(1, 2)])] == [(1, 3)]


def test_sites_match_across_the_date_line():
    entries = listed((1, "AAA", 0, {"longitude": 179.9999}), (2, "BBB", 0, {"longitude": -179.9999}))
    assert verdicts(entries) == [("AAA", "BBB", "alias", "safe")]


def test_move_becomes_epochs_even_if_an_undated_list_is_trusted_most():
    undated, old, new = entries = listed(
        (2, "AAA", 5010), (1, "AAA", 0, {"end": 9}), (1, "AAA", 5000, {"start": 9})
    )
    assert verdicts(entries) == [("AAA", "AAA", "duplicate", "safe"), ("AAA", "AAA", "moved", "safe")]
    assert lay_out(entries) == [Span(old, -math.inf, 9), Span(undated, 9, math.inf)]
    assert lay_out([new, undated]) == [Span(new, -math.inf, math.inf)]


def test_fixed_epoch_cuts_a_hole_in_the_others():
    fixed, other = listed((1, "AAA", 0), (2, "AAA", 0))
    assert overlay([Span(fixed, 3, 5)], [Span(other, 0, 9)]) == [Span(other, 0, 3), Span(other, 5, 9)]
