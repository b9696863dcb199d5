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
