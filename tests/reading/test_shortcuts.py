"""Each shortcut of the reader is turned off, and the result must be the same."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.generators import FILES, mutated
from tests.support import check, loads
from touchstone_lark.comments import history
from touchstone_lark.comments.convention import Comments
from touchstone_lark.comments.conventions import port_names
from touchstone_lark.comments.spellings import portz, titles
from touchstone_lark.outline import lowering, points
from touchstone_lark.rules import BOOK

PHRASES = [
    *("freq S11 S21 S12 S22", "freq S11 S12 S21 S22", "S11", "S21", "S12", "S22", "S1,1", "S2,1"),
    *("freq S(S1,D2)", "Sdd11 Scd11 Sdc11 Scc11", "S11 -> S21", "1 -> D1,2", "2 -> C1,2", "S112"),
    *("PortZ 75 75", "PORT Z: 75", "port_z0 = 60", "Port Impedance 1 0 2 0", "PORT IMPEDANCE 9 0"),
    *("Port[1] = a", "PORT 2: b", "Port_1::a", "a = Port#1", "ports: a, b", "PORTS: a"),
    *("Port order:", "1 a", "%Port labels%", "%a", "HL_PORTMAP", "PORT 1 (a)"),
    *("Not Renormalized", "POWER[dBm] dbS11 angS11", "Sweep type: TIME", ""),
    *("> PortZ 60 60", "> Sdd11 Scd11 Sdc11 Scc11", "Doubt about the source file: Sdd11 Sdd21"),
    "The remarks below describe the source. Done since: not renormalized",
]
DATA = ["1 0.1 0\n2 0.2 0\n", "1 0.1 0 0.2 0 0.3 0 0.4 0\n2 0.2 0 0.3 0 0 0 0 0\n"]
COMMENTED = st.builds(
    lambda phrases, data: ("".join(f"! {text}\n" for text in phrases) + f"# RI\n{data}").encode(),
    st.lists(st.sampled_from(PHRASES), max_size=4),
    st.sampled_from(DATA),
)


class HoldsAll(str):
    def __contains__(self, _):
        return True


def turn_off_shortcuts(patch):
    every_check = [check for checks in BOOK._checks.values() for check in checks]
    patch.setattr(BOOK, "_checks", {None: every_check})
    patch.setattr(points, "statistics", lambda *_: None)
    patch.setattr(lowering, "_FEW_NUMBERS", 10**9)
    patch.setattr(titles, "are_usual", lambda *_: False)
    for convention in (history, port_names, portz):
        patch.setattr(convention, "may_be_in", lambda _: True)
    text = property(lambda _: HoldsAll(), lambda *_: None)
    patch.setattr(Comments, "header_text", text, raising=False)


def outcome(data, **options):
    try:
        network = loads(data, **options)
    except tl.TouchstoneError as error:
        return error.diagnostics
    impedance = network.port_impedance
    numbers = repr([network.matrix.tolist(), None if impedance is None else impedance.tolist()])
    return network.diagnostics, network.doubts, network.port_names, numbers


def assert_same_without_shortcuts(data, **options):
    quick = outcome(data, **options)
    with pytest.MonkeyPatch.context() as patch:
        turn_off_shortcuts(patch)
        assert outcome(data, **options) == quick


@given(
    st.sampled_from(FILES) | mutated(), st.sampled_from([None, 2]), st.sampled_from([None, "RI"])
)
def test_files_read_the_same(data, ports, options):
    assert_same_without_shortcuts(data, ports=ports, options=options)


@given(COMMENTED)
def test_comments_read_the_same(data):
    assert_same_without_shortcuts(data)


def test_a_large_file_reads_the_same_in_place():
    assert_same_without_shortcuts(
        "# DB\n" + "".join(f"{k} -{k % 9} 5 0 1 2 3 4 5\n" for k in range(3000))
    )


def test_a_title_with_a_single_ended_row_and_a_differential_column():
    assert [d.code for d in check(f"! freq S(S1,D2)\n# RI\n{DATA[1]}")][:1] == [
        "mixed-mode-undeclared"
    ]


def test_the_usual_titles_are_passed_quickly():
    assert titles.are_usual(["freq reS11 imS11 reS21 imS21 reS12 imS12 reS22 imS22"], 2, True)
