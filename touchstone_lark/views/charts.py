"""What is drawn on one pair of axes."""

from typing import Any

import numpy as np

from touchstone_lark._resources import extra
from touchstone_lark.diagnostics.wording import printable
from touchstone_lark.network.arrays import Complexes, Reals
from touchstone_lark.network.sparse import Sparse, elements
from touchstone_lark.operations.delay import group_delay
from touchstone_lark.operations.impedance import equivalents

TITLES = {
    "db": "Magnitude (dB)",
    "angle": "Phase (degrees)",
    "phase": "Unwrapped phase (degrees)",
    "delay": "Group delay",
    "Z": "Magnitude (\u03a9)",
    "Y": "Magnitude (S)",
    "vswr": "VSWR",
    "part": "Impedance (\u03a9)",
    "L_h": "L",
    "C_f": "C",
    "Q": "Q",
}
_UNITS = {"delay": "s", "L_h": "H", "C_f": "F"}
_IN_DECADES = ("Z", "Y", "part", "L_h", "C_f", "Q")
_LONGEST_BESIDE = 24
_HIGHEST_VSWR = 10
_BESIDE = {"loc": "center left", "bbox_to_anchor": (1.01, 0.5), "frameon": False}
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
    if quantity in ("L_h", "C_f", "Q"):
        shown[sound] = equivalents(frequency[sound], values)[quantity]
        shown[frequency == 0] = np.nan
    elif quantity in ("Z", "Y", "part", "vswr"):
        shown[sound] = np.abs(values)
    elif quantity == "db":
        shown[sound] = 20 * np.log10(np.abs(values))
    elif quantity == "angle":
        shown[sound] = np.angle(values, deg=True)
    elif quantity == "phase":
        shown[sound] = np.degrees(np.unwrap(np.angle(values)))
    else:
        return group_delay(frequency, trace)
    return shown


def is_logarithmic(frequency: Reals) -> bool:
    """Whether a linear axis would squeeze half of the points into its first tenth."""
    positive = frequency[frequency > 0]
    return len(positive) > 3 and bool(
        positive.max() >= 100 * positive.min() and np.median(positive) <= positive.max() / 10
    )


def line(axes: Any, x: Reals, y: Reals, **style: Any) -> Any:
    """A curve that lies on others is dashed, so that each colour shows."""
    if below := sum(_covers(other, x, y) for other in axes.lines):
        dashes = (3 * below, (3, 9)) if below > 1 else (3, (3, 3))
        style |= {"linestyle": dashes, "markersize": 6 / (1 + below)}
    return axes.plot(x, y, **style)[0]


def _covers(other: Any, x: Reals, y: Reals) -> bool:
    if len(other.get_xdata()) != len(x) or not (sound := np.isfinite(y)).any():
        return False
    old, new = other.get_xydata()[sound], np.column_stack([x, y])[sound]
    spread = np.subtract(*np.percentile(new, [75, 25], axis=0))
    return bool(np.isclose(old, new, rtol=0.005, atol=0.003 * spread).all(axis=1).mean() > 0.8)


def legend(axes: Any, title: str | None = None) -> None:
    """Beside the axes, or above them where long names would leave them little width."""
    labels = axes.get_legend_handles_labels()[1]
    longest = max(map(len, labels), default=0)
    if longest <= _LONGEST_BESIDE or (title and longest <= 2 * _LONGEST_BESIDE):
        solid(axes.legend(title=title, **_BESIDE))
        return
    columns = max(1, 96 // (longest + 6))
    place = {"loc": "lower center", "bbox_to_anchor": (0.5, 1.0), "frameon": False}
    solid(axes.legend(title=title, ncols=columns, fontsize=8, **place))


def solid(legend: Any) -> None:
    """The thin, pale lines of a crowd could not be told apart in a legend."""
    for sample in legend.get_lines():
        sample.set(alpha=1, linewidth=max(sample.get_linewidth(), 1.5))


def over_frequency(axes: Any, quantity: str, log: bool) -> None:
    """Dress axes whose curves are drawn."""
    ticker = extra("matplotlib.ticker", "plot")
    axes.set(xscale="log" if log else "linear", gid=quantity)
    axes.margins(x=0)
    if not log:
        axes.locator_params("x", nbins=6)
    axes.xaxis.set_major_formatter(ticker.EngFormatter("Hz", usetex=False))
    axes.xaxis.set_minor_formatter(ticker.NullFormatter())
    axes.grid(visible=True, alpha=0.3)
    if quantity == "angle":
        axes.set(yticks=range(-180, 181, 90))
    elif quantity != "phase":
        _scale_to_bulk(axes, quantity)
    if quantity in _UNITS:
        axes.yaxis.set_major_formatter(ticker.EngFormatter(_UNITS[quantity], usetex=False))
    axes.yaxis.set_minor_formatter(ticker.NullFormatter())


def _scale_to_bulk(axes: Any, quantity: str) -> None:
    """A DC point, or a few wild ones, must not flatten the rest."""
    curves = (drawn.get_xydata().T for drawn in axes.lines)
    sound = [y[np.isfinite(y) & ((x > 0) | (len(x) < 3))] for x, y in curves]
    sound = [y[y > 0] if quantity in _IN_DECADES else y for y in sound]
    if not (sound := [y for y in sound if len(y)]):
        return
    values = np.concatenate(sound)
    low, high = values.min(), values.max()
    ends = np.array([np.percentile(y, [10, 90], method="nearest") for y in sound])
    bulk_low, bulk_high = ends.min(), ends.max()
    if quantity in _IN_DECADES:
        reach = 1e3 if quantity in ("Z", "Y", "part") else 3
        low, high = max(low, bulk_low / reach), min(high, bulk_high * reach)
        is_wide = high > 10 * low
        axes.set_yscale("log" if is_wide else "linear")
        axes.set_ylim((low / 1.5, high * 1.5) if is_wide else (low * 0.9, high * 1.1), auto=None)
        return
    if quantity == "db":
        low = max(low, high - _DECIBEL_RANGE)
    elif quantity == "vswr":
        low, high = 1, min(high, max(_HIGHEST_VSWR, 3 * low))
    else:
        reach = 3 * max(bulk_high - bulk_low, abs(bulk_high) / 10)
        low, high = max(low, bulk_low - reach), min(high, bulk_high + reach)
    margin = max(0.05 * (high - low), 1e-3 * abs(high)) or 1
    axes.set_ylim(low - margin * (quantity != "vswr"), high + margin, auto=None)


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
        marks = {value: f"{value}", 1j * value: f"+{value}j", -1j * value: f"-{value}j"}
        for z, text in marks.items() if value else ():
            place = (z - 1) / (z + 1) * (1.08 if z.imag else 1)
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
    legend = axes.legend(patches, ["x"] * len(shown), title=title, **_BESIDE)
    for entry, text in zip(legend.get_texts(), shown, strict=True):
        entry.set_text(text)  # A legend would leave out a label that starts with _.
