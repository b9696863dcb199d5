"""The choices that the format offers, and the names by which the suite tells files apart."""

VERSIONS = ("1.0", "1.1", "2.0", "2.1")
PARAMETERS = ("S", "Y", "Z", "H", "G")
FORMATS = ("RI", "MA", "DB")
UNITS = ("GHz", "MHz", "kHz", "Hz")
MATRIX_FORMATS = ("Full", "Lower", "Upper")
ORDERS = ("order-12_21", "order-21_12")

# A file has these or not, whatever its network is.
SPELLINGS = (
    "letter-case",
    "reordered-options",
    "default-options",
    "repeated-options",
    "keyword-order",
    "wrapped-lists",
    "free-wrapping",
    "comments",
    "blank-lines",
    "tabs",
    "indentation",
    "crlf",
    "cr",
    "no-final-line-end",
    "number-spellings",
    "odd-labels",
    "inferred-ports",
    "snp-name",
    "unspaced-hash",
    "full-keyword",
)
VALUES = ("not-50-ohms", "zero-frequency", "noise-at-last-frequency")
PARTS = ("per-port-reference", "noise", "mixed-mode", "information", "sparse")
SIZES = ("one-port", "two-port", "multi-port")
GROUPS = (
    "version-1",
    "version-2",
    *SIZES,
    "many-ports",
    "triangle",
    "two-port-data-order",
    "several-points",
)

FEATURES = (
    *VERSIONS,
    *GROUPS,
    *PARAMETERS,
    *FORMATS,
    *UNITS,
    *MATRIX_FORMATS[1:],
    *ORDERS,
    *PARTS,
    *SPELLINGS,
    *VALUES,
    "limits",
)
