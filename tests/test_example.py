"""The example is what its script writes."""

import runpy

from tests.manual import ROOT

EXAMPLE = ROOT / "examples" / "ne-india"


def contents(folder):
    return {path.name: path.read_text(encoding="utf-8") for path in folder.iterdir()}


def test_example_is_what_the_script_writes(tmp_path):
    runpy.run_path(str(ROOT / "scripts" / "make_example.py"))["write_example"](tmp_path)
    assert contents(tmp_path) == contents(EXAMPLE), "Run scripts/make_example.py."
