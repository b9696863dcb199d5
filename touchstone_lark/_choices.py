"""The choices that the format and the methods offer. Arguments are taken in any case."""

from typing import Literal, get_args

Version = Literal["1.0", "1.1", "2.0", "2.1"]
Parameter = Literal["S", "Y", "Z", "H", "G"]
Format = Literal["RI", "MA", "DB"]
Unit = Literal["GHz", "MHz", "kHz", "Hz"]
MatrixFormat = Literal["Full", "Lower", "Upper"]
Waves = Literal["power", "pseudo", "traveling"]
Repeats = Literal["first", "last", "mean"]
Termination = Literal["matched", "open", "short"]
Fixture = Literal["impedance", "series", "shunt"]
TableFormat = Literal[Format, "vswr", Fixture, "delay", "noise"]
PlotKind = Literal["db", "phase", "delay", "smith", "grid", "mapping", "vswr", Fixture]

VERSIONS: tuple[Version, ...] = get_args(Version)
PARAMETERS: tuple[Parameter, ...] = get_args(Parameter)
FORMATS: tuple[Format, ...] = get_args(Format)
UNITS: tuple[Unit, ...] = get_args(Unit)
MATRIX_FORMATS: tuple[MatrixFormat, ...] = get_args(MatrixFormat)
WAVES: tuple[Waves, ...] = get_args(Waves)
REPEATS: tuple[Repeats, ...] = get_args(Repeats)
TERMINATIONS: tuple[Termination, ...] = get_args(Termination)
FIXTURES: tuple[Fixture, ...] = get_args(Fixture)
TABLE_FORMATS: tuple[TableFormat, ...] = get_args(TableFormat)
PLOT_KINDS: tuple[PlotKind, ...] = get_args(PlotKind)
