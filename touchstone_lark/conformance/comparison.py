"""Judges a program's reply to a case."""

import json
import re
from collections.abc import Collection, Iterator
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from touchstone_lark.conformance.cases import Case, grammar_verdict
from touchstone_lark.conformance.program import Reply
from touchstone_lark.diagnostics.wording import printable, quote
from touchstone_lark.network.arrays import Complexes
from touchstone_lark.rules import BOOK

Outcome = Literal[
    "right",
    "wrong numbers",
    "wrongly rejected",
    "wrongly accepted",
    "crashed",
    "bad file",
    "wrong reason",
]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)

FIELDS = ("parameter", "frequency", "reference", "matrix", "mixed_mode_order", "noise")
NO_ANSWER = "no answer"
BAD_FILE = b'{"bad_file":'  # How the answer starts for a written file that does not conform.

SINGLE_PRECISION = 1e-4  # With room for angles and dB, which make its error larger.

SYNTAX = "syntax"  # A reason for any file that the strict grammar rejects.
# Other rules by which a reader may fairly describe the same fault.
_SAME_FAULT = {
    "point-size": ("port-count-mismatch", "frequency-count", "noise-line-size"),
    "count-zero": ("frequency-count", "noise-count", "sparse-label-count"),
}

_LINES_SHOWN = 5
_WORDS_OF_GIST = 5
_NOISE_FIELDS = ("frequency", "minimum_figure", "optimum_reflection", "resistance")
# An element may be off by this part of the largest one, since some programs convert on reading.
_ROUNDING_FLOOR = 1e-3


class Judgement(NamedTuple):
    """Two files fail in the same way if they share a symptom: a wrong field, or a message.

    Wrong numbers are `near` if they would be right for a reader with single precision.
    """

    outcome: Outcome
    detail: str = ""
    symptoms: tuple[str, ...] = ()
    near: bool = False


class Judge(NamedTuple):
    tolerance: float
    ignored: Collection[str] = ()

    def __call__(self, case: Case, reply: Reply) -> Judgement:
        lines = [line.strip() for line in reply.errors.splitlines() if line.strip()]
        last_words = printable(" | ".join(line[:200] for line in lines[-_LINES_SHOWN:]))
        gist = _gist(lines[-1][:200]) if lines else ""
        if reply.crashed:
            how = "timed out" if reply.status is None else f"exit status {reply.status}"
            return Judgement("crashed", f"{how} {last_words}".strip(), (f"{how} {gist}",))
        if reply.status == 1 and case.verdict == "accept":
            return Judgement("wrongly rejected", last_words, (f"rejected {gist}",))
        if reply.status == 0 and case.verdict == "reject":
            return Judgement("wrongly accepted", f"it breaks {case.code}", ("accepted",))
        if reply.status == 1 and case.verdict == "reject" and (code := _wrong_reason(case, reply)):
            return Judgement(
                "wrong reason", f"it breaks {case.code}, not {code}", (f"reason {code}",)
            )
        if reply.status == 1 or case.expected is None:
            return Judgement("right")
        if reply.output.startswith(BAD_FILE):
            code, message = json.loads(reply.output)["bad_file"]
            return Judgement("bad file", f"[{code}] {message}", (code,))
        if not (found := self._differences(case.expected, reply.output)):
            return Judgement("right")
        coarse = self._replace(tolerance=SINGLE_PRECISION)
        near = not coarse._differences(case.expected, reply.output)
        return Judgement("wrong numbers", "; ".join(found.values()), (*found,), near)

    def _differences(self, want: dict[str, Any], output: bytes) -> dict[str, str]:
        try:
            got = dict(json.loads(output.decode("utf-8-sig", "replace")).items())
        except (ValueError, AttributeError, RecursionError):
            start = quote(output[:99].decode(errors="replace"))
            return {NO_ANSWER: f"the output is not an answer: {start}"}
        found = {}
        for name in (name for name in FIELDS if name not in self.ignored):
            if got.get(name) is None and want.get(name) is not None:
                found[f"no {name}"] = f"{name} is missing"
                continue
            differences = _compare_field(name, want.get(name), got.get(name), self.tolerance)
            try:
                difference = next(differences, None)
            except (KeyError, ValueError, TypeError, AttributeError, OverflowError):
                difference = f"{name} is not in the form of the answer"
            if difference:
                found[name] = difference
        return found


def _wrong_reason(case: Case, reply: Reply) -> str | None:
    """A program may name the rule for which it rejects a file. Its own codes are not judged."""
    try:
        code = json.loads(reply.output.decode("utf-8-sig", "replace"))["code"]
    except (ValueError, LookupError, TypeError, RecursionError):
        return None
    if code == SYNTAX:
        return SYNTAX if grammar_verdict(case.content) == "accept" else None
    fair = (case.code, *_SAME_FAULT.get(case.code or "", ()))
    return code if isinstance(code, str) and code in BOOK.rules and code not in fair else None


def _gist(message: str) -> str:
    """The start of a message, without the names, numbers and quotations of one file."""
    plain = re.sub(r"""'[^']*'|"[^"]*"|\S*(?:[0-9]|\.ts\b)\S*""", " ", message)
    return " ".join(re.findall("[a-z]+", plain.lower())[:_WORDS_OF_GIST])


def _compare_field(name: str, want: Any, got: Any, tolerance: float) -> Iterator[str]:
    if name == "parameter":
        if got != want:
            yield f"parameter is {quote(str(got))}, not {want}"
    elif name == "mixed_mode_order":
        orders = [" ".join(order or ["none"]).upper() for order in (got, want)]
        if orders[0] != orders[1]:
            yield f"mixed_mode_order is {quote(orders[0])}, not {quote(orders[1])}"
    elif name != "noise":
        yield from _compare(name, want, got, tolerance)
    elif want:
        for part in _NOISE_FIELDS:
            yield from _compare(f"noise.{part}", want[part], got[part], tolerance)
    elif got:
        yield "noise is made up"


def _array(value: Any, depth: int) -> Complexes:
    """Real numbers, or [re, im] one level deeper."""
    array = np.array(value, float)
    if array.ndim == depth + 1 and array.shape[-1] == 2:
        return array.view(complex)[..., 0]
    return array.astype(complex)


def _compare(name: str, expected: Any, answer: Any, tolerance: float) -> Iterator[str]:
    want, got = (_array(value, 3 if name == "matrix" else 1) for value in (expected, answer))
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
