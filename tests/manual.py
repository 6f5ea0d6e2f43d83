"""Running the commands on a page of the manual, as a reader would, in an empty folder beside `examples`.

Every `catalog ...` line of a ```console or ```sh block is run, in order, on one catalogue. In a console
block commands start with "$ ", and the lines after one are part of what it must print: spacing does not
count, "..." stands for anything, and a decimal may be out by one in its last place. A command whose shown
output starts with "error:" must fail. A block under the line `<!-- not run -->` is skipped.
"""

import glob
import math
import re
import shlex
import shutil
from contextlib import chdir
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).parents[1]

_BLOCK = re.compile(r"^(<!-- not run -->\n+)?```(console|sh)\n(.*?)^```", re.MULTILINE | re.DOTALL)
_DECIMAL = re.compile(r"-?\d+\.(\d+)")


@dataclass
class Step:
    line: str
    shown: list[str] = field(default_factory=list)

    @property
    def arguments(self):
        """After the program's name, with patterns expanded and without a pipe or redirection."""
        words = shlex.split(self.line, comments=True)[1:]
        end = next((place for place, word in enumerate(words) if word in ("|", ">")), len(words))
        return [name for word in words[:end] for name in sorted(glob.glob(word)) or [word]]  # noqa: PTH207


def steps_in(markdown):
    steps = []
    for skipped, kind, body in _BLOCK.findall(markdown):
        for line in [] if skipped else body.replace("\\\n", " ").splitlines():
            if kind == "sh" or line.startswith("$ "):
                steps.append(Step(line.removeprefix("$ ")))
            elif line.strip() not in ("", "..."):
                steps[-1].shown.append(line)
    return [step for step in steps if re.match(r"(scripts/)?catalog ", step.line)]


def follow(page, cli, folder):
    """Returns what each command printed."""
    shutil.copytree(ROOT / "examples", folder / "examples")
    outcomes = []
    with chdir(folder):
        for step in steps_in((ROOT / page).read_text(encoding="utf-8")):
            outcome = cli.run(*step.arguments)
            printed = f"{outcome.err}\n{outcome.out}"
            must_fail = bool(step.shown) and step.shown[0].startswith("error:")
            assert (outcome.code != 0) == must_fail, f"{page}: {step.line}\n{printed}"
            for shown in step.shown:
                found = any(matches(shown.split(), line.split()) for line in printed.splitlines())
                assert found, f"{page}: {step.line}\ndoes not print\n{shown}\nbut\n{printed}"
            outcomes.append(outcome)
    return outcomes


def matches(shown, printed):
    """Two lines, as lists of words."""
    if not shown:
        return not printed
    if shown[0] == "...":
        return any(matches(shown[1:], printed[skip:]) for skip in range(len(printed) + 1))
    return bool(printed) and _same(shown[0], printed[0]) and matches(shown[1:], printed[1:])


def _same(shown, printed):
    if (number := _DECIMAL.fullmatch(shown)) and _DECIMAL.fullmatch(printed):
        return math.isclose(float(shown), float(printed), abs_tol=1.01 * 10 ** -len(number[1]))
    return shown == printed
