"""Lowers the parse tree to the AST. Each method is named after a production of the grammar."""

import math
import re
from itertools import chain, pairwise
from typing import Any, Literal, NamedTuple, TypeVar

from lark import Token

from touchstone_lark._limits import Limits
from touchstone_lark.diagnostics.findings import FatalFaultError, Fault, FindingCollector
from touchstone_lark.diagnostics.span import Span
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.decoding import binary_keyword
from touchstone_lark.syntax.line_parser import span_of
from touchstone_lark.syntax.recovery import Unread
from touchstone_lark.syntax.tokens import ReportingTransformer, end_of, nearest, place, ratified_icm

END_INFORMATION = "[End Information]"
KEYWORDS = {
    "KW_VERSION": nodes.Version.name,
    "KW_NUMBER_OF_PORTS": nodes.NumberOfPorts.name,
    "KW_TWO_PORT_DATA_ORDER": nodes.TwoPortDataOrder.name,
    "KW_NUMBER_OF_FREQUENCIES": nodes.NumberOfFrequencies.name,
    "KW_NUMBER_OF_NOISE_FREQUENCIES": nodes.NumberOfNoiseFrequencies.name,
    "KW_REFERENCE": nodes.Reference.name,
    "KW_REFERENCE_IMPEDANCE": nodes.Reference.name,
    "KW_MATRIX_FORMAT": nodes.MatrixFormat.name,
    "KW_MIXED_MODE_ORDER": nodes.MixedModeOrder.name,
    "KW_PORT_REFERENCING": nodes.PortReferencing.name,
    "KW_NUMBER_OF_SPARSE_LABELS": nodes.NumberOfSparseLabels.name,
    "KW_SPARSE_MATRIX_MAPPING": nodes.SparseMatrixMapping.name,
    "KW_BEGIN_INFORMATION": nodes.Information.name,
    "KW_END_INFORMATION": END_INFORMATION,
    "KW_NETWORK_DATA": nodes.NetworkData.name,
    "KW_MIXED_MODE_DATA": nodes.NetworkData.name,
    "KW_NOISE_DATA": nodes.NoiseData.name,
    "KW_END": nodes.End.name,
}
_PROPOSED_KEYWORDS = ("KW_REFERENCE_IMPEDANCE", "KW_MIXED_MODE_DATA")
_UNITS = {unit.upper(): unit for unit in ("Hz", "kHz", "MHz", "GHz", "THz")}
_OPTION_WORD = re.compile(r"[#\s](?:[kmgt]?hz|ma|db|ri)(?!\S)", re.I)
_PAIR = re.compile(r"\(\s*([0-9]+)\s*,\s*([0-9]+)\s*\)")
_NUMBER = re.compile("[-+.0-9][-+.0-9eE]*")
_DIGITS = re.compile("[0-9]+")
_BY_LETTERS = {re.sub("[^a-z]", "", name.lower()): name for name in KEYWORDS.values()}

C = TypeVar("C", bound=nodes.Count)
W = TypeVar("W", bound=nodes.Choice)


class DataLine(NamedTuple):
    """`first_word` is the first number as it is written."""

    span: Span
    values: list[float]
    first_word: str


class _Value(NamedTuple):
    """A number in a spelling that `float` does not take as it stands."""

    token: Token
    value: float


class _Item(NamedTuple):
    """What a token of a list stands for. Its ends show whether it touches its neighbours."""

    token: Token
    nodes: tuple[nodes.Node, ...]


Items = tuple[_Item | Unread, ...]


def keyword_in(text: str) -> str | None:
    """The Touchstone keyword that starts a line of information, however it is spaced."""
    found = re.match(r"\s*\[([^]]{0,60})\]", text)
    return _BY_LETTERS.get(re.sub("[^a-z]", "", found[1].lower())) if found else None


def is_exact_end(line: str) -> bool:
    return line[: len(END_INFORMATION)].lower() == END_INFORMATION.lower()


def is_prose(text: str) -> bool:
    return not _OPTION_WORD.search(text[:200])


def unreadable_node(unread: Unread) -> nodes.Unreadable:
    keyword = KEYWORDS.get(unread.first_token or "")
    start: Literal["keyword", "#", "text"]
    start = "keyword" if keyword else "#" if unread.first_token == "HASH" else "text"
    line, column, word, text, _ = unread
    node = nodes.Unreadable(line, column, word[:200], start, keyword, is_prose(text), text.strip())
    return node.ending_with(unread.span)


class ToNodes(ReportingTransformer):
    """On `quoted_lines`, a spreadsheet's quote stood before the keyword."""

    def __init__(self, findings: FindingCollector, limits: Limits) -> None:
        super().__init__(findings, limits)
        self.quoted_lines: set[int] = set()

    # ---- Option line ----

    def option_line(self, mark: Token, *options: nodes.Option | nodes.Resistance) -> nodes.Node:
        return nodes.OptionLine(*place(mark), options)

    def usual_option_line(self, text: Token) -> nodes.Node:
        line, column = place(text)
        words = text.upper()
        _, unit, parameter, format, *ohms = words.split()

        def option(index: int, kind: Any, value: str) -> nodes.Option:
            start = column + index
            end = start + len(value)
            return nodes.Option(line, start, kind, value, end_line=line, end_column=end)

        options: tuple[nodes.Option | nodes.Resistance, ...] = (
            option(words.index(unit), "unit", _UNITS[unit]),
            option(words.rindex(parameter), "parameter", parameter),
            option(words.index(format), "format", format),
        )
        if ohms:
            start, values = column + words.rindex("R"), (float(ohms[1]),)
            options += (nodes.Resistance(line, start, values, (ohms[1],), **end_of(text)),)
        return nodes.OptionLine(line, column, options, **end_of(text))

    def unit(self, word: Token) -> nodes.Option:
        return nodes.Option(*place(word), "unit", _UNITS[word.type])

    def parameter(self, word: Token) -> nodes.Option:
        return nodes.Option(*place(word), "parameter", word.type)

    def format(self, word: Token) -> nodes.Option:
        return nodes.Option(*place(word), "format", word.type)

    def resistance(self, text: Token) -> nodes.Resistance:
        words = tuple(text[1:].replace("=", "").split())
        return nodes.Resistance(*place(text), tuple(map(float, words)), words)

    def terahertz(self, word: Token) -> nodes.Option:
        self._report("terahertz", word, "THz is not a Touchstone unit")
        return self.unit(word)

    def bare_resistance(self, word: Token) -> nodes.Resistance:
        self._report("resistance-without-value", word, "R has no value, so 50 ohms is assumed")
        return self.resistance(word)

    def touching_resistance(self, text: Token) -> nodes.Resistance:
        self._report("resistance-spacing", text, f"{quote(text)} needs one space after R")
        return self.resistance(text)

    def resistance_with_unit(self, text: Token) -> nodes.Resistance:
        self._report("resistance-unit", text, f"{quote(text)} has a unit after its value")
        word = _NUMBER.findall(text)[0]
        return nodes.Resistance(*place(text), (float(word),), (word,))

    def complex_resistance(self, text: Token) -> nodes.Resistance:
        return nodes.Resistance(*place(text), (self._complex(text, text[1:]),), (text[1:].strip(),))

    def complex_ohms(self, token: Token) -> Token:
        return token

    matrix_part = reference_impedance = complex_ohms

    def _complex(self, token: Token, text: str) -> complex:
        self._report("resistance-complex", token, f"{quote(text.strip())} is not a real number")
        return complex(text)

    # ---- Keywords ----

    def _keyword(self, keyword: Token, argument: Token | None = None) -> tuple[int, int]:
        name = KEYWORDS[keyword.type]
        if keyword.type in _PROPOSED_KEYWORDS:
            self._unratified(keyword, name)
        elif keyword.value != name and keyword.upper() != name.upper():
            self._report("keyword-spelling", keyword, f"{quote(keyword)} is read as {name}")
        if keyword.column != 1 and keyword.line not in self.quoted_lines:
            self._report("keyword-indented", keyword, f"{name} does not start in column 1")
        if argument is not None and _touch(keyword, argument):
            self._report("argument-spacing", argument, f"missing space after {name}")
        return place(keyword)

    def _one_argument(self, keyword: Token, argument: Token) -> tuple[int, int]:
        if argument.line != keyword.line:
            message = f"the argument of {KEYWORDS[keyword.type]} is not on the keyword's line"
            self._report("argument-line", argument, message)
        return self._keyword(keyword, argument)

    def _count(self, node: type[C], keyword: Token, digits: Token) -> C:
        return node(*self._one_argument(keyword, digits), self._integer(digits, digits))

    def _choice(self, node: type[W], keyword: Token, word: Token) -> W:
        value = str(word)
        if value not in node.choices:
            value = next(c for c in node.choices if re.fullmatch(re.escape(c), word, re.I))
        return node(*self._one_argument(keyword, word), value)

    def version(self, keyword: Token, word: Token) -> nodes.Keyword:
        return self._choice(nodes.Version, keyword, word)

    def number_of_ports(self, keyword: Token, digits: Token) -> nodes.Keyword:
        return self._count(nodes.NumberOfPorts, keyword, digits)

    def two_port_data_order(self, keyword: Token, word: Token) -> nodes.Keyword:
        return self._choice(nodes.TwoPortDataOrder, keyword, word)

    def number_of_frequencies(self, keyword: Token, digits: Token) -> nodes.Keyword:
        return self._count(nodes.NumberOfFrequencies, keyword, digits)

    def number_of_noise_frequencies(self, keyword: Token, digits: Token) -> nodes.Keyword:
        return self._count(nodes.NumberOfNoiseFrequencies, keyword, digits)

    def reference(self, keyword: Token, *ohms: Token) -> nodes.Keyword:
        values = (self._complex(r, r) if r.type == "COMPLEX" else float(r) for r in ohms)
        return nodes.Reference(*self._keyword(keyword, *ohms[:1]), tuple(values))

    def matrix_format(self, keyword: Token, word: Token) -> nodes.Keyword:
        return self._choice(nodes.MatrixFormat, keyword, word)

    def information(self, begin: Token, *rest: Token | Unread) -> nodes.Keyword:
        *lines, end = rest
        assert isinstance(end, Token)
        self._keyword(end)
        for unread in (line for line in lines if isinstance(line, Unread)):
            if is_exact_end(unread.text):
                message = f"{END_INFORMATION} takes no argument, so this line is kept as text"
                fault = Fault.at(unread.span, message, "start the line with !, or remove the rest")
                self._findings.add("information-content", fault)
        text = (line.text.strip() if isinstance(line, Unread) else str(line) for line in lines)
        numbers = tuple(line.line or 1 for line in lines)
        return nodes.Information(*self._keyword(begin), tuple(text), numbers)

    def stray_end_information(self, keyword: Token) -> nodes.Unreadable:
        return nodes.Unreadable(*place(keyword), "", "keyword", KEYWORDS[keyword.type])

    def network_data(self, keyword: Token) -> nodes.Keyword:
        return nodes.NetworkData(*self._keyword(keyword))

    def noise_data(self, keyword: Token) -> nodes.Keyword:
        return nodes.NoiseData(*self._keyword(keyword))

    def data_on_keyword_line(self, keyword: Token, data: DataLine) -> list[object]:
        self._report("data-on-keyword-line", keyword, f"data shares a line with {quote(keyword)}")
        node = self.noise_data if keyword.type == "KW_NOISE_DATA" else self.network_data
        return [node(keyword).ending_with(span_of(keyword)), data]

    def end(self, keyword: Token) -> nodes.Keyword:
        return nodes.End(*self._keyword(keyword))

    def unknown_keyword(self, text: Token) -> nodes.Unreadable:
        name = "".join(text.partition("]")[:2])[:200]
        line, column = place(text)
        match re.sub("[^a-z]", "", name.lower()):
            case "binary":
                raise binary_keyword(line)
            case "beginheader" | "icmver":
                raise ratified_icm(line)
            case "ibiscnmodelver":
                hint = "use icm.load; check, info and convert take it under an .icm name"
                fault = Fault(line, "this is a connector model, not Touchstone", hint=hint)
                raise FatalFaultError("unsupported-format", fault)
        meant = nearest(name, KEYWORDS.values())
        end = column + len(name)
        return nodes.Unreadable(
            line, column, name, "unknown keyword", meant, end_line=line, end_column=end
        )

    def unreadable(self, token: Token) -> Unread:
        unread: Unread = token.value
        return unread

    # ---- Data ----

    def data_line(self, *numbers: Token | _Value) -> DataLine:
        first = numbers[0].token if isinstance(numbers[0], _Value) else numbers[0]
        values = [n.value if isinstance(n, _Value) else float(n) for n in numbers]
        word = first if math.isfinite(values[0]) else str(values[0])
        return DataLine(span_of(first).through(span_of(self._last_token)), values, word)

    def fortran_number(self, text: Token) -> _Value:
        self._report("fortran-exponent", text, f"{quote(text)} has D for its exponent")
        return _Value(text, float(text.lower().replace("d", "e")))

    def not_finite(self, text: Token) -> _Value:
        value = math.inf if re.match(r"[+-]?(1\.#)?inf", text, re.I) else math.nan
        return _Value(text, -value if text.startswith("-") else value)

    # ---- Mixed mode ----

    def mixed_mode_order(self, keyword: Token, *items: _Item | Unread) -> nodes.Keyword:
        return nodes.MixedModeOrder(*self._list(keyword, items, "mixed-mode-draft-syntax"))

    def descriptor(self, text: Token) -> _Item:
        ports = tuple(self._integer(digits, text) for digits in _DIGITS.findall(text))
        mode = "S" if len(ports) == 1 else "D" if "D" in text.upper() else "C"
        return _Item(text, (nodes.Descriptor(*place(text), mode, ports, **end_of(text)),))

    def slides_descriptor(self, text: Token) -> _Item:
        item = self.descriptor(text)
        self._unratified(text, str(item.nodes[0]))
        return item

    def semicolon(self, text: Token) -> _Item:
        self._unratified(text, "a space")
        return _Item(text, ())

    def mixed_mode_data(self, keyword: Token) -> nodes.Keyword:
        return nodes.MixedModeData(*self._keyword(keyword))

    def port_referencing(self, keyword: Token, word: Token) -> nodes.Keyword:
        message = "[Port Referencing] was proposed but never ratified"
        self._report("mixed-mode-draft-syntax", keyword, message, "turn the line into a comment")
        return self._choice(nodes.PortReferencing, keyword, word)

    def _unratified(self, token: Token, ratified: str) -> None:
        message = f"{quote(token)} is not the ratified spelling"
        self._report("mixed-mode-draft-syntax", token, message, f"write {ratified}")

    # ---- Sparse mapping ----

    def number_of_sparse_labels(self, keyword: Token, digits: Token) -> nodes.Keyword:
        return self._count(nodes.NumberOfSparseLabels, keyword, digits)

    def sparse_matrix_mapping(self, keyword: Token, *items: _Item | Unread) -> nodes.Keyword:
        return nodes.SparseMatrixMapping(*self._list(keyword, items, "sparse-spacing"))

    def sparse_label(self, text: Token) -> _Item:
        label = nodes.SparseLabel(*place(text), text[:-1].rstrip(" \t"), **end_of(text))
        return _Item(text, (label,))

    def index_pair(self, text: Token) -> _Item:
        line, start = place(text)
        pairs = []
        for found in _PAIR.finditer(text):
            element = self._integer(found[1], text), self._integer(found[2], text)
            column, end = start + found.start(), start + found.end()
            pairs.append(nodes.IndexPair(line, column, element, end_line=line, end_column=end))
        return _Item(text, tuple(pairs))

    pair_run = index_pair

    def spaced_label(self, text: Token) -> _Item:
        self._report("sparse-spacing", text, f"label {quote(text)} has a space before its colon")
        return self.sparse_label(text)

    def spaced_pair(self, text: Token) -> _Item:
        self._report("sparse-spacing", text, f"index-pair {quote(text)} has a space inside")
        return self.index_pair(text)

    # ---- Both lists ----

    def _list(self, keyword: Token, items: Items, touching: str) -> tuple[int, int, Any]:
        """`touching` is the code for two items with no space between them."""
        tokens = [item.token if isinstance(item, _Item) and item.nodes else None for item in items]
        for before, token in pairwise(tokens):
            if before and token and _touch(before, token):
                words = f"{quote(before.split()[-1])} and {quote(token.split()[0])}"
                hint = "put a space between them"
                if before.type == token.type == "LABEL":
                    hint = "if this is one label, take out the colon inside it; else " + hint
                self._report(touching, token, f"missing space between {words}", hint)
        first = [item.token for item in items[:1] if isinstance(item, _Item)]
        found = ((unreadable_node(i),) if isinstance(i, Unread) else i.nodes for i in items)
        return *self._keyword(keyword, *first), tuple(chain.from_iterable(found))


def _touch(before: Token, token: Token) -> bool:
    return before.line == token.line and before.end_column == token.column
