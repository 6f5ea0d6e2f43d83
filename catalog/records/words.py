"""Amounts and names as they are said in messages."""

from collections.abc import Mapping


def say_distance(km: float) -> str:
    return f"{km * 1000:.0f} m" if km < 0.9995 else f"{km:,.1f} km"


def say_counts(counts: Mapping[str, int]) -> str:
    """From {"picks": 1200, "models": 1}: "1,200 picks, 1 model"."""
    named = ((count, name.replace("_", " ")) for name, count in counts.items() if count)
    return ", ".join(f"{count:,} {name.removesuffix('s') if count == 1 else name}" for count, name in named)


def storable(text: str) -> str:
    """A file's name may hold bytes that are not UTF-8, which no database would take."""
    return text.encode(errors="replace").decode()


def one_line(text: str) -> str:
    """With line breaks, control characters and runs of blanks as single blanks."""
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())
