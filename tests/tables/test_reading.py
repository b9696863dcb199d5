"""Tables as people save them."""

import io
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.support import SUITE, assert_near, cases, loads, quietly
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
        SHEET.replace(",", " "),
        "# " + SHEET.replace(",", "   ").replace(".", ","),
        "Points,2\nSpan,1e8,2e8\n201,9\n# S11\n" + SHEET.replace("\n", "\n-----\n", 1),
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
        ("f / MHz,S21 - Real,-im(S21)", "1.1,0,-10"),
        ("f / MHz,-S21 dB,-arg(S21) [deg]", "1.1,-20,-90"),
        ("MHz,S21 mag (%),S21 phase [mrad]", f"1.1,1000,{500 * np.pi}"),
        ('Freq[MHz],"rect(S(2,1))[]"', "1.1,0 + 10i"),
        ("MHz,S21", "1.1,(-0+10j)"),
        ('"MHz";"r S[2,1]";"i S[2,1]"', "1.1;0;10"),
        ("MHz,s_db 21,s_deg 21", "1.1,20,90"),
        ("MHz;reTrc1_S21;imTrc1_S21;reTrc2_S21;imTrc2_S21;", "1.1;0;10;0;10;"),
        ("%Freq (MHz)\tS2,1 Mag \tS2,1 u(Mag) \tS2,1 Phase (\xb0)", "1.1\t10\t0.1\t90"),
        ("% FREQ   S21\n% MHz   Re.   Im.", "1.1 0 10"),
        ("Frequency,S21,\nMHz,dB,deg", "1.1,20,90"),
        ("Freq [MHz] Re(S21) Im(S21)", "1.1 0 10"),
        ("MHz,re(St(a_T2,a_T1)) [] - w='1mm',im(St(a_T2,a_T1)) [] - w='1mm'", "1.1,0,10"),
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
        ("freq,S11 re,S11 im\n1,0,0", '--column "1=freq <Hz.kHz.MHz.GHz>"'),
        ("mHz,Z11 re,Z11 im\n1,0,0", "<mHz.MHz>"),
        ("Hz,S11 mag,S11 phase\n1,0,0", '"3=S11 <deg.rad>"'),
        ("Hz,S11,S11 deg\n1,0,0", "unit: 'S11'"),
        ("Hz,S11 log mag,S11 deg\n1,0,0", "unit: 'S11 log mag'"),
        ("Hz,1000*re(S11),S11 im\n1,0,0", "not clear"),
        ("Hz,abs(dB(S11)),S11 deg\n1,3,0", "not clear"),
        ("Hz,|S11 dB|,S11 deg\n1,3,0", "not clear"),
        ("Hz,S11 dB,-S11 deg\n1,3,0", "not clear"),
        ("Hz,S11 re (ohm),S11 im (ohm)\n1,0,0", "not clear"),
        ("Hz,Y11 re (ohm),Y11 im\n1,0,0", "not clear"),
        ("Hz,Z11 dB (mOhm),Z11 deg\n1,0,0", "not clear"),
        ("Hz,Z11 re,Z11 im\nHz,mV,mV\n1,0,0", "not clear"),
        ("Hz,Z11 re,Z11 im\n# Hz,mV,mV\n1,0,0", "not clear"),
        ("Hz,Temp,S21 re,S21 im\n1,0,0,0", "unit: 'Temp'"),
        ("Hz,S11 re,S11 im,S21 foo,S21 bar\n1,0,0,0,0", "'S21 foo', 'S21 bar'"),
        ("Hz,S11 dB,S21 dB\n1,0,0", "the phase is missing"),
        ("Frequency,Return Loss (dB),Gain (dB)\n1,0,0", "the phase is missing"),
        ("1 -20\n2 -21", "the phase or"),
        ("Hz,S11 dB,S11 deg,S21 dB\n1,0,0,0", "S21 has only db, so its phase is missing"),
        ("Hz\tS1,1 u(Mag)\tS1,1 u(Phase)\n1\t0\t0", "only uncertainties"),
        ("S11 re,S11 im,S22 re,S22 im\n1,0,0,0", "no column is the frequency"),
        ("Hz,S11 mag,S11 deg\n1,-3,0", '"2=S11 dB"'),
        ("Hz,S11 re,S11 im,S11 re\n1,0,0,1", "repeats"),
        ("Hz,S11 re,S11 im,S11 mag,S11 deg\n1,1,0,1,90", "disagree"),
        ("Hz,S11 re,S11 im,Z11 re,Z11 im\n1,0,0,0,0", "keep one kind"),
        ("Hz,S01 re,S01 im\n1,0,0", "not an element"),
        ("Hz,Sdd11 re,Sdd11 im\n1,0,0", "mixed_mode_order="),
        ("Hz;S11 re;S11 im\n1,000;0.5;0", ":2:1: .*the comma"),
        ("Hz;S11 re;S11 im\n1,000;1;0", ":2:1: .*the comma"),
        ("Hz,S11 re,S11 im\n1,0,5,0", ":2:1: .* 4 cells for 3 titles"),
        ("Hz,S11 re,S11 im\n1,0,0\n2,0,5,0", ":3:1: .* 4 cells"),
        ("Hz,S11 re,S11 im\n1,0,0\n2,,0", ":3:1: .*'' in the column 'S11 re'"),
        ("Hz;S11 re;S11 im\n1;1 000;0\n2;;0", ":2:1: .*'1 000'"),
        ("Hz,S11 re,S11 im\n#N/A,0,0\n2,0,0", ":2:1: .*'#N/A'"),
        ("Hz;S11 re;S11 im\n1;0;0\n#\xa1VALOR!;0;0", ":3:1: .*VALOR"),
        ("Hz,S11 re,S11 im\n1,0,0\nlost\n2,0,0", ":3:1: "),
        ("Hz,S11 re,S11 im\n1,0,0\n# GHz, dB, deg\n2,0,0", ":3:1: .*2 blocks"),
        ("Hz,S11 re,S11 im\n1,0,0\n% GHz, dB, deg\n2,0,0", ":3:1: .*2 blocks"),
        ("Hz,S11 re,S11 im\n1,0,0\nEND\nHz,S11 re,S11 im\n2,0,0", "2 blocks"),
        ("Hz,S11 re,S11 im\n", "no rows"),
        ("Hz,S11 re,S11 im\nnan,0,0", "frequency-not-finite"),
        ("Hz,S11 re,S11 im\n1,0," + "1" * 5000, "token_length"),
        ("Hz,S3000_1 re,S3000_1 im\n1,0,0", "dense_bytes"),
        ("Hz,S200000_1 re,S200000_1 im\n1,0,0", "ports="),
        ("1,0,0", "no line names the columns"),
        ("#,Hz,S,RI\n1,0,0", "read it with load"),
        ("CITIFILE A.01.00\nBEGIN\n1,0\nEND", "CITI"),
        ("<Qucs Dataset 1.0>\n1 0", "Qucs"),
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


@pytest.mark.parametrize(
    ("titles", "value"),
    [
        ("re(Z11) [mOhm],im(Z11) [k\u03a9]", 0.005 + 3000j),
        ("re(Z11) [MOhm],im(Z11) [ohms]", 5e6 + 3j),
        ("re(Y11) [mS],im(Y11) [mho]", 0.005 + 3j),
        ("Z11 re,Z11 im\nHz,mOhm,uOhm", 0.005 + 3e-6j),
    ],
)
def test_units_scale_the_numbers(titles, value):
    assert read(f"Hz,{titles}\n1,5,3").matrix.item() == value


def test_the_caller_states_or_leaves_out_any_column():
    text = "Frequency,Trace A,Trace B,S21 foo\n10,1,2,3\n"
    network = read(text, columns={1: "mHz", "Trace A": "im S11", 3: "S11 re", 4: None})
    assert (network.frequency.item(), network.matrix.item()) == (0.01, 2 + 1j)
    assert read("1 2 3", columns={1: "GHz", 2: "Z11 re", 3: "Z11 im"}).matrix.item() == 2 + 3j
    for wrong in ({5: None}, {"Trace C": None}, {2: "S11"}, {1: "freq <Hz|GHz>"}):
        with pytest.raises(tl.TouchstoneError, match=r"no column|not a clear title"):
            read(text, columns=wrong)


def test_a_magnitude_beside_a_phase_with_no_unit_is_not_chosen_for_the_user():
    text = "Frequency,S21_Magnitude,S21_Phase,\n1,20,90,\n"
    flags = '"1=freq <Hz.kHz.MHz.GHz>" --column "2=S21 <dB.mag>" --column "3=S21 <deg.rad>"'
    with pytest.raises(tl.TouchstoneError, match=flags):
        read(text)
    with pytest.raises(tl.TouchstoneError, match="S21_Magnitude"):
        read(text, columns={1: "Hz", 3: "S21 deg"})


def test_a_column_of_text_is_left_out_with_a_warning():
    with pytest.warns(tl.TouchstoneWarning, match=r"left out: 'Note'|not measured") as said:
        tl.load_table(io.StringIO("Hz,Note,S21 re,S21 im\n1,good,1,0\n2,,1,0\n"), 50)
    assert len(said) == 2


def test_remarks_and_names_are_kept():
    text = "Lot 7\nHz,re(S(b10,b2)),im(S(b10,b2))\n1,1,0\n! freq moved here\n#2,1,0\n3,1,0\n% end\n"
    network = read(text)
    assert network.port_names == ("b2", "b10")
    remarks = [text for text in network.comments if not text.startswith("Port[")]
    assert remarks == ["Lot 7", "freq moved here", "2,1,0", "end"]


def test_the_rules_of_touchstone_apply():
    rows = "1,0.1,0,0.5,0,0,0,0,0\n2,0.1,0.1,0.4,0,0,0,0,0\n"
    titles = "Hz," + ",".join(f"S{n} re,S{n} im" for n in (11, 21, 12, 22))
    network = read(f"{titles}\n{rows}{rows}")
    assert [doubt.code for doubt in network.doubts] == ["unmeasured-elements", "several-sweeps"]
    assert network.doubts[0].elements == ((1, 2), (2, 2))
    assert [(d.code, d.line) for d in read("Hz,S11 re,S11 im\n1,0,0\n2,nan,0").diagnostics] == [
        ("value-not-finite", 3)
    ]
    with pytest.raises(tl.TouchstoneError, match="too-many-ports"):
        read(SHEET, limits=tl.Limits(ports=1))


@pytest.mark.parametrize("case", cases(SUITE / "tables"), ids=lambda case: case["code"])
def test_each_rule_has_its_example(case, run):
    assert [(d.code, d.line) for d in tl.check(SUITE / "tables" / case["file"])] == [
        (case["code"], case["line"])
    ]
    assert run("explain", case["code"]).exit_code == 0


def test_split_gives_each_block_variation_and_sweep(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    variations = ",".join(f"{part}(S(1,1)) - w='{w}'" for w in "12" for part in ("re", "im"))
    text = "BEGIN A\nGHz,S11 re,S11 im\n1,.1,0\n2,.1,0\n1,.2,0\n2,.2,0\nEND\n"
    text += f"MHz,{variations}\n1,.3,0,.4,0\n"
    (tmp_path / "a.txt").write_text(text)
    assert "error[table-blocks]" in run("check", "a.txt").stdout
    assert run("split", "a.txt").exit_code == 0
    parts = [tl.load(f"a-{number}.s1p") for number in (1, 2, 3, 4)]
    assert [(p.frequency[-1], p.matrix[-1].item()) for p in parts] == [
        (2e9, 0.1),
        (2e9, 0.2),
        (1e6, 0.3),
        (1e6, 0.4),
    ]
    assert parts[3].comments == ("w='2'",)
    assert len(quietly(tl.load_all, "a.txt")) == 4
    assert "skipped 1 table" in run("check", ".").stderr
    assert "skipped 1 table" in run("convert", ".", "--into", tmp_path.parent / "out").stderr


def test_the_column_flag(run, tmp_path):
    (path := tmp_path / "a.log").write_text("f,A,B,C\n1,2,3,4\n")
    flags = [
        word for text in ("1=GHz", "A=Z11 re", "3=Z11 im", "4=") for word in ("--column", text)
    ]
    assert run("table", path, "--format", "RI", *flags).stdout.endswith("1000000000.0,2.0,3.0\n")
    assert run("check", path, *flags).exit_code == 0


def test_tables_out(run, tmp_path):
    network = tl.Network([1, 2], [[[0]], [[0.1]]])
    tl.dump(network, tmp_path / "a.s1p")
    run("convert", tmp_path / "a.s1p", tmp_path / "a.tsv", "--format", "DB", "--decimal-comma")
    assert (tmp_path / "a.tsv").read_text().splitlines()[1] == "1,0\t-9999,0\t0,0"
    assert tl.load_table(tmp_path / "a.tsv", 50).matrix[0].item() == 0
    with pytest.warns(tl.TouchstoneWarning, match="not a table; Network.table"):
        tl.dump(network, tmp_path / "a.csv")
