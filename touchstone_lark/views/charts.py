"""What is drawn on one pair of axes."""

from typing import Any

import numpy as np

from touchstone_lark._resources import extra
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import printable
from touchstone_lark.network.arrays import Complexes, Reals
from touchstone_lark.network.sparse import Sparse, elements

TITLES = {
    "db": "Magnitude (dB)",
    "angle": "Phase (degrees)",
    "phase": "Unwrapped phase (degrees)",
    "delay": "Group delay",
}
BESIDE = {"loc": "center left", "bbox_to_anchor": (1.01, 0.5), "frameon": False}
_DECIBEL_RANGE = 160  # A null that is exact to rounding must not flatten the other curves.
_MOST_LEGEND_ENTRIES = 20
_LARGEST_GRID = 512
_LONGEST_LABEL = 30


def plain(text: str, longest: int = _LONGEST_LABEL) -> str:
    """Users' text, in which $ starts no formula. The end of a name tells most."""
    cut = text if len(text) <= longest else "..." + text[3 - longest :]
    return printable(cut).replace("$", r"\$")


def figures(quantity: str, frequency: Reals, trace: Complexes) -> Reals:
    """What a chart shows of a trace. Zeros and holes are gaps."""
    shown, sound = np.full(len(trace), np.nan), np.isfinite(trace) & (trace != 0)
    values = trace[sound]
    if quantity == "db":
        shown[sound] = 20 * np.log10(np.abs(values))
    elif quantity == "angle":
        shown[sound] = np.angle(values, deg=True)
    elif quantity == "phase":
        shown[sound] = np.degrees(np.unwrap(np.angle(values)))
    elif len(frequency) < 2:
        raise TouchstoneError("group delay needs at least two frequencies")
    elif len(values) > 1:
        with np.errstate(all="ignore"):
            shown[sound] = -np.gradient(np.unwrap(np.angle(values)), frequency[sound]) / (2 * np.pi)
    return shown


def over_frequency(axes: Any, quantity: str, log: bool) -> None:
    """Dress axes whose curves are drawn."""
    ticker = extra("matplotlib.ticker", "plot")
    axes.set(xscale="log" if log else "linear")
    axes.margins(x=0)
    if not log:
        axes.locator_params("x", nbins=6)
    axes.xaxis.set_major_formatter(ticker.EngFormatter("Hz", usetex=False))
    axes.xaxis.set_minor_formatter(ticker.NullFormatter())
    axes.grid(visible=True, alpha=0.3)
    low, high = axes.get_ylim()
    if quantity == "db" and high - low > _DECIBEL_RANGE:
        top = axes.dataLim.y1
        axes.set_ylim(top - _DECIBEL_RANGE, top + 5, auto=None)
    elif quantity == "angle":
        axes.set(yticks=range(-180, 181, 90))
    elif quantity == "delay":
        axes.yaxis.set_major_formatter(ticker.EngFormatter("s", usetex=False))


def smith_grid(axes: Any) -> None:
    if axes.get_gid() == "smith":
        return
    axes.set(aspect="equal", adjustable="datalim", gid="smith")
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


def mapping(axes: Any, sparse: Sparse) -> None:
    palette = extra("matplotlib", "plot").colormaps["tab20"].colors
    colours = np.array(palette[::2] + palette[1::2])
    block = -(-sparse.ports // _LARGEST_GRID)
    size = -(-sparse.ports // block)
    rows, columns, labels = elements(sparse)
    image = np.ones((size, size, 3))
    image[rows // block, columns // block] = colours[labels % len(colours)]
    edge = size * block + 0.5
    axes.imshow(image, extent=(0.5, edge, edge, 0.5), interpolation="nearest")
    axes.set(xlabel="Column", ylabel="Row")
    axes.locator_params(integer=True, min_n_ticks=1)
    if sparse.ports <= 32:
        lines = np.arange(0.5, edge)
        axes.hlines(lines, 0.5, edge, "0.85", linewidth=0.5)
        axes.vlines(lines, 0.5, edge, "0.85", linewidth=0.5)
    shown = [plain(text) + ":" for text in sparse.labels[:_MOST_LEGEND_ENTRIES]]
    patches = [extra("matplotlib.patches", "plot").Patch(color=c) for c in colours[: len(shown)]]
    some = f"{len(shown)} of {len(sparse.labels):,} labels;\ncolours repeat"
    title = "Labels" if len(shown) == len(sparse.labels) else some
    legend = axes.legend(patches, ["x"] * len(shown), title=title, **BESIDE)
    for entry, text in zip(legend.get_texts(), shown, strict=True):
        entry.set_text(text)  # A legend would leave out a label that starts with _.
