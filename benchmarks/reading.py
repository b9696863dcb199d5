"""Reading, beside its peers in the same run: python benchmarks/reading.py [FOLDER OF REAL FILES]

Compiled peers are measured if they are installed: pip install photonoxide libvna
"""

import compileall
import os
import subprocess
import sys
import tempfile
import warnings
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from statistics import median

import files
import numpy as np
from measuring import best_times, in_fresh_process, megabytes, print_machine, row, table
from skrf.io.touchstone import Touchstone

import touchstone_lark as tl

PEERS = {
    "photonoxide": lambda path: import_module("photonoxide").read_touchstone(
        str(path), convention="engineering"
    ),
    "libvna": lambda path: import_module("libvna.data").NPData(filename=str(path)),
}
SIZES = {"Under 5 kB": 5e3, "5 to 20 kB": 20e3, "20 to 100 kB": 100e3, "Above 100 kB": np.inf}
OURS, THEIRS = "import touchstone_lark as tl", "from skrf.io.touchstone import Touchstone"


def large_files(folder):
    four_port = partial(files.dense, folder / "a.s4p", 4, 10001)
    yield "32 ports, RI", files.dense(folder / "large.s32p", 32, 1500)
    yield "4 ports, RI", four_port()
    yield "4 ports, RI, leading zeros", four_port(number="%018.9e")
    yield "4 ports, RI, plus signs and fixed point", four_port(number="%+.12f")
    yield "4 ports, RI, numbers of any length", four_port(number="%.10g")
    yield "4 ports, DB", four_port("DB")
    yield "4 ports, RI, 17 digits", four_port(number="%.16e")
    yield "4 ports, CR LF, a comment on each line", four_port(end=" ! row, as measured\r\n")
    yield "8 ports, HFSS comments", files.hfss(folder / "a.s8p", 2001)


def ratio_of_peer(name, path, theirs):
    try:
        return f"{theirs / best_times(partial(PEERS[name], path), rounds=3)[0]:.1f}"
    except ImportError:
        return "not installed"
    except Exception:
        return "refuses"


def compare_large(folder):
    table("File", "Size", "Time", "Times as fast as scikit-rf", *PEERS)
    for title, path in large_files(folder):
        np.testing.assert_allclose(tl.load(path).matrix, Touchstone(path).s, rtol=1e-12)
        ours, theirs = best_times(partial(tl.load, path), partial(Touchstone, path))
        peers = (ratio_of_peer(name, path, theirs) for name in PEERS)
        row(title, megabytes(path), f"{ours * 1e3:.0f} ms", f"{theirs / ours:.1f}", *peers)


def compare_real(folder):
    """In each round one reader goes through the folder, as a script does, and then the other."""
    paths = []
    for report in tl.check_many([folder]):
        with suppress(Exception):
            tl.load(report.path), Touchstone(report.path)
            paths.append(report.path)
    readers = tl.load, Touchstone
    times = best_times(*(partial(read, path) for read in readers for path in paths), rounds=30)
    ratios = {title: [] for title in SIZES}
    for path, ours, theirs in zip(paths, times[: len(paths)], times[len(paths) :], strict=True):
        ratios[next(t for t in SIZES if path.stat().st_size < SIZES[t])].append(theirs / ours)
    table("Real files", "Count", "Median times as fast as scikit-rf")
    for title, found in ratios.items():
        row(title, len(found), f"{median(found):.2f}" if found else "")


def compare_processes(folder):
    large, small = str(folder / "large.s32p"), str(files.dense(folder / "small.s2p", 2, 201))
    table("Fresh process", "touchstone-lark", "scikit-rf", "Ours / theirs")
    # As pip does on installing, so that neither side compiles its source in the timed run.
    compileall.compile_dir(Path(tl.__file__).parent, quiet=1)
    python = partial(subprocess.run, check=True)
    ours, theirs = best_times(
        lambda: python([sys.executable, "-c", f"{OURS}; tl.load({small!r})"]),
        lambda: python([sys.executable, "-c", f"{THEIRS}; Touchstone({small!r})"]),
        rounds=21,
    )
    row("Load one small file", f"{ours:.3f} s", f"{theirs:.3f} s", f"{ours / theirs:.2f}")
    _, ours = in_fresh_process(OURS, f"tl.load({large!r})")
    _, theirs = in_fresh_process(THEIRS, f"Touchstone({large!r})")
    row("Peak memory, 32 ports", f"{ours:.0f} MB", f"{theirs:.0f} MB", f"{ours / theirs:.2f}")


def compare_python_scanner(folder):
    os.environ["TOUCHSTONE_LARK_SCANNER"] = "python"
    without = "import sys; sys.modules['fastnumbers'] = None; "
    runs = (OURS, "tl.load"), (without + OURS, "tl.load"), (THEIRS, "Touchstone")
    table("Python scanner, times as fast as scikit-rf", "With `fast`", "With no extra")
    for title, path in large_files(folder):
        calls = [(f"{setup}; read = {read}", f"read({str(path)!r})") for setup, read in runs]
        fast, plain, theirs = np.min(
            [[in_fresh_process(*c)[0] for c in calls] for _ in range(5)], 0
        )
        row(title, f"{theirs / fast:.1f}", f"{theirs / plain:.1f}")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print_machine()
    for real in sys.argv[1:]:
        compare_real(real)
    with tempfile.TemporaryDirectory() as scratch:
        for compare in (compare_large, compare_processes, compare_python_scanner):
            compare(Path(scratch))
