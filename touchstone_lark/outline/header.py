"""What the option line and the keywords say, or the caller in their place."""

from typing import Any, NamedTuple

from touchstone_lark._choices import Parameter
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.network.modes import Mode
from touchstone_lark.outline.sections import Sections
from touchstone_lark.syntax import nodes

_ONLY_IN_VERSION_2 = nodes.Version.name, nodes.NumberOfPorts.name


class Request(NamedTuple):
    """What the caller knows about a file, and allows it."""

    name: str | None = None
    ports: int | None = None
    options: nodes.OptionLine | None = None
    normalized: bool | None = None
    limits: Limits = DEFAULT_LIMITS
    modes: tuple[Mode, ...] | None = None


class Options(NamedTuple):
    unit: str = "GHz"
    parameter: Parameter = "S"
    format: str = "MA"
    resistance: tuple[complex, ...] = (50.0,)

    def __str__(self) -> str:
        ohms = " ".join(f"{value:g}" for value in self.resistance)
        return f"# {self.unit} {self.parameter} {self.format} R {ohms}"

    @staticmethod
    def of(line: nodes.OptionLine | None) -> "Options":
        stated: dict[str, Any] = {}
        for option in line.options if line else ():
            if isinstance(option, nodes.Option):
                stated[option.kind] = option.value
            elif option.values:
                stated.setdefault("resistance", option.values)
        return Options(**stated)


class Header:
    """`stated_format` is None where the option line is missing, and the default only stands in.

    `reference` has one value for all ports, or one for each. `normalized` says whether the
    numbers are in units of the option line's R. `words` are those of the file's option line,
    unless the caller overrides it, and `resistances` the R among them.
    """

    def __init__(self, sections: Sections, request: Request) -> None:
        self.version_2 = not sections.mentioned.isdisjoint(_ONLY_IN_VERSION_2)
        self.option_line = sections.option_lines[0] if sections.option_lines else None
        stated = request.options or self.option_line
        self.options = options = Options.of(stated)
        self.stated_format = options.format if stated else None
        self.words = self.option_line.options if self.option_line and not request.options else ()
        self.resistances = [word for word in self.words if isinstance(word, nodes.Resistance)]
        scaled = not self.version_2 if request.normalized is None else request.normalized
        self.normalized = options.parameter != "S" and scaled

        version, shape = sections.first(nodes.Version), sections.first(nodes.MatrixFormat)
        self.version = version.value if version else "1.1" if len(options.resistance) > 1 else "1.0"
        self.matrix_format = shape.value if shape else "Full"
        reference = sections.first(nodes.Reference)
        self.reference = reference.values if reference else options.resistance
        self.mapping = sections.first(nodes.SparseMatrixMapping)
        self.labels = _labels(sections, self.mapping) if self.mapping else None
        self.descriptors = _descriptors(sections, request)


def _labels(
    sections: Sections, mapping: nodes.SparseMatrixMapping
) -> list[nodes.SparseLabel] | None:
    """The mapping's labels, if all of the mapping could be read."""
    if not _is_whole(sections, mapping):
        return None
    return [item for item in mapping.items if isinstance(item, nodes.SparseLabel)]


def _descriptors(sections: Sections, request: Request) -> list[nodes.Descriptor] | None:
    """Those of the file, if all could be read, or else those that the caller gave."""
    order = sections.first(nodes.MixedModeOrder)
    if order is None and request.modes is not None:
        return [nodes.Descriptor(sections.first_data_line, 1, *mode) for mode in request.modes]
    if order is None or not _is_whole(sections, order):
        return None
    return [item for item in order.items if isinstance(item, nodes.Descriptor)]


def _is_whole(
    sections: Sections, keyword: nodes.MixedModeOrder | nodes.SparseMatrixMapping
) -> bool:
    statements = sections.statements
    index = next(i for i, statement in enumerate(statements) if statement is keyword)
    following = statements[index + 1] if index + 1 < len(statements) else None
    broken_off = isinstance(following, nodes.Unreadable) and following.start == "text"
    return not (broken_off or any(isinstance(i, nodes.Unreadable) for i in keyword.items))
