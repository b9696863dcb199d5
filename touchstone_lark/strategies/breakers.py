"""One way to break each rule. A breaker's name is the rule's code."""

from collections.abc import Callable
from typing import NamedTuple

from touchstone_lark.strategies.drafting import MAPPING, Draft, keyword
from touchstone_lark.strategies.samples import InvalidSample
from touchstone_lark.strategies.spelling import Statement

Edit = Callable[[Draft], None]

V1, V2 = "version-1", "version-2"
PORTS, COUNT, DATA = "[Number of Ports]", "[Number of Frequencies]", "[Network Data]"
ORDER, MODES, LABELS = "[Two-Port Data Order]", "[Mixed-Mode Order]", "[Number of Sparse Labels]"
# The option line must be the only one, and have all its words in their usual places.
OPTIONS = ("-repeated-options", "-default-options", "-reordered-options")
NAMED = "-inferred-ports"
# Undoing a spreadsheet's marks would change these too.
CELLS = ("-odd-labels", "-information")


class Breaker(NamedTuple):
    """`needs` narrows the valid sample that `edit` starts from."""

    needs: tuple[str, ...]
    edit: Edit


BREAKERS: dict[str, Breaker] = {}


def broken(file: Draft, code: str) -> InvalidSample:
    BREAKERS[code].edit(file)
    return InvalidSample(file.text(), file.name, code, file.model.recipe.features)


def breaker(*needs: str) -> Callable[[Edit], Edit]:
    def register(edit: Edit) -> Edit:
        BREAKERS[edit.__name__.replace("_", "-")] = Breaker(needs, edit)
        return edit

    return register


def _set_value(file: Draft, *choices: str) -> None:
    words = file.any("point").words
    words[file.random.randrange(1, len(words))] = file.random.choice(choices)


def _set_resistance(file: Draft, *words: str) -> None:
    file.first("#").words[4:] = words


def _text(*words: str) -> Statement:
    return Statement("text", list(words))


def _ports(file: Draft) -> int:
    return file.model.recipe.core.ports


def _add_to_count(file: Draft, name: str, more: int = 1) -> None:
    words = file.first(name).words
    words[1] = str(int(words[1]) + more)


# ---- Bytes and text ----


@breaker()
def binary_content(file: Draft) -> None:
    file.statements.append(_text("\0\1\2"))


@breaker(V2)
def unsupported_format(file: Draft) -> None:
    file.insert("point", keyword("[Binary]", "64-Bit", "32-Bit", "Little-Endian"))


@breaker()
def text_encoding(file: Draft) -> None:
    file.prefix = "\ufeff"


@breaker()
def non_ascii(file: Draft) -> None:
    file.insert("point", _text("!", file.random.choice(("25 \xb0C", "\u03a9", "\x07", "\x7f"))))


@breaker()
def token_too_long(file: Draft) -> None:
    _set_value(file, "+0." + "5" * 5000)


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
    _set_value(file, "5D-1", "1.0d0")


@breaker()
def title_line(file: Draft) -> None:
    file.statements.insert(0, _text(file.random.choice(("Cable 7", "2-port fixture, run 3"))))


@breaker()
def hash_comment(file: Draft) -> None:
    file.insert("point", _text("#", "measured", "twice"))


@breaker()
def stray_text(file: Draft) -> None:
    file.insert("point", _text("overload", "warning"))


# ---- Option line ----


@breaker(*OPTIONS)
def terahertz(file: Draft) -> None:
    file.first("#").words[1] = "THz"


@breaker(*OPTIONS)
def resistance_without_value(file: Draft) -> None:
    _set_resistance(file, "R")


@breaker(*OPTIONS)
def resistance_spacing(file: Draft) -> None:
    _set_resistance(file, file.random.choice(("R50", "R=75")))


@breaker(*OPTIONS)
def resistance_complex(file: Draft) -> None:
    _set_resistance(file, "R", "(50+10j)")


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
    _set_resistance(file, "R", file.random.choice(("0", "-50")))


@breaker(*OPTIONS, V1)
def resistance_count(file: Draft) -> None:
    _set_resistance(file, "R", *["50"] * (_ports(file) + 1))


@breaker(*OPTIONS, "1.1")
def resistance_list_not_last(file: Draft) -> None:
    words = file.first("#").words
    words.append(words.pop(file.random.randint(1, 3)))


@breaker(*OPTIONS, V2, "-one-port")
def resistance_list_in_version_2(file: Draft) -> None:
    _set_resistance(file, "R", *file.model.reference)


@breaker(V2, "per-port-reference")
def reference_count(file: Draft) -> None:
    words = file.first("[Reference]").words
    words[-1:] = file.random.choice(([], [words[-1], "50"]))


@breaker(*OPTIONS, "-two-port", "-mixed-mode")
def hybrid_needs_two_ports(file: Draft) -> None:
    file.first("#").words[2] = file.random.choice("HG")


# ---- Keywords ----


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
    file.statements.append(_text(file.random.choice(("9 0.5 0.5", "done", "[End]"))))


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
    file.insert(DATA, keyword(PORTS, _ports(file) + 1))


@breaker(V2)
def keyword_order(file: Draft) -> None:
    file.insert(DATA, file.statements.pop(file.index(PORTS)))


# ---- Network data ----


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
    file.name = f"sample.s{_ports(file) + 1}p"


@breaker(NAMED)
def point_size(file: Draft) -> None:
    words = file.any("point").words
    words[-1:] = file.random.choice(([], [words[-1], "0.5"]))


@breaker(V2)
def frequency_count(file: Draft) -> None:
    _add_to_count(file, COUNT, file.random.choice((1, 10**18)))


@breaker("1.0", "one-port")
def data_transposed(file: Draft) -> None:
    file.remove("point")
    table = (["2000", "3000", "4000"], ["0.5", "0.4", "0.3"], ["0.1", "0.2", "0.3"])
    file.statements += [Statement("point", row) for row in table]


@breaker(V1, NAMED, "multi-port", "points")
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


@breaker("points", "-noise")
def frequency_order(file: Draft) -> None:
    first, second, *_ = (point.words for point in file.all("point"))
    first[0], second[0] = second[0], file.random.choice((first[0], second[0]))


@breaker()
def value_not_finite(file: Draft) -> None:
    _set_value(file, "nan", "inf", "1e999", "1.#QNAN")


@breaker("MA")
def magnitude_negative(file: Draft) -> None:
    file.any("point").words[1] = "-0.5"


# ---- Noise ----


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
    _add_to_count(file, "[Number of Noise Frequencies]")


@breaker(V1, "noise")
def noise_unmarked(file: Draft) -> None:
    values = file.first("noise").words[1:]
    file.remove("noise")
    file.statements += [Statement("noise", [frequency, *values]) for frequency in ("1e12", "2e12")]


# ---- Mixed mode ----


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


# ---- Sparse mapping ----


def _keep_one_element(file: Draft) -> None:
    """Leaves room for another label and another index-pair."""
    file.first(MAPPING).words[2:] = ["(1,1)"]
    file.first(LABELS).words[1] = "1"
    for point in file.all("point"):
        point.words[3:] = []


def _add_empty_labels(file: Draft, count: int) -> None:
    file.first(MAPPING).words += ["unused:"] * count
    _add_to_count(file, LABELS, count)
    for point in file.all("point"):
        point.words += ["0.5", "0"] * count


@breaker("sparse")
def sparse_spacing(file: Draft) -> None:
    words = file.first(MAPPING).words
    words[1:3] = file.random.choice(
        ([words[1] + words[2]], [words[1], words[2].replace(",", ", ")])
    )


@breaker("sparse")
def sparse_version(file: Draft) -> None:
    file.first("[Version]").words[1] = "2.0"


@breaker("sparse")
def sparse_keyword_alone(file: Draft) -> None:
    file.remove(file.random.choice((LABELS, MAPPING)))


@breaker("sparse")
def sparse_keyword_order(file: Draft) -> None:
    file.insert(DATA, file.statements.pop(file.index(LABELS)))


@breaker("sparse")
def sparse_syntax(file: Draft) -> None:
    file.first(MAPPING).words[-1] = file.random.choice(("(1;1)", "(1,)", "(1,1", "(a,b)"))


@breaker("sparse", "-one-port")
def sparse_label_count(file: Draft) -> None:
    _keep_one_element(file)
    _add_to_count(file, LABELS)


@breaker("sparse", "-multi-port")
def sparse_too_many_labels(file: Draft) -> None:
    """The surplus labels can only be empty, so sparse-empty-label comes with it."""
    _add_empty_labels(file, _ports(file) ** 2)


@breaker("sparse", "-one-port")
def sparse_empty_label(file: Draft) -> None:
    _keep_one_element(file)
    _add_empty_labels(file, 1)


@breaker("sparse", "-one-port")
def sparse_pair_before_label(file: Draft) -> None:
    _keep_one_element(file)
    file.first(MAPPING).words.insert(1, "(2,2)")


@breaker("sparse")
def sparse_index_range(file: Draft) -> None:
    index = file.random.choice((0, _ports(file) + 1))
    file.first(MAPPING).words.append(f"({index},{index})")


@breaker("sparse")
def sparse_index_repeated(file: Draft) -> None:
    words = file.first(MAPPING).words
    words.append(file.random.choice([word for word in words if word.startswith("(")]))


@breaker("sparse", "triangle", "-one-port")
def sparse_wrong_triangle(file: Draft) -> None:
    lower = file.model.recipe.core.matrix_format == "Lower"
    file.first(MAPPING).words.append("(1,2)" if lower else "(2,1)")
