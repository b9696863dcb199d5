"""Runs of lines that are taken at once give what the lines give one by one."""

import io
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from touchstone_lark.diagnostics.findings import FatalFaultError, FindingCollector
from touchstone_lark.syntax import spreadsheet
from touchstone_lark.syntax.decoding import Text

ROWS = ["1,0.5,0", "1, 0.5, 0", "1;0.5;0", "1 0,5 -2,5e-3", "1;0,5;0", '1,"0,5","0"', "1\t0,5\t0"]
ODD = [
    *("1 2.5 3", "1 1,234 3", "1,234.5 2 3", "1.234,5;2;3", "1 2,3,4 5", "1 1e5,3 2", "1 2,-3 4"),
    *("1 ,5 -,5", "0,5", "1,2,3,,,", '"1,2,3', "! a, b;", "# Hz,S,RI", "", "1;nan;0"),
]


def restored(text, piece_size):
    findings = FindingCollector()
    try:
        pieces = spreadsheet.restore(Text(io.BytesIO(text), "!", piece_size), 1, findings)
        return b"".join(piece.text for piece in pieces).replace(b"\r", b""), findings.all()
    except FatalFaultError as fatal:
        return [finding.code for finding in fatal.findings]


@given(
    st.sampled_from(ROWS),
    st.dictionaries(st.integers(0, 59), st.sampled_from(ODD + ROWS), max_size=3),
    st.sampled_from(["\n", "\r\n"]),
)
def test_runs_give_the_same(row, others, end):
    text = "".join(others.get(line, row) + end for line in range(60)).encode()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(spreadsheet, "_SHORTEST_RUN", 1)
        quick = restored(text, 100)
        patch.setattr(spreadsheet, "_NUMERIC", b"")
        assert quick == restored(text, 10_000)


def test_a_spreadsheet_is_not_held_whole(tmp_path):
    path = tmp_path / "a.s1p"
    path.write_text("# Hz RI\n" + "".join(f"{k};0,5;0{' ' * 2000}\n" for k in range(15_000)))
    tl.check(io.StringIO("#\n1;1;0"))
    tracemalloc.start()
    codes = {found.code for found in tl.check(path)}
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert codes == {"decimal-comma", "spreadsheet-separators"}
    assert peak < path.stat().st_size / 3
