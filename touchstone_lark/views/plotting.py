"""Pictures of one network or of several. Needs the plot extra."""

import io
import textwrap
from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

import numpy as np

from touchstone_lark._choices import FIXTURES, PLOT_KINDS
from touchstone_lark._resources import extra
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import hertz
from touchstone_lark.network.arrays import Reals
from touchstone_lark.network.model import Network, choose
from touchstone_lark.operations.elements import Elements
from touchstone_lark.views import charts
from touchstone_lark.views.curves import MOST_CURVES, Curve, as_crowd, curves_of, references

_MOST_DOUBT_LINES = 6
_MOST_NAMED = 20  # Curves. A longer legend would hide them, and its colours would repeat.
_MOST_WRAPS = 10  # With more, a phase panel cannot be read, and soon is a block of colour.
_FIGURE = {"figsize": (8, 4.8), "dpi": 110, "layout": "constrained"}
# Users' settings must not make a picture need LaTeX, or show the source of its own formulas.
_SETTINGS = {"text.usetex": False, "text.parse_math": True}


def plot(
    network: Network, kind: str, elements: Elements | None, axes: Any, label: str, log: bool | None
) -> Any:
    kind = choose("kind", kind, PLOT_KINDS)
    unusual = bool(label) and references(network) != {50}
    curves = curves_of(network, kind, elements, label, with_reference=unusual)
    # Pyplot, so that show() and notebooks know the figure. It may choose a backend on first use.
    old = None if axes is None else np.ravel(axes)[0].figure
    figure = old or _pyplot_figure()
    with extra("matplotlib", "plot").rc_context(_SETTINGS):
        _draw(figure, axes, network, kind, curves, log)
        _show_doubts(figure, [(label, network)])
    return figure


def _pyplot_figure() -> Any:
    pyplot = extra("matplotlib.pyplot", "plot")
    from touchstone_lark.views.notebook import ShownOnce

    return pyplot.figure(FigureClass=ShownOnce, **_FIGURE)


def picture(
    networks: Sequence[tuple[str, Network]],
    kind: str,
    elements: Elements | None,
    file_type: str,
    log: bool | None,
) -> bytes:
    """The networks, each with its file's name, over each other."""
    (title, first), alone = networks[0], len(networks) == 1
    if kind == "mapping" and not alone:
        raise TouchstoneError("a mapping is drawn for one file at a time")
    most = max(2, MOST_CURVES // len(networks))
    differ = len({references(network) for _, network in networks}) > 1
    curves = [
        curve
        for name, network in networks
        for curve in curves_of(network, kind, elements, "" if alone else name, most, differ)
    ]
    if not alone and len(curves) > _MOST_NAMED:
        curves = as_crowd(curves)
    with extra("matplotlib", "plot").rc_context(_SETTINGS):
        figure = extra("matplotlib.figure", "plot").Figure(**_FIGURE)
        if alone:
            figure.suptitle(charts.plain(title, 80))
        _draw(figure, None, first, kind, curves, log)
        _show_doubts(figure, [("", first)] if alone else networks)
        image = io.BytesIO()
        figure.savefig(image, format=file_type)
    return image.getvalue()


def _show_doubts(figure: Any, networks: Sequence[tuple[str, Network]]) -> None:
    """Below the picture, after those of any network that was drawn there before."""
    about: dict[str, list[str]] = {}
    for name, network in networks:
        for found in network.doubts:
            about.setdefault(found.message, []).append(name)
    texts = [f"Doubt{_about(names)}: {message}" for message, names in about.items()]
    if texts:
        lines = [charts.plain(line, 200) for text in texts for line in textwrap.wrap(text, 120)]
        before = figure.get_supxlabel().splitlines()
        lines = list(dict.fromkeys([*before, *lines]))
        if len(lines) > _MOST_DOUBT_LINES:
            lines[_MOST_DOUBT_LINES:] = ["and more: see the info command"]
        figure.supxlabel("\n".join(lines), size=8, color="darkred", x=0.01, ha="left")


def _about(names: Sequence[str]) -> str:
    more = f" and {len(names) - 2:,} more" if len(names) > 2 else ""
    return f" about {', '.join(names[:2])}{more}" if any(names) else ""


def _draw(
    figure: Any, given: Any, network: Network, kind: str, curves: list[Curve], log: bool | None
) -> None:
    if log is None:
        was_log = given is not None and np.ravel(given)[0].get_xscale() == "log"
        log = was_log or any(charts.is_logarithmic(curve.frequency) for curve in curves)
    if kind == "grid":
        _grid(figure, given, curves, log)
        return
    quantities = _quantities(kind, curves, with_phase=given is not None)
    if given is None:
        heights = [3] + [2] * (len(quantities) - 1)
        figure.set_figheight(max(figure.get_figheight(), 0.8 * sum(heights)))
        panels = list(np.ravel(figure.subplots(len(heights), sharex=True, height_ratios=heights)))
    else:
        panels = list(np.ravel(given))
        # Axes that were drawn before keep their meaning.
        drawn = [axes.get_gid() for axes in panels if axes.get_gid() in charts.TITLES]
        quantities = drawn if kind in FIXTURES and drawn[:1] == ["part"] else quantities
    if kind == "mapping":
        sparse = network.sparse or network.compress().sparse
        assert sparse is not None
        charts.mapping(panels[0], sparse)
    elif kind == "smith":
        _smith(panels[0], curves)
    else:
        for axes, quantity in zip(panels, quantities, strict=False):
            _lines(axes, quantity, curves, log)
            axes.set(ylabel=charts.TITLES[quantity])
        axes.set(xlabel="Frequency")
        charts.legend(panels[0])


def _quantities(kind: str, curves: list[Curve], with_phase: bool) -> list[str]:
    """What each panel shows."""
    if kind in FIXTURES:
        reactance = np.concatenate([curve.trace.imag for curve in curves])
        has_l, has_c = bool((reactance > 0).any()), bool((reactance < 0).any())
        return ["part", *["L_h"] * has_l, *["C_f"] * has_c, "Q"]
    if kind != "db":
        return [kind]
    with_phase = with_phase or sum(map(_wraps, curves)) <= _MOST_WRAPS
    return [_magnitude(curves), *["angle"] * with_phase]


def _magnitude(curves: list[Curve]) -> str:
    kinds = {curve.quantity for curve in curves}
    return kinds.pop() if kinds in ({"Z"}, {"Y"}) else "db"


def _smith(axes: Any, curves: list[Curve]) -> None:
    charts.smith_grid(axes)
    for curve in curves:
        style = {"marker": "o", "markevery": [0], "linewidth": 1.2, "label": curve.legend}
        _line(axes, curve, curve.trace.real, curve.trace.imag, style)
    starts = {hertz(curve.frequency[0]) for curve in curves}
    charts.legend(axes, f"Dot: {starts.pop() if len(starts) == 1 else 'first point'}")


def _line(axes: Any, curve: Curve, x: Reals, y: Reals, style: dict[str, Any]) -> Any:
    if not (crowd := curve.crowd):
        return charts.line(axes, x, y, **style)
    thin = {"color": f"C{crowd.colour}", "linewidth": 0.6, "markersize": 2, "alpha": 0.35}
    return axes.plot(x, y, **style | thin | {"label": style["label"] if crowd.is_first else None})[
        0
    ]


def _wraps(curve: Curve) -> int:
    return int((np.abs(np.diff(np.angle(curve.trace))) > np.pi).sum())


def _lines(axes: Any, quantity: str, curves: Iterable[Curve], log: bool) -> None:
    for curve in curves:
        shown, points = charts.figures(quantity, curve.frequency, curve.trace), len(curve.trace)
        if log:
            shown[curve.frequency <= 0] = np.nan
        style = {"marker": "o" if points < 20 else None, "linewidth": 1.5 if points < 500 else 0.9}
        name = f"|Z|: {curve.legend}" if quantity == "part" else curve.legend
        drawn = _line(axes, curve, curve.frequency, shown, {"label": name, **style})
        if quantity == "part" and not curve.crowd:
            ohms = np.where(np.isfinite(shown) & (curve.trace.real > 0), curve.trace.real, np.nan)
            axes.plot(
                curve.frequency, ohms, ":", color=drawn.get_color(), label=f"R: {curve.legend}"
            )
    charts.over_frequency(axes, quantity, log)


def _grid(figure: Any, given: Any, curves: list[Curve], log: bool) -> None:
    rows, columns = (sorted({curve.element[side] for curve in curves}) for side in (0, 1))
    if given is None:
        figure.set_size_inches(max(6, 2.4 * len(columns)), max(4, 1.7 * len(rows)))
        given = figure.subplots(len(rows), len(columns), sharex=True, squeeze=False)
        figure.supylabel(charts.TITLES[_magnitude(curves)])
    if np.size(given) != len(rows) * len(columns):
        raise TouchstoneError(f"this grid needs {len(rows)} by {len(columns)} axes")
    for axes, element in zip(np.ravel(given), product(rows, columns), strict=True):
        here = [curve for curve in curves if curve.element == element]
        _lines(axes, _magnitude(curves), here, log)
        axes.set_title(here[0].name if here else "", size=9)
        axes.tick_params(labelsize=8)
        axes.locator_params("x", **{"numticks": 4} if log else {"nbins": 3})
    if len((first := np.ravel(given)[0]).lines) > 1:
        charts.solid(first.legend(fontsize=7))
