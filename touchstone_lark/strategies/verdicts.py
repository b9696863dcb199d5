"""Which broken files another reader must refuse. It may take the others, or refuse them."""

# The errors that the specification forbids, and that have no plain reading.
MUST_REJECT = """ambiguous-comma bad-number binary-content count-zero data-misplaced frequency-count
    hybrid-needs-two-ports information-unbalanced mixed-mode-count mixed-mode-descriptor
    mixed-mode-parameter mixed-mode-ports mixed-mode-reference no-data noise-count noise-line-size
    noise-needs-two-ports option-line-missing option-unknown point-size port-count-unknown
    ports-missing reference-count resistance-count resistance-not-positive sparse-index-range
    sparse-index-repeated sparse-keyword-alone sparse-label-count sparse-pair-before-label
    sparse-syntax sparse-wrong-triangle stray-text version-missing""".split()  # noqa: SIM905
