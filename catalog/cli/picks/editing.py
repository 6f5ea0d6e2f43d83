"""`catalog picks conflicts`, `add`, `edit` and `reject`."""

from dataclasses import asdict, dataclass
from typing import Annotated, Literal

import typer

from catalog.cli.command import command
from catalog.cli.edits import given
from catalog.cli.options import Reason
from catalog.db.database import Database
from catalog.db.session import Session
from catalog.errors import UsageError
from catalog.records.results import Row, Stream
from catalog.records.selection import Selection
from catalog.records.times import parse_time
from catalog.workflows.picks import editing

app = typer.Typer()

STATION = typer.Option(metavar="CODE", help="As the event's agency calls it.")
PHASE = typer.Option(metavar="NAME", help="Such as P, Sg or sPn.")
TIME = typer.Option("--time", metavar="TIME", help="Date and time, UTC.")


@dataclass(frozen=True)
class Details:
    weight: Annotated[float | None, typer.Option(metavar="0..1", help="1 is full weight.")] = None
    uncertainty_s: Annotated[
        float | None, typer.Option("--uncertainty", metavar="SECONDS", help="Of the time.")
    ] = None
    onset: Annotated[
        Literal["impulsive", "emergent", "questionable"] | None, typer.Option(help="How sharp.")
    ] = None
    polarity: Annotated[Literal["positive", "negative"] | None, typer.Option(help="First motion.")] = None
    network: Annotated[str | None, typer.Option(metavar="CODE", help="The station's network.")] = None
    channel: Annotated[str | None, typer.Option(metavar="CODE", help="Such as BHZ.")] = None


@command(app, "conflicts", examples=("catalog picks conflicts --tolerance 0.5",))
def conflicts(
    session: Session,
    selection: Selection,
    tolerance: Annotated[float, typer.Option(metavar="SECONDS", help="Closer readings agree.")] = 0.1,
) -> Stream:
    """List readings of one onset that disagree. `pick` is the one used, and `other_pick` the one left out.

    The choice goes to yours, then one with weight, a manual one, the weightiest, a named branch, the first stored.
    """
    from catalog.workflows.picks.conflicts import list_conflicts

    return list_conflicts(session, selection, tolerance)


@command(
    app,
    "add",
    examples=(
        'catalog picks add --event 12 --station SHL --phase sPn --time 2001-04-06T10:21:44.5 --reason "Re-read"',
    ),
)
def add(
    database: Database,
    event: Annotated[str, typer.Option(metavar="ID", help="Ours, an agency's, or AGENCY:ID.")],
    station: Annotated[str, STATION],
    phase: Annotated[str, PHASE],
    time: Annotated[str, TIME],
    reason: Reason,
    details: Details,
    agency: Annotated[
        str | None, typer.Option(metavar="CODE", help="Whose station list the code is from.")
    ] = None,
) -> Row:
    """Enter a new reading."""
    columns = given(station=station, phase=phase, time=parse_time(time, "--time"), **asdict(details))
    return editing.add_pick(database, event, reason, agency=agency, **columns)


@command(app, "edit", examples=('catalog picks edit 4711 --phase Pn --reason "Beyond the crossover"',))
def edit(
    database: Database,
    pick: Annotated[int, typer.Argument(metavar="PICK", help="Its id.")],
    reason: Reason,
    details: Details,
    station: Annotated[str | None, STATION] = None,
    phase: Annotated[str | None, PHASE] = None,
    time: Annotated[str | None, TIME] = None,
    choose: Annotated[
        bool, typer.Option("--choose", help="Use it as it stands, even if it was rejected.")
    ] = False,
) -> Row:
    """Correct a pick, or choose it. It then outranks other readings of the same onset."""
    moment = None if time is None else parse_time(time, "--time")
    columns = given(station=station, phase=phase, time=moment, **asdict(details))
    if not columns and not choose:
        raise UsageError("Nothing to change. Give --time, --phase, --station, --weight or --choose.")
    return editing.edit_pick(database, pick, reason, **columns)


@command(app, "reject", examples=('catalog picks reject 4711 4712 --reason "Clock stopped"',))
def reject(
    database: Database,
    picks: Annotated[list[int], typer.Argument(metavar="PICK...", help="Their ids.")],
    reason: Reason,
) -> Row:
    """Rule picks out of every method, with any copies that came by another route."""
    return editing.reject_picks(database, picks, reason)
