"""Tables, plots and the notebook summary."""

import io

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot

import touchstone_lark as tl
from tests.support import SUITE, assert_near, peer, random_matrix

TWO_PORT = "! =1+1\n! Port[1] = =cmd\n! Port[2] = b\n"
TWO_PORT += "# GHz RI\n1 .1 0 0 -1 0 0 -10 0\n8.2 .1 0 0 1 0 0 1 0\n"


@pytest.fixture(autouse=True)
def _no_windows():
    matplotlib.use("agg")
    yield
    pyplot.close("all")


def delayed(points=2001, delay=5e-9, **parts):
    frequency = np.linspace(1e7, 2e10, points)
    through = 0.5 * np.exp(-2j * np.pi * frequency * delay)
    return tl.Network(frequency, through[:, None, None] * [[0.1, 1], [1, 0.1]], **parts)


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_a_table_runs_row_by_row(library):
    table = peer(library).DataFrame(tl.loads(TWO_PORT).table())
    assert list(table.columns)[:5] == ["frequency_hz", "S11_db", "S11_deg", "S12_db", "S12_deg"]
    assert table.to_numpy()[0].tolist() == [1e9, -20, 0, -np.inf, 0, 0, -90, 20, 180]


def test_a_table_gives_the_numbers_of_the_file_back():
    table = tl.loads("# DB\n1 -0.5 -30").table()
    assert (table["S11_db"][0], table["S11_deg"][0]) == (-0.5, -30)


def test_formats_elements_and_names():
    source = tl.loads(TWO_PORT)
    assert {k: v[0] for k, v in source.table("ri", [(2, 1)]).items()} == {
        "frequency_hz": 1e9,
        "S21_re": 0,
        "S21_im": -1,
    }
    assert list(source.mixed_mode("C1,2 D1,2").table("MA", [(2, 1)]))[1:] == [
        "Sdc11_mag",
        "Sdc11_deg",
    ]
    wide = tl.Network([1], np.eye(12)[None]).compress()
    assert len(wide.table()) == 1 + 2 * 144
    assert [(k, v[0]) for k, v in wide.table("MA", [(1, 11), (11, 11)]).items()][1::2] == [
        ("S1_11_mag", 0),
        ("S11_11_mag", 1),
    ]
    for wrong in ([(3, 1)], [(0, 1)], ["S31"], ["gain"], []):
        with pytest.raises(tl.TouchstoneError):
            source.table(elements=wrong)


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_csv_has_one_header_line_and_no_text_of_the_file(run, tmp_path, library):
    read, path = peer(library).read_csv, tmp_path / "a.CSV"
    assert (
        run("convert", "-", path, "--format", "DB", "--unit", "GHz", input=TWO_PORT).exit_code == 0
    )
    assert read(path).to_numpy()[1].tolist() == [8.2, -20, 0, -9999, 0, 0, 90, 0, 0]
    assert "=" not in path.read_text()


def test_csv_refuses_what_it_cannot_mean(run, tmp_path):
    sweeps = "# GHz RI\n1 1 0\n2 1 0\n# MHz DB\n1000 -20 0\n2000 -20 0\n"
    assert "split" in run("convert", "-", tmp_path / "a.csv", input=sweeps).stderr
    assert run("convert", "-", tmp_path / "a.csv", "--sparse", input=TWO_PORT).exit_code == 2
    assert run("convert", "-", tmp_path / "a.s2p", "-e", "1,1", input=TWO_PORT).exit_code == 2
    assert not list(tmp_path.iterdir())


def legend(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


def test_plot_draws_into_given_axes():
    figure, axes = pyplot.subplots()
    assert delayed(port_names=["in", "out"]).plot(elements=[(2, 1)], ax=axes) is figure
    delayed().plot("db", [(1, 1)], ax=axes, label="_other")
    assert legend(axes) == ["S21: in \u2192 out", "S11 (_other)"]
    assert_near([line.get_ydata()[0] for line in axes.lines], [-6.0206, -26.0206], 1e-4)
    assert axes.get_ylim()[0] < -26


@pytest.mark.parametrize(("kind", "last"), [("delay", 5e-9), ("phase", -36000)])
def test_group_delay_and_phase(kind, last):
    (line,) = delayed().plot(kind).axes[0].lines
    assert line.get_ydata()[-1] == pytest.approx(last)


def test_a_phase_that_would_be_a_block_of_colour_is_left_out():
    assert [len(delayed(delay=delay).plot().axes) for delay in (1e-10, 5e-9)] == [2, 1]


def test_a_grid_has_every_element():
    figure = tl.Network([1, 2], random_matrix(2, 3)).plot("grid")
    assert [axes.get_title() for axes in figure.axes][:4] == ["S11", "S12", "S13", "S21"]
    assert len(figure.axes) == 9


def test_a_smith_chart_states_its_reference():
    assert legend(delayed(reference=[50, 75]).plot("smith").axes[0]) == [
        "S11, ref. 50 \u03a9",
        "S22, ref. 75 \u03a9",
    ]


@pytest.mark.parametrize("setting", ["axes.formatter.use_mathtext", "text.usetex"])
@pytest.mark.parametrize("kind", ["db", "delay", "smith", "grid", "mapping"])
def test_users_settings_and_names_break_no_picture(run, tmp_path, setting, kind):
    path = tmp_path / "_$^^bad$.s2p"
    tl.dump(delayed(5, port_names=["_$\\x$", "b"]), path)
    with matplotlib.rc_context({setting: True, "svg.fonttype": "none"}):
        drawn = run("plot", path, "-", "--kind", kind).stdout
    assert "_$^^bad$.s2p</text>" in drawn
    assert not [line for line in drawn.splitlines() if "mathdefault" in line and "<!--" not in line]


def test_a_label_may_start_with_an_underscore():
    text = (SUITE / "valid/connector.ts").read_text().replace("\nRo:", "\n_Ro:")
    figure = tl.loads(text).plot("mapping")
    figure.savefig(io.BytesIO())
    assert "_Ro:" in legend(figure.axes[0])


def test_the_command_overlays_files(run, tmp_path):
    for name in ("a.s2p", "b.s2p"):
        tl.dump(delayed(5), tmp_path / name)
    drawn = run("plot", tmp_path / "a.s2p", tmp_path / "b.s2p", "-", "-e", "2,1").stdout
    assert "S21 (a.s2p)" in drawn
    assert "S21 (b.s2p)" in drawn


def test_a_notebook_gets_escaped_text():
    html = delayed(port_names=["<script>", "b"], comments=["VAR w=<b>"])._repr_html_()
    assert "2,001 points" in html
    assert "&lt;script&gt;" in html
    assert "<script>" not in html
    assert "<b>" not in html


@pytest.mark.parametrize(("sign", "is_named"), [(1, True), (-1, False)])
def test_the_other_sign_of_the_phase_is_named(run, sign, is_named):
    text = "# MA\n" + "".join(f"{k} 0.9 {sign * 20 * k}\n" for k in range(1, 7))
    assert run("info", "-", input=text).stdout.count("exp(-iwt)") == is_named


@pytest.mark.parametrize(
    ("second", "shown"), [("376 0", "376 ohms by"), ("370 0", "376 ohms at 1 GHz by")]
)
def test_the_reference_of_the_comments_is_shown(run, second, shown):
    text = f"# RI\n1 0.2 0\n! Port Impedance 376 0\n2 0.2 0\n! Port Impedance {second}\n"
    assert f"50 ohms, but {shown} its comments" in run("info", "-", input=text).stdout
