"""Breakers for the rules on network data."""

from touchstone_lark.strategies.breakers.registry import COUNT, NAMED, PORTS, V1, V2, breaker
from touchstone_lark.strategies.drafting import Draft
from touchstone_lark.strategies.spelling import Statement


@breaker("-noise")
def no_data(file: Draft) -> None:
    file.remove("point")


@breaker(V2)
def data_misplaced(file: Draft) -> None:
    file.insert(PORTS, Statement("text", list(file.first("point").words)))


@breaker("sparse", "-two-port", "-per-port-reference", "-mixed-mode")
def too_many_ports(file: Draft) -> None:
    file.first(PORTS).words[1] = "1000000"


@breaker("1.0", "-noise")
def port_count_unknown(file: Draft) -> None:
    file.name = "sample.ts"
    for point in file.all("point"):
        point.words += ["0.5", "0.5"]


@breaker(V1)
def port_count_mismatch(file: Draft) -> None:
    file.name = f"sample.s{file.ports + 1}p"


@breaker(NAMED)
def point_size(file: Draft) -> None:
    last = file.all("point")[-1]
    if last.breaks and len(file.all("point")) > 1 and last is file.statements[-1]:
        del last.words[max(last.breaks) :]  # The file is cut at the end of a line.
    else:
        words = file.any("point").words
        words[-1:] = file.random.choice(([], [words[-1], "0.5"]))


@breaker(V2)
def frequency_count(file: Draft) -> None:
    fewer = [-1] * 2 * (len(file.all("point")) > 1)
    file.add_to_count(COUNT, file.random.choice((1, 10**18, *fewer)))


@breaker("1.0", "one-port")
def data_transposed(file: Draft) -> None:
    file.remove("point")
    table = (["2000", "3000", "4000"], ["0.5", "0.4", "0.3"], ["0.1", "0.2", "0.3"])
    file.statements += [Statement("point", row) for row in table]


@breaker(V1, NAMED, "multi-port", "several-points")
def pair_split(file: Draft) -> None:
    point = file.any("point")
    point.breaks = {at + (at == min(point.breaks)) for at in point.breaks}


@breaker(V1, "multi-port")
def line_wrapping(file: Draft) -> None:
    point = file.any("point")
    point.breaks.remove(file.random.choice(sorted(point.breaks)))


@breaker("-noise")
def frequency_not_finite(file: Draft) -> None:
    file.all("point")[-1].words[0] = file.random.choice(("inf", "nan", "1e999"))


@breaker("-noise")
def frequency_negative(file: Draft) -> None:
    file.first("point").words[0] = "-1"


@breaker("several-points", "-noise")
def frequency_order(file: Draft) -> None:
    first, second, *_ = (point.words for point in file.all("point"))
    first[0], second[0] = second[0], file.random.choice((first[0], second[0]))


@breaker()
def value_not_finite(file: Draft) -> None:
    file.set_value("nan", "inf", "1e999", "1.#QNAN")


@breaker("MA")
def magnitude_negative(file: Draft) -> None:
    file.any("point").words[1] = "-0.5"
