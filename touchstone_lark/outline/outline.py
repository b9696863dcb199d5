"""What a Document means, as far as it can be told. The rules judge it, and lowering reads it."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.network.element_names import Row
from touchstone_lark.network.modes import IMPEDANCE_FACTORS
from touchstone_lark.network.pairs import stored_elements
from touchstone_lark.outline.comments import FileComments
from touchstone_lark.outline.header import Header, Request
from touchstone_lark.outline.noise import start_of_noise
from touchstone_lark.outline.points import NOISE_SIZE, TWO_PORT_SIZE, Points, common_layout
from touchstone_lark.outline.ports import PortCount
from touchstone_lark.outline.sections import Sections
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.collectors import FirstWords
from touchstone_lark.vendors import hfss, portz, titles

_ONLY_IF_SPARSE = nodes.NumberOfSparseLabels.name, nodes.SparseMatrixMapping.name


class Outline:
    """Whatever a fault keeps from being known is None, so that no rule builds on a guess.

    `columns_first` says whether a point runs 11, 21, 12, 22. `odd_titles` are the titles, unless
    they only name the elements that the layout gives anyway.
    """

    def __init__(self, document: nodes.Document, first_words: FirstWords, request: Request) -> None:
        self.document, self.first_words, self.request = document, first_words, request
        self.sections = sections = Sections(document.statements, bool(request.options))
        self.first = sections.first
        self.header = Header(sections, request)
        self.comments = FileComments(document.comments, sections)
        layout = common_layout(sections.network) if sections.network else None
        self.port_count = PortCount(sections, self.header, request, layout)
        self.ports = self.port_count.value
        network, self.noise_lines = self._network_and_noise(layout)
        self.points = self._points(network, layout)
        self.noise = self._noise(self.noise_lines) if self.noise_lines else None
        self.all_points = list(filter(None, (self.points, self.noise)))
        self.columns_first = self._columns_first()
        self.odd_titles = self._odd_titles()
        self.port_impedance = self._port_impedance()

    @property
    def frequency(self) -> NDArray[np.float64]:
        return self.points.frequency if self.points else np.empty(0)

    @property
    def declares_modes(self) -> bool:
        stated = nodes.MixedModeOrder.name in self.sections.mentioned
        return stated or self.request.modes is not None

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
        return n * n if self.header.matrix_format == "Full" else n * (n + 1) // 2

    @cached_property
    def elements(self) -> list[tuple[int, int]]:
        """The row and the column of each pair in a sound, dense point, from 0."""
        if not (self.ports and self.points) or self.points.wrong_sizes or self.header.mapping:
            return []
        return stored_elements(self.ports, self.header.matrix_format, self.columns_first)

    @property
    def titled_rows(self) -> list[Row]:
        """What odd titles call each row, if they fit the layout."""
        named = titles.names_in(self.odd_titles)
        return (named and titles.rows(named, self.elements)) or []

    @property
    def portz_lists_modes(self) -> bool:
        """Whether PortZ only says what the modes refer to anyway: 2R and R/2."""
        order, reference = self.header.descriptors, set(self.header.reference)
        if not (order and len(reference) == 1):
            return False
        by_mode = [self.header.reference[0] * IMPEDANCE_FACTORS[row.mode] for row in order]
        return portz.impedances(self.comments.header, len(order)) == by_mode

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

    def _odd_titles(self) -> list[titles.Title]:
        header, is_full = self.comments.header, self.header.matrix_format == "Full"
        is_usual = titles.are_usual(header, (self.ports or 0) * is_full, self.columns_first)
        return [] if is_usual else titles.meant(header)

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
