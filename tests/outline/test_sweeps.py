"""Which findings and lines go with which sweep."""

import io

import touchstone_lark as tl
from tests.support import quietly

FILE = """[Version] 2.0
# Hz S RI R 50
[Number of Ports] 1
[Number of Frequencies] 1
[Network Data]
1 {} 0
[End]
"""


def test_each_joined_file_has_the_findings_of_its_own_lines():
    text = " " + FILE.format("0.1") + FILE.format("2D-1") + FILE.format("0.3").replace("R 5", "R5")
    sweeps = quietly(tl.load_all, io.StringIO(text))
    assert [sweep.matrix.item() for sweep in sweeps] == [0.1, 0.2, 0.3]
    assert [[(d.code, d.line) for d in sweep.diagnostics] for sweep in sweeps] == [
        [("keyword-indented", 1)],
        [("fortran-exponent", 13)],
        [("resistance-spacing", 16)],
    ]


def test_each_sweep_has_the_header_once_and_the_blocks_below_its_points():
    point = "{} 0.1 0\n! Port Impedance {} 0\n"
    text = "".join(point.format(*each) for each in [(1, 41), (2, 42), (1, 43), (2, 44)])
    sweeps = quietly(tl.load_all, io.StringIO(f"! a cable\n# Hz RI\n{text}"))
    assert [sweep.port_impedance.ravel().tolist() for sweep in sweeps] == [[41, 42], [43, 44]]
    assert [sweep.comments.count("a cable") for sweep in sweeps] == [1, 1]


SWEEP = "1 0.1 0\n2 0.2 0\n"


def both(header, label):
    return quietly(tl.load_all, io.StringIO(f"{header}\n{SWEEP}{label}\n{SWEEP}"))


def test_a_sweep_may_state_its_own_waves_names_and_variables():
    header = "! PortZ 30-j20\n! S-parameter uses the power definition\n! Port 1: a\n! VAR t=1\n# RI"
    label = "! S-parameter uses the pseudo definition\n! Port[1] = b\n! Parameters = {t=2}"
    assert [(s.waves, s.port_names, s.variables) for s in both(header, label)] == [
        ("power", ("a",), {"t": "1"}),
        ("pseudo", ("b",), {"t": "2"}),
    ]


def test_a_variable_below_the_option_line_labels_the_first_sweep():
    sweeps = both("! VAR lot=7\n# RI\n! VAR temp=25", "! hot")
    assert [sweep.variables for sweep in sweeps] == [{"lot": "7", "temp": "25"}, {"lot": "7"}]


def test_names_below_the_last_sweep_hold_for_all():
    sweeps = quietly(tl.load_all, io.StringIO(f"# RI\n{SWEEP * 3}! Port 1: feed\n"))
    assert [sweep.comments for sweep in sweeps] == [("Port 1: feed",)] * 3
    assert [sweep.port_names for sweep in sweeps] == [("feed",)] * 3
