"""What a test needs of the machine. Without it the test skips, or in CI fails."""

import os

import pytest


def need(present, what):
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"this test needs {what}")
