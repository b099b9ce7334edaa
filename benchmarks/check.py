"""`bentlib check` on 100,000 overhangs against pandas' own reading and writing, and on a million against that."""

import contextlib
import io
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from _timing import compare

from bentlib.commands import main

RANGES = {
    "b": (10, 36),
    "d": (28, 40),
    "a": (14, 45),
    "fc": (3, 6),
    "fy": (40, 75),
    "As": (3, 10),
    "Vu": (100, 500),
}


def table(path: Path, rows: int) -> list[str]:
    """Write random members, and return the arguments that check them."""
    random = np.random.default_rng(0)
    pd.DataFrame({name: random.uniform(*span, rows).round(2) for name, span in RANGES.items()}).to_csv(
        path, index_label="id"
    )
    return ["check", "overhang", str(path), "--out", str(path.with_suffix(".out.csv"))]


def check(arguments: list[str]) -> None:
    with contextlib.redirect_stderr(io.StringIO()):
        assert main(arguments) == 0


def plain_pandas() -> None:
    pd.read_csv(small[2])
    result.to_csv(Path(folder, "pandas.csv"), index=False)


with tempfile.TemporaryDirectory() as folder:
    small, large = table(Path(folder, "small.csv"), 100_000), table(Path(folder, "large.csv"), 1_000_000)
    subprocess.run([sys.executable, "-m", "bentlib", *large], check=True, capture_output=True)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(f"a million rows, peak memory: {peak / 1e9:.2f} GB (goal: at most 2)")
    check(small)
    result = pd.read_csv(small[-1], low_memory=False)
    compare("100,000 rows / pandas", lambda: check(small), plain_pandas, goal=2, runs=5)
    compare("a million rows / 100,000", lambda: check(large), lambda: check(small), goal=12, runs=3)
