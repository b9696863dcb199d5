"""Judges a program's reply to a case."""

import json
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from touchstone_lark.conformance.cases import Case
from touchstone_lark.conformance.program import Reply
from touchstone_lark.diagnostics.wording import printable, quote
from touchstone_lark.network.arrays import Complexes

Outcome = Literal["right", "wrong numbers", "wrongly rejected", "wrongly accepted", "crashed"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)

_NOISE_FIELDS = ("frequency", "minimum_figure", "optimum_reflection", "resistance")
# An element may be off by this part of the largest one, since some programs convert on reading.
_ROUNDING_FLOOR = 1e-3


class Judgement(NamedTuple):
    outcome: Outcome
    detail: str = ""


def judge(case: Case, reply: Reply, tolerance: float) -> Judgement:
    last_words = printable(reply.errors.strip().rpartition("\n")[2][:200])
    if reply.status not in (0, 1):
        how = "timed out" if reply.status is None else f"exit status {reply.status}"
        return Judgement("crashed", f"{how} {last_words}".strip())
    if reply.status == 1:
        wrongly = case.verdict == "accept"
        return Judgement("wrongly rejected", last_words) if wrongly else Judgement("right")
    if case.verdict == "reject":
        return Judgement("wrongly accepted", f"it breaks {case.code}")
    if case.expected is None:
        return Judgement("right")
    try:
        difference = next(_differences(case.expected, json.loads(reply.output), tolerance), None)
    except KeyError as missing:
        difference = f"the answer has no {missing}"
    except (ValueError, TypeError, AttributeError, OverflowError, RecursionError):
        difference = f"the output is no answer: {quote(reply.output[:99].decode(errors='replace'))}"
    return Judgement("wrong numbers", difference) if difference else Judgement("right")


def _differences(want: dict[str, Any], got: dict[str, Any], tolerance: float) -> Iterator[str]:
    if got["parameter"] != want["parameter"]:
        yield f"parameter is {quote(str(got['parameter']))}, not {want['parameter']}"
    for name, depth in (("frequency", 1), ("reference", 1), ("matrix", 3)):
        yield from _compare(name, _array(want[name], depth), _array(got[name], depth), tolerance)
    orders = [
        " ".join(answer.get("mixed_mode_order") or ["none"]).upper() for answer in (got, want)
    ]
    if orders[0] != orders[1]:
        yield f"mixed_mode_order is {quote(orders[0])}, not {quote(orders[1])}"
    if bool(got.get("noise")) != bool(want.get("noise")):
        yield f"noise is {'missing' if want.get('noise') else 'made up'}"
    for name in _NOISE_FIELDS if want.get("noise") else ():
        arrays = (_array(answer["noise"][name], 1) for answer in (want, got))
        yield from _compare(f"noise.{name}", next(arrays), next(arrays), tolerance)


def _array(value: Any, depth: int) -> Complexes:
    """Real numbers, or [re, im] one level deeper."""
    array = np.array(value, float)
    if array.ndim == depth + 1 and array.shape[-1] == 2:
        return array.view(complex)[..., 0]
    return array.astype(complex)


def _compare(name: str, want: Complexes, got: Complexes, tolerance: float) -> Iterator[str]:
    if got.shape != want.shape:
        yield f"{name} has the shape {got.shape}, not {want.shape}"
        return
    with np.errstate(all="ignore"):
        sizes = np.where(np.isfinite(want), np.abs(want), 0)
        if want.ndim == 3:
            sizes = np.maximum(sizes, _ROUNDING_FLOOR * sizes.max(axis=(1, 2), keepdims=True))
        close = (np.abs(got - want) <= tolerance * sizes) | (got == want)
    for index in np.argwhere(~(close | (np.isnan(got) & np.isnan(want))))[:1].tolist():
        values = (x.real if not x.imag else x for x in (got[*index], want[*index]))
        yield "{}{} is {:.10g}, not {:.10g}".format(name, index, *values)
