"""What a Document means, as far as it can be told. The rules judge it, and lowering reads it."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.network.modes import IMPEDANCE_FACTORS, Mode
from touchstone_lark.network.notation import POWER_OF_UNIT, ports_in_name
from touchstone_lark.network.pairs import stored_elements
from touchstone_lark.outline.comments import FileComments
from touchstone_lark.outline.noise import start_of_noise
from touchstone_lark.outline.points import NOISE_SIZE, TWO_PORT_SIZE, Points, common_layout
from touchstone_lark.outline.ports import infer_ports, is_transposed
from touchstone_lark.outline.sections import Sections
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.collectors import FirstWords
from touchstone_lark.vendors import hfss, portz, titles

_ONLY_IN_VERSION_2 = nodes.Version.name, nodes.NumberOfPorts.name
_ONLY_IF_SPARSE = nodes.NumberOfSparseLabels.name, nodes.SparseMatrixMapping.name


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
    parameter: str = "S"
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


class Outline:
    """Whatever a fault keeps from being known is None, so that no rule builds on a guess."""

    def __init__(self, document: nodes.Document, first_words: FirstWords, request: Request) -> None:
        self.first_words = first_words
        self.document = document
        self.request = request
        self.sections = sections = Sections(document.statements, bool(request.options))
        self.first = sections.first
        self.version_2 = not sections.mentioned.isdisjoint(_ONLY_IN_VERSION_2)
        self.option_line = sections.option_lines[0] if sections.option_lines else None
        stated = request.options or self.option_line
        self.options = Options.of(stated)
        # None where the option line is missing or broken, and the default only stands in.
        self.stated_format = self.options.format if stated else None
        # Whether the numbers are in units of the option line's R.
        self.normalized = self.options.parameter != "S" and (
            not self.version_2 if request.normalized is None else request.normalized
        )
        matrix_format = self.first(nodes.MatrixFormat)
        self.matrix_format = matrix_format.value if matrix_format else "Full"
        reference = self.first(nodes.Reference)
        # Ohms: one value for all ports, or one for each.
        self.reference = reference.values if reference else self.options.resistance
        self.mapping = self.first(nodes.SparseMatrixMapping)
        self.labels = self._labels(self.mapping) if self.mapping else None
        data = None if self.version_2 else sections.network
        layout = common_layout(sections.network) if sections.network else None
        self.evidence = infer_ports(data, layout) if data else None
        self.transposed = bool(data and is_transposed(data))
        self.named_ports = ports_in_name(request.name)
        self.claimed_ports = None if self.transposed else self._claimed_ports()
        sound = self.claimed_ports and self.claimed_ports <= request.limits.ports
        self.ports = self.claimed_ports if sound and not self.layout_contradicts_ports else None
        network, self.noise_lines = self._network_and_noise(layout)
        self.points = self._points(network, layout)
        self.noise = self._noise(self.noise_lines) if self.noise_lines else None
        self.frequency = self.points.frequency if self.points else np.empty(0)
        self.descriptors = self._descriptors()
        self.comments = FileComments(document.comments, sections)
        self.port_impedance = self._port_impedance()

    @property
    def first_data_line(self) -> int:
        return self.sections.network.line if self.sections.network else 1

    @property
    def noise_alone(self) -> bool:
        return bool(self.noise_lines) and self.noise_lines is self.sections.network

    @property
    def version(self) -> str:
        if keyword := self.first(nodes.Version):
            return keyword.value
        return "1.1" if len(self.options.resistance) > 1 else "1.0"

    @property
    def layout_contradicts_ports(self) -> bool:
        evidence = self.evidence
        return bool(
            evidence and evidence.unanimous and self.claimed_ports not in (None, evidence.ports)
        )

    @property
    def columns_first(self) -> bool:
        """Whether a point runs 11, 21, 12, 22."""
        order = self.first(nodes.TwoPortDataOrder)
        dense_two_port = self.ports == 2 and self.matrix_format == "Full" and not self.mapping
        return dense_two_port and not (order and order.value == "12_21")

    @property
    def transmissions_differ(self) -> bool:
        """Whether it matters in which order a dense two-port stores N12 and N21."""
        table = self.points.table if self.points else np.empty((0, 0))
        return not np.allclose(table[:, 3:5], table[:, 5:7], rtol=1e-6, atol=0, equal_nan=True)

    @property
    def element_count(self) -> int | None:
        """How many elements the matrix format leaves to be stated."""
        if self.ports is None or self.sections.broken(nodes.MatrixFormat):
            return None
        n = self.ports
        return n * n if self.matrix_format == "Full" else n * (n + 1) // 2

    def _labels(self, mapping: nodes.SparseMatrixMapping) -> list[nodes.SparseLabel] | None:
        """The mapping's labels, if all of the mapping could be read."""
        if not self._is_whole(mapping):
            return None
        return [item for item in mapping.items if isinstance(item, nodes.SparseLabel)]

    def _descriptors(self) -> list[nodes.Descriptor] | None:
        """Those of the file, if all could be read, or else those that the caller gave."""
        order = self.first(nodes.MixedModeOrder)
        if order is None and self.request.modes is not None:
            return [nodes.Descriptor(self.first_data_line, 1, *mode) for mode in self.request.modes]
        if order is None or not self._is_whole(order):
            return None
        return [item for item in order.items if isinstance(item, nodes.Descriptor)]

    @cached_property
    def elements(self) -> list[tuple[int, int]]:
        """The row and the column of each pair in a sound, dense point, from 0."""
        if not (self.ports and self.points) or self.points.wrong_sizes or self.mapping:
            return []
        return stored_elements(self.ports, self.matrix_format, self.columns_first)

    @cached_property
    def odd_titles(self) -> list[titles.Title]:
        """The titles, unless they only name the elements that the layout gives anyway."""
        text = "\n".join(self.comments.header)
        return [] if titles.are_usual(text, lambda: self.elements) else self.comments.titles

    @property
    def titled_rows(self) -> list[titles.Row]:
        """What odd titles call each row, if they fit the layout."""
        named = titles.names_in(self.odd_titles)
        return (named and titles.rows(named, self.elements)) or []

    def _port_impedance(self) -> NDArray[np.complex128] | None:
        comments = self.comments
        if self.ports and comments.impedance_blocks:
            return hfss.by_port(comments.impedance_blocks, len(self.frequency), self.ports)
        if not (self.ports and comments.portz_lines):
            return None
        numbers = [row.number for row in self.titled_rows if not row.mode]
        ohms = portz.impedances(comments.header, self.ports, numbers)
        if ohms is None or self.portz_lists_modes:
            return None
        return np.array([ohms]).repeat(len(self.frequency), 0)

    @property
    def portz_lists_modes(self) -> bool:
        """Whether PortZ only says what the modes refer to anyway: 2R and R/2."""
        order, reference = self.descriptors, set(self.reference)
        if not (order and len(reference) == 1):
            return False
        by_mode = [self.reference[0] * IMPEDANCE_FACTORS[row.mode] for row in order]
        return portz.impedances(self.comments.header, len(order)) == by_mode

    def _is_whole(self, keyword: nodes.MixedModeOrder | nodes.SparseMatrixMapping) -> bool:
        statements = self.sections.statements
        index = next(i for i, statement in enumerate(statements) if statement is keyword)
        following = statements[index + 1] if index + 1 < len(statements) else None
        broken_off = isinstance(following, nodes.Unreadable) and following.start == "text"
        return not (broken_off or any(isinstance(i, nodes.Unreadable) for i in keyword.items))

    def _claimed_ports(self) -> int | None:
        if self.version_2:
            keyword = self.first(nodes.NumberOfPorts)
            return keyword.value if keyword else None
        stated = self.request.ports or self.named_ports
        return stated or (self.evidence.ports if self.evidence else None)

    def _network_and_noise(
        self, layout: list[int] | None
    ) -> tuple[nodes.DataLines | None, nodes.DataLines | None]:
        network, mentioned = self.sections.network, self.sections.mentioned
        may_hold_noise = not self.version_2 or (
            nodes.NumberOfNoiseFrequencies.name in mentioned
            and nodes.NoiseData.name not in mentioned
            and self._point_size() == 9
        )
        if network and layout == [NOISE_SIZE] and self.ports == 2 and not self.version_2:
            return None, network
        if network and self.ports == 2 and may_hold_noise:
            plain = layout and sum(layout) == TWO_PORT_SIZE
            return (network, None) if plain else network.split(start_of_noise(network))
        return network, self.sections.noise

    def _points(self, lines: nodes.DataLines | None, layout: list[int] | None) -> Points | None:
        if not (lines and (size := self._point_size())):
            return None
        if lines is not self.sections.network:
            layout = common_layout(lines)
        return Points(lines, size, layout, self.first_words, POWER_OF_UNIT[self.options.unit])

    def _noise(self, lines: nodes.DataLines) -> Points | None:
        if (layout := common_layout(lines)) != [NOISE_SIZE]:
            return None
        return Points(lines, NOISE_SIZE, layout, self.first_words, POWER_OF_UNIT[self.options.unit])

    def _point_size(self) -> int | None:
        pairs = self.element_count
        if not self.sections.mentioned.isdisjoint(_ONLY_IF_SPARSE):
            count = self.first(nodes.NumberOfSparseLabels)
            agreed = count and self.mapping and (not self.labels or len(self.labels) == count.value)
            pairs = count.value if count and agreed else None
        return 2 * pairs + 1 if pairs else None
