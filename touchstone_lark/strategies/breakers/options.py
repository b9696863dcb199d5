"""Breakers for the rules on the option line."""

from touchstone_lark.strategies.breakers.registry import OPTIONS, V1, V2, breaker
from touchstone_lark.strategies.drafting import Draft


@breaker(*OPTIONS)
def terahertz(file: Draft) -> None:
    file.first("#").words[1] = "THz"


@breaker(*OPTIONS)
def resistance_without_value(file: Draft) -> None:
    file.set_resistance("R")


@breaker(*OPTIONS)
def resistance_spacing(file: Draft) -> None:
    file.set_resistance(file.random.choice(("R50", "R=75")))


@breaker(*OPTIONS)
def resistance_unit(file: Draft) -> None:
    file.set_resistance("R", file.random.choice(("50[ohm]", "75 Ohms", "50ohm")))


@breaker(*OPTIONS)
def resistance_complex(file: Draft) -> None:
    file.set_resistance("R", "(50+10j)")


@breaker()
def option_line_missing(file: Draft) -> None:
    file.remove("#")


@breaker(*OPTIONS)
def option_unknown(file: Draft) -> None:
    file.first("#").words[file.random.randint(1, 3)] = file.random.choice(("MAG", "XY", "Hertz"))


@breaker(*OPTIONS)
def option_duplicate(file: Draft) -> None:
    file.first("#").words.insert(1, file.random.choice(("Hz", "DB", "RI")))


@breaker(*OPTIONS)
def resistance_not_positive(file: Draft) -> None:
    file.set_resistance("R", file.random.choice(("0", "-50")))


@breaker(*OPTIONS, V1)
def resistance_count(file: Draft) -> None:
    file.set_resistance("R", *["50"] * (file.ports + 1))


@breaker(*OPTIONS, "1.1")
def resistance_list_not_last(file: Draft) -> None:
    words = file.first("#").words
    words.append(words.pop(file.random.randint(1, 3)))


@breaker(*OPTIONS, V2, "-one-port")
def resistance_list_in_version_2(file: Draft) -> None:
    file.set_resistance("R", *file.model.reference)


@breaker(V2, "per-port-reference")
def reference_count(file: Draft) -> None:
    words = file.first("[Reference]").words
    words[-1:] = file.random.choice(([], [words[-1], "50"]))


@breaker(*OPTIONS, "-two-port", "-mixed-mode")
def hybrid_needs_two_ports(file: Draft) -> None:
    file.first("#").words[2] = file.random.choice("HG")
