"""Our own convention: a comment that keeps a doubt which the written file no longer shows."""

from collections.abc import Iterable, Sequence

from touchstone_lark.diagnostics.findings import Diagnostic

START = "Doubt about the source file: "
OVERRIDDEN = "the options passed"
_HIDDEN_BY_WRITING = ("option-line-conflict", "magnitude-negative", "after-end")


def with_doubts(comments: Sequence[str], found: Iterable[Diagnostic], parameter: str) -> list[str]:
    # The remark that shows a missing impedance means nothing once the data is no longer S.
    codes = _HIDDEN_BY_WRITING + (() if parameter == "S" else ("port-impedance-missing",))
    doubts: dict[str, str] = {}
    for doubt in found:
        if doubt.code in codes and OVERRIDDEN not in doubt.message:
            doubts.setdefault(doubt.code, f"{START}{doubt.message}: {doubt.excerpt.strip()}")
    return [*comments, *(text for text in doubts.values() if text not in comments)]
