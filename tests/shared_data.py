"""Real agencies' files, which are kept beside the checkout because many come with no licence."""

import os
from pathlib import Path

from tests.needs import need

SHARED = Path(os.environ.get("CATALOG_TEST_DATA") or Path(__file__).parents[2] / "shared")


def shared(relative):
    """The path of "data/isc/..." or "papers/..."."""
    need(SHARED.is_dir(), "the real files, in ../shared or where CATALOG_TEST_DATA says")
    return SHARED / relative
