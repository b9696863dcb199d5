"""The choices that make a file. These are drawn and shrunk, and nothing else.

Every recipe takes the same number of draws, so a shrinker can undo one choice without upsetting
the rest.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache
from itertools import compress, product
from operator import ne
from typing import NamedTuple, Self, TypedDict, TypeVar

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from touchstone_lark import _features as features
from touchstone_lark._choices import FORMATS, MATRIX_FORMATS, PARAMETERS, UNITS, VERSIONS

T = TypeVar("T")

# What a feature needs besides, and what it cannot go with.
_IMPLIES = {
    "keyword-order": "version-2",
    "free-wrapping": "version-2",
    "information": "version-2",
    "wrapped-lists": "lists",
    "odd-labels": "sparse",
    "inferred-ports": "version-1",
    "noise-at-last-frequency": "noise",
    "snp-name": "version-2",
    "full-keyword": "full-version-2",
    "not-50-ohms": "one-resistance",
    "long-sweep": "few-ports",
}
_EXTRAS = ("information", *features.SPELLINGS, *features.VALUES)

_USUAL_POINTS = 4
# How much a change in each field of Core matters.
_WEIGHTS = (3, 2, 2, 2, 1, 2, 2, 2, 2)


class Narrowing(TypedDict, total=False):
    versions: Iterable[str]
    parameters: Iterable[str]
    formats: Iterable[str]
    units: Iterable[str]
    matrix_formats: Iterable[str]
    max_ports: int
    max_frequencies: int
    noise: bool
    mixed_mode: bool
    sparse: bool
    information: bool
    only: Iterable[str]
    without: Iterable[str]


class Core(NamedTuple):
    """The choices that depend on each other."""

    version: str
    ports: int
    parameter: str
    matrix_format: str
    order: str | None
    per_port: bool
    noise: bool
    mixed_mode: bool
    sparse: bool

    @property
    def version_2(self) -> bool:
        return self.version >= "2"

    @property
    def is_legal(self) -> bool:
        hybrid, two_port = self.parameter in "HG", self.ports == 2
        return (
            (two_port or not (hybrid or self.noise))
            and (self.order is not None) == (two_port and self.version_2)
            and (self.version_2 or (self.matrix_format == "Full" and not self.mixed_mode))
            and (self.version_2 or self.per_port == (self.version == "1.1"))
            and (self.version != "1.1" or self.ports > 1)
            and (self.version == "2.1" or not self.sparse)
            and not (self.mixed_mode and (hybrid or self.ports == 1))
        )

    @property
    def tags(self) -> frozenset[str]:
        """Its features, and a few that only serve to narrow a scope."""
        flags = {
            "version-2" if self.version_2 else "version-1": True,
            {1: "one-port", 2: "two-port"}.get(self.ports, "multi-port"): True,
            "few-ports": self.ports < 3,
            "many-ports": self.ports > 4,
            "two-digit-ports": self.ports > 9,
            self.matrix_format: True,
            "full-version-2": self.version_2 and self.matrix_format == "Full",
            "one-resistance": self.version != "1.1",
            "two-port-data-order": self.order is not None,
            "triangle": self.matrix_format != "Full",
            self.order or "": self.order is not None,
            "per-port-reference": self.per_port,
            "noise": self.noise,
            "mixed-mode": self.mixed_mode,
            "sparse": self.sparse,
            "lists": self.version_2 and (self.per_port or self.mixed_mode or self.sparse),
        }
        return frozenset({self.version, self.parameter, *(tag for tag in flags if flags[tag])})


@dataclass(frozen=True, slots=True)
class Recipe:
    """With a `seed` of 0 the values are plain, and show their row and column."""

    core: Core
    format: str
    unit: str
    points: int
    extras: frozenset[str]
    seed: int
    most_decimals: int = 17

    @property
    def features(self) -> frozenset[str]:
        tags = self.core.tags | self.extras | {self.format, self.unit}
        several = {"several-points"} if self.points > 1 or "long-sweep" in tags else set()
        return (tags | several).intersection(features.FEATURES)


@dataclass(frozen=True, slots=True)
class Scope:
    only: frozenset[str]
    without: frozenset[str]
    max_ports: int
    max_points: int

    @classmethod
    def of(
        cls,
        *,
        versions: Iterable[str] = VERSIONS,
        parameters: Iterable[str] = PARAMETERS,
        formats: Iterable[str] = FORMATS,
        units: Iterable[str] = UNITS,
        matrix_formats: Iterable[str] = MATRIX_FORMATS,
        max_ports: int = 10,
        max_frequencies: int | None = None,
        noise: bool = True,
        mixed_mode: bool = True,
        sparse: bool = True,
        information: bool = True,
        only: Iterable[str] = (),
        without: Iterable[str] = (),
    ) -> Self:
        parts = {
            "noise": noise,
            "mixed-mode": mixed_mode,
            "sparse": sparse,
            "information": information,
        }
        banned = _known(without, features.FEATURES) | {part for part in parts if not parts[part]}
        for chosen, every in (
            (versions, VERSIONS),
            (parameters, PARAMETERS),
            (formats, FORMATS),
            (units, UNITS),
            (matrix_formats, MATRIX_FORMATS),
        ):
            banned |= set(every) - _known(chosen, every)
        if max_frequencies is not None or "several-points" in banned:
            banned |= {"long-sweep"}
        points = _USUAL_POINTS if max_frequencies is None else max_frequencies
        return cls(_known(only, features.FEATURES), banned, max_ports, points)

    def narrowed(self, *needs: str) -> Self:
        """A need is a feature, or one with a minus before it."""
        return replace(
            self,
            only=self.only | {need for need in needs if need[0] != "-"},
            without=self.without | {need[1:] for need in needs if need[0] == "-"},
        )

    @property
    def points(self) -> range:
        most = min(1, self.max_points) if "several-points" in self.without else self.max_points
        return range(1 + ("several-points" in self.only), most + 1)

    def allowed(self, choices: tuple[str, ...]) -> list[str]:
        """Of choices that exclude each other."""
        forced = self.only.intersection(choices)
        return [c for c in choices if c not in self.without and forced <= {c}]

    @property
    def possible(self) -> bool:
        choices = _cores(self), self.allowed(FORMATS), self.allowed(UNITS), self.points
        return all(choices) and not self.only & self.without


def _known(given: Iterable[str], every: tuple[str, ...]) -> frozenset[str]:
    names = frozenset([given] if isinstance(given, str) else given)
    if unknown := names - set(every):
        raise InvalidArgument(f"{sorted(map(str, unknown))} are not among {', '.join(every)}")
    return names


def _dimensions(max_ports: int) -> list[list[object]]:
    """The values of each field of Core, simplest first. Repeats make a value more likely."""
    likely = (ports for ports in (2, 2, 2, 2, 2, 3, 4, 10) if ports <= max_ports)
    return [
        ["1.0", "1.0", "1.1", "2.0", "2.0", "2.1", "2.1", "2.1"],
        [*sorted([*range(1, max_ports + 1), *likely])],
        ["S", "S", *PARAMETERS],
        ["Full", *MATRIX_FORMATS],
        [*features.ORDERS, None],
        [False, False, True],
        [False, False, True],
        [False, False, True],
        [False, True],
    ]


@cache
def _legal_cores(max_ports: int) -> list[tuple[Core, frozenset[str]]]:
    choices = product(*map(dict.fromkeys, _dimensions(max_ports)))
    return [(core, core.tags) for core in map(Core._make, choices) if core.is_legal]


@cache
def _cores(scope: Scope) -> list[Core]:
    """Simplest first."""
    implied = {_IMPLIES[feature] for feature in scope.only if feature in _IMPLIES}
    free = (*_EXTRAS, *FORMATS, *UNITS, "several-points")
    needed = (scope.only | implied).difference(free)
    legal = _legal_cores(scope.max_ports)
    return [core for core, tags in legal if needed <= tags and not scope.without & tags]


@cache
def _core_tree(scope: Scope) -> dict[tuple[object, ...], set[object]]:
    """For each start of a core, the next values that can still end in one within the scope."""
    tree: dict[tuple[object, ...], set[object]] = {}
    for core in _cores(scope):
        for index, value in enumerate(core):
            tree.setdefault(core[:index], set()).add(value)
    return tree


def recipe(scope: Scope, between: Callable[[int, int], int]) -> Recipe:
    """`between` draws a whole number, with both ends included. The lowest is the simplest."""

    def pick(values: list[T], allowed: Iterable[T]) -> T:
        value = values[between(0, len(values) - 1)]
        return value if value in allowed else next(v for v in values if v in allowed)

    tree = _core_tree(scope)
    chosen: tuple[object, ...] = ()
    for values in _dimensions(scope.max_ports):
        chosen += (pick(values, tree[chosen]),)
    core = Core._make(chosen)
    odds = {feature: 15 if feature in features.LONG else 4 for feature in _EXTRAS}
    extras = _fitting({f for f in odds if between(0, odds[f]) == odds[f]}, core, scope)
    return Recipe(
        core,
        pick(list[str](FORMATS), scope.allowed(FORMATS)),
        pick(list[str](UNITS), scope.allowed(UNITS)),
        between(scope.points[0], scope.points[-1]),
        extras,
        between(0, 2**32) if between(0, 7) else 0,
    )


@st.composite
def recipes(draw: st.DrawFn, scope: Scope) -> Recipe:
    return recipe(scope, lambda low, high: draw(st.integers(low, high)))


def nearest(old: Recipe, scope: Scope) -> Recipe | None:
    """The recipe within the scope that changes least, if there is any."""
    if not scope.possible:
        return None

    def distance(core: Core) -> tuple[int, int]:
        return sum(compress(_WEIGHTS, map(ne, core, old.core))), abs(core.ports - old.core.ports)

    core = min(_cores(scope), key=distance)
    formats, units = scope.allowed(FORMATS), scope.allowed(UNITS)
    return Recipe(
        core,
        old.format if old.format in formats else formats[0],
        old.unit if old.unit in units else units[0],
        old.points if old.points in scope.points else scope.points[0],
        _fitting(old.extras, core, scope),
        old.seed,
        old.most_decimals,
    )


def _fitting(extras: Iterable[str], core: Core, scope: Scope) -> frozenset[str]:
    wanted, tags = scope.only.intersection(_EXTRAS).union(extras) - scope.without, core.tags
    return frozenset(f for f in wanted if f not in _IMPLIES or _IMPLIES[f] in tags)
