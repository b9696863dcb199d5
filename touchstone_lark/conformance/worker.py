"""Speaks the batch protocol for a Python function: python worker.py MODULE:FUNCTION

It needs only the standard library, so it also runs in an environment that lacks this package.
"""

import importlib
import json
import os
import sys
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

_FIELDS = """parameter frequency reference matrix mixed_mode_order noise minimum_figure
optimum_reflection resistance"""


def _plain(value: Any) -> Any:
    """What JSON lacks: arrays, complex numbers, and objects with the fields as attributes."""
    if isinstance(value, complex):
        return [value.real, value.imag]
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    return {name: getattr(value, name) for name in _FIELDS.split() if hasattr(value, name)}


def _function(name: str) -> Callable[[str], Any]:
    module, _, attribute = name.rpartition(":")
    folder = ""
    if module.endswith(".py"):
        folder, module = os.path.split(module.removesuffix(".py"))
    sys.path.insert(0, os.path.abspath(folder))
    found: Any = reduce(getattr, attribute.split("."), importlib.import_module(module))
    if not callable(found):
        raise TypeError("it is not a function")
    function: Callable[[str], Any] = found
    return function


def _described(error: BaseException) -> str:
    return f"{type(error).__name__}: {str(error).strip()}".splitlines()[0]


def serve(name: str, call: Callable[[Callable[..., Any], str], Any]) -> None:
    """`call` gets the function and a path, and gives the answer."""
    # What the function prints or reads must not get into the protocol.
    paths, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    try:
        function = _function(name)
    except Exception as error:
        problem = f"cannot load {name}: {_described(error)}"
        print(json.dumps({"cannot_start": problem}), file=answers, flush=True)
        return
    for line in paths:
        try:
            answer = call(function, os.fsdecode(line.rstrip(b"\r\n")))
        except (Exception, SystemExit) as error:
            answer = {"error": _described(error), "code": str(getattr(error, "code", ""))}
        print(json.dumps(answer, default=_plain), file=answers, flush=True)


if __name__ == "__main__":
    serve(sys.argv[1], lambda read, path: read(path))
