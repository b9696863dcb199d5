"""Noise data. The rules on frequencies and values are those of network data."""

from collections.abc import Iterator

import numpy as np

from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.wording import hertz, plural
from touchstone_lark.outline.file import Outline
from touchstone_lark.outline.points import NOISE_SIZE
from touchstone_lark.rules.book import V1, V2, rule
from touchstone_lark.rules.keywords import ends_in_information
from touchstone_lark.rules.sweeps import several_sweeps
from touchstone_lark.syntax import nodes


def _has_noise(file: Outline) -> object:
    return (
        file.noise_lines
        or file.first(nodes.NumberOfNoiseFrequencies)
        or file.first(nodes.NoiseData)
    )


@rule(
    "error",
    "check the port count; only a two-port file can hold the noise data",
    V2,
    when=_has_noise,
)
def noise_needs_two_ports(file: Outline) -> Iterator[Fault]:
    """Noise data is defined for two ports only."""
    if file.noise_lines and file.ports not in (None, 2):
        yield Fault(file.noise_lines.line, f"noise data needs 2 ports, not {file.ports}", word=0)


@rule(
    "error",
    "give frequency, noise figure, magnitude, angle and resistance on each line",
    when=_has_noise,
)
def noise_line_size(file: Outline) -> Iterator[Fault]:
    """A noise point is one line of five numbers. In version 1, noise data starts at the first
    such line whose frequency does not rise, and runs to the end."""
    if (data := file.noise_lines) and not file.noise:
        if cause := several_sweeps(file, data.line, "network data follows this noise data"):
            yield cause
            return
        for index in np.flatnonzero(data.counts != NOISE_SIZE):
            if (line := int(data.lines[index])) not in data.damaged:
                numbers = plural(data.counts[index], "number")
                message = f"noise data starts on line {data.line}, but this line has {numbers}"
                yield Fault(line, message, word=0)


@rule(
    "error",
    "if the file was cut short, export it again; else correct the count",
    V2,
    when=_has_noise,
)
def noise_count(file: Outline) -> Iterator[Fault]:
    """[Number of Noise Frequencies] equals the number of noise lines, and neither it nor [Noise
    Data] stands in a file without them."""
    count, opener = file.first(nodes.NumberOfNoiseFrequencies), file.first(nodes.NoiseData)
    if (file.noise_lines and not file.noise) or ends_in_information(file):
        return
    found = file.noise.count if file.noise else 0
    if count and count.value not in (0, found):
        message = f"{count.name} is {count.value:,}, but there are {plural(found, 'noise line')}"
        yield Fault(count.line, message)
    elif opener and not found:
        yield Fault(opener.line, "no noise lines follow [Noise Data]")


def _starts_above(file: Outline, network_frequency: float) -> Iterator[Fault]:
    whole = file.points and not file.points.wrong_sizes
    if whole and file.noise and (start := file.noise.frequency[0]) > network_frequency:
        message = f"noise starts at {hertz(start)}, above the data's {hertz(network_frequency)}"
        yield file.noise.at_point(0, message)


@rule("deviation", "convert --version 2.0 marks the noise data with a keyword", V1, when=_has_noise)
def noise_unmarked(file: Outline) -> Iterator[Fault]:
    """In version 1, only a frequency that fails to rise marks the start of noise data. Two or
    more closing lines of five numbers are read as noise even without that."""
    if len(file.frequency) and not file.version_2:
        yield from _starts_above(file, file.frequency[-1])


@rule("advice", "check the unit of the noise frequencies", V2, when=_has_noise)
def noise_above_network(file: Outline) -> Iterator[Fault]:
    """Noise data should not start above the highest network frequency. In version 2 nothing
    depends on it."""
    if len(file.frequency) and file.version_2:
        yield from _starts_above(file, file.frequency.max())


@rule("advice", versions=V2, when=_has_noise)
def noise_with_mixed_mode(file: Outline) -> Iterator[Fault]:
    """The specification does not say what noise data means for mixed-mode ports. It is kept as
    it stands, and never transformed."""
    if file.noise_lines and file.first(nodes.MixedModeOrder):
        yield Fault(file.noise_lines.line, "noise data has no stated meaning in mixed mode", word=0)
