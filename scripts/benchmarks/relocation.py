"""Relocation against ph2dt and hypoDD, on a synthetic sparse bulletin, and at ten times the size.

The CPU seconds of ph2dt and hypoDD are for whole processes (see peer_programs.py); ours are for pairing and
solving, with the picks already in memory.
"""

import tracemalloc
from functools import cache, partial

import numpy as np

from catalog.records.relocation import PairLimits
from catalog.science.relocation.network import build_network
from catalog.science.relocation.solver import solve
from catalog.science.traveltimes import travel_times
from scripts.benchmarks.measuring import arguments, least_cpu_s
from scripts.benchmarks.peer_programs import peer_cpu_s
from tests.science.relocation import peer_sets, synthetic
from tests.science.relocation.peer_sets import hypodd_moves, median_differences_m, misfits_s, moves_of
from tests.science.relocation.sparse_bulletin import relocate_in_wrong_model, sparse_plan


def timed(observations, times, correlations=None, schedule=(), repeats=3):
    """The network, the solution, and the least CPU seconds of a few repeats."""

    def relocate():
        network = build_network(observations, times, PairLimits(), correlations)
        return network, solve(network, times, schedule)

    found, cpu_s = least_cpu_s(relocate, repeats)
    return *found, cpu_s


def report(name, solution, cpu_s, peer_s, how):
    print(
        f"{name}: {solution.kept.sum()} events, {solution.iterations} iterations, converged {solution.converged}; "
        f"{cpu_s:.2f} CPU s, {cpu_s / peer_s:.2f} of ph2dt plus hypoDD's {peer_s:.2f} s ({how})"
    )


def report_misfits(ours, theirs):
    for name, our_s, their_s in zip(("median", "RMS"), ours, theirs, strict=True):
        print(f"  {name} residual {1000 * our_s:.2f} ms; hypoDD's {1000 * their_s:.2f} ms")


def peers(programs):
    measured = cache(partial(peer_cpu_s, programs=programs))
    observations = peer_sets.observations("calaveras", "Calaveras.pha")
    times = travel_times(peer_sets.model("calaveras/model_hypodd_21layers.csv"))
    reference = hypodd_moves("calaveras/hypodd_ctcc_d80.csv", observations.events)
    correlations = peer_sets.calaveras_correlations(observations.events)
    for name, peer, given in (
        ("Calaveras, picks alone", "Calaveras", ()),
        (
            "Calaveras, hypoDD's schedule",
            "Calaveras with dt.cc",
            (correlations, peer_sets.CALAVERAS_SCHEDULE),
        ),
        ("Calaveras, dt.cc", "Calaveras with dt.cc", (correlations,)),
    ):
        network, solution, cpu_s = timed(observations, times, *given)
        report(name, solution, cpu_s, *measured(peer))
        apart_m = median_differences_m(observations.events, moves_of(solution), reference)
        print("  from hypoDD with dt.cc: {:.0f} m in epicentre, {:.0f} m in depth".format(*apart_m))
    report_misfits(*misfits_s(network, times, [moves_of(solution), reference], network.correlated))

    observations = peer_sets.observations("ridgecrest", "ridgecrest.pha")
    times = travel_times(peer_sets.model("ridgecrest/model.csv"))
    _, solution, cpu_s = timed(observations, times)
    report("Ridgecrest", solution, cpu_s, *measured("Ridgecrest"))
    common = build_network(observations, times, PairLimits(100, 5, 10, 8, 20, slack_s=0.5))
    reference = hypodd_moves("ridgecrest/hypodd_ct_d250.csv", observations.events)
    report_misfits(*misfits_s(common, times, [moves_of(solution), reference]))


def bulletin():
    for pick_error_s in (0.3, 0.1, 0.03):
        found = relocate_in_wrong_model(sparse_plan(80, 6000, pick_error_s))
        print(
            f"Pick error {pick_error_s} s: 6000 events, {found.picks} picks, "
            f"{found.kept_share:.1%} of clustered events kept, converged {found.solution.converged}"
        )
        errors_km = zip(("epicentre", "depth"), found.before_km, found.after_km, found.floor_km, strict=True)
        for name, before, after, least in errors_km:
            print(
                f"  {name}: {before:.2f} to {after:.2f} km, {before / after:.1f} times; floor {least:.2f} km"
            )


def scaling():
    """One cluster, ten times as dense."""
    times, costs = travel_times(synthetic.CRUST), []
    for events in (2000, 20_000):
        plan = synthetic.Plan((events,), cluster_km=3, read_share=0.6)
        observations = synthetic.mislocated(synthetic.bulletin(plan)[0], 0.5)
        _, solution, cpu_s = timed(observations, times, repeats=2)
        tracemalloc.start()
        timed(observations, times, repeats=1)
        costs.append((cpu_s, tracemalloc.get_traced_memory()[1] / 2**20))
        tracemalloc.stop()
        print(
            f"{events} events: {solution.iterations} iterations, {cpu_s:.1f} CPU s, peak {costs[-1][1]:.0f} MiB"
        )
    time_ratio, memory_ratio = np.divide(costs[1], costs[0])
    print(f"Ten times the events: {time_ratio:.1f} times the time, {memory_ratio:.1f} times the memory")


def main():
    given = arguments(__doc__, ("peers", "bulletin", "scaling"), programs="ph2dt and hypoDD")
    for part in given.parts:
        {"peers": partial(peers, given.programs), "bulletin": bulletin, "scaling": scaling}[part]()


if __name__ == "__main__":
    main()
