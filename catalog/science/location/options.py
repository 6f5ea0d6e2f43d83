"""The choices that shape a location."""

import math
from dataclasses import dataclass, field
from typing import Literal

from catalog.errors import UsageError
from catalog.science.phases import parse_phases

SHALLOWEST_KM = -9.0
DEEPEST_KM = 750.0
LOCAL_ERROR_S = 0.1  # a pick's standard error, unless one is given


@dataclass(frozen=True)
class LocatorOptions:
    """The defaults are those of `catalog locate`."""

    loss: Literal["robust", "l2"] = "robust"
    weights: Literal["picks", "equal"] = "picks"
    # Full weight out to the first distance, and none beyond the second.
    taper_km: tuple[float, float] | None = field(default=None, metadata={"option": "--taper"})
    elevation: bool = True
    fix_depth_km: float | None = field(default=None, metadata={"option": "--fix-depth"})
    keep_depth: bool = False  # hold each event at the depth of the origin that it has
    phases: tuple[str, ...] | None = None  # use only picks with these names
    # Without it, errors are scaled by the residuals.
    pick_error_s: float | None = field(default=None, metadata={"option": "--pick-error"})

    @property
    def assumed_error_s(self) -> float:
        return self.pick_error_s or LOCAL_ERROR_S

    def __post_init__(self) -> None:
        if self.loss not in ("robust", "l2"):
            raise UsageError(f'--loss is robust or l2, not "{self.loss}".')
        if self.weights not in ("picks", "equal"):
            raise UsageError(f'--weights is picks or equal, not "{self.weights}".')
        if self.taper_km is not None and not 0 <= self.taper_km[0] < self.taper_km[1] < math.inf:
            raise UsageError("--taper takes NEAR,FAR in km, with NEAR from 0 and FAR beyond it: 100,250.")
        if self.fix_depth_km is not None and not SHALLOWEST_KM <= self.fix_depth_km <= DEEPEST_KM:
            raise UsageError(f"--fix-depth takes km below sea level, {SHALLOWEST_KM:g} to {DEEPEST_KM:g}.")
        if self.fix_depth_km is not None and self.keep_depth:
            raise UsageError("--fix-depth and --keep-depth each set the depth. Give one of them.")
        if self.pick_error_s is not None and not 1e-6 <= self.pick_error_s <= 1000:
            raise UsageError("--pick-error takes a standard deviation in seconds, above 0: 0.1.")
        if self.phases is not None:
            parse_phases(",".join(self.phases))
