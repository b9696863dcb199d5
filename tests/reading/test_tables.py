"""Tables as people save them."""

import io
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.support import assert_near, loads, quietly
from touchstone_lark.strategies import valid_files
from touchstone_lark.views.table import csv

SHEET = (
    "frequency_hz,S11_db,S11_deg,S12_db,S12_deg,S21_db,S21_deg,S22_db,S22_deg\n"
    "1e8,-20,0,-40,90,20,180,0.0,-90\n2e8,-20,0,-40,90,20,180,0.0,-90\n"
)
MATRIX = [[[0.1, 0.01j], [-10, -1j]]] * 2


def read(text, **options):
    return quietly(
        tl.load_table, io.BytesIO(text if isinstance(text, bytes) else text.encode()), **options
    )


@pytest.mark.parametrize(
    "text",
    [
        SHEET,
        SHEET.replace(",", ";").replace(".", ","),
        SHEET.replace(",", "\t").encode("utf-16"),
        "\ufeffS21 of lot 7,,\r\n,,\r\n" + SHEET.replace("\n", ",,\r\n\r\n") + "END\r\n",
        "".join(f'"{line}"\r'.replace(",", '","').replace(".", ",") for line in SHEET.split()),
        "".join(",".join(line.split(",")[::-1]) + "\n" for line in SHEET.split()),
        "".join(f"{index},{line}\n" for index, line in zip(("", 0, 1), SHEET.split(), strict=True)),
        "sep=;\n# " + SHEET.replace(",", " ; ").replace("-", "\u2212"),
    ],
)
def test_ways_of_saving(text):
    network = read(text)
    assert_near(network.matrix, MATRIX)
    assert (network.frequency.tolist(), network.doubts) == ([1e8, 2e8], ())


@pytest.mark.parametrize(
    ("titles", "row"),
    [
        ("Freq [MHz],dB(S(2,1)) [],ang_deg(S(2,1)) [deg]", "1.1,20,90"),
        ("freq[kHz],re:Trc1_S21,im:Trc1_S21", "1100,0,10"),
        ("f (GHz),|S[2][1]| (dB),arg(S[2][1]) (deg.)", "0.0011,20,90"),
        ("Hz,S21 mag,S21 Phase (rad)", f"1.1e6,10,{np.pi / 2}"),
        ("Frequency(Hz),S21 Log Mag(dB),S21 Phase(\xb0)", "1.1e6,20,90"),
        ("MHz,ReS21,ImS21,magS21,S21(DEG)", "1.1,0,10,10,90"),
    ],
)
def test_spellings(titles, row):
    network = read(f"{titles}\n{row}\n")
    assert_near(network.matrix, [[[0, 0], [10j, 0]]])
    assert network.frequency.tolist() == [1.1e6]
    assert network.doubts[0].elements == ((1, 1), (1, 2), (2, 2))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("freq,S11 re,S11 im\n1,0,0", "'freq' has no clear unit"),
        ("Hz,S11 mag,S11 phase\n1,0,0", "'S11 phase' may be in degrees or radians"),
        ("Hz,S11,S11 deg\n1,0,0", "column 'S11' holds"),
        ("Hz,S11 log mag,S11 deg\n1,0,0", "column 'S11 log mag' holds"),
        ("Hz,1000*re(S11),S11 im\n1,0,0", "holds"),
        ("Hz,Temp,S11 re,S11 im\n1,0,0,0", "'Temp' is neither"),
        ("Hz,S11 dB,S21 dB\n1,0,0", "S11 has only db"),
        ("Hz,S11 mag,S11 deg\n1,-3,0", "title 'S11 dB'"),
        ("Hz,S11 re,S11 im,S11 re\n1,0,0,0", "repeats"),
        ("Hz,S11 re,S11 im,S11 mag,S11 deg\n1,1,0,1,90", "disagree"),
        ("Hz,S11 re,Z11 im\n1,0,0", "keep one kind"),
        ("Hz,S01 re,S01 im\n1,0,0", "not an element"),
        ("Hz,Sdd11 re,Sdd11 im\n1,0,0", "mixed_mode_order="),
        ("Hz;S11 re;S11 im\n1,000;0.5;0", "line 2: the comma"),
        ("Hz;S11 re;S11 im\n1,000;1;0", "line 2: the comma"),
        ("Hz,S11 re,S11 im\n1,0,5,0", "line 2 has 4 cells"),
        ("Hz,S11 re,S11 im\n1,0,0\n2,,0", "line 3: '' in the column 'S11 re'"),
        ("Hz,S11 re,S11 im\n#N/A,0,0\n2,0,0", "line 2: '#N/A'"),
        ("Hz,S11 re,S11 im,Remark\n1,0,0,good", "'Remark' is neither"),
        ("Hz,S11 re,S11 im\n", "no rows"),
        ("1,0,0", "no line names the columns"),
        ("#,Hz,S,RI\n1,0,0", "read it with load"),
    ],
)
def test_nothing_is_guessed(text, message):
    with pytest.raises(tl.TouchstoneError, match=message):
        read(text)


def test_the_reference_is_said_to_be_assumed_unless_it_is_given():
    with pytest.warns(tl.TouchstoneWarning, match="50 ohms is assumed"):
        tl.load_table(io.StringIO(SHEET))
    assert tl.load_table(io.StringIO(SHEET), 50.0).reference.tolist() == [50, 50]


@given(valid_files(max_ports=11), st.sampled_from(["RI", "MA", "DB"]), st.booleans())
def test_any_network_comes_back(sample, format, european):
    network = loads(sample.text, name=sample.name)
    text = b"".join(csv(quietly(network.table, format), "GHz", None, None, european))
    found = read(text, reference=network.reference, mixed_mode_order=network.mixed_mode_order)
    np.testing.assert_allclose(found.matrix, sample.matrix, rtol=1e-9, atol=1e-300)
    assert (found.frequency == network.frequency).all()
    assert (found.parameter, found.mixed_mode_order) == (
        network.parameter,
        network.mixed_mode_order,
    )


def test_commands_read_tables_and_merge_joins_their_columns(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "all.csv").write_text(SHEET)
    assert run("convert", "all.csv", "all.s2p", "--reference", 75).exit_code == 0
    assert tl.load("all.s2p").reference.tolist() == [75, 75]
    for port in "12":
        run(
            "convert",
            "all.s2p",
            f"{port}.csv",
            "-e",
            f"1,{port}",
            "-e",
            f"2,{port}",
            "--decimal-comma",
        )
    assert run("convert", "1.csv", "1.s2p").exit_code == 0
    assert run("merge", "1.s2p:1,2", "2.csv:1,2", "both.s2p").exit_code == 0
    for name in ("all.s2p", "both.s2p"):
        assert_near(tl.load(name).matrix, MATRIX)
    (tmp_path / "sheet.csv").write_text("#,Hz,S,RI,R,75\n1,0.5,0\n")
    assert "R 75\n1.0 0.5 0.0" in run("convert", "sheet.csv", "-").stdout


def test_load_points_to_the_table_reader():
    with pytest.raises(tl.TouchstoneError, match="load_table"):
        tl.loads(SHEET)
    network = loads(SHEET, options="Hz DB")
    assert [doubt.code for doubt in network.doubts] == ["column-titles"]
    assert any("load_table" in (found.hint or "") for found in network.diagnostics)


def test_quality_scores_a_table(run, tmp_path):
    (table := tmp_path / "gain.csv").write_text("GHz,S11 re,S11 im\n1,0.5,0\n2,1.05001,0\n")
    # One of two points is 0.05 above the allowed 1.00001, and a mean of 0.1 would score 0.
    scored = json.loads(run("quality", table, "--format", "json").stdout)["files"][0]
    assert scored["passivity"] == pytest.approx(75)
