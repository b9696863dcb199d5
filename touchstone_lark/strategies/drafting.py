"""Lays a model out as statements, which a breaker may still edit before they are spelled."""

from dataclasses import dataclass
from random import Random

import numpy as np

from touchstone_lark.strategies.model import Model, invent
from touchstone_lark.strategies.recipes import Recipe
from touchstone_lark.strategies.samples import ValidSample
from touchstone_lark.strategies.spelling import Speller, Statement

MAPPING = "[Sparse Matrix Mapping]"
_ODD_LABELS = ("", "", "7", "1e3", "S(1,1)", "a)b-c", "[End]", "#", "-0.5", "x,y;z", '"q"', "D1,2")
_INFORMATION = ("[Lot] 7", "1 2 3", "# GHz", "[Pin Names]", "a, b; c")
_DEFAULTS = (["GHz"], ["S"], ["MA"], ["R", "50"])


@dataclass(slots=True)
class Draft:
    model: Model
    statements: list[Statement]
    name: str
    random: Random
    prefix: str = ""

    @property
    def ports(self) -> int:
        return self.model.recipe.core.ports

    def all(self, role: str) -> list[Statement]:
        return [statement for statement in self.statements if statement.role == role]

    def first(self, role: str) -> Statement:
        return self.all(role)[0]

    def any(self, role: str) -> Statement:
        return self.random.choice(self.all(role))

    def index(self, role: str) -> int:
        return [statement.role for statement in self.statements].index(role)

    def insert(self, before: str, statement: Statement) -> None:
        self.statements.insert(self.index(before), statement)

    def remove(self, *roles: str) -> None:
        self.statements = [s for s in self.statements if s.role not in roles]

    def set_value(self, *choices: str) -> None:
        words = self.any("point").words
        words[self.random.randrange(1, len(words))] = self.random.choice(choices)

    def set_resistance(self, *words: str) -> None:
        self.first("#").words[4:] = words

    def add_to_count(self, name: str, more: int = 1) -> None:
        words = self.first(name).words
        words[1] = str(int(words[1]) + more)

    def text(self) -> str:
        recipe = self.model.recipe
        return self.prefix + Speller(recipe.extras, recipe.seed).text(self.statements)

    def sample(self) -> ValidSample:
        model = self.model
        return ValidSample(
            self.text(),
            self.name,
            model.frequency(),
            model.matrix(),
            model.recipe.core.parameter,
            np.array(list(map(float, model.reference))),
            model.noise(),
            tuple(model.descriptors) or None,
            model.recipe.features,
        )


def keyword(name: str, *arguments: object) -> Statement:
    return Statement(name, [name, *map(str, arguments)])


def draft(recipe: Recipe) -> Draft:
    model, core = invent(recipe), recipe.core
    options, points = _option_line(model), [_point(model, point) for point in model.points]
    noise = [Statement("noise", list(line)) for line in model.noise_lines]
    if core.version_2:
        statements = [
            keyword("[Version]", core.version),
            options,
            keyword("[Number of Ports]", core.ports),
            *_header(model),
            keyword("[Network Data]"),
            *points,
            *([keyword("[Noise Data]"), *noise] if noise else []),
            keyword("[End]"),
        ]
    else:
        statements = [options, *points, *noise]
    if random := _chance(recipe, "repeated-options"):
        first = statements.index(options) + 1
        places = [i for i in range(first, len(statements)) if not _is_inside_block(statements[i])]
        statements.insert(random.choice(places), Statement("#", list(options.words)))
    if "differing-options" in recipe.extras:
        unit = "kHz" if recipe.unit != "kHz" else "Hz"
        other = keyword("#", unit, "DB" if recipe.format != "DB" else "RI", "R", 7)
        statements.insert(statements.index(options) + 1, other)
    extras = recipe.extras
    unnamed = "snp-name" not in extras if core.version_2 else "inferred-ports" in extras
    name = "sample.ts" if unnamed else f"sample.s{core.ports}p"
    if "file-names" in recipe.extras:
        name = name.replace(".", ".s21.v1.5.").upper()
    return Draft(model, statements, name, Random(recipe.seed))


def _chance(recipe: Recipe, feature: str) -> Random | None:
    return Random(f"{feature}{recipe.seed}") if feature in recipe.extras else None


def _is_inside_block(statement: Statement) -> bool:
    return statement.role in ("text", "[End Information]")


def _option_line(model: Model) -> Statement:
    recipe = model.recipe
    fields = [[recipe.unit], [recipe.core.parameter], [recipe.format], ["R", *model.option_ohms]]
    if random := _chance(recipe, "default-options"):
        defaults = [field for field in fields if field in _DEFAULTS]
        for field in random.sample(defaults, random.randint(min(1, len(defaults)), len(defaults))):
            fields.remove(field)
    if random := _chance(recipe, "reordered-options"):
        free = len(fields) - (recipe.core.version == "1.1")
        order = random.sample(fields[:free], free)
        fields[:free] = order[::-1] if order == fields[:free] else order
    return Statement("#", ["#", *(word for field in fields for word in field)])


def _point(model: Model, numbers: list[str]) -> Statement:
    recipe = model.recipe
    if random := _chance(recipe, "free-wrapping"):
        random.seed(f"{recipe.seed}{numbers[0]}")
        return Statement("point", list(numbers), _random_breaks(numbers, random))
    breaks, pairs_on_line = set(), 0
    for index, group in enumerate(model.groups if recipe.core.ports > 2 else ()):
        new_row = index and not recipe.core.sparse and group[0][0] != model.groups[index - 1][0][0]
        if new_row or pairs_on_line == 4:
            breaks.add(1 + 2 * index)
            pairs_on_line = 0
        pairs_on_line += 1
    return Statement("point", list(numbers), breaks)


def _random_breaks(words: list[str], random: Random) -> set[int]:
    count = random.choice((1, 1, len(words) // 3, len(words) - 1)) or 1
    return set(random.sample(range(1, len(words)), count))


def _header(model: Model) -> list[Statement]:
    recipe, core = model.recipe, model.recipe.core
    blocks = [[keyword("[Number of Frequencies]", len(model.points))]]
    if core.order:
        blocks.insert(0, [keyword("[Two-Port Data Order]", core.order.removeprefix("order-"))])
    if core.noise:
        blocks.append([keyword("[Number of Noise Frequencies]", len(model.noise_lines))])
    if core.per_port:
        blocks.append([_list(recipe, keyword("[Reference]", *model.reference))])
    if core.matrix_format != "Full" or "full-keyword" in recipe.extras:
        blocks.append([keyword("[Matrix Format]", core.matrix_format)])
    if core.mixed_mode:
        blocks.append([_list(recipe, keyword("[Mixed-Mode Order]", *model.descriptors))])
    if random := _chance(recipe, "information"):
        more = random.sample(_INFORMATION, random.randint(0, 3)) if recipe.seed else []
        lines = ["[Fixture] board", *more] if more else []
        text = [Statement("text", [line]) for line in lines]
        blocks.append([keyword("[Begin Information]"), *text, keyword("[End Information]")])
    if core.sparse:
        blocks.append([keyword("[Number of Sparse Labels]", len(model.groups))])
    if random := _chance(recipe, "keyword-order"):
        random.shuffle(blocks)
    if core.sparse:
        earlier = ("[Matrix Format]", "[Number of Sparse Labels]")
        earliest = 1 + max(i for i, block in enumerate(blocks) if block[0].role in earlier)
        place = random.randint(earliest, len(blocks)) if random else len(blocks)
        blocks.insert(place, [_list(recipe, _mapping(model))])
    return [statement for block in blocks for statement in block]


def _mapping(model: Model) -> Statement:
    mapping, random = keyword(MAPPING), _chance(model.recipe, "odd-labels")
    for index, group in enumerate(model.groups):
        mapping.breaks.add(len(mapping.words))
        label = random.choice(_ODD_LABELS) if random else f"v{index + 1}"
        mapping.words += [f"{label}:", *(f"({i},{j})" for i, j in group)]
    return mapping


def _list(recipe: Recipe, statement: Statement) -> Statement:
    if random := _chance(recipe, "wrapped-lists"):
        statement.breaks = _random_breaks(statement.words, random)
    return statement
