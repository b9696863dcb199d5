"""Invents the network of a recipe as decimal text, and works out its right numbers.

The arithmetic is done element by element from the specification, apart from the reader's.
"""

import cmath
import math
from dataclasses import dataclass
from decimal import Decimal
from random import Random

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.network.noise import Noise
from touchstone_lark.strategies.recipes import Recipe

Element = tuple[int, int]

_HERTZ = {"Hz": 1, "kHz": 10**3, "MHz": 10**6, "GHz": 10**9}
_LONG_SWEEP = 1100  # More than a buffer of 1,024 holds.
_RESISTANCES = ("50", "75", "25", "100", "0.1", "37.5", "1", "600")


@dataclass(slots=True)
class Model:
    """Pair k of each point fills the elements of `groups[k]`, counted from 1."""

    recipe: Recipe
    option_ohms: list[str]
    reference: list[str]
    descriptors: list[str]
    groups: list[list[Element]]
    points: list[list[str]]
    noise_lines: list[list[str]]

    def frequency(self) -> NDArray[np.float64]:
        return self._hertz(self.points)

    def _hertz(self, lines: list[list[str]]) -> NDArray[np.float64]:
        return np.array([float(Decimal(line[0]) * _HERTZ[self.recipe.unit]) for line in lines])

    def matrix(self) -> NDArray[np.complex128]:
        core = self.recipe.core
        matrix = np.zeros((len(self.points), core.ports, core.ports), complex)
        for k, point in enumerate(self.points):
            for index, group in enumerate(self.groups):
                value = _complex(self.recipe.format, *point[1 + 2 * index : 3 + 2 * index])
                for i, j in group:
                    matrix[k, i - 1, j - 1] = value * self._scale(i, j)
                    if core.matrix_format != "Full":
                        matrix[k, j - 1, i - 1] = value
        return matrix

    def noise(self) -> Noise | None:
        if not self.noise_lines:
            return None
        ohms = float(self.option_ohms[0])
        table = np.array([list(map(float, line)) for line in self.noise_lines])
        return Noise(
            self._hertz(self.noise_lines),
            table[:, 1],
            np.array([_complex("MA", *line[2:4]) for line in self.noise_lines]),
            table[:, 4] * (1 if self.recipe.core.version_2 else ohms),
            ohms,
        )

    def _scale(self, i: int, j: int) -> float:
        core = self.recipe.core
        if core.version_2 or core.parameter == "S":
            return 1.0
        first, last = float(self.reference[0]), float(self.reference[-1])
        if core.parameter in "YZ":
            mean = math.sqrt(float(self.reference[i - 1]) * float(self.reference[j - 1]))
            return mean if core.parameter == "Z" else 1 / mean
        as_h = {(1, 1): first, (2, 2): 1 / last}.get((i, j), math.sqrt(first / last))
        return as_h if core.parameter == "H" else 1 / as_h


def _complex(format: str, first: str, second: str) -> complex:
    a, b = float(first), float(second)
    if format == "RI":
        return complex(a, b)
    return cmath.rect(a if format == "MA" else 10 ** (a / 20), math.radians(b))


def invent(recipe: Recipe) -> Model:
    random = Random(recipe.seed) if recipe.seed else None
    core = recipe.core
    descriptors, pairs = _modes(core.ports, random) if core.mixed_mode else ([], [])
    common = random.choice(_RESISTANCES[1:]) if random else "75"
    common = common if "not-50-ohms" in recipe.extras else "50"
    if "fractions" in recipe.extras and "not-50-ohms" in recipe.extras:
        common = str(Decimal(common) + Decimal("0.125"))
    reference = [common] * core.ports
    if core.per_port:
        for port in range(core.ports):
            reference[port] = random.choice(_RESISTANCES) if random else str(25 * (port + 1))
        for plus, minus in pairs:
            reference[minus - 1] = reference[plus - 1]
    groups = _mapping(recipe, random) if core.sparse else [[e] for e in _stored(recipe)]
    sweep = _sweep(_LONG_SWEEP if "long-sweep" in recipe.extras else recipe.points, random)
    if "fractions" in recipe.extras:
        quarter_hertz = Decimal("0.25") / _HERTZ[recipe.unit]
        sweep = [f"{Decimal(frequency) + quarter_hertz:f}" for frequency in sweep]
    if "zero-frequency" in recipe.extras:
        sweep[0] = "0"
    points = [
        [frequency, *(n for group in groups for n in _pair(recipe, k, group[0], random))]
        for k, frequency in enumerate(sweep)
    ]
    option_ohms = reference if core.version == "1.1" else [common]
    noise = _noise(recipe, sweep[-1], random) if core.noise else []
    return Model(recipe, option_ohms, reference, descriptors, groups, points, noise)


def _stored(recipe: Recipe) -> list[Element]:
    core = recipe.core
    ports = range(1, core.ports + 1)
    if core.matrix_format == "Lower":
        return [(i, j) for i in ports for j in ports if j <= i]
    if core.matrix_format == "Upper":
        return [(i, j) for i in ports for j in ports if j >= i]
    if core.ports == 2 and core.order != "order-12_21":
        return [(1, 1), (2, 1), (1, 2), (2, 2)]
    return [(i, j) for i in ports for j in ports]


def _mapping(recipe: Recipe, random: Random | None) -> list[list[Element]]:
    elements = sorted(_stored(recipe))
    if random is None:
        return [[element] for element in elements[:2]]
    mapped = random.sample(elements, random.randint(1, len(elements)))
    labels = random.randint(1, min(len(mapped), random.choice((3, 12, len(mapped)))))
    groups = [[element] for element in mapped[:labels]]
    for element in mapped[labels:]:
        random.choice(groups).append(element)
    return groups


def _modes(ports: int, random: Random | None) -> tuple[list[str], list[Element]]:
    numbers = random.sample(range(1, ports + 1), ports) if random else list(range(1, ports + 1))
    count = random.randint(1, ports // 2) if random else 1
    pairs = [(numbers[2 * k], numbers[2 * k + 1]) for k in range(count)]
    descriptors = [f"{mode}{plus},{minus}" for mode in "DC" for plus, minus in pairs]
    descriptors += [f"S{port}" for port in numbers[2 * count :]]
    if random:
        random.shuffle(descriptors)
    return descriptors, pairs


def _sweep(points: int, random: Random | None) -> list[str]:
    if random is None:
        return [str(k + 1) for k in range(points)]
    steps = sorted(random.sample(range(1, random.choice((points, 100, 10**6)) + points), points))
    shift = random.randint(-4, 3)
    return [f"{Decimal(step).scaleb(shift):f}" for step in steps]


def _decimal(recipe: Recipe, random: Random, low: float, high: float) -> str:
    value, decimals = random.uniform(low, high), random.choice((0, 1, 2, 3, 6, 9, 17))
    return f"{value:.{min(decimals, recipe.most_decimals)}f}"


def _pair(recipe: Recipe, point: int, element: Element, random: Random | None) -> tuple[str, str]:
    first, second = _usual_pair(recipe, point, element, random)
    if "tiny-values" not in recipe.extras:
        return first, second
    if recipe.format == "DB":
        return f"{Decimal(first) - 1000:f}", second
    first, small = (number.partition("e")[0] + "e-50" for number in (first, second))
    return first, small if recipe.format == "RI" else second


def _usual_pair(
    recipe: Recipe, point: int, element: Element, random: Random | None
) -> tuple[str, str]:
    format = recipe.format
    if random is None:
        place = "{}{}".format(*element)
        size = f"-{place}" if format == "DB" else f"0.{place}"
        return size, f"0.{point + 1}" if format == "RI" else str(10 * (point + 1))
    if format == "RI":
        tiny = f"e-{random.randint(3, 30)}" if random.random() < 0.1 else ""
        return _decimal(recipe, random, -1, 1) + tiny, _decimal(recipe, random, -1, 1)
    size = _decimal(recipe, random, *((0, 1.5) if format == "MA" else (-120, 15)))
    return size, _decimal(recipe, random, *random.choice(((-180, 180), (-720, 720))))


def _noise(recipe: Recipe, last: str, random: Random | None) -> list[list[str]]:
    """It starts at or below the last network frequency."""
    start = Decimal(last)
    if "noise-at-last-frequency" not in recipe.extras:
        start /= random.choice((2, 10)) if random else 2
    if random is None:
        return [[f"{start:f}", "0.7", "0.5", "30", "0.4"]]
    bounds = ((0, 9), (0, 1), (-180, 180), (0, 40))
    return [
        [f"{start + k:f}", *(_decimal(recipe, random, *bound) for bound in bounds)]
        for k in range(random.randint(1, 3))
    ]
