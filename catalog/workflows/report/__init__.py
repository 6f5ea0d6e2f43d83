"""A run as one HTML page that needs nothing else: its results, figures, tables and provenance."""

import base64
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from catalog.db.session import Session
from catalog.errors import UsageError
from catalog.plots.style import render
from catalog.records.plain import plain
from catalog.records.results import Row
from catalog.records.rounding import rounded
from catalog.workflows.figures.registry import find_run, run_figures
from catalog.workflows.report.tables import provenance_tables, result_tables, summary_tables

_SCREEN_DPI = 150


def report_html(session: Session, run_id: int) -> str:
    run = find_run(session, run_id)
    figures = [
        {"caption": figure.caption, "png": base64.b64encode(render(drawn, "png", _SCREEN_DPI)).decode()}
        for figure, drawn in run_figures(session, run_id)
    ]
    with session.at(run["stored_revision"]):
        sections = {
            "summary": summary_tables(session, run),
            "results": result_tables(session, run),
            "provenance": provenance_tables(session, run),
        }
    environment = Environment(
        loader=PackageLoader(__name__, "."), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.filters["cell"] = _cell
    revision = session.get("revision", run["stored_revision"])
    return environment.get_template("page.html").render(
        run=run, revision=revision, figures=figures, **sections
    )


def write_report(session: Session, run_id: int, path: Path) -> Row:
    if path.suffix.lower() not in (".html", ".htm"):
        raise UsageError(f'--output: "{path}" must end in .html.')
    path.write_text(report_html(session, run_id), encoding="utf-8")
    return {"run": run_id, "file": str(path)}


def _cell(value: Any, column: str = "") -> str:
    value = plain(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return rounded(column, value)
    if isinstance(value, list):
        return ", ".join(map(_cell, value))
    if isinstance(value, dict):
        return "; ".join(f"{name} {_cell(item, name)}" for name, item in value.items())
    return "" if value is None else str(value)
