"""Benchmarks. As in the `catalog` command, BLAS gets one thread: idle ones spin, and count as CPU time."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
