"""The options that many commands share."""

from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

import typer

from catalog.records.number_lists import parse_numbers
from catalog.records.selection import Selection
from catalog.records.times import parse_time


def _general(name: str, metavar: str | None, text: str, **more: Any) -> Any:
    return typer.Option(name, metavar=metavar, help=text, rich_help_panel="General", **more)


def _selecting(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, rich_help_panel="Selection")


DbOption = Annotated[
    str | None,
    _general(
        "--db",
        "FOLDER|URL",
        "The catalogue: a folder or a postgresql:// URL. Else CATALOG_DB, else .catalog.",
    ),
]
AtOption = Annotated[
    str | None, _general("--at", "REVISION|TAG|DATE", "Read the catalogue as it then stood.")
]
FormatOption = Annotated[
    Literal["table", "csv", "json"],
    _general("--format", None, "CSV and JSON are unrounded.", case_sensitive=False),
]
Scheduler = Annotated[
    str | None, _general("--scheduler", "ADDRESS", "Run the batches on the Dask cluster at this address.")
]
RunId = Annotated[int, typer.Argument(metavar="RUN", help="Its number, as in `catalog runs list`.")]
Reason = Annotated[str, typer.Option("--reason", metavar="TEXT", help="Why; kept in the log.")]


@dataclass(frozen=True)
class SelectionWithoutAgency:
    """For `build`, where --agency labels the files."""

    event: Annotated[
        list[str] | None,
        _selecting("--event", "ID", "Ours, an agency's, or AGENCY:ID. Repeat it, or use commas."),
    ] = None
    start: Annotated[str | None, _selecting("--start", "TIME", "From this date or time, UTC.")] = None
    end: Annotated[str | None, _selecting("--end", "TIME", "Up to this time, or through this date.")] = None
    box: Annotated[str | None, _selecting("--box", "S,N,W,E", "In degrees; it may cross the date line.")] = (
        None
    )
    near: Annotated[str | None, _selecting("--near", "LAT,LON,KM", "Within a distance of a point.")] = None
    depth: Annotated[str | None, _selecting("--depth", "LO,HI", "In km.")] = None
    min_magnitude: Annotated[float | None, _selecting("--min-magnitude", "M", "By the preferred one.")] = None
    source: Annotated[str | None, _selecting("--source", "ID|FILE", "Reported in this file.")] = None
    run: Annotated[int | None, _selecting("--run", "RUN", "The events of this run, at its origins.")] = None

    def selection(self) -> Selection:
        return Selection(
            events=tuple(part.strip() for given in self.event or () for part in given.split(",")),
            start=parse_time(self.start, "--start") if self.start is not None else None,
            end=parse_time(self.end, "--end", end_of_day=True) if self.end is not None else None,
            box=parse_numbers(self.box, "--box", "S,N,W,E") if self.box is not None else None,
            near=parse_numbers(self.near, "--near", "LAT,LON,KM") if self.near is not None else None,
            depth=parse_numbers(self.depth, "--depth", "LO,HI") if self.depth is not None else None,
            min_magnitude=self.min_magnitude,
            source=self.source,
            run=self.run,
        )


@dataclass(frozen=True)
class SelectionOptions(SelectionWithoutAgency):
    agency: Annotated[str | None, _selecting("--agency", "CODE", "Reported or located by this agency.")] = (
        None
    )

    def selection(self) -> Selection:
        return replace(super().selection(), agency=self.agency)
