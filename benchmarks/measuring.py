"""Timing and memory, for the scripts beside this one."""

import os
import platform
import subprocess
import sys
import time
from importlib.metadata import version
from pathlib import Path

_PEAK = "print(next(l.split()[1] for l in open('/proc/self/status') if l.startswith('VmHWM')))"


def best_times(*jobs, rounds=7):
    """The jobs take turns, so that a busy moment hits them alike."""
    times = [[] for _ in jobs]
    for _ in range(rounds):
        for job, taken in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            taken.append(time.perf_counter() - start)
    return [min(taken) for taken in times]


def in_fresh_process(setup, code):
    """Seconds for the code, and the peak MB of the whole process. Needs Linux."""
    clock = "time.perf_counter()"
    script = f"import time\n{setup}\n_t = {clock}\n{code}\nprint({clock} - _t)\n{_PEAK}"
    done = subprocess.run([sys.executable, "-c", script], stdout=subprocess.PIPE, check=True)
    seconds, kilobytes = done.stdout.split()[-2:]
    return float(seconds), int(kilobytes) * 1024 / 1e6


def megabytes(path):
    size = Path(path).stat().st_size / 1e6
    return f"{size:,.0f} MB" if size >= 10 else f"{size:.3g} MB"


def table(*headings):
    print("\n| " + " | ".join(headings) + " |\n" + "|---" * len(headings) + "|")


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_machine():
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "lark", "scikit-rf"))
    python = f"Python {platform.python_version()}"
    print(f"{os.cpu_count()} cores, {platform.machine()}, {python}, {packages}")
