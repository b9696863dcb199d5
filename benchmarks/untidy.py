"""One two-port, as people save it, beside the clean file: python benchmarks/untidy.py"""

import re
import tempfile
import warnings
from functools import partial
from pathlib import Path

import files
from measuring import best_times, print_machine, row, table

import touchstone_lark as tl


def _in_two_columns(word):
    return partial(re.sub, r"(?m)^(\S+) \S+ (\S+) \S+", rf"\1 {word} \2 {word}")


CHANGES = {
    "`nan` on every line": ("RI", _in_two_columns("nan")),
    "`-inf` dB on every line": ("DB", _in_two_columns("-inf")),
    "Commas": ("RI", lambda text: text.replace(" ", ",")),
    "Commas and spaces": ("RI", lambda text: text.replace(" ", ", ")),
    "Semicolons": ("RI", lambda text: text.replace(" ", ";")),
    "Decimal commas": ("RI", lambda text: text.replace(".", ",")),
    "Semicolons and decimal commas": ("RI", lambda text: text.replace(".", ",").replace(" ", ";")),
    "A fault on every line (`check`)": ("RI", lambda text: text.replace("\n", " x\n")),
}


def main(folder):
    print_machine()
    table("100,000 points, 15 MB", "Time", "As a multiple of the clean file's")
    for title, (format, change) in CHANGES.items():
        clean = files.dense(folder / "clean.s2p", 2, 100_000, format)
        *header, data = clean.read_text().split("\n", 2)
        (changed := folder / "changed.s2p").write_text("\n".join([*header, change(data)]))
        read = tl.check if "check" in title else tl.load
        base, time = best_times(partial(read, clean), partial(read, changed))
        row(title, f"{time * 1e3:.0f} ms", f"{time / base:.1f}")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
