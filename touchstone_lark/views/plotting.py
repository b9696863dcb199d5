"""Pictures of one network or of several. Needs the plot extra."""

import io
import textwrap
from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from touchstone_lark._resources import extra
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import hertz
from touchstone_lark.network.arrays import Complexes, Reals
from touchstone_lark.network.model import Network, choose, form_of
from touchstone_lark.operations.elements import Element, checked, names, traces
from touchstone_lark.views import charts

KINDS = ("db", "phase", "delay", "smith", "grid", "mapping")
Elements = Iterable[Sequence[int]] | None

_MOST_CURVES = 10
_LARGEST_GRID = 8
_MOST_DOUBT_LINES = 6
_MOST_WRAPS = 10  # With more, a phase panel cannot be read, and soon is a block of colour.
_FIGURE = {"figsize": (8, 4.8), "dpi": 110, "layout": "constrained"}
# Users' settings must not make a picture need LaTeX, or show the source of its own formulas.
_SETTINGS = {"text.usetex": False, "text.parse_math": True}


class _Curve(NamedTuple):
    element: Element
    name: str
    label: str
    frequency: Reals
    trace: Complexes


def plot(network: Network, kind: str, elements: Elements, axes: Any, label: str, log: bool) -> Any:
    kind = choose("kind", kind, KINDS)
    curves = _curves(network, kind, elements, label)
    # Pyplot, so that show() and notebooks know the figure. It may choose a backend on first use.
    new = axes is None
    figure = (
        extra("matplotlib.pyplot", "plot").figure(**_FIGURE) if new else np.ravel(axes)[0].figure
    )
    with extra("matplotlib", "plot").rc_context(_SETTINGS):
        _draw(figure, axes, network, kind, curves, log)
        _show_doubts(figure, [(label, network)])
    return figure


def picture(
    networks: Sequence[tuple[str, Network]],
    kind: str,
    elements: Elements,
    file_type: str,
    log: bool,
) -> bytes:
    """The networks, each with its file's name, over each other."""
    (title, first), alone = networks[0], len(networks) == 1
    if kind == "mapping" and not alone:
        raise TouchstoneError("a mapping is drawn for one file at a time")
    most = max(2, _MOST_CURVES // len(networks))
    curves = [
        curve
        for name, network in networks
        for curve in _curves(network, kind, elements, "" if alone else name, most)
    ]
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
    texts = [
        f"Doubt{f' about {name}' if name else ''}: {found.message}"
        for name, network in networks
        for found in network.doubts
    ]
    if texts:
        lines = [charts.plain(line, 200) for text in texts for line in textwrap.wrap(text, 120)]
        before = figure.get_supxlabel().splitlines()
        lines = list(dict.fromkeys([*before, *lines]))
        if len(lines) > _MOST_DOUBT_LINES:
            lines[_MOST_DOUBT_LINES:] = ["and more: see the info command"]
        figure.supxlabel("\n".join(lines), size=8, color="darkred", x=0.01, ha="left")


def _curves(
    network: Network, kind: str, elements: Elements, label: str, most: int = _MOST_CURVES
) -> list[_Curve]:
    if kind == "mapping":
        return []
    network = network.to("S") if kind == "smith" and network.parameter != "S" else network
    chosen = (
        _usual_elements(network, kind, most) if elements is None else checked(network, elements)
    )
    curves = []
    for element, name, trace in zip(
        chosen, names(network, chosen), traces(network, chosen).T, strict=True
    ):
        name += _port_names(network, element) + ("" if trace.any() else " = 0")
        name += _reference(network, element) if kind == "smith" else ""
        curves.append(_Curve(element, name, charts.plain(label), network.frequency, trace))
    return curves


def _usual_elements(network: Network, kind: str, most: int) -> list[Element]:
    """All of a small matrix; else the first of each label, or the strongest that port 1 drives."""
    ports = range(1, network.ports + 1)
    if kind == "grid":
        if network.ports > _LARGEST_GRID:
            raise TouchstoneError(
                f"a grid holds {_LARGEST_GRID} ports at most; select ports, or give the elements"
            )
        return list(product(ports, ports))
    if kind == "smith":
        return [(port, port) for port in ports[:most]]
    if network.ports**2 <= most and kind == "db":
        return [(row, column) for column in ports for row in ports]
    if network.sparse and kind == "db":
        return [group[0] for group in network.sparse.index_pairs if group][:most]
    driven = [(row, 1) for row in ports[1:]]
    if not driven:
        return [(1, 1)]
    strongest = np.argsort(
        -np.nan_to_num(np.abs(traces(network, driven))).max(axis=0), kind="stable"
    )
    if kind != "db":  # The phase of a reflection or of crosstalk would hide that of the through.
        return [driven[strongest[0]]]
    return [(1, 1), *sorted(driven[index] for index in strongest[: most - 1])]


def _port_names(network: Network, element: Element) -> str:
    if not network.port_names or network.mixed_mode_order:
        return ""
    ends = (charts.plain(network.port_names[port - 1]) for port in dict.fromkeys(element[::-1]))
    return ": " + " \u2192 ".join(ends)


def _reference(network: Network, element: Element) -> str:
    ohms = np.unique(form_of(network).impedance[..., element[0] - 1])
    return (
        f", ref. {np.real_if_close(ohms[0]):.6g} \u03a9"
        if len(ohms) == 1
        else ", ref. port impedance"
    )


def _draw(
    figure: Any, given: Any, network: Network, kind: str, curves: list[_Curve], log: bool
) -> None:
    if kind == "grid":
        _grid(figure, given, curves, log)
        return
    panels = [] if given is None else list(np.ravel(given))
    if not panels:
        with_phase = kind == "db" and sum(map(_wraps, curves)) <= _MOST_WRAPS
        panels = (
            list(figure.subplots(2, sharex=True, height_ratios=(3, 2)))
            if with_phase
            else [figure.subplots()]
        )
    if kind == "mapping":
        sparse = network.sparse or network.compress().sparse
        assert sparse is not None
        charts.mapping(panels[0], sparse)
    elif kind == "smith":
        charts.smith_grid(panels[0])
        for curve in curves:
            panels[0].plot(
                curve.trace.real,
                curve.trace.imag,
                marker="o",
                markevery=[0],
                linewidth=1.2,
                label=_label(curve),
            )
        starts = {hertz(curve.frequency[0]) for curve in curves}
        panels[0].legend(
            title=f"Dot: {starts.pop() if len(starts) == 1 else 'first point'}", **charts.BESIDE
        )
    else:
        for axes, quantity in zip(
            panels, [kind, "angle"] if kind == "db" else [kind], strict=False
        ):
            _lines(axes, quantity, curves, log)
            axes.set(ylabel=charts.TITLES[quantity])
        axes.set(xlabel="Frequency")
        panels[0].legend(**charts.BESIDE)


def _label(curve: _Curve) -> str:
    """The name comes first, since a legend leaves out a label that starts with _."""
    return f"{curve.name} ({curve.label})" if curve.label else curve.name


def _wraps(curve: _Curve) -> int:
    return int((np.abs(np.diff(np.angle(curve.trace))) > np.pi).sum())


def _lines(axes: Any, quantity: str, curves: Iterable[_Curve], log: bool) -> None:
    for curve in curves:
        shown, points = charts.figures(quantity, curve.frequency, curve.trace), len(curve.trace)
        style = {"marker": "o" if points < 20 else None, "linewidth": 1.5 if points < 500 else 0.9}
        axes.plot(curve.frequency, shown, label=_label(curve), **style)
    charts.over_frequency(axes, quantity, log)


def _grid(figure: Any, given: Any, curves: list[_Curve], log: bool) -> None:
    rows, columns = (sorted({curve.element[side] for curve in curves}) for side in (0, 1))
    if given is None:
        figure.set_size_inches(max(6, 2.4 * len(columns)), max(4, 1.7 * len(rows)))
        given = figure.subplots(len(rows), len(columns), sharex=True, squeeze=False)
        figure.supylabel(charts.TITLES["db"])
    if np.size(given) != len(rows) * len(columns):
        raise TouchstoneError(f"this grid needs {len(rows)} by {len(columns)} axes")
    for axes, element in zip(np.ravel(given), product(rows, columns), strict=True):
        here = [curve for curve in curves if curve.element == element]
        _lines(axes, "db", here, log)
        axes.set_title(here[0].name if here else "", size=9)
        axes.tick_params(labelsize=8)
        if not log:
            axes.locator_params("x", nbins=3)
    if len((first := np.ravel(given)[0]).lines) > 1:
        first.legend(fontsize=7)
