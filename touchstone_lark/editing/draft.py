"""A file with all that reading tells of it, and the proof that an edited one means the same."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from touchstone_lark._files import in_memory
from touchstone_lark.diagnostics.findings import Diagnostic, counted
from touchstone_lark.diagnostics.span import Span
from touchstone_lark.editing.source import Edit, SourceText
from touchstone_lark.network.model import Network
from touchstone_lark.network.noise import noise_values
from touchstone_lark.outline.header import Request
from touchstone_lark.outline.lowering import lower
from touchstone_lark.reading.pipeline import analyze
from touchstone_lark.syntax import nodes


class Draft:
    def __init__(self, content: bytes, request: Request) -> None:
        self.source = SourceText(content)
        self._analysis = analyze(in_memory(content), request)
        self.outline, self.diagnostics, _ = self._analysis
        self.counts = counted(self.diagnostics)
        self.errors = [found for found in self.diagnostics if found.severity == "error"]

    @cached_property
    def network(self) -> Network:
        """Only of a file with no error."""
        return lower(*self._analysis)

    def edited(self, edits: Iterable[Edit]) -> "Draft":
        return self.with_content(self.source.edited(edits))

    def with_content(self, content: bytes) -> "Draft":
        return self if content == self.source.content else Draft(content, self.outline.request)

    def spans(self, code: str) -> Iterator[Span]:
        """Of all faults of this code that the parser found, above [End]."""
        end = self.outline.first(nodes.End)
        for finding in self.outline.document.departures:
            if finding.code == code:
                spans = finding.fault.span, *finding.others
                yield from (span for span in spans if not end or span.line <= end.line)

    def new_findings(self, before: "Draft") -> list[Diagnostic]:
        codes = self.counts - before.counts
        return [found for found in self.diagnostics if found.code in codes]

    def lost_doubts(self, before: "Draft") -> list[str]:
        kept = {doubt.code for doubt in self.network.doubts}
        return [doubt.code for doubt in before.network.doubts if doubt.code not in kept]

    def has_impedance_of(self, before: "Draft") -> bool:
        old, new = before.network, self.network
        return old.waves == new.waves and _same_bits(old.port_impedance, new.port_impedance)

    def has_numbers_of(self, before: "Draft") -> bool:
        old, new = before.network, self.network
        return _kind(old) == _kind(new) and all(map(_same_bits, _numbers(old), _numbers(new)))


def _kind(network: Network) -> tuple[object, ...]:
    mapping = network.sparse and (network.sparse.labels, network.sparse.index_pairs)
    noise_reference = network.noise and network.noise.reference
    return network.parameter, network.mixed_mode_order, mapping, noise_reference


def _numbers(network: Network) -> list[np.ndarray]:
    arrays: list[np.ndarray] = [network.frequency, network.reference]
    arrays.append(network.sparse.values if network.sparse else network.matrix)
    if noise := network.noise:
        arrays += noise.frequency, *noise_values(noise)
    return arrays


def _same_bits(old: np.ndarray | None, new: np.ndarray | None) -> bool:
    if old is None or new is None:
        return old is new
    first, second = (np.ascontiguousarray(array).view(np.uint64) for array in (old, new))
    return np.array_equal(first, second)
