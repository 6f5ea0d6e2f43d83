"""A scatter that blunders do not inflate."""

import numpy as np

from catalog.records.observations import Floats

MAD_TO_SD = 1.4826


def robust_sd(deviations: Floats) -> float:
    """The standard deviation of normal errors that have the same median size."""
    return MAD_TO_SD * float(np.median(np.abs(deviations)))
