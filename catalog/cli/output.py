"""Printing a command's answer as a table, CSV or JSON. An answer is one object or a listing of rows."""

import csv
import json
import sys
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

from catalog.cli.tables import print_object, print_table
from catalog.records.cells import as_text_cell
from catalog.records.plain import plain
from catalog.records.results import Row


def print_answer(answer: Mapping[str, Any] | Iterable[Row], output_format: str) -> None:
    if output_format == "csv":
        _print_csv([dict(answer)] if isinstance(answer, Mapping) else answer)
    elif output_format == "table":
        print_object(answer) if isinstance(answer, Mapping) else print_table(answer)
    elif isinstance(answer, Mapping):
        print(json.dumps(plain(answer), indent=2))
    else:
        sys.stdout.writelines(_json_array(answer))


def _json_array(rows: Iterable[Row]) -> Iterator[str]:
    opening = "[\n"
    for row in rows:
        yield opening + json.dumps(plain(row))
        opening = ",\n"
    yield "[]\n" if opening == "[\n" else "\n]\n"


def _print_csv(listing: Iterable[Row]) -> None:
    rows = iter(listing)
    first = next(rows, None)
    columns = list(first) if first else list(getattr(listing, "columns", ()))
    writer = csv.writer(sys.stdout, lineterminator="\n")
    if columns:
        writer.writerow(map(as_text_cell, columns))
    if first is not None:
        writer.writerows([_cell(row.get(name)) for name in columns] for row in chain([first], rows))


def _cell(value: Any) -> Any:
    value = plain(value)
    if isinstance(value, str):
        return as_text_cell(value)
    return json.dumps(value) if isinstance(value, bool | list | dict) else value
