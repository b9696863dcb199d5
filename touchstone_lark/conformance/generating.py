"""Cases from the strategies."""

import json
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import PurePosixPath
from typing import TypeVar

from hypothesis import HealthCheck, Phase, Verbosity, given, settings
from hypothesis import seed as seeded
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from touchstone_lark.conformance.cases import Case
from touchstone_lark.network.model import Network
from touchstone_lark.rules import BOOK
from touchstone_lark.strategies import InvalidSample, ValidSample, invalid_files, valid_files
from touchstone_lark.strategies.breakers import BREAKERS
from touchstone_lark.strategies.recipes import Narrowing
from touchstone_lark.views.answer import as_json

T = TypeVar("T")

# These are limits of this reader. Another one may well take such a file.
_LIMITS = ("token-too-long", "integer-too-long", "too-many-ports")
_ANSWER = (
    "format_version",
    "parameter",
    "frequency",
    "reference",
    "matrix",
    "mixed_mode_order",
    "noise",
)
MUST_REJECT = [c for c in BREAKERS if BOOK.rules[c].severity == "error" and c not in _LIMITS]


def quiet(examples: int, *phases: Phase) -> settings:
    """Settings that no profile and no stored example can change, so that a seed decides all."""
    return settings(
        max_examples=examples,
        phases=phases,
        database=None,
        deadline=None,
        derandomize=False,
        verbosity=Verbosity.quiet,
        suppress_health_check=list(HealthCheck),
    )


def valid_case(sample: ValidSample) -> Case:
    network = Network(
        sample.frequency,
        sample.matrix,
        sample.parameter,
        sample.reference,
        noise=sample.noise,
        mixed_mode_order=sample.mixed_mode_order,
    )
    answer = json.loads(as_json(network))
    expected = {name: answer[name] for name in _ANSWER}
    return Case(f"valid/{sample.name}", sample.text.encode(), "accept", sample.features, expected)


def invalid_case(sample: InvalidSample) -> Case:
    folder = "invalid" if BOOK.rules[sample.code].severity == "error" else "deviant"
    return Case(
        f"{folder}/{sample.name}",
        sample.text.encode(),
        "reject" if sample.code in MUST_REJECT else "either",
        sample.features | ({"limits"} if sample.code in _LIMITS else set()),
        code=sample.code,
    )


def draw(strategy: st.SearchStrategy[T], number: int, seed: int) -> list[T]:
    drawn: list[T] = []
    for round in count():
        if len(drawn) >= number:
            break
        collect = quiet(number - len(drawn), Phase.generate)(
            given(strategy)(lambda x: drawn.append(x))
        )
        seeded(f"{seed}/{round}")(collect)()
    return drawn[:number]


def corpus(valid: int, invalid: int, seed: int, narrowing: Narrowing) -> Iterator[Case]:
    samples = draw(valid_files(**narrowing), valid, seed)
    for number, sample in enumerate(samples, 1):
        yield _numbered(valid_case(sample), f"{number:05}")
    numbers = count(1)
    for strategy, share in by_rule(BREAKERS, invalid, narrowing):
        # Hypothesis starts with its simplest example, whatever the seed.
        for broken in draw(strategy, share + 1, seed)[1:]:
            yield _numbered(invalid_case(broken), f"{next(numbers):05}-{broken.code}")


def by_rule(
    codes: Iterable[str], files: int, narrowing: Narrowing
) -> list[tuple[st.SearchStrategy[InvalidSample], int]]:
    """A strategy for each rule that a file within the narrowing can break, and its even share."""
    strategies = []
    for code in codes:
        with suppress(InvalidArgument):
            strategies.append(invalid_files([code], **narrowing))
    turns = enumerate(strategies[:files])
    return [(strategy, len(range(turn, files, len(strategies)))) for turn, strategy in turns]


def _numbered(case: Case, stem: str) -> Case:
    return replace(case, file=str(PurePosixPath(case.file).with_stem(stem)))
