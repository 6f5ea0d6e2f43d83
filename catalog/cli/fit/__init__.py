"""`catalog fit`. Each command imports its workflow when it runs, so that help needs no SciPy."""

from typing import Annotated

import typer

from catalog.records.number_lists import parse_numbers

Distance = Annotated[
    str | None, typer.Option(metavar="NEAR,FAR", help="Use only picks in this range, in km.")
]
SaveModel = Annotated[str | None, typer.Option(metavar="NAME", help="Store the result as a velocity model.")]


def distance_range(text: str | None) -> tuple[float, float] | None:
    return parse_numbers(text, "--distance", "NEAR,FAR") if text else None
