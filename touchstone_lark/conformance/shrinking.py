"""Makes a failing recipe as simple as it can be, and finds out what the failure depends on."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from touchstone_lark._choices import FORMATS, MATRIX_FORMATS, PARAMETERS, UNITS, VERSIONS
from touchstone_lark._features import ORDERS, SIZES
from touchstone_lark.conformance.cases import Case
from touchstone_lark.conformance.causes import SENTENCES
from touchstone_lark.strategies.recipes import Recipe, Scope, nearest


class Clause(NamedTuple):
    """A file needs one of these features to fail. Only the `certain` ones were seen to do so."""

    features: frozenset[str]
    certain: frozenset[str]

    def __str__(self) -> str:
        return _NAMES.get(self.certain) or " or ".join(sorted(self.certain))


Cause = tuple[Clause, ...]
# Whether a recipe's file fails in the way in question. None if another fault hides that.
Test = Callable[[Recipe], bool | None]

RANDOM_VALUES = "random-values"
# A file has at most one feature of each group. The simplest comes first.
_GROUPS = (MATRIX_FORMATS[1:], ORDERS, PARAMETERS, FORMATS, UNITS, SIZES, VERSIONS)
_NAMES: dict[frozenset[str], str] = {
    frozenset(VERSIONS[:2]): "version-1",
    frozenset(VERSIONS[2:]): "version-2",
}
_FLAGS = [f for f in SENTENCES if not any(f in group for group in (*_GROUPS, _NAMES.values()))]
_OTHER_SEEDS = 4
_MOST_TRIES = 60
# A whole line with no code, or the comment after some code.
_SPARE = re.compile(rb"((?:\A|(?<=\n)|(?<=\r)(?!\n))[ \t]*(?:![^\r\n]*)?(?:\r\n?|\n)| ?![^\r\n]*)")


def traits(recipe: Recipe) -> frozenset[str]:
    return recipe.features | {RANDOM_VALUES} if recipe.seed else recipe.features


def is_inside(recipe: Recipe, cause: Iterable[Clause]) -> bool:
    return all(clause.features & traits(recipe) for clause in cause)


def without(recipe: Recipe, clause: Clause, scope: Scope) -> Recipe | None:
    if RANDOM_VALUES in clause.features:
        return replace(recipe, seed=0)
    return nearest(recipe, scope.narrowed(*(f"-{feature}" for feature in clause.features)))


def shrunk(recipe: Recipe, scope: Scope, fails: Callable[[Recipe], bool]) -> Recipe:
    tried = {recipe}
    while True:
        for simpler in _simpler(recipe, scope):
            if simpler and simpler not in tried and _size(simpler) < _size(recipe):
                tried.add(simpler)
                if fails(simpler):
                    recipe = simpler
                    break
        else:
            return recipe


def _size(recipe: Recipe) -> tuple[int, ...]:
    has = recipe.features
    ranks = sum(group.index(f) for group in _GROUPS for f in group if f in has)
    flags = len(has.intersection(_FLAGS))
    return flags, ranks, recipe.core.ports, recipe.points, bool(recipe.seed), recipe.most_decimals


def _simpler(recipe: Recipe, scope: Scope) -> Iterator[Recipe | None]:
    has = recipe.features
    yield nearest(replace(recipe, extras=frozenset(), seed=0, points=1), scope)
    yield replace(recipe, seed=0)
    needs = [f"-{flag}" for flag in _FLAGS if flag in has]
    for group in _GROUPS:
        needs += (
            simpler for own in has.intersection(group) for simpler in group[: group.index(own)]
        )
    yield from (nearest(recipe, scope.narrowed(need)) for need in needs)
    yield from (nearest(recipe, replace(scope, max_ports=n)) for n in range(1, recipe.core.ports))
    yield from (replace(recipe, points=n) for n in scope.points if n < recipe.points)
    yield from (replace(recipe, most_decimals=n) for n in (1, 2, 3, 6, 9) if recipe.seed)
    # Where chance places a comment or a tab, a smaller file may need another seed to fail.
    if recipe.seed or recipe.extras:
        for need in needs:
            smaller = nearest(recipe, scope.narrowed(need))
            yield from (smaller and replace(smaller, seed=s) for s in range(_OTHER_SEEDS))


def with_fewer_comments(case: Case, fails: Callable[[Case], bool]) -> Case:
    """Without the comments and empty lines that the failure does not need. The answer stays."""
    parts, tries = _SPARE.split(case.content), 0
    runs = deque([range(1, len(parts), 2)])
    while runs and (tries := tries + 1) <= _MOST_TRIES:
        run = runs.popleft()
        fewer = [b"" if place in run else part for place, part in enumerate(parts)]
        if fails(replace(case, content=b"".join(fewer))):
            parts = fewer
        elif len(run) > 1:
            runs += run[: len(run) // 2], run[len(run) // 2 :]
    return replace(case, content=b"".join(parts))


def cause_of(recipe: Recipe, scope: Scope, fails: Test) -> Cause:
    """Change one feature at a time, and see whether the failure stays."""
    clauses: list[Clause] = []
    seeds = [recipe.seed, *range(_OTHER_SEEDS)] if recipe.seed or recipe.extras else [0]

    def probe(*needs: str) -> Recipe | None:
        other = nearest(recipe, scope.narrowed(*needs))
        # A change that takes away a known part of the cause shows nothing new.
        return other if other and is_inside(other, clauses) else None

    def stays(other: Recipe | None) -> bool | None:
        verdicts = set()
        for variant in (replace(other, seed=seed) for seed in seeds) if other else ():
            if verdict := fails(variant):
                return True
            verdicts.add(verdict)
        return False if False in verdicts else None

    has = recipe.features
    for flag in (flag for flag in _FLAGS if flag in has):
        # Some flags go only with another port count, and a one-port alone would prove little.
        others = dict.fromkeys([probe(f"-{flag}"), probe(f"-{flag}", "-one-port")])
        if any(others) and not any(map(stays, others)):
            clauses.append(Clause(frozenset({flag}), frozenset({flag})))
    for group in (group for group in _GROUPS if has.intersection(group)):
        found = {feature: feature in has or stays(probe(feature)) for feature in group}
        if False in found.values():
            possible = frozenset(feature for feature in group if found[feature] is not False)
            clauses.append(Clause(possible, frozenset(filter(found.get, group))))
    if recipe.seed and not clauses:
        clauses.append(Clause(frozenset({RANDOM_VALUES}), frozenset({RANDOM_VALUES})))
    return tuple(clauses)
