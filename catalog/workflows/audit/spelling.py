"""The command line that repeats a run, with every setting spelled out and each model at its version."""

import dataclasses
import shlex
from collections.abc import Iterator
from typing import Any

from catalog.records.plain import plain
from catalog.records.results import Row
from catalog.workflows.runs.method import method_named

SELECTION_OPTIONS = {"events": "--event"}


def repeating_command(run: Row, inputs: list[Row]) -> str:
    versions = {used["reference"]: used["label"] for used in inputs if used["reference"]}
    settings = method_named(run["method"]).settings_from(run["settings"])
    words = [*run["method"].split(), *_options(settings, versions)]
    for name, value in run["selection"].items():
        if name != "refreshed":
            words += _option(SELECTION_OPTIONS.get(name, _flag(name)), value)
    return shlex.join(["catalog", *words])


def _options(settings: Any, versions: dict[str, str]) -> Iterator[str]:
    """A field's metadata may give its `option`: None for none, and "" for an argument."""
    for field in dataclasses.fields(settings):
        value, flag = getattr(settings, field.name), field.metadata.get("option", _flag(field.name))
        if flag is None or value is None or value == ():
            continue
        if dataclasses.is_dataclass(value):
            yield from _options(value, versions)
        elif isinstance(value, bool):
            yield from [flag if value else f"--no-{flag[2:]}"] * (value != field.default)
        else:
            # A name to save under stays a name.
            yield from _option(
                flag, value if "save" in flag or flag == "--name" else _versioned(plain(value), versions)
            )


def _versioned(value: Any, versions: dict[str, str]) -> Any:
    if isinstance(value, list):
        return [_versioned(item, versions) for item in value]
    return versions.get(value, value) if isinstance(value, str) else value


def _option(flag: str, value: Any) -> list[str]:
    words = [
        str(item).removesuffix(".0") if isinstance(item, float) else str(item)
        for item in (value if isinstance(value, list) else [value])
    ]
    return [flag, ",".join(words)] if flag else words


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
