"""Verdicts from planted scores: at most 1 fits, and at most 0.5 fits tightly."""

import numpy as np
import pytest

from catalog.science.identification import judge

LOOSE, TIGHT, NONE = 0.8, 0.2, 2.0


def fitting(scores, agency=None):
    """For one model, and origins that are given in the order of time but judged shuffled."""
    order = np.random.default_rng(1).permutation(len(scores))
    score, one = np.array(scores)[order, None], np.zeros(len(scores), int)
    verdicts = judge(score, score, one, one if agency is None else np.array(agency)[order], order)
    return sorted(order[verdicts.fits[:, 0]].tolist())


@pytest.mark.parametrize(
    ("scores", "expected"),
    [
        ([LOOSE], [0]),
        ([LOOSE, NONE, NONE, NONE, NONE] * 10, []),
        ([NONE] * 20 + [TIGHT] + [NONE] * 20, [20]),
        ([NONE] * 50 + [LOOSE] * 8 + [NONE] * 50, list(range(50, 58))),
    ],
    ids=["alone", "scattered", "tight", "for a period"],
)
def test_a_loose_fit_counts_only_where_the_model_fits_the_neighbours_too(scores, expected):
    assert fitting(scores) == expected


def test_each_agency_in_a_bulletin_is_judged_among_its_own_origins():
    assert fitting([LOOSE, NONE, NONE, NONE, NONE] * 4, agency=[1, 0, 0, 0, 0] * 4) == [0, 5, 10, 15]
