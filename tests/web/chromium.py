"""The system's own Chromium, kept from calling home."""

import shutil

PROGRAM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)

_QUIET = (
    *("--disable-gpu", "--disable-quic", "--no-first-run"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
)


def launch_chromium(playwright):
    return playwright.chromium.launch(executable_path=PROGRAM, args=_QUIET)
