"""Runs ph2dt, hypoDD and VELEST on the Calaveras and Ridgecrest sets, and measures their CPU seconds.

`programs` is a folder with the executables ph2dt, hypoDD (2.1) and velest (3.3 with six-letter station codes).
Their optional listings are switched off. Without a folder, the seconds are those recorded on a two-core machine.
"""

import shutil
import tempfile
from pathlib import Path

from catalog.formats.double_difference.schedule import as_numbers
from catalog.records.differential_times import Stage
from scripts.benchmarks.measuring import cost_of
from tests.science.relocation import peer_sets
from tests.shared_data import shared

RECORDED_CPU_S = {
    "Calaveras": 0.20 + 2.68,
    "Calaveras with dt.cc": 0.20 + 9.1,
    "Ridgecrest": 1.88 + 9.64,
    "VELEST calaveras": 6.4,
    "VELEST ridgecrest": 18.0,
}
_CALAVERAS = ("calaveras", "Calaveras.pha", "model_hypodd_21layers.csv", "0 500 15 15 8 8 50", 150, 12, 0)
_RIDGECREST = ("ridgecrest", "ridgecrest.pha", "model.csv", "0 100 5 10 8 8 20", 100, 8, 1)
_VELEST = {"calaveras": ("NCCAO", 7, 1), "ridgecrest": ("CIJRC2", 9, 2)}  # reference, iterations, waves
_WEIGHT_CODES = {1.0: 0, 0.5: 1, 0.2: 2, 0.1: 3}


def peer_cpu_s(case, programs):
    """The seconds for a key of RECORDED_CPU_S, and where they come from."""
    if programs is None:
        return RECORDED_CPU_S[case], "recorded, not run here"
    with tempfile.TemporaryDirectory() as name:
        if case.startswith("VELEST"):
            return _velest(programs, Path(name), case.split()[1])
        return _hypodd(programs, Path(name), case)


def _write(path, *lines):
    path.write_text("".join(f"{line}\n" for line in lines))


def _picks_schedule(cut_km, damping):
    cuts = ((None, None), (6, cut_km))
    return tuple(Stage(5, 0, 0, None, None, 1, 0.5, *each, damping) for each in cuts)


def _hypodd(programs, folder, case):
    data, phases, model, limits, range_km, links, drop_airquakes = (
        _RIDGECREST if case == "Ridgecrest" else _CALAVERAS
    )
    correlated = case.endswith("dt.cc")
    schedule = _picks_schedule(5, 250) if case == "Ridgecrest" else _picks_schedule(4, 80)
    numbers = as_numbers(peer_sets.CALAVERAS_SCHEDULE if correlated else schedule)
    stages = [" ".join(f"{n:g}" for n in numbers[at : at + 10]) for at in range(0, len(numbers), 10)]
    for name in ("stations.dat", phases, *["dt.cc"] * correlated):
        shutil.copyfile(shared(f"data/{data}/{name}"), folder / name)
    _write(folder / "ph2dt.inp", "stations.dat", phases, limits)
    spent_s = cost_of([programs / "ph2dt", "ph2dt.inp"], folder).cpu_s
    _lower_below_surface(folder / "event.sel")
    layers = peer_sets.model(f"{data}/{model}").layers
    _write(
        folder / "hypoDD.inp",
        *("hypoDD_2", "dt.cc" * correlated, "dt.ct", "event.sel", "station.sel"),
        *("hypoDD.loc", "hypoDD.reloc", "", "", ""),
        f"{2 + correlated} 3 {range_km}",
        f"0 {links} -999 -999 -999",
        f"2 2 {drop_airquakes} {len(stages)}",
        *stages,
        0,
        f"{len(layers)} 1.73",
        " ".join(f"{layer.top_km}" for layer in layers),
        " ".join(f"{layer.vp_km_s}" for layer in layers),
        1,
    )
    spent_s += cost_of([programs / "hypoDD", "hypoDD.inp"], folder).cpu_s
    return spent_s, f"run here: {len((folder / 'hypoDD.reloc').read_text().splitlines())} events"


def _lower_below_surface(path):
    """hypoDD cannot start from above 0.1 km."""
    rows = [line.split() for line in path.read_text().splitlines()]
    _write(path, *(" ".join([*row[:4], str(max(float(row[4]), 0.1)), *row[5:]]) for row in rows))


def _velest(programs, folder, data):
    reference, iterations, waves = _VELEST[data]
    observations = peer_sets.observations(data, "velest_input.pha")
    events = observations.events
    _write(folder / "start.mod", *_velest_model(peer_sets.model(f"{data}/velest_start.csv").layers, waves))
    _write(folder / "sites.sta", *_velest_stations(observations.picks, reference), "")
    _write(folder / "events.pha", *_velest_events(observations))
    _write(
        folder / "velest.cmn",
        data,
        f"{events.latitude.mean():.4f} {-events.longitude.mean():.4f} 0 0.0 0 0.0 1",
        f"{len(events)} 0 0.0",
        "0 0",
        "1000.0 0 0.0 0.2 5.0 0",
        f"{waves} 0.5 1.73 {waves}",
        "0.01 0.01 0.01 1.0 0.1",
        "1 0 0 0 1",
        "1 1 1 0",
        "0 0 0 0 0 0 0",
        f"0.01 {iterations} 1",
        *("start.mod", "sites.sta", "", "", "", "", "", "events.pha", ""),
        *("main.out", "", "final.cnv", "delays.sta", *[""] * 8),
    )
    spent_s = cost_of([programs / "velest"], folder).cpu_s
    misfits = [line for line in (folder / "main.out").read_text().splitlines() if "RMS RESIDUAL" in line]
    return spent_s, f"run here: its weighted RMS {float(misfits[-1].split('=')[-1]):.3f} s"


def _velest_model(layers, waves):
    yield "start"
    for speed in ("vp_km_s", "vs_km_s")[:waves]:
        yield f"{len(layers):3}"
        yield from (f"{getattr(layer, speed):5.2f}     {layer.top_km:7.2f}    1.000" for layer in layers)


def _velest_stations(picks, reference):
    """The station with the highest number keeps a delay of 0."""
    places = dict(zip(picks.code, zip(picks.latitude, picks.longitude, strict=True), strict=True))
    yield "(a6,f7.4,a1,1x,f8.4,a1,1x,i4,1x,i1,1x,i3,1x,f5.2,2x,f5.2)"
    for number, code in enumerate(sorted(places, key=lambda code: code == reference), 1):
        yield f"{code:<6}{places[code][0]:7.4f}N {-places[code][1]:8.4f}W    0 1 {number:3}  0.00   0.00"


def _velest_events(observations):
    """Only travel times matter, so every event is given the same origin time."""
    events, picks, offsets = observations.events, observations.picks, observations.offsets
    for n in range(len(events)):
        place = f"{events.latitude[n]:7.4f}N {-events.longitude[n]:8.4f}W {events.depth_km[n]:7.2f}"
        yield f"90 1 1 1230 10.00 {place}   1.00"
        for k in range(offsets[n], offsets[n + 1]):
            reading = f"{'PS'[picks.phase[k]]}   {_WEIGHT_CODES[picks.weight[k]]}   {picks.time_s[k]:6.2f}"
            yield f"  {picks.code[k]:<6}  {reading}"
        yield ""
