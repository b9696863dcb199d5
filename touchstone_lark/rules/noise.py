"""Noise data. The rules on frequencies and values are those of network data."""

from collections.abc import Iterator

import numpy as np

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import hertz, plural
from touchstone_lark.outline.outline import Outline
from touchstone_lark.outline.points import NOISE_SIZE
from touchstone_lark.rules.book import V1, V2, rule
from touchstone_lark.rules.keywords import ends_in_information
from touchstone_lark.rules.sweeps import several_sweeps
from touchstone_lark.syntax import nodes

_START_LOWER = "check the unit of the noise frequencies; else export network data that reaches them"


def _has_noise(outline: Outline) -> object:
    keyword = outline.first(nodes.NumberOfNoiseFrequencies) or outline.first(nodes.NoiseData)
    return outline.noise_lines or keyword


@rule(
    "error",
    "check the port count; only a two-port file can hold the noise data",
    V2,
    when=_has_noise,
)
def noise_needs_two_ports(outline: Outline) -> Iterator[Fault]:
    """Noise data is defined for two ports only."""
    if (data := outline.noise_lines) and outline.ports not in (None, 2):
        yield Fault(data.line, f"noise data needs 2 ports, not {outline.ports}", word=0)


@rule(
    "error",
    "give frequency, noise figure, magnitude, angle and resistance on each line",
    when=_has_noise,
)
def noise_line_size(outline: Outline) -> Iterator[Fault]:
    """A noise point is one line of five numbers. In version 1, noise data starts at the first
    such line whose frequency does not rise, and runs to the end."""
    if (data := outline.noise_lines) and not outline.noise:
        if cause := several_sweeps(outline, data.line, "network data follows this noise data"):
            yield cause
            return
        for index in np.flatnonzero(data.counts != NOISE_SIZE):
            if (line := int(data.lines[index])) not in data.damaged:
                numbers = plural(data.counts[index], "number")
                message = f"noise data starts on line {data.line}, but this line has {numbers}"
                yield Fault.on_line(line, message)


@rule(
    "error",
    "if the file was cut short, export it again; else correct the count",
    V2,
    when=_has_noise,
)
def noise_count(outline: Outline) -> Iterator[Fault]:
    """[Number of Noise Frequencies] equals the number of noise lines, and neither it nor [Noise
    Data] stands in a file without them."""
    count, opener = outline.first(nodes.NumberOfNoiseFrequencies), outline.first(nodes.NoiseData)
    if (outline.noise_lines and not outline.noise) or ends_in_information(outline):
        return
    found = outline.noise.count if outline.noise else 0
    if count and count.value not in (0, found):
        message = f"{count.name} is {count.value:,}, but there are {plural(found, 'noise line')}"
        yield Fault(count.line, message)
    elif opener and not found:
        yield Fault(opener.line, "no noise lines follow [Noise Data]")


def _starts_above(outline: Outline, network_frequency: float) -> Iterator[Fault]:
    whole = outline.points and not outline.points.wrong_sizes
    if whole and outline.noise and (start := outline.noise.frequency[0]) > network_frequency:
        message = f"noise starts at {hertz(start)}, above the data's {hertz(network_frequency)}"
        yield outline.noise.at_point(0, message)


@rule("deviation", _START_LOWER, V1, when=_has_noise)
def noise_unmarked(outline: Outline) -> Iterator[Fault]:
    """In version 1, only a frequency that fails to rise marks the start of noise data. Two or
    more closing lines of five numbers are read as noise even without that."""
    if len(outline.frequency) and not outline.header.version_2:
        yield from _starts_above(outline, outline.frequency[-1])


@rule("deviation", _START_LOWER, V2, when=_has_noise)
def noise_starts_above(outline: Outline) -> Iterator[Fault]:
    """The first noise frequency is at or below the highest network frequency, in version 2 too."""
    if len(outline.frequency) and outline.header.version_2:
        yield from _starts_above(outline, outline.frequency.max())


@rule("advice", "check the unit of the noise frequencies", V2, when=_has_noise)
def noise_above_network(outline: Outline) -> Iterator[Fault]:
    """Noise data may end above the network data. No noise figure can be worked out there."""
    points, noise = outline.points, outline.noise
    if outline.header.version_2 and points and noise and not points.wrong_sizes:
        for point in np.flatnonzero(noise.frequency > points.frequency.max())[:1]:
            message = f"there is no network data at {hertz(noise.frequency[point])}"
            yield noise.at_point(point, message)


@rule("advice", versions=V2, when=_has_noise)
def noise_with_mixed_mode(outline: Outline) -> Iterator[Fault]:
    """The specification does not say what noise data means for mixed-mode ports. It is kept as
    it stands, and never transformed."""
    if (data := outline.noise_lines) and outline.first(nodes.MixedModeOrder):
        yield Fault(data.line, "noise data has no stated meaning in mixed mode", word=0)
