"""The minimum 1-D inversion against VELEST, and at ten times the size.

Run from the checkout: python -m scripts.benchmarks.inversion [peers] [scaling] [--programs DIR]

VELEST's CPU seconds are for its whole process (see peer_programs.py); ours are for the computation, with the
picks already in memory.
"""

import time

from catalog.science.inversion.minimum_model import invert
from catalog.science.inversion.options import InversionOptions
from scripts.benchmarks.peer_programs import parse_arguments, peer_cpu_s
from tests.science.inversion.test_minimum_model import PLAIN, START, planted
from tests.science.relocation import peer_sets

VELEST_RMS_S = {"calaveras": 0.277, "ridgecrest": 0.146}  # unweighted, at its recorded solutions


def timed(observations, start, options):
    """The inversion, and the least CPU seconds of three repeats."""
    spent_s = []
    for _ in range(3):
        began = time.process_time()
        found = invert(observations, [start], PLAIN, options)
        spent_s.append(time.process_time() - began)
    return found, min(spent_s)


def peers(programs):
    for name, rms_s in VELEST_RMS_S.items():
        observations = peer_sets.observations(name, "velest_input.pha")
        found, cpu_s = timed(observations, peer_sets.model(f"{name}/velest_start.csv"), InversionOptions())
        velest_s, how = peer_cpu_s(f"VELEST {name}", programs)
        print(
            f"{name}: RMS {found.after.rms_s:.3f} s (VELEST {rms_s}); "
            f"{cpu_s:.2f} CPU s, {cpu_s / velest_s:.2f} of VELEST's {velest_s:.2f} s ({how})"
        )


def scaling():
    small, large = (timed(planted(events=events), START, InversionOptions())[1] for events in (500, 5000))
    print(f"500 and 5,000 synthetic events: {small:.2f} and {large:.2f} CPU s, {large / small:.1f} times")


if __name__ == "__main__":
    chosen, folder = parse_arguments(__doc__, ("peers", "scaling"))
    if "peers" in chosen:
        peers(folder)
    if "scaling" in chosen:
        scaling()
