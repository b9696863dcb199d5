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
)
PARTS = ("per-port-reference", "noise", "mixed-mode", "information", "sparse")
GROUPS = ("version-1", "version-2", "one-port", "two-port", "multi-port", "triangle")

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
    "limits",
)
