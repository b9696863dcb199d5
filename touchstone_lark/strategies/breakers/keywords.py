"""Breakers for the rules on keywords."""

from touchstone_lark.strategies.breakers.registry import (
    COUNT,
    DATA,
    ORDER,
    PORTS,
    V2,
    breaker,
    text_line,
)
from touchstone_lark.strategies.drafting import Draft, keyword


@breaker(V2)
def keyword_spelling(file: Draft) -> None:
    words = file.first(file.random.choice((PORTS, COUNT, DATA))).words
    words[0] = words[0].replace(*file.random.choice(((" ", "_"), (" ", "-"), ("[", "[ "))))


@breaker(V2)
def keyword_indented(file: Draft) -> None:
    words = file.first(file.random.choice(("[Version]", PORTS, DATA, "[End]"))).words
    words[0] = " " + words[0]


@breaker(V2)
def argument_spacing(file: Draft) -> None:
    statement = file.first(file.random.choice(("[Version]", PORTS, COUNT)))
    statement.words = ["".join(statement.words)]


@breaker(V2)
def argument_line(file: Draft) -> None:
    file.first(file.random.choice(("[Version]", PORTS, COUNT))).breaks = {1}


@breaker(V2, "-repeated-options")
def data_on_keyword_line(file: Draft) -> None:
    point = file.statements.pop(file.index("point"))
    file.first(DATA).words += point.words


@breaker(V2)
def unknown_keyword(file: Draft) -> None:
    file.insert(DATA, keyword(*file.random.choice((("[Temperature]", "25"), ("[Vendor]",)))))


@breaker(V2)
def bad_argument(file: Draft) -> None:
    name = file.random.choice(("[Version]", PORTS, COUNT))
    file.first(name).words[1:] = file.random.choice(([], ["two"], ["1.0"], ["-1"], ["3", "4"]))


@breaker("information")
def information_unbalanced(file: Draft) -> None:
    file.remove("[End Information]")


@breaker(V2, "information")
def information_content(file: Draft) -> None:
    line = text_line(file.random.choice(("board 7", DATA, "[Begin Information]")))
    file.statements.insert(file.index("[Begin Information]") + 1, line)


@breaker(V2)
def count_zero(file: Draft) -> None:
    file.first(file.random.choice((PORTS, COUNT))).words[1] = "0"


@breaker(V2)
def version_missing(file: Draft) -> None:
    file.remove("[Version]")


@breaker(V2)
def ports_missing(file: Draft) -> None:
    file.remove(PORTS)


@breaker(V2)
def keyword_missing(file: Draft) -> None:
    file.remove(COUNT)


@breaker(V2)
def end_missing(file: Draft) -> None:
    file.remove("[End]")


@breaker(V2)
def after_end(file: Draft) -> None:
    file.statements.append(text_line(file.random.choice(("9 0.5 0.5", "done", "[End]"))))


@breaker(V2, "two-port")
def two_port_order_missing(file: Draft) -> None:
    file.remove(ORDER)


@breaker(V2, "-two-port")
def two_port_order_unexpected(file: Draft) -> None:
    file.insert(DATA, keyword(ORDER, file.random.choice(("12_21", "21_12"))))


@breaker(V2)
def keyword_repeated(file: Draft) -> None:
    file.insert(DATA, keyword(*file.first(file.random.choice((PORTS, COUNT))).words))


@breaker(V2)
def keyword_conflict(file: Draft) -> None:
    file.insert(DATA, keyword(PORTS, file.ports + 1))


@breaker(V2)
def keyword_order(file: Draft) -> None:
    file.insert(DATA, file.statements.pop(file.index(PORTS)))
