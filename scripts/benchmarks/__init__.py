"""Benchmarks. Start each from the checkout: python -m scripts.benchmarks.NAME [PART ...] [--help]

They need the tests' dependencies, and find the real files where the tests do.
As in the `catalog` command, BLAS gets one thread: idle ones spin, and count as CPU time.
"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
