"""The choices that the format offers."""

VERSIONS = ("1.0", "1.1", "2.0", "2.1")
PARAMETERS = ("S", "Y", "Z", "H", "G")
FORMATS = ("RI", "MA", "DB")
UNITS = ("GHz", "MHz", "kHz", "Hz")
MATRIX_FORMATS = ("Full", "Lower", "Upper")
