"""A picture shows its data: the axes, their range, and each curve."""

import numpy as np
import pytest
from matplotlib import pyplot

import touchstone_lark as tl
from tests.support import assert_close
from touchstone_lark.views.plotting import picture

EVEN, DECADES = np.linspace(0, 1e9, 41), np.geomspace(100, 1e9, 41)


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def plane(frequency, **options):
    ohms = np.array([1e11, *np.linspace(0.1, 2, 40)])
    return tl.Network(frequency, ohms[:, None, None] * np.ones((2, 2)), "Z", **options)


def test_the_axis_follows_the_sweep_unless_the_caller_chooses():
    figures = plane(EVEN).plot(), plane(DECADES).plot(), plane(DECADES).plot(log=False)
    assert [figure.axes[0].get_xscale() for figure in figures] == ["linear", "log", "linear"]


def test_z_is_in_ohms_and_a_dc_point_does_not_set_the_range():
    axes = plane(EVEN).plot().axes[0]
    low, high = axes.get_ylim()
    assert 0.01 < low < 0.1 < 2 < high < 20
    assert (axes.get_ylabel(), axes.lines[0].get_ydata()[-1]) == ("Magnitude (\u03a9)", 2)


def test_equal_curves_are_dashed_and_long_names_leave_the_width():
    figure = plane(EVEN, port_names=["a" * 40, "b" * 40]).plot()
    figure.draw_without_rendering()
    assert [line.get_linestyle() for line in figure.axes[0].lines] == ["-", "--", "--", "--"]
    assert figure.axes[0].get_position().width > 0.75


def test_parts_and_vswr():
    z = 2 + 2j * np.pi * DECADES * 1e-9
    network = tl.Network(DECADES, z[:, None, None], "Z")
    _, henries, quality = network.plot("impedance").axes
    assert_close(henries.lines[0].get_ydata(), [1e-9] * 41)
    assert_close(quality.lines[0].get_ydata()[-1], np.pi)
    assert_close(network.plot("vswr").axes[0].lines[0].get_ydata()[0], 25, 1e-9)


def test_an_overlay_shows_references_that_differ():
    first = tl.Network([1, 2], [[[0.5]], [[0.4]]])
    pair = [("a", first), ("b", first.replace(reference=75))]
    assert "S11, ref. 75 \u03a9 (b)" in picture(pair, "db", None, "svg", None).decode()
    assert "ref." not in picture(pair[:1] * 2, "db", None, "svg", None).decode()
    assert picture(pair, "db", None, "pdf", None).startswith(b"%PDF")


def curves(figure):
    return {line.get_label(): line for line in figure.axes[0].lines if line.get_label()[0] != "_"}


def test_a_coil_lies_in_the_upper_half_of_the_smith_chart():
    figure = tl.Network([1e9], [[[0.2 + 0.4j]]]).plot("smith")  # 50 + 50j ohms
    [curve] = curves(figure).values()
    assert curve.get_xydata().tolist() == [[0.2, 0.4]]
    [mark] = (text for text in figure.axes[0].texts if text.get_text() == "+1j")
    assert mark.get_position() == pytest.approx((0, 1.08))
    assert not figure.axes[0].xaxis_inverted()
    assert not figure.axes[0].yaxis_inverted()


def test_the_strongest_traces_are_drawn():
    matrix = np.zeros((2, 12, 12))
    matrix[:, :, 0] = np.arange(1, 13) / 100
    network = tl.Network([1e9, 2e9], matrix)
    assert list(curves(network.plot())) == [f"S{row},1" for row in (1, *range(4, 13))]
    assert list(curves(network.plot("phase"))) == ["S12,1"]
