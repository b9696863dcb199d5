"""What a Document means, as far as it can be told. The rules judge it, and lowering reads it."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.comments.reading import Data, Meaning, read
from touchstone_lark.network.modes import Mode
from touchstone_lark.network.symmetry import transmissions_differ
from touchstone_lark.outline.comments import all_comments, count_above
from touchstone_lark.outline.header import Header, Request
from touchstone_lark.outline.noise import start_of_noise
from touchstone_lark.outline.points import NOISE_SIZE, TWO_PORT_SIZE, Points, common_layout
from touchstone_lark.outline.ports import PortCount
from touchstone_lark.outline.sections import Sections
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.collectors import FirstWords

_ONLY_IF_SPARSE = nodes.NumberOfSparseLabels.name, nodes.SparseMatrixMapping.name


class Outline:
    """Whatever a fault keeps from being known is None, so that no rule builds on a guess.

    `columns_first` says whether a point runs 11, 21, 12, 22.
    """

    def __init__(self, document: nodes.Document, first_words: FirstWords, request: Request) -> None:
        self.document, self.first_words, self.request = document, first_words, request
        self.sections = sections = Sections(document.statements, bool(request.options))
        self.first = sections.first
        self.header = Header(sections, request)
        self.comments = all_comments(document.comments, sections)
        layout = common_layout(sections.network) if sections.network else None
        self.port_count = PortCount(sections, self.header, request, layout)
        self.ports = self.port_count.value
        network, self.noise_lines = self._network_and_noise(layout)
        self.points = self._points(network, layout)
        self.noise = self._noise(self.noise_lines) if self.noise_lines else None
        self.all_points = list(filter(None, (self.points, self.noise)))
        self.columns_first = self._columns_first()

    @property
    def frequency(self) -> NDArray[np.float64]:
        return self.points.frequency if self.points else np.empty(0)

    @property
    def declares_modes(self) -> bool:
        stated = nodes.MixedModeOrder.name in self.sections.mentioned
        return stated or self.request.modes is not None

    @property
    def transmissions_differ(self) -> bool:
        table = self.points.table if self.points else np.empty((0, 0))
        return transmissions_differ(table[:, 3:5], table[:, 5:7])

    @property
    def element_count(self) -> int | None:
        """How many elements the matrix format leaves to be stated."""
        if self.ports is None or self.sections.broken(nodes.MatrixFormat):
            return None
        n = self.ports
        return n * n if self.header.matrix_format == "Full" else n * (n + 1) // 2

    @cached_property
    def meaning(self) -> Meaning:
        """What the comments say."""
        end_of_header = end_of_data = len(self.comments)
        if self.sections.network:
            end_of_header = count_above(self.comments, self.sections.network.line)
        if self.points:
            end_of_data = count_above(self.comments, self.points.data.lines.item(-1) + 1)
        return read(self.comments.texts, end_of_header, end_of_data, self.data)

    @property
    def data(self) -> Data:
        header, order = self.header, self.header.descriptors
        return Data(
            ports=self.ports or 0,
            points=len(self.frequency),
            points_are_sound=bool(self.points and not self.points.wrong_sizes),
            parameter=header.options.parameter,
            reference=header.reference,
            matrix_format=header.matrix_format,
            columns_first=self.columns_first,
            is_sparse=header.mapping is not None,
            order=[Mode(row.mode, row.ports) for row in order] if order else None,
            declares_modes=self.declares_modes,
            transmissions_differ=lambda: self.transmissions_differ,
        )

    def _network_and_noise(
        self, layout: list[int] | None
    ) -> tuple[nodes.DataLines | None, nodes.DataLines | None]:
        network, mentioned = self.sections.network, self.sections.mentioned
        if self.header.version_2:
            counted = nodes.NumberOfNoiseFrequencies.name in mentioned
            unmarked = counted and nodes.NoiseData.name not in mentioned
            if not (unmarked and self._point_size() == TWO_PORT_SIZE):
                return network, self.sections.noise
        elif layout == [NOISE_SIZE] and self.ports == 2:
            return None, network
        if not (network and self.ports == 2):
            return network, self.sections.noise
        plain = layout and sum(layout) == TWO_PORT_SIZE
        return (network, None) if plain else network.split(start_of_noise(network))

    def _points(self, lines: nodes.DataLines | None, layout: list[int] | None) -> Points | None:
        if not (lines and (size := self._point_size())):
            return None
        layout = layout if lines is self.sections.network else common_layout(lines)
        return Points(lines, size, layout, self.first_words, self.header.options.unit)

    def _noise(self, lines: nodes.DataLines) -> Points | None:
        if (layout := common_layout(lines)) != [NOISE_SIZE]:
            return None
        return Points(lines, NOISE_SIZE, layout, self.first_words, self.header.options.unit)

    def _point_size(self) -> int | None:
        if self.sections.mentioned.isdisjoint(_ONLY_IF_SPARSE):
            return 2 * pairs + 1 if (pairs := self.element_count) else None
        count, labels = self.first(nodes.NumberOfSparseLabels), self.header.labels
        if count and count.value and self.header.mapping and len(labels or ()) in (0, count.value):
            return 2 * count.value + 1
        return None

    def _columns_first(self) -> bool:
        order, header = self.first(nodes.TwoPortDataOrder), self.header
        dense_two_port = self.ports == 2 and header.matrix_format == "Full" and not header.mapping
        return dense_two_port and not (order and order.value == "12_21")
