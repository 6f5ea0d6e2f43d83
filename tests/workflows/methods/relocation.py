"""A small synthetic sequence as hypoDD's files, and a run of each method that works on it."""

from datetime import UTC, datetime, timedelta

import numpy as np

from tests.science.relocation.synthetic import CRUST, Plan, bulletin, mislocated

FIRST_ID = 901


def write_sequence(folder, plan=None):
    """Writes mislocated origins, picks, exact cross-correlation times and the model. Returns the truth."""
    folder.mkdir(exist_ok=True)
    plan = plan or Plan(sizes=(20,), pick_error_s=0.03)
    truth = bulletin(plan)[0]
    given = mislocated(truth, 0.5)
    events, picks, lines = given.events, given.picks, []
    for n in range(len(events)):
        time = datetime(2001, 1, 1, tzinfo=UTC) + timedelta(microseconds=int(events.time_us[n]))
        place = f"{events.latitude[n]:.6f} {events.longitude[n]:.6f} {events.depth_km[n]:.4f}"
        lines.append(f"# {time:%Y %m %d %H %M %S.%f} {place} 2.0 0 0 0 {FIRST_ID + n}")
        for k in np.flatnonzero(picks.event_index == n):
            lines.append(f"{picks.code[k]} {picks.time_s[k]:.4f} 1.0 {'PS'[picks.phase[k]]}")
    (folder / "sequence.pha").write_text("\n".join(lines) + "\n")
    sites = dict(zip(picks.code, zip(picks.latitude, picks.longitude, strict=True), strict=True))
    (folder / "stations.dat").write_text(
        "".join(f"{code} {a:.6f} {b:.6f}\n" for code, (a, b) in sites.items())
    )
    layers = "".join(f"{layer.top_km},{layer.vp_km_s},{layer.vs_km_s}\n" for layer in CRUST.layers)
    (folder / "crustal.csv").write_text(f"top_km,vp,vs\n{layers}")
    _write_correlations(
        folder / "dt.cc", mislocated(bulletin(Plan(**vars(plan) | {"pick_error_s": 0}))[0], 0.5)
    )
    return truth


def _write_correlations(path, exact):
    """Each time has a quarter of a second in it that the pair's origin-time correction takes out."""
    times, lines, picks = [{} for _ in range(len(exact.events))], [], exact.picks
    for event, code, phase, time_s in zip(
        picks.event_index, picks.code, picks.phase, picks.time_s, strict=True
    ):
        times[event][code, "PS"[phase]] = time_s
    for a in range(len(times)):
        for b in range(max(a - 4, 0), a):
            lines.append(f"# {FIRST_ID + a} {FIRST_ID + b} 0.25")
            shared = sorted(times[a].keys() & times[b].keys())
            lines += [f"{key[0]} {times[a][key] - times[b][key] + 0.25:.5f} 0.9 {key[1]}" for key in shared]
    path.write_text("\n".join(lines) + "\n")


def run_each(cli, tmp_path):
    write_sequence(tmp_path / "sequence")
    cli("ingest", tmp_path / "sequence")
    stage = "3,1,0.5,6,-9,0.1,0.05,6,8,20"
    return [
        cli("relocate", "--model", "crustal", "--bootstrap", 10, "--max-separation", 9)["run"],
        cli("relocate", "--model", "crustal", "--schedule", stage)["run"],
        cli("models", "compare", "crustal", "gupta1982", "--loss", "l2")["run"],
        cli("invert", "--model", "crustal", "--save-model", "inverted", "--starts", 2, "--max-gap", 300)[
            "run"
        ],
    ]
