"""Lowers the parse tree to statements. Each method is named after a production of icm.lark."""

import math
import re
from collections.abc import Sequence
from typing import TypeVar

from lark import Token

from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.icm import keywords, nodes
from touchstone_lark.syntax.nodes import Node
from touchstone_lark.syntax.recovery import Unread
from touchstone_lark.syntax.tokens import ReportingTransformer, end_of, nearest, place, ratified_icm

N = TypeVar("N", bound=Node)
Statements = list[nodes.Statement]
Words = tuple[Token, ...]

_BY_TERMINAL = {
    ("KW_" if name[0] == "[" else "") + name.strip("[]").upper().replace(" ", "_"): name
    for name in keywords.ALL
}
_SCALES = {"T": 12, "G": 9, "M": 6, "k": 3, "m": -3, "u": -6, "n": -9, "p": -12, "f": -15}
_UNITS = re.compile(r"|ohms?|h|henr(?:y|ys|ies)|F|farads?|s|sec|seconds?", re.I)
_NUMBER = re.compile(r"(?P<digits>[-+.0-9]+)(?:[Ee](?P<exponent>[-+]?[0-9]+))?(?P<letters>.*)")
_FORMULA = re.compile(r"(?P<prefix>.*)\((?P<variable>i|LASTCOL)(?:\*(?P<n>\d+))?.*\+(?P<m>\d+)\)")
_ANY_NUMBER = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][+-]?[0-9]{1,4})?([A-Za-z]*)")
_TIME_UNIT = re.compile(r"[munpf]|(?:[munpf]|milli|micro|nano|pico|femto)?s(?:ec(?:ond)?s?)?", re.I)
_FORMATS = ("Diagonal", "Banded", "Full", "Sparse")
_MOST_DIGITS = 15


class ToStatements(ReportingTransformer):
    """A statement with lines below it gives a list: itself, then those that cannot be read."""

    _in_sparse_matrix = False

    def _keyword(self, token: Token) -> tuple[int, int, str]:
        name = _BY_TERMINAL[token.type]
        if token.replace(" ", "_").upper() != name.replace(" ", "_").upper():
            self._report("keyword-spacing", token, f"{quote(token)} is read as {name}")
        if token.column != 1 and name.startswith("["):
            self._report("keyword-not-in-column-1", token, f"{name} is indented")
        return *place(token), name

    def _count(self, token: Token) -> int:
        return self._integer(token, token)

    def _number(self, token: Token) -> float:
        parts = _NUMBER.fullmatch(token)
        assert parts
        letters = parts["letters"]
        if letters[:1] not in _SCALES and not _UNITS.fullmatch(letters):
            message = f"the {quote(letters)} of {quote(token)} is ignored"
            self._report("unknown-scale", token, message)
        if len(parts["digits"].replace(".", "").lstrip("+-0")) > _MOST_DIGITS:
            self._report("too-many-digits", token, f"{quote(token)} has more than 15 digits")
        exponent = int(parts["exponent"] or 0) + _SCALES.get(letters[:1], 0)
        if math.isinf(value := float(f"{parts['digits']}e{exponent}")):
            self._report("bad-number", token, f"{quote(token)} is too large for a double")
            return 1.0
        return value

    def unreadable(self, token: Token) -> nodes.Unreadable:
        unread: Unread = token.value
        keyword = _BY_TERMINAL.get(unread.first_token or "", "")
        return nodes.Unreadable(unread.line, unread.column, keyword, unread.word[:200])

    def unknown_keyword(self, token: Token) -> nodes.Unreadable:
        name = "".join(token.partition("]")[:2])
        if re.sub("[^a-z]", "", name.lower()) in ("beginheader", "icmver"):
            raise ratified_icm(place(token)[0])
        meant = not keywords.is_conductance(name) and nearest(name.replace(" ", "_"), keywords.ALL)
        line, column = place(token)
        end = column + len(name)
        return nodes.Unreadable(
            line, column, meant or "", name, True, end_line=line, end_column=end
        )

    # ---- Header and family ----

    def text_block(self, keyword: Token, *lines: Token) -> nodes.Text:
        return nodes.Text(*self._keyword(keyword), tuple(line.strip() for line in lines))

    setting = text_line = description = comment_char = phy_map = text_block

    def model_list(
        self, keyword: Token, *lines: nodes.ListedModel | nodes.Unreadable
    ) -> Statements:
        entries, unreadable = _sorted_out(lines, nodes.ListedModel)
        return [nodes.ModelList(*self._keyword(keyword), entries), *unreadable]

    def listed_model(
        self, name: Token, mating: Token, *rest: Token
    ) -> nodes.ListedModel | nodes.Unreadable:
        if rest[1:] and _is_plain(rest[0]) and _TIME_UNIT.fullmatch(rest[1]):
            message = f"{quote(' '.join(rest[:2]))} is read as one time"
            self._report("slew-time-spacing", rest[1], message)
            rest = (rest[0].update(value=rest[0] + rest[1].replace("micro", "u")), *rest[2:])
        if rest[2:]:
            return _unreadable_at(rest[2])
        slew_time = self._number(rest[0]) if rest else None
        image = str(rest[1]) if rest[1:] else None
        return nodes.ListedModel(*place(name), str(name), str(mating), slew_time, image)

    def end(self, keyword: Token, *words: Token) -> nodes.End:
        return nodes.End(*self._keyword(keyword), tuple(map(str, words)))

    # ---- Models ----

    def model(self, keyword: Token, *words: Token) -> nodes.ModelHead:
        name, pin_map, phy_map, kind, *ratio = map(str, words)
        ratio_or_none = ratio[0] if ratio else None
        return nodes.ModelHead(*self._keyword(keyword), name, pin_map, phy_map, kind, ratio_or_none)

    def size(self, keyword: Token, *counts: Token) -> nodes.Size:
        numbers = (self._count(word) for word in counts if word.type != "VARIABLE")
        return nodes.Size(*self._keyword(keyword), tuple(numbers))

    bandwidth = size

    def auto_map(self, keyword: Token, *lines: nodes.AutoRow | nodes.Unreadable) -> Statements:
        rows, unreadable = _sorted_out(lines, nodes.AutoRow)
        return [nodes.AutoMap(*self._keyword(keyword), rows), *unreadable]

    def auto_row(self, index: Token, pin: Token, signal: Token) -> nodes.AutoRow:
        named = self._formula(signal) if signal.type == "FORMULA" else signal.upper()
        return nodes.AutoRow(*place(index), self._formula(index), self._formula(pin), named)

    def _formula(self, token: Token) -> nodes.Formula:
        parts = _FORMULA.fullmatch(token)
        assert parts
        n, m = self._integer(parts["n"] or "1", token), self._integer(parts["m"], token)
        if not (n and m):
            self._report("auto-map-formula", token, f"{quote(token)} has a constant of 0")
        factors = (n, 0) if parts["variable"] == "i" else (1, n)
        return nodes.Formula(*place(token), parts["prefix"], *factors, m, **end_of(token))

    def swath(self, keyword: Token, *counts: Token) -> nodes.Swath:
        return nodes.Swath(*self._keyword(keyword), *map(self._count, counts))

    def path(self, keyword: Token, *parts: Token | Words) -> nodes.Statement:
        words = [word for part in parts if isinstance(part, tuple) for word in part]
        for mark in parts:
            if isinstance(mark, Token) and mark == "\\":
                self._report("backslash-continuation", mark, "a backslash continues this line")
        if len(words) == 1:
            self._report("missing-multiplier", words[0], f"{quote(words[0])} is taken once")
            steps = [nodes.Step(*place(words[0]), 1.0, str(words[0]), **end_of(words[0]))]
        else:
            unpaired = words[len(words) // 2 * 2 :]
            if odd := [word for word in words[::2] if word.type != "NUMBER"] or unpaired:
                return _unreadable_at(odd[0], _BY_TERMINAL[keyword.type])
            pairs = zip(words[::2], words[1::2], strict=True)
            steps = [
                nodes.Step(*place(k), self._number(k), str(name), **end_of(name))
                for k, name in pairs
            ]
        return nodes.Path(*self._keyword(keyword), tuple(steps), isinstance(parts[-1], Token))

    def path_words(self, *words: Token) -> Words:
        return words

    # ---- Maps ----

    def pin_map(
        self, keyword: Token, name: Token, *lines: nodes.Pin | nodes.Unreadable
    ) -> Statements:
        pins, unreadable = _sorted_out(lines, nodes.Pin)
        return [nodes.PinMap(*self._keyword(keyword), str(name), pins), *unreadable]

    def pin(self, index: Token, name: Token, signal: Token | str = "NA") -> nodes.Pin:
        return nodes.Pin(*place(index), self._count(index), str(name), str(signal))

    def phy_row(self, keyword: Token, number: Token, *pins: Token) -> nodes.PhyRow:
        return nodes.PhyRow(*self._keyword(keyword), self._count(number), tuple(map(str, pins)))

    # ---- Matrices ----

    def section(self, keyword: Token, *words: Token) -> nodes.Statement:
        if len(words) == 1:
            return self.text_block(keyword, *words)
        if not _ANY_NUMBER.fullmatch(words[0]):
            return _unreadable_at(words[1], keywords.SECTION)
        factor, name, *_ = words
        return nodes.ScaledSection(*self._keyword(keyword), (str(name),), self._number(factor))

    def matrix(self, keyword: Token, format: Token, *lines: Words | nodes.Unreadable) -> Statements:
        kind = next(f for f in _FORMATS if f[0] == format[0].upper())
        self._in_sparse_matrix = kind == "Sparse"
        numbers, unreadable = _sorted_out(list(map(self._entries, lines)), nodes.NumberLine)
        return [nodes.MatrixHead(*self._keyword(keyword), kind, numbers), *unreadable]

    def row(self, keyword: Token, number: Token, *lines: Words | nodes.Unreadable) -> Statements:
        numbers, unreadable = _sorted_out(list(map(self._entries, lines)), nodes.NumberLine)
        return [nodes.Row(*self._keyword(keyword), self._count(number), numbers), *unreadable]

    number_line = path_words

    def _entries(self, line: Words | nodes.Unreadable) -> nodes.NumberLine | nodes.Unreadable:
        if isinstance(line, nodes.Unreadable):
            return line
        first, *rest = line
        # A pin such as 1A looks like a number with a unit.
        has_one_value = [word.type for word in rest] == ["NUMBER"]
        if self._in_sparse_matrix and has_one_value and not _is_plain(first):
            return nodes.NamedEntry(
                *place(first), (self._number(rest[0]),), str(first), **end_of(rest[0])
            )
        if first.type != "NUMBER":
            return _unreadable_at(first)
        return nodes.NumberLine(*place(first), tuple(map(self._number, line)), **end_of(line[-1]))


def _is_plain(word: Token) -> bool:
    """Whether it is a number with no letters after it."""
    return bool((number := _ANY_NUMBER.fullmatch(word)) and not number[1])


def _unreadable_at(word: Token, keyword: str = "") -> nodes.Unreadable:
    return nodes.Unreadable(*place(word), keyword, word[:200], **end_of(word))


def _sorted_out(
    lines: Sequence[Node], kind: type[N]
) -> tuple[tuple[N, ...], list[nodes.Unreadable]]:
    sound = tuple(line for line in lines if isinstance(line, kind))
    return sound, [line for line in lines if isinstance(line, nodes.Unreadable)]
