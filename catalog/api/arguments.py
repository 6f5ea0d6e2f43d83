"""A command's options as Python parameters, and a call's values as the words of a command line."""

import inspect
import keyword
import os
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from typing import Any

from catalog.errors import UsageError

FIXED_BY_THE_CATALOG = ("--db", "--format")


def signature_of(command: Any) -> inspect.Signature:
    declared = [_declared(name, parameter) for name, parameter in _parameters(command).items()]
    return inspect.Signature(sorted(declared, key=lambda parameter: parameter.kind))


def as_words(command: Any, given: Mapping[str, Any]) -> list[str]:
    parameters, options, arguments = _parameters(command), [], []
    for name, value in given.items():
        parameter = parameters[name]
        if value is None:
            continue
        if _is_option(parameter):
            options += _option_words(parameter, value)
        else:
            arguments += [_word(item) for item in _items(value)]
    needs_marker = any(word.startswith("-") for word in arguments)
    return [*options, "--", *arguments] if needs_marker else [*arguments, *options]


def under_first_names(command: Any, options: Mapping[str, Any]) -> dict[str, Any]:
    """An option with two spellings, such as --elevation and --elevation-m, has both as keywords."""
    first_names = {
        _identifier(spelling): name
        for name, parameter in _parameters(command).items()
        for spelling in parameter.opts[1:]
        if name not in options
    }
    return {first_names.get(name, name): value for name, value in options.items()}


def _parameters(command: Any) -> dict[str, Any]:
    return {_name(each): each for each in command.params if each.opts[0] not in FIXED_BY_THE_CATALOG}


def _is_option(parameter: Any) -> bool:
    return bool(parameter.param_type_name == "option")


def _name(parameter: Any) -> str:
    return _identifier(parameter.opts[0])


def _identifier(spelling: str) -> str:
    name = spelling.lstrip("-").replace("-", "_")
    return name + "_" * keyword.iskeyword(name)


def _declared(name: str, parameter: Any) -> inspect.Parameter:
    kinds = inspect.Parameter
    if parameter.nargs == -1:
        return inspect.Parameter(name, kinds.VAR_POSITIONAL)
    default = kinds.empty if parameter.required else parameter.default
    return inspect.Parameter(
        name, kinds.KEYWORD_ONLY if _is_option(parameter) else kinds.POSITIONAL_ONLY, default=default
    )


def _option_words(option: Any, value: Any) -> list[str]:
    if option.is_flag:
        return list((option.opts if value else option.secondary_opts)[:1])
    words = [_word(item) for item in _items(value)]
    if not words:
        # Left out, an empty list of events would select them all.
        raise UsageError(f"{_name(option)} is empty. Give at least one value, or None.")
    return [f"{option.opts[0]}={word}" for word in (words if option.multiple else [",".join(words)])]


def _items(value: Any) -> Iterator[Any]:
    if isinstance(value, Mapping):
        yield from (f"{key}={item}" for key, item in value.items())
    elif isinstance(value, Iterable) and not isinstance(value, str | bytes):
        for item in value:
            yield from _items(item)
    else:
        yield value


def _word(value: Any) -> str:
    if isinstance(value, date):
        return value.isoformat()
    return os.fsdecode(value) if isinstance(value, os.PathLike | bytes) else str(value)
