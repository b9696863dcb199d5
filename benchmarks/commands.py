"""Whole commands in fresh processes: python benchmarks/commands.py FOLDER_OF_REAL_FILES"""

import compileall
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import files
from measuring import best_times, print_machine, row, table

import touchstone_lark as tl

LOOP = """
import sys, warnings, skrf
warnings.simplefilter("ignore")
folder, *paths = sys.argv[1:]
for number, path in enumerate(paths):
    try:
        skrf.Network(path).write_touchstone(f"{folder}/{number}")
    except Exception:
        pass
"""


def python(*words):
    return partial(subprocess.run, [sys.executable, *map(str, words)], capture_output=True)


def main(real, folder):
    print_machine()
    paths = [report.path for report in tl.check_many([real])]
    # As pip does on installing.
    compileall.compile_dir(Path(tl.__file__).parent, quiet=1)
    empty = partial(tempfile.mkdtemp, dir=folder)
    ours, theirs = best_times(
        lambda: python("-m", "touchstone_lark", "convert", real, "--into", empty())(),
        lambda: python("-c", LOOP, empty(), *paths)(),
    )
    table("Converting a folder", "`convert --into`", "A loop with scikit-rf", "Times as fast")
    row(f"{len(paths)} real files", f"{ours:.2f} s", f"{theirs:.2f} s", f"{theirs / ours:.1f}")

    data = files.dense(folder / "a.s32p", 32, 1500).read_text().split("\n", 2)[2]
    header = "[Version] 2.0\n# Hz S RI\n[Number of Ports] 32\n[Number of Frequencies] 1500\n"
    path, text = folder / "a.ts", f"{header}[Network Data]\n{data}"
    times = []
    for _ in range(5):
        path.write_text(text)
        jobs = [partial(tl.check, path), partial(tl.fix, path)]
        jobs += (python("-m", "touchstone_lark", "check", path, *flag) for flag in ([], ["--fix"]))
        times.append(best_times(*jobs, rounds=1))
        assert tl.check(path) == []
    best = list(map(min, zip(*times, strict=True)))
    table("51 MB that lack `[End]`", "Checking", "Fixing", "Ratio")
    for title, (check, fix) in (("In Python", best[:2]), ("The command", best[2:])):
        row(title, f"{check:.2f} s", f"{fix:.2f} s", f"{fix / check:.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
