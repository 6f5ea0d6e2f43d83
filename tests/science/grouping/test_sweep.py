import numpy as np

from catalog.science.grouping.reports import Account, revises
from catalog.science.grouping.sequences import mark_crowded
from catalog.science.grouping.sweep import LONGEST_RUN, group, runs
from catalog.science.grouping.time_zones import find_offsets


def report(number, source, time, **columns):
    usual = {"latitude": 26.0, "longitude": 92.0, "magnitude": 4.5, "agency": f"A{source}"}
    return Account(number, number, source, time + 0.25, **usual | columns)


def grouped(*accounts, kept_apart=()):
    found = group(sorted(accounts, key=lambda each: each.time), set(map(frozenset, kept_apart)))
    return sorted(sorted(each.id for each in members) for members in found.groups)


def onsets(time):
    return {"AAA": time + 2, "BBB": time + 3, "CCC": time + 5}


def test_each_event_of_a_doublet_takes_its_nearest_report():
    assert grouped(report(1, 1, 0), report(2, 1, 20), report(3, 2, 3), report(4, 2, 18)) == [[1, 3], [2, 4]]


def test_time_given_to_the_minute_is_matched_by_place():
    minute = report(3, 2, 59.75, latitude=26.3)
    assert grouped(report(1, 1, 65), report(2, 1, 100, latitude=26.3), minute) == [[2, 3]]


def test_picks_keep_apart_what_time_and_place_would_join():
    assert grouped(report(1, 1, 0, onsets=onsets(0)), report(2, 2, 4, onsets=onsets(4))) == []


def test_shared_picks_join_a_report_that_has_no_epicentre():
    unlocated = report(2, 2, 2, latitude=None, longitude=None, onsets=onsets(0))
    assert grouped(report(1, 1, 0, onsets=onsets(0)), unlocated) == [[1, 2]]


def test_small_earthquakes_half_a_minute_apart_are_only_doubtful():
    found = group([report(1, 1, 0, magnitude=1.5), report(2, 2, 30, magnitude=1.4)])
    assert (found.groups, [each.safe for each in found.links]) == ([], [False])


def test_agency_id_joins_a_revision_that_moved_far():
    first, moved = report(1, 1, 0, agency="X"), report(2, 2, 20, agency="X", latitude=27.0)
    assert grouped(first, moved) == []
    first.agency_event_id = moved.agency_event_id = "77"
    assert grouped(first, moved) == [[1, 2]]


def test_agencys_second_solution_that_moved_far_is_put_to_the_user():
    (doubt,) = group([report(1, 1, 0, agency="X"), report(2, 2, 20, agency="X")]).links
    assert (doubt.safe, doubt.remark) == (False, "X reports both")


def test_new_edition_of_a_period_may_move_an_event_as_far_as_another_agency_would():
    editions = {"agency": "X", "file_period": (-1000, 1000)}
    assert grouped(report(1, 1, 0, **editions), report(2, 2, 20, **editions)) == [[1, 2]]


def test_dense_sequence_needs_closer_agreement():
    def last_pair_is_joined(spacing_s, apart_s):
        accounts = [report(2 * n + s, s, spacing_s * n + apart_s * s) for n in range(8) for s in (0, 1)]
        return [14, 15] in grouped(*mark_crowded(accounts))

    assert last_pair_is_joined(3000, 8)
    assert last_pair_is_joined(300, 1)
    assert not last_pair_is_joined(300, 8)


def test_renumbered_reissue_follows_the_times():
    old = [report(n, 1, 20 * n, agency="X", agency_event_id=str(n)) for n in (1, 2)]
    new = [report(n + 2, 2, 20 * n + 0.2, agency="X", agency_event_id=str(n + 1)) for n in (1, 2)]
    assert grouped(*old, *new) == [[1, 3], [2, 4]]


def test_users_split_holds_through_a_third_report():
    assert grouped(report(1, 1, 0), report(2, 2, 4), report(3, 3, 1), kept_apart=[(1, 2)]) == [[1, 3]]


def test_list_of_epicentres_does_not_replace_a_phase_bulletin():
    bulletin, bare = report(1, 1, 0, agency="X", onsets=onsets(0)), report(2, 2, 0, agency="X")
    assert revises(bulletin, bare)
    assert not revises(bare, bulletin)


def test_endless_sequence_is_cut_into_bounded_runs():
    sizes = [len(run) for run in runs(report(n, 1, 10.0 * n) for n in range(12_000))]
    assert sum(sizes) == 12_000
    assert max(sizes) <= LONGEST_RUN


def offsets(ahead_s, span_s):
    random = np.random.default_rng(5)
    time = random.uniform(0, span_s, 300)
    both = np.concatenate([time, time + ahead_s + random.normal(0, 2, 300)])
    order = np.argsort(both)
    found = find_offsets(np.repeat([1, 2], 300)[order], both[order], np.full(600, 26.0), np.full(600, 92.0))
    return [(each.source, each.ahead_s) for each in found]


def test_file_in_indian_time_is_found_even_in_a_sequence():
    assert offsets(19_800, 3e7) == offsets(19_800, 86_400) == [(2, 19_800)]
    assert offsets(0, 3e7) == offsets(0, 86_400) == []
