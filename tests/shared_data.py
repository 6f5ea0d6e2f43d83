"""Real agencies' files, which are kept beside the checkout because many come with no licence."""

import os
from pathlib import Path

import pytest

SHARED = Path(os.environ.get("CATALOG_TEST_DATA") or Path(__file__).parents[2] / "shared")


def shared(relative):
    """The path of "data/isc/..." or "papers/...". Without the folder a test skips, or in CI fails."""
    if not SHARED.is_dir():
        reason = "the real files are absent: put them in ../shared or set CATALOG_TEST_DATA"
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    return SHARED / relative
