"""Spells statements as text, in all the ways that the rules leave free."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from random import Random

_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?(e-[0-9]+)?")
_LONG_GAP = 70_000  # More than a buffer of 64 KiB holds.
_WITH_REALS = ("#", "[Reference]", "point", "noise")
_COMMENTS = ("", " remark", "1 2 3", " [End]", "# MHz Z DB R 1", " a: (1,1)", '! "x", y; z', "\tok")


@dataclass(slots=True)
class Statement:
    """`role` is a keyword, "#", "point", "noise" or "text". A line ends before each break."""

    role: str
    words: list[str]
    breaks: set[int] = field(default_factory=set)


class Speller:
    """Each feature in `extras` shows at least once, and draws on chance of its own.

    So switching one off while shrinking leaves the others as they were. With a `seed` of 0 it
    shows wherever it can, so that a small file still has it in the place that matters.
    """

    def __init__(self, extras: frozenset[str], seed: int) -> None:
        self._extras = extras
        self._chance = {feature: Random(f"{feature}{seed}") for feature in extras}
        self._shown: set[str] = set()
        self._everywhere = not seed

    def text(self, statements: list[Statement]) -> str:
        lines = [line for statement in statements for line in self._lines(statement)]
        if "long-header" in self._extras:
            lines[:0] = (f"! line {n} of a long header, as solvers write" for n in range(2000))
        ends = [self._line_end() for _ in lines]
        if "no-final-line-end" in self._extras and ends:
            ends[-1] = ""
        return "".join(line + end for line, end in zip(lines, ends, strict=True))

    def _uses(self, feature: str, likelihood: float = 0.4) -> Random | None:
        random = self._chance.get(feature)
        if random and (feature not in self._shown or random.random() < likelihood):
            if not self._everywhere or feature in ("crlf", "cr"):
                self._shown.add(feature)
            return random
        return None

    def _lines(self, statement: Statement) -> Iterator[str]:
        words = [self._word(statement.role, word) for word in statement.words]
        if statement.role == "#" and len(words) > 1 and "unspaced-hash" in self._extras:
            words[:2] = [words[0] + words[1]]
        cuts = [0, *sorted(b for b in statement.breaks if 0 < b < len(words)), len(words)]
        for start, stop in pairwise(cuts):
            if random := self._uses("blank-lines", 0.2):
                yield random.choice(("", "  "))
            if random := self._uses("comments", 0.2):
                yield "!" + random.choice(_COMMENTS)
            gaps = [self._gap() for _ in words[start + 1 : stop]]
            if gaps and statement.role == "point" and "long-lines" in self._extras - self._shown:
                gaps[-1] *= _LONG_GAP
                self._shown.add("long-lines")
            line = words[start] + "".join(map(str.__add__, gaps, words[start + 1 : stop]))
            if random := self._uses("indentation"):
                # Keywords and frequencies stand in column 1.
                is_fixed = start == 0 and statement.role not in ("#", "text")
                indent = " " * random.randint(1, 6) * (not is_fixed)
                line = indent + line + " " * random.randint(1, 2)
            if random := self._uses("comments", 0.2):
                line += random.choice(("!", " !")) + random.choice(_COMMENTS)
            yield line

    def _gap(self) -> str:
        random = self._uses("tabs")
        return random.choice(("\t", " \t", "\t\t")) if random else " "

    def _word(self, role: str, word: str) -> str:
        is_real = role in _WITH_REALS and _NUMBER.fullmatch(word)
        if is_real and (random := self._uses("number-spellings", 0.6)):
            word = _respelled(word, random)
        has_case = role != "text" and word.lower() != word.upper()
        if has_case and (random := self._uses("letter-case")):
            return random.choice((word.lower(), word.upper(), word.swapcase()))
        return word

    def _line_end(self) -> str:
        """A file with both features mixes all three."""
        kinds = [(f, end) for f, end in (("crlf", "\r\n"), ("cr", "\r")) if f in self._extras]
        if len(kinds) < 2:
            return kinds[0][1] if kinds else "\n"
        return next((end for feature, end in kinds if self._uses(feature)), "\n")


def _respelled(number: str, random: Random) -> str:
    """Another spelling of exactly the same decimal."""
    value = Decimal(number)
    sign = "-" if value.is_signed() else random.choice(("", "+"))
    shift = random.choice((0, 0, value.adjusted(), random.randint(-3, 3)))
    whole, _, fraction = f"{value.copy_abs().scaleb(-shift):f}".partition(".")
    fraction += "0" * random.choice((0, 0, 3))
    whole = random.choice(("" if whole == "0" and fraction else whole, whole, "00" + whole))
    point = "." if fraction or random.random() < 0.5 else ""
    exponent = random.choice((f"e{shift}", f"E{shift:+04d}", f"e{shift:+03d}"))
    return sign + whole + point + fraction + (exponent if shift or random.random() < 0.2 else "")
