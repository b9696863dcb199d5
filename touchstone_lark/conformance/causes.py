"""Why a group of files fails: the features that they share, and the rule in a sentence."""

import re
from collections.abc import Iterable

from touchstone_lark.conformance.cases import Case
from touchstone_lark.diagnostics.rulebook import Rule
from touchstone_lark.rules import BOOK
from touchstone_lark.rules.sources import source

_SCALED = "Version 1 stores Y, Z, H and G in units of R, and version 2 in ohms and siemens."
_UNITS = "Frequencies are in the unit of the option line."
_ORDER = "A two-port runs 11 12 21 22 under 12_21, and else 11 21 12 22."
_TRIANGLE = "Lower and Upper list one triangle row by row, and its mirror is implied."
_VERSION_1 = "Version 1 has an option line, and data with no keywords."
_VERSION_2 = "Version 2 starts with [Version], and states its size in keywords."
_PER_PORT = "Each port may have its own reference: after R in 1.1, and under [Reference] in 2."
# The more specific come first.
SENTENCES = {
    "odd-labels": "A sparse label is any text that ends in a colon.",
    "sparse": "In the sparse draft, each label fills its elements, and all others are zero.",
    "information": "An information block holds keywords and their arguments, and no data.",
    "mixed-mode": "[Mixed-Mode Order] names the mode of each row, and moves no number.",
    "letter-case": "Letter case never matters.",
    "unspaced-hash": "No space is required after #.",
    "reordered-options": "Options may come in any order.",
    "default-options": "Options that are left out are GHz, S, MA and R 50.",
    "repeated-options": "Option lines after the first are ignored.",
    "wrapped-lists": "The values of a keyword that takes a list may go on below it.",
    "free-wrapping": "In version 2, a point may be broken into lines anywhere.",
    "comments": "A ! starts a comment, on any line and with any text.",
    "blank-lines": "Empty lines may stand anywhere.",
    "keyword-order": "The keywords after [Number of Ports] may come in any order.",
    "tabs": "A tab separates values as a space does.",
    "indentation": (
        "A line may end in spaces, and start with them unless it starts a keyword or a point."
    ),
    "indented-points": "A point starts in column 1, but many tools indent it.",
    "differing-options": "The first option line counts, even if a later one says something else.",
    "file-names": (
        "A name may have capitals and several dots; only its ending gives the port count."
    ),
    "long-header": "Any number of comments may stand above the data.",
    "long-lines": "A line may have any length.",
    "long-sweep": "A file may have any number of points.",
    "tiny-values": "A value may be as small as a double holds.",
    "fractions": "Resistances and frequencies in hertz need not be whole numbers.",
    "cr": "A lone CR ends a line.",
    "crlf": "CR LF ends a line.",
    "no-final-line-end": "The last line needs no line end.",
    "number-spellings": "Numbers may be spelled +1, .5, 5., 007 or 1E+003.",
    "inferred-ports": "Any file name is legal; the layout of version 1 data shows the port count.",
    "snp-name": "A version 2 file may have an .sNp name.",
    "full-keyword": "[Matrix Format] Full may be stated.",
    "zero-frequency": "A sweep may start at 0 Hz.",
    "noise-at-last-frequency": "Noise data may start at the last frequency of the network data.",
    "noise": "A two-port may end in noise data, with five numbers on each line.",
    **dict.fromkeys(("Lower", "Upper", "triangle"), _TRIANGLE),
    **dict.fromkeys(("order-12_21", "order-21_12"), _ORDER),
    "two-port-data-order": "A version 2 two-port must have [Two-Port Data Order].",
    **dict.fromkeys("YZHG", _SCALED),
    **dict.fromkeys(("per-port-reference", "1.1"), _PER_PORT),
    "not-50-ohms": "R may be any resistance above zero, and S values are never scaled by it.",
    "two-digit-ports": "A port count, and the ports of a descriptor, may have several digits.",
    "many-ports": "In version 1, a row goes on below after four pairs.",
    "DB": "DB is 20 log10 of the magnitude, and an angle in degrees.",
    "MA": "MA is a magnitude, and an angle in degrees.",
    **dict.fromkeys(("Hz", "kHz", "MHz", "GHz"), _UNITS),
    "two-port": _ORDER,
    "multi-port": "From three ports up, a matrix runs row by row.",
    "one-port": "A file may have one port.",
    "several-points": "A file may have many points.",
    "RI": "RI is a real and an imaginary part.",
    "S": "S values are used as they are written.",
    "2.1": "[Version] may be 2.0 or 2.1.",
    **dict.fromkeys(("version-2", "2.0"), _VERSION_2),
    **dict.fromkeys(("version-1", "1.0"), _VERSION_1),
}
_PLACES: dict[int | str, str] = {
    4: """letter-case comments blank-lines tabs cr crlf inferred-ports snp-name file-names
        long-header""",
    5: "keyword-order version-1 version-2 1.0 2.0 two-digit-ports",
    6: "2.1 repeated-options differing-options Hz kHz MHz GHz DB MA RI S",
    7: "reordered-options default-options not-50-ohms 1.1 fractions",
    8: "Y Z H G",
    10: "order-12_21 order-21_12 two-port-data-order",
    11: "per-port-reference wrapped-lists",
    12: "full-keyword",
    14: "free-wrapping long-lines number-spellings tiny-values one-port",
    15: "two-port several-points long-sweep",
    17: "multi-port",
    18: "Lower Upper triangle many-ports indentation indented-points",
    22: "mixed-mode",
    25: "noise noise-at-last-frequency",
    28: "information",
    "[Sparse Matrix Mapping]": "sparse odd-labels",
}


def broken_rule(case: Case) -> Rule | None:
    """Under --tolerant, a file that must be accepted can break one too."""
    rule = BOOK.rules.get(case.code or "")
    return rule if rule and (case.verdict != "accept" or rule.severity != "advice") else None


def sentence(case: Case, cause: Iterable[str]) -> str:
    """For the rule that a case breaks, or for the most specific feature of its cause."""
    if rule := broken_rule(case):
        return re.split(r"(?<=[a-z0-9)\]]\.) (?=[A-Z\[])", rule.explanation)[0]
    words = {word for clause in cause for word in clause.split()}
    return next(
        (SENTENCES[name] for name in SENTENCES if name in words),
        "The file conforms, and no feature stands out as the cause.",
    )


def source_of(case: Case, cause: Iterable[str]) -> str | None:
    if rule := broken_rule(case):
        return rule.source
    feature = next((name for name in SENTENCES if name in cause), None)
    return next((source(at) for at, names in _PLACES.items() if feature in names.split()), None)
