"""Pictures of a network. Needs the plot extra."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np

from touchstone_lark._resources import extra
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import hertz, printable
from touchstone_lark.network.arrays import Complexes
from touchstone_lark.network.model import Network
from touchstone_lark.network.sparse import Sparse, elements

KINDS = ("db", "smith", "mapping")
Element = tuple[int, int]

_DECIBEL_RANGE = 160  # A null that is exact to rounding must not flatten the other curves.
_MOST_CURVES = 10
_MOST_LEGEND_ENTRIES = 20
_LARGEST_GRID = 512
_LONGEST_LABEL = 30


def picture(
    network: Network, kind: str, chosen: Sequence[Element], title: str, file_type: str, log: bool
) -> bytes:
    for row, column in chosen:
        if not (1 <= row <= network.ports and 1 <= column <= network.ports):
            raise TouchstoneError(f"({row},{column}) is outside a {network.ports}-port matrix")
    # Names and labels are users' text, in which $ must not start a formula.
    with extra("matplotlib", "plot").rc_context({"text.parse_math": False}):
        figure = extra("matplotlib.figure", "plot").Figure((7.5, 5.5), 110, layout="constrained")
        figure.suptitle(printable(title))
        if kind == "mapping":
            _mapping(figure, network.sparse or network.compress().sparse)
        elif kind == "smith":
            diagonal = [(port, port) for port in range(1, min(network.ports, _MOST_CURVES) + 1)]
            _smith(figure, network.to("S"), chosen or diagonal)
        else:
            _decibels(figure, network, chosen or _usual_elements(network), log)
        image = io.BytesIO()
        figure.savefig(image, format=file_type)
    return image.getvalue()


def _usual_elements(network: Network) -> list[Element]:
    """All of a small matrix; else the first of each label, or what port 1 drives."""
    ports = range(1, network.ports + 1)
    if network.ports <= 3:
        return [(row, column) for column in ports for row in ports]
    if network.sparse:
        return [group[0] for group in network.sparse.index_pairs if group][:_MOST_CURVES]
    return [(row, 1) for row in ports[:_MOST_CURVES]]


def _trace(network: Network, element: Element) -> Complexes:
    if network.sparse is None:
        return network.matrix[:, element[0] - 1, element[1] - 1]
    rows, columns, labels = elements(network.sparse)
    label = labels[(rows == element[0] - 1) & (columns == element[1] - 1)]
    trace: Complexes = network.sparse.values[:, label].sum(axis=1)
    return trace


def _name(network: Network, element: Element) -> str:
    order = network.mixed_mode_order
    indices = "; ".join(order[i - 1] for i in element) if order else "{},{}".format(*element)
    return f"{network.parameter}({indices})"


def _decibels(figure: Any, network: Network, chosen: Sequence[Element], log: bool) -> None:
    magnitude, phase = figure.subplots(2, sharex=True, height_ratios=(3, 2))
    marker = "o" if len(network.frequency) < 20 else None
    for element in chosen:
        trace = _trace(network, element)
        trace = np.where(trace == 0, np.nan, trace)
        name = _name(network, element) + (" = 0" if np.isnan(trace).all() else "")
        magnitude.plot(network.frequency, 20 * np.log10(abs(trace)), marker=marker, label=name)
        phase.plot(network.frequency, np.angle(trace, deg=True), marker=marker)
    low, high = magnitude.get_ylim()
    magnitude.set(ylabel="Magnitude (dB)", ylim=(max(low, high - _DECIBEL_RANGE), high))
    phase.set(ylabel="Phase (degrees)", yticks=range(-180, 181, 90), xlabel="Frequency")
    phase.set(xscale="log" if log else "linear")
    phase.xaxis.set_major_formatter(extra("matplotlib.ticker", "plot").EngFormatter("Hz"))
    if log:
        phase.xaxis.set_minor_formatter(extra("matplotlib.ticker", "plot").NullFormatter())
    magnitude.grid(alpha=0.3)
    phase.grid(alpha=0.3)
    figure.legend(loc="outside right center")


def _smith(figure: Any, network: Network, chosen: Sequence[Element]) -> None:
    axes = figure.subplots()
    axes.set(aspect="equal")
    axes.axis("off")
    sweep = np.tan(np.linspace(0, np.pi / 2, 400)[:-1])
    both_ways = np.concatenate([-sweep[::-1], sweep])
    for value in (0, 0.2, 0.5, 1, 2, 5):
        for impedance in (value + 1j * both_ways, sweep + 1j * value, sweep - 1j * value):
            curve = (impedance - 1) / (impedance + 1)
            axes.plot(curve.real, curve.imag, color="0.8" if value else "0.4", linewidth=0.7)
        for z, text in (
            (value, f"{value}"),
            (1j * value, f"+{value}j"),
            (-1j * value, f"-{value}j"),
        ):
            place = (z - 1) / (z + 1) * (1.08 if z.imag else 1)
            if value:
                axes.text(place.real, place.imag, text, size=8, color="0.4", ha="center")
    for element in chosen:
        trace = _trace(network, element)
        axes.plot(trace.real, trace.imag, marker="o", markevery=[0], label=_name(network, element))
    figure.legend(loc="outside right center", title=f"Dot: {hertz(network.frequency[0])}")


def _mapping(figure: Any, sparse: Sparse | None) -> None:
    assert sparse is not None
    palette = extra("matplotlib", "plot").colormaps["tab20"].colors
    colours = np.array(palette[::2] + palette[1::2])
    block = -(-sparse.ports // _LARGEST_GRID)
    size = -(-sparse.ports // block)
    rows, columns, labels = elements(sparse)
    image = np.ones((size, size, 3))
    image[rows // block, columns // block] = colours[labels % len(colours)]
    axes, edge = figure.subplots(), size * block + 0.5
    axes.imshow(image, extent=(0.5, edge, edge, 0.5), interpolation="nearest")
    axes.set(xlabel="Column", ylabel="Row")
    axes.locator_params(integer=True, min_n_ticks=1)
    if sparse.ports <= 32:
        lines = np.arange(0.5, edge)
        axes.hlines(lines, 0.5, edge, "0.85", linewidth=0.5)
        axes.vlines(lines, 0.5, edge, "0.85", linewidth=0.5)
    shown = [
        printable(text[:_LONGEST_LABEL]) + ":" for text in sparse.labels[:_MOST_LEGEND_ENTRIES]
    ]
    patches = [extra("matplotlib.patches", "plot").Patch(color=c) for c in colours[: len(shown)]]
    some = f"{len(shown)} of {len(sparse.labels):,} labels;\ncolours repeat"
    title = "Labels" if len(shown) == len(sparse.labels) else some
    figure.legend(patches, shown, loc="outside right center", title=title)
