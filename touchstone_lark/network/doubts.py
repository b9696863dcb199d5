"""The one table of what each operation does with each kind of doubt."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import replace
from enum import Enum
from typing import Any, NamedTuple

from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import TouchstoneError, warn

SPLIT = "read each sweep on its own with load_all, or with the split command"
DECLARE = "mixed_mode_order= or --stored-modes"
AS_TABLE = "load_table reads a table by its titles, as the commands do under a .csv name"
PLAUSIBLE_REFLECTION = 10
TRANSMISSIONS = ((1, 2), (2, 1))


class Effect(Enum):
    KEEP = "Keep"
    WARN = "Warn and keep"
    REFUSE = "Refuse"
    CLEAR = "Clear"


class Operation(Enum):
    BAND = "take a band"
    SELECT = "select ports"
    TERMINATE = "short or open ports"
    RENORMALIZE = "renormalise"
    PARAMETER = "change the parameter"
    MODES = "change the modes"
    MERGE = "merge"
    REPEATS = "use repeated frequencies"
    WRITE = "write a file"
    QUALITY = "score"
    TABLE = "make a table"
    IMPEDANCE = "work out impedance or VSWR"
    SCIKIT_RF = "pass to scikit-rf"
    DECLARE = "state the modes or waves"


class Kind(NamedTuple):
    """`in_data` tells a doubt about the numbers from one about how their source was read."""

    message: str
    fix: str
    effects: Mapping[Operation, Effect]
    in_data: bool = False


def _row(
    warns: Iterable[Operation] = (),
    refuses: Iterable[Operation] = (),
    clears: Iterable[Operation] = (),
) -> dict[Operation, Effect]:
    """A table, an impedance and scikit-rf show no doubt by themselves, so they always warn."""
    always = Operation.TABLE, Operation.IMPEDANCE, Operation.SCIKIT_RF
    rows = {Effect.WARN: [*warns, *always], Effect.REFUSE: refuses, Effect.CLEAR: clears}
    return {operation: action for action, row in rows.items() for operation in row}


_CONVERSIONS = (Operation.TERMINATE, Operation.RENORMALIZE, Operation.PARAMETER, Operation.MODES)
_UNKNOWN_IMPEDANCE = _row(warns=[*_CONVERSIONS, Operation.MERGE], clears=[Operation.SELECT])
_MISREAD = _row(warns=[*_CONVERSIONS, Operation.MERGE, Operation.QUALITY])
_SWAPPED = _row(
    warns=[Operation.TERMINATE, Operation.MODES, Operation.MERGE], clears=[Operation.SELECT]
)
_CHECK_SOURCE = "check the source file"

KINDS = {
    "port-impedance-missing": Kind(
        "the data is not renormalised, and its true reference is not known",
        "export it again, renormalised or with the impedance comments",
        _UNKNOWN_IMPEDANCE,
        in_data=True,
    ),
    "port-impedance-unreadable": Kind(
        "the impedance comments do not match the data, so its true reference is not known",
        "export it again",
        _UNKNOWN_IMPEDANCE,
        in_data=True,
    ),
    "waves-assumed": Kind(
        "the source does not say which waves its complex impedances refer to",
        "if the source used others, pass waves= or --waves",
        _row(
            warns=[Operation.TERMINATE, Operation.RENORMALIZE, Operation.PARAMETER],
            clears=[Operation.DECLARE],
        ),
    ),
    "mixed-mode-undeclared": Kind(
        "the source shows that this is mixed-mode data, but gives no order",
        f"say which modes it stores with {DECLARE}",
        _row(
            warns=[Operation.RENORMALIZE, Operation.QUALITY],
            refuses=[
                Operation.SELECT,
                Operation.TERMINATE,
                Operation.PARAMETER,
                Operation.MODES,
                Operation.MERGE,
                Operation.TABLE,
                Operation.IMPEDANCE,
            ],
            clears=[Operation.DECLARE],
        ),
        in_data=True,
    ),
    "column-titles": Kind(
        "the titles of the source name its columns in another order, so elements may be swapped",
        f"find out whether the titles are right; {AS_TABLE}",
        _SWAPPED,
        in_data=True,
    ),
    "two-port-order-missing": Kind(
        "the source does not give its data order, so two transmissions may be swapped",
        "add [Two-Port Data Order] to the source",
        _SWAPPED,
    ),
    "one-port-transmission": Kind(
        "this one-port holds a transmission, not a reflection",
        "use the numbers as they are",
        _row(
            warns=[Operation.QUALITY], refuses=[*_CONVERSIONS, Operation.MERGE, Operation.IMPEDANCE]
        ),
        in_data=True,
    ),
    "unmeasured-elements": Kind(
        "some elements were not measured, and hold a filler",
        "merge it with a measurement of the other elements first",
        _row(warns=[*_CONVERSIONS, Operation.QUALITY], clears=[Operation.SELECT, Operation.MERGE]),
        in_data=True,
    ),
    "mostly-rounding": Kind(
        "the conversion is nearly singular, so the result is mostly the rounding of the source",
        "keep the data as S",
        _row(
            warns=[Operation.TERMINATE, Operation.MODES, Operation.MERGE],
            clears=[Operation.PARAMETER],
        ),
    ),
    "several-sweeps": Kind(
        "several sweeps were read as one",
        SPLIT,
        _row(warns=[Operation.MERGE, Operation.QUALITY], refuses=[Operation.REPEATS]),
    ),
    "misread-sweeps": Kind(
        "the source holds several sweeps, and only the first was read right",
        SPLIT,
        _row(
            warns=[*_CONVERSIONS, Operation.QUALITY],
            refuses=[Operation.BAND, Operation.MERGE, Operation.REPEATS, Operation.WRITE],
        ),
    ),
    "option-line-conflict": Kind(
        "the source has a second option line, which says something else and was ignored",
        "find out which line is true",
        _MISREAD,
    ),
    "magnitude-negative": Kind(
        "the source has negative magnitudes, so its option line may name the wrong format",
        _CHECK_SOURCE,
        _MISREAD,
    ),
    "implausible-reflection": Kind(
        "a reflection is above 10, so the source may name the wrong format",
        _CHECK_SOURCE,
        _MISREAD,
        in_data=True,
    ),
    "hybrid-triangle": Kind(
        "hybrid parameters were mirrored with no change of sign", _CHECK_SOURCE, _MISREAD
    ),
    "information-ignored": Kind(
        "a keyword in the information block of the source was ignored", _CHECK_SOURCE, _MISREAD
    ),
    "last-number-cut": Kind(
        "the source seems to stop inside its last number", _CHECK_SOURCE, _MISREAD
    ),
    "after-end": Kind("what follows [End] in the source was ignored", _CHECK_SOURCE, _row()),
    "source-doubt": Kind("the source left its numbers in doubt", _CHECK_SOURCE, _MISREAD),
}


def doubt(code: str, detail: str = "", **about: Any) -> Doubt:
    return Doubt(code, KINDS[code].message + (f": {detail}" if detail else ""), **about)


def having(doubts: Iterable[Doubt], code: str) -> list[Doubt]:
    return [found for found in doubts if found.code == code]


def without(doubts: Iterable[Doubt], codes: Container[str]) -> list[Doubt]:
    return [found for found in doubts if found.code not in codes]


def touching(doubts: Iterable[Doubt], elements: Iterable[tuple[int, int]]) -> list[Doubt]:
    used = set(elements)
    return [found for found in doubts if not found.elements or not used.isdisjoint(found.elements)]


def warn_of(found: Doubt) -> None:
    warn(f"the result is in doubt: {found}; {KINDS[found.code].fix}")


def effect(code: str, operation: Operation) -> Effect:
    """A code from a later release is kept."""
    return KINDS[code].effects.get(operation, Effect.KEEP) if code in KINDS else Effect.KEEP


def about_all(found: Doubt) -> Doubt:
    """For an operation that mixes all elements."""
    return replace(found, ports=(), elements=())


def doubts_after(
    operation: Operation,
    doubts: Sequence[Doubt],
    rest: Callable[[Doubt], Doubt | None] = lambda found: found,
) -> tuple[Doubt, ...]:
    """The doubts of an operation's result. Refuses or warns, as the table says.

    `rest` gives a doubt in the terms of the result, or None if nothing of it is left there.
    """
    for found in doubts:
        if effect(found.code, operation) is Effect.REFUSE:
            raise TouchstoneError(
                f"cannot {operation.value}: {found}; {KINDS[found.code].fix}. If you know that the "
                f"doubt is false, use replace(doubts=()) or --dismiss {found.code}"
            )
    kept = []
    for found in doubts:
        left, action = rest(found), effect(found.code, operation)
        if action is Effect.WARN:
            warn_of(found)
        if left or action is not Effect.CLEAR:
            kept.append(left or about_all(found))
    return tuple(dict.fromkeys(kept))


def resolved(doubts: Sequence[Doubt], code: str, operation: Operation) -> tuple[Doubt, ...]:
    return doubts_after(operation, doubts, lambda found: None if found.code == code else found)
