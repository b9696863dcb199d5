"""Lines of numbers and comments to arrays, and back: the compiled scanner, or its Python twin."""

import os
import sys
from importlib import import_module
from types import ModuleType

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.scanner.result import Scan

__all__ = ["NAME", "Scan", "print_rows", "scan", "survey"]


def _chosen() -> ModuleType:
    if os.environ.get("TOUCHSTONE_LARK_SCANNER") != "python":
        try:
            return import_module(f"{__name__}.compiled")
        except ImportError:
            pass
    return import_module(f"{__name__}.twin")


_ENGINE = _chosen()
NAME = "compiled" if _ENGINE.__name__.endswith("compiled") else "Python"


def scan(
    text: bytes,
    start: int = 0,
    line: int = 0,
    longest: int = sys.maxsize,
    fortran: bool = False,
    shift: int = 0,
) -> Scan:
    longest = max(0, min(int(longest), sys.maxsize))
    return Scan._make(_ENGINE.scan(text, start, line, longest, fortran, shift))


def survey(text: bytes) -> tuple[int, bool]:
    found: tuple[int, bool] = _ENGINE.survey(text)
    return found


def print_rows(values: NDArray[np.float64], endings: tuple[bytes, ...], shift: int = 0) -> bytes:
    # The compiled module lacks this where the standard library cannot print doubles.
    engine = _ENGINE if hasattr(_ENGINE, "print_rows") else import_module(f"{__name__}.twin")
    text: bytes = engine.print_rows(values.tobytes(), endings, shift)
    return text
