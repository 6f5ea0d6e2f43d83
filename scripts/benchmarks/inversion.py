"""The minimum 1-D inversion against VELEST, and at ten times the size.

Run from the checkout: python -m scripts.benchmarks.inversion

VELEST is not run here. Its figures are those recorded for version 3.3 on a two-core machine, for whole
processes; ours are for the computation, with the picks already in memory.
"""

import time

from catalog.science.inversion.minimum_model import invert
from catalog.science.inversion.options import InversionOptions
from tests.science.inversion.test_minimum_model import PLAIN, START, planted
from tests.science.relocation import peer_sets

VELEST = {"calaveras": (0.277, 6.4), "ridgecrest": (0.146, 18.0)}  # unweighted RMS, and CPU seconds


def timed(observations, start, options):
    """The inversion, and the least CPU seconds of three repeats."""
    spent_s = []
    for _ in range(3):
        began = time.process_time()
        found = invert(observations, [start], PLAIN, options)
        spent_s.append(time.process_time() - began)
    return found, min(spent_s)


def main():
    for name, (rms_s, velest_s) in VELEST.items():
        observations = peer_sets.observations(name, "velest_input.pha")
        for hold_out in (0.2, 0):
            start = peer_sets.model(f"{name}/velest_start.csv")
            found, cpu_s = timed(observations, start, InversionOptions(hold_out=hold_out))
            print(
                f"{name}, --hold-out {hold_out}: RMS {found.after.rms_s:.3f} s (VELEST {rms_s}); "
                f"{cpu_s:.2f} CPU s, {cpu_s / velest_s:.2f} of VELEST's"
            )
    small, large = (timed(planted(events=events), START, InversionOptions())[1] for events in (500, 5000))
    print(f"500 and 5,000 synthetic events: {small:.2f} and {large:.2f} CPU s, {large / small:.1f} times")


if __name__ == "__main__":
    main()
