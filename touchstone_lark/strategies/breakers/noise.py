"""Breakers for the rules on noise."""

from touchstone_lark.strategies.breakers.registry import DATA, V1, V2, breaker
from touchstone_lark.strategies.drafting import Draft, keyword
from touchstone_lark.strategies.spelling import Statement


@breaker(V2, "-two-port")
def noise_needs_two_ports(file: Draft) -> None:
    file.insert(DATA, keyword("[Number of Noise Frequencies]", 1))
    file.insert("[End]", keyword("[Noise Data]"))
    file.insert("[End]", Statement("noise", ["0", "0.7", "0.5", "30", "20"]))


@breaker(V2, "noise")
def noise_line_size(file: Draft) -> None:
    file.any("noise").words[-1:] = file.random.choice(([], ["20", "1"]))


@breaker(V2, "noise")
def noise_count(file: Draft) -> None:
    file.add_to_count("[Number of Noise Frequencies]", -1 if len(file.all("noise")) == 2 else 1)


@breaker(V1, "noise")
def noise_unmarked(file: Draft) -> None:
    values = file.first("noise").words[1:]
    file.remove("noise")
    file.statements += [Statement("noise", [frequency, *values]) for frequency in ("1e12", "2e12")]


@breaker(V2, "noise")
def noise_starts_above(file: Draft) -> None:
    for number, line in enumerate(file.all("noise"), 1):
        line.words[0] = f"{number}e12"
