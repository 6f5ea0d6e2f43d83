"""NonLinLoc's LAYER lines, alone or in a control file."""

import re
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from catalog.formats.document import Document
from catalog.formats.models import layers as layered
from catalog.formats.spec import Match, Reader, ReadOptions, Warn, Writer
from catalog.formats.spelling.numbers import SpellingError, number_text, parse_number
from catalog.records.models import Layer, NamedModel, VelocityModel
from catalog.records.words import one_line

_TITLE = "NonLinLoc model"
_LAYER = re.compile(r"(?i)\s*LAYER\s+[-+.\d]")
_CONTROL = re.compile(r"\s*(CONTROL|TRANS|VGOUT|VGGRID)\s")
_DENSITY = "2.7 0.0"


def detect(document: Document) -> Match:
    # A control file may have hundreds of lines of comment before its model.
    is_control = any(_CONTROL.match(text) for text in document.head)
    lines = (text for _, text in document.lines()) if is_control else document.head
    whole = (text.split("#")[0].split() for text in lines if _LAYER.match(text))
    return Match.CERTAIN if any(len(fields) == 8 for fields in whole) else Match.NO


def read(document: Document, options: ReadOptions) -> Iterator[object]:
    rows = [
        (number, _numbers(document.name, number, text))
        for number, text in document.lines()
        if text.upper().split()[:1] == ["LAYER"]
    ]
    # A model that serves for P alone is written with zeros for Vs.
    ratio = (
        None
        if not rows or any(row[3] > 0 for _, row in rows)
        else layered.required_ratio(document.name, options)
    )
    layers = []
    for number, (top, vp, vp_gradient, vs, vs_gradient, *_) in rows:
        s_wave = (vp / ratio, vp_gradient / ratio) if ratio else (vs, vs_gradient)
        layers.append((number, Layer(top, vp, s_wave[0], None, vp_gradient, s_wave[1])))
    model = VelocityModel(layered.checked_layers(document.name, layers))
    yield NamedModel(model, note=layered.ratio_note(ratio) if ratio else None, line=layers[0][0])


def _numbers(file_name: str, line: int, text: str) -> list[float]:
    fields = text.split("#")[0].split()[1:]
    if len(fields) != 7:
        raise layered.bad_line(file_name, line, f"LAYER is followed by {len(fields)} values, not 7")
    try:
        return [parse_number(field) for field in fields]
    except SpellingError as error:
        raise layered.bad_line(file_name, line, error) from error


def write(models: Iterable[NamedModel], stream: BinaryIO, warn: Warn) -> None:
    named = layered.flat_model(models, f"A {_TITLE}")
    lines = [f"# {one_line(named.name or 'model')}", "# top Vp gradient Vs gradient density gradient"]
    for layer in named.model.layers:
        values = (
            layer.top_km,
            layer.vp_km_s,
            layer.vp_gradient_per_s,
            layer.vs_km_s,
            layer.vs_gradient_per_s,
        )
        lines.append(f"LAYER {' '.join(map(number_text, values))} {_DENSITY}")
    layered.write_lines(lines, stream)
    warn("Densities are not known, and are written as 2.7. Travel times do not depend on them.")
    layered.warn_of_extras(named.model, f"A {_TITLE}", warn)


READERS = (Reader("nonlinloc-model", _TITLE, detect, read, of_agency=False),)
WRITERS = (Writer("nonlinloc", _TITLE, "model", write),)
