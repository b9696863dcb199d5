"""tl.edit and the edit command."""

import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.support import loads
from touchstone_lark.comments import history
from touchstone_lark.strategies import valid_files

DATA = "# GHz S RI R 50\n1 .10 0 .5 0 .5 0 .20 0\n"
HFSS = "! Data is not renormalized\n# GHz S RI\n1 .5 0\n! Port Impedance 25 0\n"


def edit(content, **changes):
    return tl.edit(
        io.BytesIO(content if isinstance(content, bytes) else content.encode()), **changes
    )


@pytest.mark.parametrize(
    "old",
    [
        "",
        "! Port[1] = a1\n! Port[2] = b2\n",
        "! Port 1 = a1, Port 2 = b2\n",
        "! Port[1] = a1\n",
        "! Port[1] = a1\n! Port[2] = b2\n! > Port[1] = b2\n! > Port[2] = a1\n! > Port[3] = c\n",
    ],
)
def test_old_names_leave_the_file(old):
    new = "! Port[1] = in\n! Port[2] = out\n"
    assert (
        edit(f"! Lot 7\n{old}{DATA}", port_names=["in", "out"]).decode() == f"! Lot 7\n{new}{DATA}"
    )


def test_names_below_the_data_leave_too():
    new = edit(DATA + "! Port[1] = a\n! Port[2] = b", port_names=["x", "y"])
    assert new.decode() == "! Port[1] = x\n! Port[2] = y\n" + DATA


def test_what_goes_with_the_names_and_what_stays_is_said():
    old = '! Touchstone port 1 = CST MWS port 3 ("feed")\n! S(feed,feed)\n# RI\n1 1 0\n'
    with pytest.warns(tl.TouchstoneWarning) as said:
        edit(old, port_names=["x"])
    first, second = (str(warning.message) for warning in said)
    assert first.startswith("line 1 went with the old names")
    assert second == "the comment on line 2 still has the old name 'feed'"


def test_comments_go_from_any_place():
    old = "SN 1\n! SN 2\n! keep\n# RI ! SN 3\n# SN 4 x\n1 .5 0\t! SN 5\n  ! SN 6"
    assert edit(old, drop_comments=r"SN \d") == b"! keep\n# RI\n1 .5 0\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be", "utf-32"]
)
def test_new_lines_take_the_line_ends_and_the_encoding(encoding, end):
    def saved(text):
        return text.replace("\n", end).encode(encoding)

    new = edit(
        saved("! 25 \xb0C\n! SN \xb5\n# RI\n1 .5 0 ! \xb5 SN"),
        add_comments=["5 \xb5m"],
        drop_comments="SN",
        port_names=["\xe4"],
    )
    assert new == saved("! 25 \xb0C\n! 5 \xb5m\n! Port[1] = \xe4\n# RI\n1 .5 0")


@pytest.mark.parametrize("mark", ["\n", "\r", "\r\n", "\x0b", "\x85", "\u2028"])
def test_a_line_break_starts_no_data_line(mark):
    assert edit(DATA, add_comments=f"a{mark}0 1 0").decode() == "! a\n! 0 1 0\n" + DATA
    with pytest.raises(tl.TouchstoneError, match="one line"):
        edit(DATA, port_names=["a", f"b{mark}0 1 0"])


@pytest.mark.parametrize(
    ("content", "changes", "message"),
    [
        (
            "! a\n" + HFSS,
            {"drop_comments": "a$|Imp"},
            "line 5, 'Port Impedance 25 0', would change the impedance",
        ),
        (HFSS[:-22], {"drop_comments": ""}, "line 1, .* hide the doubt port-impedance-missing"),
        (
            HFSS[:-22],
            {"add_comments": [history.line(["dismissed the doubt port-impedance-missing"])]},
            "hide the doubt",
        ),
        (DATA, {"add_comments": ["Data is not renormalized"]}, "cause the finding"),
        (DATA, {"add_comments": ["a\0"]}, "control character"),
        (b"! \xb0\n" + DATA.encode(), {"add_comments": ["\u03a9"]}, "Windows-1252"),
        (DATA, {"port_names": ["a"]}, "1 name for 2 ports"),
        (DATA, {"port_names": ["a", " "]}, "one line"),
        (DATA, {"drop_comments": "("}, "not a regular expression"),
        (DATA + "2 x\n", {"add_comments": ["a"]}, "error"),
    ],
)
def test_refusals(content, changes, message):
    with pytest.raises(tl.TouchstoneError, match=message):
        edit(content, **changes)


@given(valid_files(max_ports=4), st.sampled_from(["cp1251", "shift_jis", "utf-8", "utf-16"]))
def test_no_other_byte_changes(sample, encoding):
    old = ("! \u0422\u0435\u043c\u043f\n" + sample.text).encode(encoding)
    before = loads(old, name=sample.name)
    names = [f"pin{number}" for number in range(before.ports)]
    new = edit(old, add_comments=["a new note"], port_names=names, ports=before.ports)
    after = loads(new, name=sample.name)
    assert (after.port_names, after.doubts) == (tuple(names), before.doubts)
    np.testing.assert_array_equal(after.matrix, before.matrix)
    if not before.port_names:
        assert edit(new, drop_comments=r"^a new note|= pin\d", ports=before.ports) == old


def test_the_command(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "a.s2p").write_bytes(b"! SN 1\n" + DATA.encode())
    call = (
        "edit",
        "a.s2p",
        "--port-names",
        "in, out",
        "--add-comment",
        "ok",
        "--drop-comments",
        "SN",
    )
    assert "\n-! SN 1\n+! ok\n+! Port[1] = in\n" in run(*call, "--diff").stdout
    assert path.read_bytes().startswith(b"! SN 1")
    assert run(*call).exit_code == 0
    assert path.read_bytes().decode() == "! ok\n! Port[1] = in\n! Port[2] = out\n" + DATA
    assert "nothing was changed" in run("edit", path, "--drop-comments", "SN").stderr
    assert run("edit", "-", "--add-comment", "a", input=DATA).stdout == "! a\n" + DATA
    assert run("edit", path).exit_code == 2


def test_the_command_leaves_a_file_that_changed_meanwhile(run, tmp_path, monkeypatch):
    (path := tmp_path / "a.s2p").write_text(DATA)
    monkeypatch.setattr("os.fsync", lambda _: path.write_text("theirs"))
    assert run("edit", path, "--add-comment", "a").exit_code == 2
    assert path.read_text() == "theirs"
