"""Breakers for the rules on mixed mode."""

from touchstone_lark.strategies.breakers.registry import DATA, MODES, OPTIONS, V2, breaker
from touchstone_lark.strategies.drafting import Draft


def _index_of_mode(file: Draft, mode: str) -> int:
    return next(i for i, word in enumerate(file.first(MODES).words) if word[0] == mode)


@breaker("mixed-mode")
def mixed_mode_draft_syntax(file: Draft) -> None:
    words, index = file.first(MODES).words, _index_of_mode(file, "D")
    words[index] = file.random.choice(("S" + words[index], words[index] + ";"))


@breaker("mixed-mode")
def mixed_mode_descriptor(file: Draft) -> None:
    file.first(MODES).words[_index_of_mode(file, "D")] = file.random.choice(("D1", "D", "Q1,2"))


@breaker("mixed-mode")
def mixed_mode_count(file: Draft) -> None:
    file.first(MODES).words.pop()


@breaker("mixed-mode")
def mixed_mode_ports(file: Draft) -> None:
    wrong = file.random.choice(("C1,1", "C1,99", "S0"))
    file.first(MODES).words[_index_of_mode(file, "C")] = wrong


@breaker("mixed-mode", "per-port-reference")
def mixed_mode_reference(file: Draft) -> None:
    port = file.first(MODES).words[_index_of_mode(file, "D")].partition(",")[2]
    file.first("[Reference]").words[int(port)] = "33"


@breaker(*OPTIONS, "mixed-mode", "two-port")
def mixed_mode_parameter(file: Draft) -> None:
    file.first("#").words[2] = file.random.choice("HG")


@breaker(V2, "-mixed-mode")
def mixed_mode_order_missing(file: Draft) -> None:
    data = file.first(DATA)
    data.words[0] = "[Mixed-mode Data]"
