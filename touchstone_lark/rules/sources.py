"""Where each rule is stated. One that is missing here is our own: a limit, a guard or advice."""

_BY_PLACE: dict[int | str, str] = {
    4: """binary-content text-encoding non-ascii bad-number fortran-exponent decimal-comma
        ambiguous-comma keyword-spelling keyword-indented argument-spacing argument-line""",
    5: "keyword-order keyword-missing unknown-keyword stray-text hash-comment",
    6: """version-missing bad-argument option-line-missing option-unknown option-duplicate
        option-line-conflict terahertz""",
    7: """resistance-not-positive resistance-count resistance-without-value resistance-spacing
        resistance-unit resistance-list-not-last resistance-list-in-version-2""",
    8: "title-line denormalized",
    9: "ports-missing two-port-order-missing two-port-order-unexpected",
    10: "count-zero frequency-count",
    11: "reference-count resistance-complex keyword-repeated keyword-conflict",
    12: "data-misplaced data-on-keyword-line",
    14: """no-data point-size pair-split line-wrapping data-transposed spreadsheet-separators
        frequency-order frequency-not-finite value-not-finite hybrid-needs-two-ports
        port-count-unknown""",
    21: "mixed-mode-reference",
    22: "mixed-mode-descriptor mixed-mode-draft-syntax mixed-mode-order-missing",
    23: "mixed-mode-count mixed-mode-ports mixed-mode-parameter",
    25: "noise-needs-two-ports noise-line-size noise-unmarked noise-starts-above",
    26: "noise-count end-missing after-end",
    28: "information-unbalanced information-content",
    "[Number of Sparse Labels]": """sparse-version sparse-keyword-alone sparse-label-count
        sparse-too-many-labels""",
    "[Sparse Matrix Mapping]": """sparse-keyword-order sparse-syntax sparse-spacing
        sparse-empty-label sparse-pair-before-label sparse-index-range sparse-index-repeated
        sparse-wrong-triangle""",
}


def source(place: int | str) -> str:
    """For a page of the specification, or a section of the draft."""
    return f"Touchstone 2.1, p. {place}" if isinstance(place, int) else f"Sparse draft 12, {place}"


SOURCES = {code: source(place) for place, codes in _BY_PLACE.items() for code in codes.split()}
