"""Each convention means the same by every way in, every way out and every sweep."""

import io
import pickle
import re

import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import ROOT, loads, quietly, skrf
from touchstone_lark.comments.conventions import CONVENTIONS

POINTS = ["1 0.1 0 0.8 -0.1 0.3 -0.1 0.2 0\n", "2 0.1 0.1 0.7 -0.3 0.2 -0.3 0.2 0.1\n"]
COMPLEX = "! Port Impedance 30 -20 40 5\n"
UNDECLARED = ["mixed-mode-undeclared"]


def doubts(network):
    return [doubt.code for doubt in network.doubts]


def gamma(network):
    lines = [text.split()[1:] for text in network.comments if text.startswith("Gamma")]
    return [[float(word) for word in line if word != "!"] for line in lines]


# The header, what stands below each point, and what they must mean.
EXAMPLES = {
    "WrittenDoubts": (
        "! Doubt about the source file: [after-end] cut\n",
        "",
        doubts,
        ["after-end"],
    ),
    "Gamma": ("", "! Gamma ! 1 2 3 4\n" + COMPLEX, gamma, [[1, 2, 3, 4]] * 2),
    "PortImpedance": (
        "",
        COMPLEX,
        lambda n: n.reference.tolist() if n.port_impedance is None else list(n.port_impedance[1]),
        [30 - 20j, 40 + 5j],
    ),
    "Waves": ("! S-parameter uses the pseudo definition\n", COMPLEX, lambda n: n.waves, "pseudo"),
    "PortNames": ("! Port[1] = in\n! Port[2] = out\n", "", lambda n: n.port_names, ("in", "out")),
    "ModeAssignments": ("! 1 -> D1,2\n! 2 -> C1,2\n", "", doubts, UNDECLARED),
    "ColumnTitles": ("! freq S11 S12 S21 S22\n", "", doubts, ["column-titles"]),
    "ModeNames": ("! Port[1] = Diff1\n! Port[2] = Comm1\n", "", doubts, UNDECLARED),
    "Variables": ("! Vds=6V Ids=0.7\n", "", lambda n: n.variables, {"Vds": "6V", "Ids": "0.7"}),
}


def text_of(name, sweeps=1):
    header, below, *_ = EXAMPLES[name]
    return header + "# GHz S RI R 50\n" + "".join(point + below for point in POINTS) * sweeps


def by_scikit_rf(name):
    file = io.StringIO(text_of(name))
    file.name = "a.s2p"
    return tl.Network.from_skrf(skrf.Network(file))


def sweep(number):
    return lambda name: tl.load_all(io.StringIO(text_of(name, 3)), ports=2)[number]


WAYS_IN = {
    "load": lambda name: tl.loads(text_of(name)),
    **{f"sweep {number + 1}": sweep(number) for number in range(3)},
    "scikit-rf": by_scikit_rf,
}
WAYS_OUT = {
    "none": lambda n: n,
    "file": lambda n: loads(tl.dumps(n)),
    "version 2": lambda n: loads(tl.dumps(n, version="2.1", format="DB", unit="MHz")),
    "portable": lambda n: loads(tl.dumps(n, version="portable")),
    "sparse": lambda n: loads(tl.dumps(n, sparse=True)),
    "pickle": lambda n: pickle.loads(pickle.dumps(n)),
    "scikit-rf": lambda n: tl.Network.from_skrf(n.to_skrf()),
}


def test_every_convention_has_an_example():
    assert list(EXAMPLES) == [type(convention).__name__ for convention in CONVENTIONS]


@pytest.mark.parametrize("way_out", WAYS_OUT)
@pytest.mark.parametrize("way_in", WAYS_IN)
@pytest.mark.parametrize("name", EXAMPLES)
def test_the_meaning_stays(name, way_in, way_out):
    if name == "Gamma" and "scikit-rf" in (way_in, way_out):
        pytest.skip("scikit-rf keeps the propagation constants in an attribute of its own")
    network = quietly(WAYS_IN[way_in], name)
    if np.iscomplexobj(network.reference):  # A file holds these in comments only.
        network = network.replace(reference=50, port_impedance=[network.reference] * 2)
    *_, meaning, expected = EXAMPLES[name]
    assert meaning(quietly(WAYS_OUT[way_out], network)) == expected


def test_gamma_follows_its_port():
    assert gamma(loads(tl.dumps(loads(text_of("Gamma")).select([2, 1])))) == [[3, 4, 1, 2]] * 2


def test_only_the_comments_package_looks_into_a_comment():
    """Other places may pass comments on, but not search them, or know a convention."""
    looks = re.compile(
        r"comments\.(?:conventions|spellings|history)\b"
        r"|(?:\bin|join\(|map\([\w.]+,|filter\([\w.]+,) *\[?\*?[\w.]+\.(?:comments|texts)\b"
    )
    others = set((ROOT / "touchstone_lark").glob("*/**/*.py"))
    for place in ("comments", "icm", "strategies"):
        others -= set((ROOT / "touchstone_lark" / place).rglob("*.py"))
    assert len(others) > 100
    assert looks.search("any('port' in text for text in network.comments)")
    assert [path.name for path in others if looks.search(path.read_text("utf-8"))] == []
