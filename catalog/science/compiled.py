"""One way to compile a function with Numba."""

from collections.abc import Callable
from typing import TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., object])


def compiled(function: Function) -> Function:
    """Machine code that is kept on disk, releases the GIL and divides by zero as NumPy does."""
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def kernel(function: Function) -> Function:
    """As `compiled`, for inner loops that allocate nothing and are called only with positional arguments.

    Without reference counts on its arrays, a call from one kernel to another costs almost nothing.
    """
    options = {"cache": True, "nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, numba.njit(**options)(function))
