"""Lines of numbers and comments to arrays, and back: the compiled scanner, or the Python
scanner."""

import os
import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module
from types import ModuleType

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.scanner.result import Scan, Statistics

__all__ = [
    "NAME",
    "Scan",
    "Statistics",
    "copy_pairs",
    "from_polar",
    "mention_if_missing",
    "print_rows",
    "scan",
    "statistics",
    "survey",
]

_Reals = NDArray[np.float64]
_Complexes = NDArray[np.complex128]


def _chosen() -> ModuleType:
    if os.environ.get("TOUCHSTONE_LARK_SCANNER") != "python":
        try:
            return import_module(f"{__name__}.compiled")
        except ImportError:
            pass
    return import_module(f"{__name__}.pure_python")


_ENGINE = _chosen()
NAME = "compiled" if _ENGINE.__name__.endswith("compiled") else "Python"


@cache
def mention_if_missing() -> None:
    """Call this where the Python scanner costs time. It logs, since the file is not at fault."""
    if NAME == "Python" and os.environ.get("TOUCHSTONE_LARK_SCANNER") != "python":
        import logging

        logging.getLogger("touchstone_lark").warning(
            "note: large files are several times slower with no compiled scanner. To get it, "
            "install touchstone-lark again with a C++ compiler, on a Python that is not "
            "free-threaded; pip install -v shows why a build fails"
        )


def scan(
    text: bytes,
    start: int = 0,
    line: int = 0,
    longest: int = sys.maxsize,
    fortran: bool = False,
    shift: int = 0,
) -> Scan:
    return Scan._make(_ENGINE.scan(text, start, line, longest, fortran, shift))


survey: Callable[[bytes], tuple[int, int]] = _ENGINE.survey
copy_pairs: Callable[[_Reals, int, bool, _Complexes], None] = _ENGINE.copy_pairs
from_polar: Callable[[_Reals, _Reals, _Complexes], None] = _ENGINE.from_polar


def statistics(values: _Reals, width: int) -> Statistics | None:
    found = _ENGINE.statistics(values, width)
    return Statistics._make(found) if found else None


def print_rows(values: _Reals, endings: tuple[bytes, ...], shift: int = 0) -> bytes:
    # The compiled module lacks this where the standard library cannot print doubles.
    engine = _ENGINE if hasattr(_ENGINE, "print_rows") else import_module(f"{__name__}.pure_python")
    text: bytes = engine.print_rows(values.tobytes(), endings, shift)
    return text
