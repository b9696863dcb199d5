"""Cases from the recipes of the strategies.

They are drawn with a plain Random: Hypothesis mixes in constants from whatever source files are
imported, so its draws differ between installs.
"""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count
from random import Random
from typing import NamedTuple

from touchstone_lark._choices import PARAMETERS
from touchstone_lark.conformance.cases import Case
from touchstone_lark.conformance.comparison import FIELDS
from touchstone_lark.network.model import Network, choose
from touchstone_lark.rules import BOOK
from touchstone_lark.strategies import InvalidSample, ValidSample
from touchstone_lark.strategies.breakers import BREAKERS, broken
from touchstone_lark.strategies.drafting import draft
from touchstone_lark.strategies.recipes import Recipe, Scope, recipe
from touchstone_lark.views.answer import as_json

# These are limits of this reader. Another one may well take such a file.
_LIMITS = ("token-too-long", "integer-too-long", "too-many-ports")


class Family(NamedTuple):
    """The files within a scope that break the rule with this code, or no rule."""

    scope: Scope
    code: str | None = None

    def recipes(self, number: int, seed: int) -> list[Recipe]:
        random = Random(f"{seed}/{self.code}")
        return [recipe(self.scope, random.randint) for _ in range(number)]

    def case(self, recipe: Recipe) -> Case:
        file = draft(recipe)
        return _invalid_case(broken(file, self.code)) if self.code else _valid_case(file.sample())


def shares(
    scope: Scope, valid: int, invalid: int, codes: Iterable[str]
) -> Iterator[tuple[Family, int]]:
    """The valid files, then an even share for each rule that a file in the scope can break."""
    yield Family(scope), valid
    families = [Family(scope.narrowed(*BREAKERS[code].needs), code) for code in codes]
    possible = [family for family in families if family.scope.possible] if invalid else []
    for turn, family in enumerate(possible[:invalid]):
        yield family, len(range(turn, invalid, len(possible)))


def corpus(scope: Scope, valid: int, invalid: int, seed: int) -> Iterator[Case]:
    numbers = {False: count(1), True: count(1)}
    for family, share in shares(scope, valid, invalid, BREAKERS):
        for case in map(family.case, family.recipes(share, seed)):
            stem = f"{next(numbers[bool(case.code)]):05}-{case.code or ''}".removesuffix("-")
            yield replace(case, file=re.sub(r"(?<=/)[^.]*", stem, case.file))


def _valid_case(sample: ValidSample) -> Case:
    network = Network(
        sample.frequency,
        sample.matrix,
        choose("parameter", sample.parameter, PARAMETERS),
        sample.reference,
        noise=sample.noise,
        mixed_mode_order=sample.mixed_mode_order,
    )
    answer = json.loads(as_json(network))
    expected = {name: answer[name] for name in ("format_version", *FIELDS)}
    return Case(f"valid/{sample.name}", sample.text.encode(), "accept", sample.features, expected)


def _invalid_case(sample: InvalidSample) -> Case:
    folder = "invalid" if BOOK.rules[sample.code].severity == "error" else "deviant"
    features = sample.features | ({"limits"} if sample.code in _LIMITS else set())
    file = f"{folder}/{sample.name}"
    return Case(file, sample.text.encode(), sample.verdict, features, code=sample.code)
