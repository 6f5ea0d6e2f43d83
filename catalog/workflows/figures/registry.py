"""Which figures a run has. Each is a `catalog plot` command, and appears in the run's report."""

import importlib
import pkgutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal

from matplotlib.figure import Figure

import catalog.workflows.figures
from catalog.db.selection import find_events
from catalog.db.session import Session
from catalog.errors import CatalogError, NotFoundError, UsageError
from catalog.plots.style import FILE_TYPES, render
from catalog.records.results import Row
from catalog.workflows.models.store import find_model


@dataclass(frozen=True)
class RunFigure:
    """`draw(session, run)` gets the run's row, and a session at the revision that stored it.

    It returns None if this run has nothing for it to show. One that `takes` "events" (ids) or "models"
    (by name) gets that keyword too, when the user gives --event or --model.
    """

    name: str  # of its command; figures for different methods may share one
    methods: tuple[str, ...]  # such as "fit wadati"; none means any
    caption: str  # its first sentence is the command's summary
    draw: Callable[..., Figure | None]
    takes: Literal["events", "models"] | None = None
    command: bool = True  # False where a command of that name is written by hand

    def suits(self, run: Row) -> bool:
        return not self.methods or run["method"] in self.methods


@cache
def all_figures() -> list[RunFigure]:
    """Those of particular methods, then those that any run has."""
    package = catalog.workflows.figures
    found = pkgutil.iter_modules(package.__path__, f"{package.__name__}.")
    modules = [importlib.import_module(module.name) for module in found]
    figures = [figure for module in modules for figure in getattr(module, "FIGURES", ())]
    return sorted(figures, key=lambda figure: not figure.methods)


def figures_for(run: Row) -> list[RunFigure]:
    """The figures that a run may have, without drawing them."""
    return [figure for figure in all_figures() if figure.suits(run)]


def draw(session: Session, figure: RunFigure, run: Row, **chosen: Any) -> Figure | None:
    """A run is drawn as it was stored, whatever has been edited or merged since."""
    with session.at(run["stored_revision"]):
        return figure.draw(session, run, **chosen)


def run_figures(session: Session, run_id: int) -> list[tuple[RunFigure, Figure]]:
    """Every figure that the run has."""
    run = find_run(session, run_id)
    return [(figure, drawn) for figure in figures_for(run) if (drawn := draw(session, figure, run))]


def plot_run(
    session: Session, name: str, run_id: int | None, events: Sequence[str] = (), models: Sequence[str] = ()
) -> tuple[int, Figure]:
    """One figure of a run or, without one, of the latest run that can have it."""
    named = [figure for figure in all_figures() if figure.name == name]
    methods = [method for figure in named for method in figure.methods]
    commands = " or ".join(f"`catalog {method}`" for method in methods) or "any computation"
    if run_id is None and (run_id := session.value("figures.latest_run", methods=methods)) is None:
        raise NotFoundError(f"`plot {name}` draws a run of {commands}, and there is none yet.")
    run = find_run(session, run_id)
    figure = next((figure for figure in named if figure.suits(run)), None)
    if figure is None:
        raise CatalogError(f"Run {run_id} is `{run['method']}`, but `plot {name}` draws {commands}.")
    chosen: Row = {"events": find_events(session, events)} if events else {}
    if models:
        chosen["models"] = {reference: find_model(session, reference).model for reference in models}
    drawn = draw(session, figure, run, **chosen)
    if drawn is None:
        which = " for those events" if events else ""
        raise CatalogError(f"Run {run_id} has nothing for `plot {name}` to show{which}. Try another --run.")
    return run_id, drawn


def find_run(session: Session, run_id: int) -> Row:
    run = session.get("run", run_id)
    if run is None:
        raise NotFoundError(f"There is no run {run_id}. `catalog runs list` shows them.")
    return run


def save_figure(figure: Figure, path: Path) -> Row:
    """The file's ending chooses its type."""
    file_type = path.suffix.lower().removeprefix(".")
    if file_type not in FILE_TYPES:
        raise UsageError(f'--output: "{path}" must end in .png, .svg or .pdf.')
    path.write_bytes(render(figure, file_type))
    return {"file": str(path)}
