"""A velocity model as a table: a layer a row, and perhaps rows of station delays."""

import re
from collections.abc import Iterator

from catalog.formats.models.layers import bad_line, checked_layers, lg_fault, ratio_note, required_ratio
from catalog.formats.spec import ReadOptions
from catalog.formats.spelling.numbers import SpellingError, within
from catalog.formats.stations.lists import station_code
from catalog.formats.tables.headings import METRES
from catalog.formats.tables.table import Row, Table
from catalog.records.models import USUAL_LG_KM_S, Layer, NamedModel, StationDelay, VelocityModel
from catalog.records.sources import Problem

_INTERFACES = {name: name for name in ("conrad", "moho", "cmb", "icb")} | {"b": "conrad", "n": "moho"}
_DEPTH_RANGE = re.compile(r"(?i)([-+]?[\d.,]+) ?(?:[-\u2013]|to) ?(?:[\d.,]+|inf|∞)|(?:>|below) ?([\d.,]+)")


def read_layers(table: Table, options: ReadOptions) -> Iterator[NamedModel | Problem]:
    ratio = None if table.columns.has("vs", "vp_vs") else required_ratio(table.file_name, options)
    reader = _Layers(ratio or options.vp_vs)
    for record in table.each_row(reader.add):
        if isinstance(record, Problem):
            if not record.warning:
                raise bad_line(table.file_name, record.line, record.message.split("; the row is kept")[0])
            yield record
    layers = checked_layers(table.file_name, reader.layers)
    if layers[0].top_km > 0 and "top" not in table.label("top").lower():
        message = f"the depths are read as the layers' tops, though the first is {layers[0].top_km:g} km"
        yield Problem(reader.layers[0][0], f"{message}. If they are bottoms, give the tops", warning=True)
    model = VelocityModel(
        layers, tuple(reader.delays.values()), reader.spherical, reader.lg_km_s or USUAL_LG_KM_S
    )
    yield NamedModel(model, note=ratio_note(ratio) if ratio else None, line=reader.layers[0][0])


class _Layers:
    def __init__(self, ratio: float | None) -> None:
        self._ratio = ratio
        self._bottom_km: float | None = 0.0
        self.layers: list[tuple[int, Layer]] = []
        self.delays: dict[str, StationDelay] = {}
        self.spherical = False
        self.lg_km_s: float | None = None

    def add(self, row: Row) -> None:
        if row.text("station") and not row.value("vp"):
            code = row.required("station", station_code)
            self.delays[code] = StationDelay(
                code, *(row.required(n, row.parse) for n in ("p_delay", "s_delay"))
            )
            return
        vp = _velocity(row, "vp")
        gradient = row.number("vp_gradient", low=-10, high=10) or 0.0
        if row.value("vs"):
            vs, vs_gradient = _velocity(row, "vs"), 0.0
        else:
            ratio = self._row_ratio(row)
            vs, vs_gradient = vp / ratio, gradient / ratio
        stated_gradient = row.number("vs_gradient", low=-10, high=10)
        vs_gradient = vs_gradient if stated_gradient is None else stated_gradient
        interface = row.choice("interface", _INTERFACES)
        self.layers.append((row.line, Layer(self._top_km(row), vp, vs, interface, gradient, vs_gradient)))
        self.spherical |= row.flag("spherical")
        if row.value("lg"):
            self._set_lg(_velocity(row, "lg"))

    def _set_lg(self, speed_km_s: float) -> None:
        if fault := lg_fault(speed_km_s):
            raise SpellingError(fault)
        if self.lg_km_s not in (None, speed_km_s):
            raise SpellingError(
                f"Lg has one speed in all layers, and a row above gives {self.lg_km_s:g} km/s"
            )
        self.lg_km_s = speed_km_s

    def _row_ratio(self, row: Row) -> float:
        if row.value("vp_vs"):
            return row.required("vp_vs", lambda text: within(row.parse(text), 1.01, 20))
        if self._ratio is None:
            raise SpellingError("the layer has neither Vs nor Vp/Vs, and --vp-vs gives no ratio")
        return self._ratio

    def _top_km(self, row: Row) -> float:
        if row.table.columns.has("top"):
            return row.required("top", lambda text: row.length("top", _upper_end(text), 1000))
        if (top_km := self._bottom_km) is None:
            raise SpellingError("the layer above has no thickness")
        is_half_space = row.value("thickness").lower() in ("", "inf", "∞")
        thickness_km = None if is_half_space else row.kilometres("thickness")
        self._bottom_km = round(top_km + thickness_km, 9) if thickness_km else None
        return top_km


def _upper_end(depths: str) -> str:
    """Papers give a layer as 0-20, and the half-space as >40."""
    found = _DEPTH_RANGE.fullmatch(depths)
    return found[1] or found[2] if found else depths


def _velocity(row: Row, name: str) -> float:
    return row.required(name, row.parse) / (1000 if METRES.intersection(row.table.qualifiers(name)) else 1)
