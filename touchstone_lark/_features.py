"""The names by which the suite tells files apart."""

from touchstone_lark._choices import FORMATS, MATRIX_FORMATS, PARAMETERS, UNITS, VERSIONS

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
    "file-names",
    "differing-options",
    "long-header",
    "long-lines",
)
VALUES = (
    "not-50-ohms",
    "zero-frequency",
    "noise-at-last-frequency",
    "tiny-values",
    "fractions",
    "long-sweep",
)
# These make a file large, so they are drawn less often.
LONG = ("long-header", "long-lines", "long-sweep")
PARTS = ("per-port-reference", "noise", "mixed-mode", "information", "sparse")
SIZES = ("one-port", "two-port", "multi-port")
GROUPS = (
    "version-1",
    "version-2",
    *SIZES,
    "many-ports",
    "two-digit-ports",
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
    "indented-points",
)
