"""load, loads, parse and check as a library."""

import dataclasses
import io
import os
import pickle
import sys
import tempfile
import threading
import warnings
import zipfile

import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import SUITE, assert_close, assert_near, check, example, faults, loads, quietly
from touchstone_lark.syntax import nodes

TWO_PORT = SUITE / "valid" / "two-port.s2p"
GAIN = [2.1 - 0.5j, 1.9 - 0.7j]


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
@pytest.mark.parametrize("points", [1, 100_000])
def test_a_path_may_name_a_file_or_a_pipe_and_is_closed_again(tmp_path, points):
    text = "# Hz RI\n" + "".join(f"{k} 0.5 0.25\n" for k in range(points))
    file, pipe, empty = tmp_path / "a.s1p", tmp_path / "pipe.s1p", tmp_path / "empty.s1p"
    file.write_text(text)
    empty.touch()
    os.mkfifo(pipe)
    before = os.listdir("/proc/self/fd")
    writer = threading.Thread(target=pipe.write_text, args=[text])
    writer.start()
    for path in (pipe, file):
        assert tl.load(path).frequency.tolist() == list(range(points))
    writer.join()
    assert [found.code for found in tl.check(empty)] == ["no-data"]
    for path, kind in ((tmp_path, IsADirectoryError), (tmp_path / "b", FileNotFoundError)):
        with pytest.raises(kind) as error:
            tl.load(path)
        assert error.value.filename == str(path)
    assert os.listdir("/proc/self/fd") == before


def test_every_kind_of_source(tmp_path):
    data = TWO_PORT.read_bytes()
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("amp.s2p", data)
    with (
        zipfile.ZipFile(tmp_path / "a.zip") as archive,
        archive.open("amp.s2p") as member,
        open(os.open(TWO_PORT, os.O_RDONLY), "rb") as by_descriptor,
        TWO_PORT.open() as text,
        tempfile.SpooledTemporaryFile() as upload,
    ):
        upload.write(data)
        upload.seek(0)
        opened = (member, by_descriptor, text, upload, io.BytesIO(data), io.StringIO(data.decode()))
        networks = [tl.load(source) for source in (TWO_PORT, str(TWO_PORT), *opened)]
        assert not any(file.closed for file in opened)
    for network in (*networks, tl.loads(data), tl.loads(data.decode()), tl.loads(bytearray(data))):
        assert network.matrix[:, 1, 0].tolist() == GAIN
        assert network.matrix.dtype == np.complex128


def test_a_text_file_opened_in_the_wrong_encoding_still_reads():
    with (SUITE / "deviant" / "windows-1252.s1p").open(encoding="utf-8") as file:
        assert [d.code for d in tl.check(file)] == ["non-ascii"]


def test_wrong_calls_say_what_to_do(tmp_path):
    with pytest.raises(tl.TouchstoneError, match="loads"):
        tl.load("# GHz\n1 1 0\n")
    with pytest.raises(TypeError, match="loads"):
        tl.load(b"# GHz\n1 1 0\n")
    with pytest.raises(TypeError, match="see load"):
        tl.loads(tmp_path / "a.s1p")
    with pytest.raises(TypeError, match="integer"):
        tl.loads("#\n1 1 0", ports=1.5)
    assert tl.loads("#\n1 1 0", name=tmp_path / "a.s1p").ports == 1
    with pytest.raises(FileNotFoundError):
        tl.check(tmp_path / "absent.s2p")
    with pytest.raises(tl.TouchstoneError, match="ports"):
        tl.loads("#\n1 1 0", ports=0)
    for options in ("MAG", "GHz MHz", "R -5", "GHz\n1 2 3"):
        with pytest.raises(tl.TouchstoneError, match="not an option line"):
            tl.loads("1 1 0", options=options)


def test_one_warning_sums_up_the_deviations_and_points_at_the_caller():
    with pytest.warns(tl.TouchstoneWarning) as caught:
        network = tl.loads("# GHz RI R\n3 1 0\n2 1 0\n1 1 0\n", name="a.s1p")
    assert len(caught) == 1
    assert caught[0].filename == __file__
    assert str(caught[0].message) == (
        "a.s1p:1:10: deviation[resistance-without-value]: R has no value, so 50 ohms is assumed\n"
        "a.s1p:3:1: deviation[frequency-order]: 2 GHz comes after 3 GHz (2 times)"
    )
    assert network.frequency.tolist() == [3e9, 2e9, 1e9]


@pytest.mark.parametrize(
    ("name", "warns"),
    [
        ("sparse-xx.ts", False),
        ("impedance.s1p", False),
        ("port-impedance.s1p", True),
        ("port-impedance-incomplete.s1p", True),
        ("repeated-options.s1p", True),
    ],
)
def test_advice_warns_only_where_the_numbers_are_in_doubt(name, warns):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        tl.load(SUITE / "valid" / name, strict=True)
    assert len(caught) == warns


def test_options_stand_in_for_a_missing_or_broken_option_line():
    for text in ("5 0.1 0.2\n", "# MHz MAG\n5 0.1 0.2\n"):
        network = tl.loads(text, options="# MHz RI R 75", strict=True)
        assert (network.frequency[0], network.matrix[0, 0, 0]) == (5e6, 0.1 + 0.2j)
        assert network.reference.tolist() == [75]
    assert "options=" in check("5 0.1 0.2\n")[0].hint


def test_options_override_the_file_but_not_in_silence():
    with pytest.warns(tl.TouchstoneWarning, match="option-line-conflict.*options passed"):
        assert tl.loads("# RI R 0 R 1\n1 -20 0", options="DB").matrix[0, 0, 0] == pytest.approx(0.1)


def test_the_callers_port_count_comes_first_but_must_fit():
    text = example("one-port.s1p")
    assert [d.code for d in tl.loads(text, name="a.s2p", ports=1).diagnostics] == [
        "extension-mismatch"
    ]
    assert faults(text, ports=2) == [("port-count-mismatch", 3)]
    assert faults(example("version-2.ts"), ports=2) == [("port-count-mismatch", 4)]
    assert faults(example("version-2.ts"), ports=1) == []
    assert faults(text, name="A.Y2P") == [("port-count-mismatch", 3)]
    assert faults(text, name="a.s0p") == []


def test_normalized_overrides_the_version():
    assert tl.loads(example("impedance.s1p"), normalized=False).matrix[0, 0, 0] == 2 - 0.5j
    assert tl.loads(example("impedance-2.ts"), normalized=True).matrix[0, 0, 0] == 5000 - 1250j
    assert tl.loads(example("one-port.s1p"), normalized=True).matrix[0, 0, 0] == 0.5 - 0.25j
    assert tl.loads(example("sparse-upper.ts"), normalized=True).matrix[0, 0, 0] == 0.02 / 50
    assert tl.loads(example("impedance.s1p"), normalized=True).diagnostics == []


def test_hybrid_parameters_with_one_r_for_each_port():
    assert_close(tl.loads("# H RI R 25 100\n1 1 0 1 0 1 0 1 0").matrix, [[[25, 0.5], [0.5, 0.01]]])
    assert_close(tl.loads("# G RI R 25 100\n1 1 0 1 0 1 0 1 0").matrix, [[[0.04, 2], [2, 100]]])


def test_noise_refers_to_the_option_line_and_not_to_reference():
    text = example("noise-2.ts").replace("[Network", "[Reference] 25 75\n[Network")
    assert tl.loads(text).noise.reference == 50
    assert tl.loads(example("noise.s2p").replace("R 50", "R 25 75")).noise.resistance[0] == 10


def test_minus_infinite_decibels_are_zero():
    assert loads("# DB\n1 -inf 0\n").matrix[0, 0, 0] == 0


def test_a_sparse_network_keeps_its_mapping_and_expands_on_first_use():
    network = tl.loads(example("sparse-yy.ts"))
    assert network.sparse.labels == ("a", "b", "c", "d")
    assert network.sparse.index_pairs[1] == ((3, 1), (4, 2))
    assert network.sparse.values.shape == (1, 4)
    assert network.matrix is network.matrix
    with pytest.raises(ValueError, match="read-only"):
        network.matrix[0, 0, 0] = 1


def test_information_comments_and_port_referencing_are_kept():
    network = tl.loads(example("information.ts"))
    assert network.information == ("[Fixture] board 7", "1 2 3", "# not an option line")
    assert network.comments == ("Information is keywords and their arguments",)
    assert (network.port_referencing, network.mixed_mode_order, network.sparse) == (None,) * 3
    slides = (SUITE / "deviant" / "slides-port-referencing.ts").read_text()
    assert loads(slides.replace("Shared", "sHARED")).port_referencing == "Shared"
    assert tl.loads(example("version-2.ts")).information is None


@pytest.mark.parametrize(
    ("comments", "names"),
    [
        ("Port[2] = out\nPort[1] = in:1", ("in:1", "out")),
        ("Port[0] = in\nPort[1] = out", ("in", "out")),
        ("Port 1 : a b\nPort 2: c", ("a b", "c")),
        ("Port1=a\nPort2=b", ("a", "b")),
        ("Port1_U7::VDD\nPort2_J3::VDD", ("Port1_U7::VDD", "Port2_J3::VDD")),
        ("Port_1::N\nPort_2::N\nPort 1 = U1 N\nPort 2 = U2 N", ("U1 N", "U2 N")),
        ("Port order:\n1 rf (p1 gnd)\n2 lo (p2 gnd)", ("rf", "lo")),
        (
            'Touchstone port 1 = CST MWS port 3 ("x")\nTouchstone port 2 = CST MWS port 4 ("y")',
            ("x", "y"),
        ),
        ("Port 1: only one\nother text", None),
        ("Port 1: a\nPort 1: b\nPort 2: c", None),
        ("Port 2: a\nPort 3: b", None),
    ],
)
def test_port_names(comments, names):
    header = "".join(f"! {line}\n" for line in comments.split("\n"))
    assert tl.loads(header + example("two-port.s2p")).port_names == names


@pytest.mark.parametrize(
    "comment",
    [
        "! Port Impedance 60 -1 70 2",
        "! Gamma ! 1 2\n! 3 4\n! Port Impedance60 -1\n!   70 2",
        "! Port Impedance 60 -1 9 9\n! 9 9 70 2",
    ],
)
def test_port_impedance_never_changes_the_numbers(comment):
    network = loads(f"# RI\n1 1 0 2 0 3 0 4 0\n{comment}\n")
    assert network.port_impedance.tolist() == [[60 - 1j, 70 + 2j]]
    assert (network.reference.tolist(), network.matrix[0, 1, 0]) == ([50, 50], 2)
    assert network.waves == "traveling"


def test_port_impedance_that_agrees_is_no_finding():
    network = tl.loads("! S-parameter uses the pseudo definition\n#\n1 1 0\n! Port Impedance 50 0")
    assert (network.diagnostics, network.waves) == ([], "pseudo")
    assert tl.loads("! Port impedance is 75 ohm\n#\n1 1 0").diagnostics == []


def test_the_ast_is_typed_frozen_and_placed():
    document = tl.parse(
        "! top\n[Version] 2.1 ! why\n  # mhz R 75\n[Mixed-Mode Order] d2,1\n1.0 2\n\n3"
    )
    version, options, order, data = document.statements
    assert version == nodes.Version(2, 1, "2.1")
    assert options == nodes.OptionLine(
        3, 3, (nodes.Option(3, 5, "unit", "MHz"), nodes.Resistance(3, 9, (75.0,)))
    )
    assert order.items[0] == nodes.Descriptor(4, 20, "D", (2, 1))
    assert list(document.comments) == [nodes.Comment(1, 1, "top"), nodes.Comment(2, 15, "why")]
    with pytest.raises(dataclasses.FrozenInstanceError):
        version.value = "2.0"
    assert not hasattr(version, "__dict__")
    assert (data.lines.tolist(), data.counts.tolist()) == ([5, 7], [2, 1])


@pytest.mark.parametrize("file", ["valid/sparse-zz.ts", "valid/noise.s2p", "valid/information.ts"])
def test_results_can_be_pickled_and_hold_no_lark_type(file):
    document, network = tl.parse((SUITE / file).read_bytes()), tl.load(SUITE / file)
    assert pickle.loads(pickle.dumps(document)) == document
    assert b"lark.lexer" not in pickle.dumps(document) + pickle.dumps(network)
    twin = pickle.loads(pickle.dumps(network))
    assert_near(twin.matrix, network.matrix, 0)
    assert twin.diagnostics == network.diagnostics


def test_the_error_is_a_value_error_and_can_be_pickled():
    with pytest.raises(ValueError, match=r"<input>:1:3: error\[option-unknown\]: 'XY'") as caught:
        tl.loads("# XY\n1 1 0")
    twin = pickle.loads(pickle.dumps(caught.value))
    assert (str(twin), twin.diagnostics) == (str(caught.value), caught.value.diagnostics)


def test_a_pipe_that_claims_to_seek_is_read_whole():
    class Claiming(io.BufferedReader):
        def seekable(self):
            return True

        def seek(self, *_):
            return 0

    reading, writing = os.pipe()
    os.write(writing, b"# Hz RI\n1,0.5,0.25\n")
    os.close(writing)
    with Claiming(io.FileIO(reading)) as pipe:
        assert quietly(tl.load, pipe).matrix.tolist() == [[[0.5 + 0.25j]]]


def test_a_folder_is_called_one(tmp_path):
    with pytest.raises(IsADirectoryError):
        tl.load(tmp_path)


def test_the_check_stops_at_the_limit_on_errors():
    text = "# Hz RI\n" + "".join(f"{k} 0.5 0 x\n" for k in range(40))
    *found, last = tl.check(io.StringIO(text), limits=tl.Limits(errors=20))
    assert (found[0].line, last.line, "stops here" in last.message) == (2, 22, True)
    assert sum(d.count for d in tl.check(io.StringIO(text)) if d.code == "bad-number") == 40


def test_every_value_that_is_not_finite_is_counted():
    text = "# Hz RI\n" + "".join(f"{k} nan inf\n" for k in range(40))
    assert [d.count for d in tl.check(io.StringIO(text))] == [1] * 9 + [71]
