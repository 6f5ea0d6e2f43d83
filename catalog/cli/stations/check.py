"""`catalog stations check`."""

import typer

from catalog.cli.command import command
from catalog.cli.tables import print_table
from catalog.db.session import Session
from catalog.records.results import Listing
from catalog.records.selection import Selection

app = typer.Typer()


def _show(findings: Listing) -> None:
    """The evidence repeats the other columns in words."""
    if not findings:
        print("The picks show no fault. Only stated distances, and residuals over time, can show one.")
        return
    print_table(findings, columns=("finding", "code", "station", "readings", "evidence"))


@command(app, "check", examples=("catalog stations check", "catalog stations check --run 3"), show=_show)
def check(session: Session, selection: Selection) -> Listing:
    """Test the stations against the picks of the selected events.

    Reports positions that stated distances contradict, stations that no list has, and changes in residuals.
    """
    from catalog.workflows.stations.check.run import check_stations

    return check_stations(session, selection)
