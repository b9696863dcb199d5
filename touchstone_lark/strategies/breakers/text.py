"""Breakers for the rules on bytes and text."""

from touchstone_lark.strategies.breakers.registry import CELLS, COUNT, V2, breaker, text_line
from touchstone_lark.strategies.drafting import Draft, keyword


@breaker()
def binary_content(file: Draft) -> None:
    file.statements.append(text_line("\0\1\2"))


@breaker(V2)
def unsupported_format(file: Draft) -> None:
    file.insert("point", keyword("[Binary]", "64-Bit", "32-Bit", "Little-Endian"))


@breaker()
def text_encoding(file: Draft) -> None:
    file.prefix = "\ufeff"


@breaker()
def non_ascii(file: Draft) -> None:
    file.insert("point", text_line("!", file.random.choice(("25 \xb0C", "\u03a9", "\x07", "\x7f"))))


@breaker()
def token_too_long(file: Draft) -> None:
    file.set_value("+0." + "5" * 5000)


@breaker(V2)
def integer_too_long(file: Draft) -> None:
    file.first(COUNT).words[1] = file.first(COUNT).words[1].zfill(30)


@breaker(*CELLS)
def spreadsheet_separators(file: Draft) -> None:
    mark = file.random.choice(",;")
    for point in file.all("point"):
        point.words = [word + mark for word in point.words]


@breaker(*CELLS, "-number-spellings", "-comments")
def decimal_comma(file: Draft) -> None:
    file.first("point").words[-1] = "0.5"
    for statement in file.statements:
        if statement.role in ("#", "[Reference]", "point", "noise"):
            statement.words = [word.replace(".", ",") for word in statement.words]


@breaker("-free-wrapping")
def ambiguous_comma(file: Draft) -> None:
    file.any("point").words[1:3] = ["1,250", "+0.5"]


@breaker()
def bad_number(file: Draft) -> None:
    file.first("point").breaks.discard(1)
    file.first("point").words[1] = file.random.choice(("0.5x", "1_0", "0x1F", "1.2.3", "5e", "1k"))


@breaker()
def fortran_exponent(file: Draft) -> None:
    file.set_value("5D-1", "1.0d0")


@breaker()
def title_line(file: Draft) -> None:
    file.statements.insert(0, text_line(file.random.choice(("Cable 7", "2-port fixture, run 3"))))


@breaker("-default-options")
def hash_comment(file: Draft) -> None:
    file.insert("point", text_line("#", "measured", "twice"))


@breaker()
def stray_text(file: Draft) -> None:
    file.insert("point", text_line("overload", "warning"))
