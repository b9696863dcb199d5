"""Modes that show only in the names of the ports, or of the file."""

import pytest

import touchstone_lark as tl
from tests.support import assert_close, check, loads

ROWS = ["0.1 0 0.8 0 0.01 0 0.02 0", "0.8 0 0.1 0 0.02 0 0.01 0"]
ROWS += ["0.01 0 0.02 0 0.2 0 0.6 0", "0.02 0 0.01 0 0.6 0 0.2 0"]
DATA = "# GHz S RI R 50\n1 " + "\n".join(ROWS) + "\n"


def named(names):
    return "".join(f"! Port[{k}] = {name}\n" for k, name in enumerate(names.split(), 1)) + DATA


@pytest.mark.parametrize(
    ("names", "order"),
    [
        ("Diff1 Diff2 Comm1 Comm2", 'may be "D1,2 D3,4 C1,2 C3,4"'),
        ("dm_in cm_in dm_out cm_out", 'may be "D1,2 C1,2 D3,4 C3,4"'),
        ("rf Diff Comm lo", 'may be "S1 D2,3 C2,3 S4"'),
        ("d(1,3) d(2,4) c(1,3) c(2,4)", 'is "D1,3 D2,4 C1,3 C2,4"'),
    ],
)
def test_names_of_modes_are_a_doubt(names, order):
    [doubt] = loads(named(names)).doubts
    assert (doubt.code, doubt.message.endswith(order)) == ("mixed-mode-undeclared", True)


@pytest.mark.parametrize(
    "names", ["D1 D2 C1 C2", "Diff1 Diff2 in out", "DP DM COM GND", "diff_p diff_n common cmd"]
)
def test_other_names_are_none(names):
    assert loads(named(names)).doubts == ()


def test_modes_are_not_converted_again():
    text, order = named("Diff1 Diff2 Comm1 Comm2"), "D1,2 D3,4 C1,2 C3,4"
    with pytest.raises(tl.TouchstoneError, match="mixed-mode-undeclared"):
        loads(text).differential("D1,2 D3,4")
    for declared in (
        tl.loads(text, mixed_mode_order=order),
        loads(text).replace(mixed_mode_order=order),
    ):
        assert (declared.doubts, declared.port_names) == ((), None)
        assert_close(declared.differential("D1,2 D3,4").matrix[0, 1, 0], 0.8)
        assert "Port[3] = Comm1" in tl.dumps(declared)


def test_the_ending_of_the_name_shows_modes():
    assert [d.code for d in check(DATA, name="pair.M4P")] == ["mixed-mode-undeclared"]
    assert check(DATA, name="pair.m4p", mixed_mode_order="D1,2 D3,4 C1,2 C3,4") == []
    assert check(DATA, name="pair.m4p.s4p") == []
