"""HYPOINVERSE's input for a plain least-squares run, from hypoDD's phase and station files."""

import csv
from collections import defaultdict

# Weighting by distance and by residual has limits that no pick reaches.
COMMANDS = """\
LET 5 0 0 0 0
H71 2 1 3
REP F F
MIN 4
ZTR 5 F
CON 50 .005 .00001
DI1 1 1000 3 6
DIS 4 1000 3 6
RMS 4 10 3 6
WET 1 1 1 1
CRH 1 'model'
POS {vp_vs}
STA 'stations'
COP 3
PHS 'phases'
SUM 'summary'
LOC
STO
"""


def write_deck(picks, stations, model, folder):
    """Returns the file of commands. The solutions will be in `summary`; no trial hypocentre is given."""
    events = _events(picks)
    codes = {code: f"S{n:03}" for n, code in enumerate(sorted({code for _, read in events for code in read}))}
    listed = {words[0]: words[1:3] for words in map(str.split, stations.read_text().splitlines()) if words}
    (folder / "stations").write_text(
        "".join(_station_card(name, *map(float, listed[code])) for code, name in codes.items())
    )
    with (folder / "phases").open("w") as file:
        for header, readings in events:
            minute = "{:4}{:02}{:02}{:02}{:02}".format(*map(int, header[1:6]))
            print(minute, file=file)
            for code, travel_s in readings.items():
                seconds = {
                    phase: round(100 * (float(header[6]) + time_s)) for phase, time_s in travel_s.items()
                }
                print(_phase_card(codes[code], minute, seconds), file=file)
            print(f"{header[-1]:>72}", file=file)
    layers = list(csv.DictReader(model.read_text().splitlines()))
    cards = (f"{float(layer['vp']):5.2f}{float(layer['top_km']):5.2f}\n" for layer in layers)
    (folder / "model").write_text("MOD\n" + "".join(cards))
    (folder / "commands").write_text(COMMANDS.format(vp_vs=layers[0]["vp_vs"]))
    return folder / "commands"


def _events(picks):
    events = []
    for words in map(str.split, picks.read_text().splitlines()):
        if words[0] == "#":
            events.append((words, defaultdict(dict)))
        else:
            events[-1][1][words[0]][words[3]] = float(words[1])
    return events


def _station_card(name, latitude, longitude):
    north, east = divmod(abs(latitude) * 60, 60), divmod(abs(longitude) * 60, 60)
    return (
        f"{name:5} XX  EHZ  {north[0]:2.0f} {north[1]:7.4f}{'NS'[latitude < 0]}"
        f"{east[0]:3.0f} {east[1]:7.4f}{'EW'[longitude < 0]}   0\n"
    )


def _phase_card(name, minute, hundredths):
    p = f"IP 0{minute}{hundredths['P']:5}" if "P" in hundredths else f"   4{minute}    0"
    s = f"{hundredths['S']:12}ES 0" if "S" in hundredths else ""
    return f"{name:5}XX  EHZ {p}{s}"
