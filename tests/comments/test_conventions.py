"""Files whose comments or shape say that the numbers mean something else."""

import io
import json
import re

import numpy as np
import pytest

import touchstone_lark as tl
from tests.support import CORPUS, SUITE, assert_close, assert_near, check, loads, quietly
from touchstone_lark.comments.spellings import portz, titles
from touchstone_lark.network.element_names import element_in

OPTIONS = "# GHz S RI R 50\n"
THROUGH = "1 0 0 1 0 1 0 0 0\n"
TWO_SWEEPS = (
    "! cold\n" + OPTIONS + "1 0.1 0\n2 0.2 0\n! hot\n# MHz S DB R 75\n1000 -20 0\n2000 -40 0\n"
)


def said(text, **options):
    return {d.code: f"{d.message}; {d.hint}" for d in check(text, **options)}


@pytest.mark.parametrize(
    ("comment", "ohms"),
    [
        ("PortZ  Port1:100+j0    Port2:50+j0", [100, 50]),
        ("PORTZ: Port1: 100-j2.5 Port2: 50+j0", [100 - 2.5j, 50]),
        ("portz 75 100", [75, 100]),
        ("PortZ Port3:75+j0 Port4:25+j0", [75, 25]),
    ],
)
def test_portz_gives_the_port_impedance(comment, ohms):
    with pytest.warns(tl.TouchstoneWarning, match="port-impedance-differs"):
        network = tl.loads(f"! {comment}\n{OPTIONS}{THROUGH}")
    assert (network.port_impedance.tolist(), network.reference.tolist()) == ([ohms], [50, 50])


def test_a_through_between_unequal_ports_is_matched_after_renormalising():
    gain = 8**0.5 / 3
    text = f"! PortZ Port1:100+j0 Port2:50+j0\n{OPTIONS}1 {-1 / 3} 0 {gain} 0 {gain} 0 {1 / 3} 0\n"
    assert_near(loads(text).renormalize(50).matrix, [[[0, 1], [1, 0]]])
    assert not said(text.replace("100", "50"))


@pytest.mark.parametrize("remark", ["S-parameters are not renormalized", "Renormalization: off"])
def test_a_remark_that_data_is_not_renormalised_warns(remark):
    assert list(said(f"! {remark}\n{OPTIONS}{THROUGH}")) == ["port-impedance-missing"]


def test_modes_in_titles_are_declared_as_the_hint_says(run, tmp_path):
    path = tmp_path / "a.s2p"
    path.write_text(f"! freq Sdd11 Scd11 Sdc11 Scc11\n{OPTIONS}1 -0.7 0 0 0 0 0 0.7 0\n")
    order = re.search('"(.*)"', tl.check(path)[0].hint)[1]
    assert run("convert", path, "-", "--single-ended").exit_code == 1
    result = run("convert", path, "-", "--single-ended", "--stored-modes", order)
    assert_near(tl.loads(result.stdout).matrix, [[[0, 0.7], [0.7, 0]]])
    assert tl.load(path, mixed_mode_order=order).mixed_mode_order == ("D1,2", "C1,2")


@pytest.mark.parametrize(
    ("format", "filler"), [("RI", "0 0"), ("RI", "1 0"), ("DB", "-200 0"), ("DB", "0 0")]
)
def test_fillers_give_one_finding_and_no_warning(format, filler):
    points = "".join(f"{f} -0.{f} 0.1 -0.{f}5 0.2 {filler} {filler}\n" for f in (1, 2, 3))
    network = tl.loads(f"# GHz S {format} R 50\n{points}")
    assert [(d.code, d.count) for d in network.diagnostics] == [("unmeasured-elements", 1)]


@pytest.mark.parametrize("comments", ["! A = Port 1\n! B = Port 2", "! PORT1=A PORT2=B"])
def test_port_names(comments):
    assert loads(f"{comments}\n{OPTIONS}{THROUGH}").port_names == ("A", "B")


@pytest.mark.parametrize(
    "comments",
    [
        "! Variables:\n!  w = 2mm\n!  l = 5\n!\n! other = no",
        "! Parameters = {w=2mm; l=5}",
        "!< PARAMS\n!< w = 2mm\n!< l = 5\n!< END PARAMS",
        "! VAR w=2mm\n! VAR l = 5",
    ],
)
def test_variables(run, comments):
    text = f"{comments}\n{OPTIONS}{THROUGH}"
    assert json.loads(run("decode", "-", input=text).stdout)["variables"] == {"w": "2mm", "l": "5"}
    assert "w=2mm, l=5" in run("info", "-", input=text).stdout


def test_each_sweep_is_read_by_its_own_option_line(run, tmp_path):
    (path := tmp_path / "a.s1p").write_text(TWO_SWEEPS)
    for flags in ((), ("--sort", "--repeats", "first")):
        result = run("convert", path, tmp_path / "b.s1p", *flags)
        assert (result.exit_code, "2 sweeps" in result.stderr, "split" in result.stderr) == (
            1,
            1,
            1,
        )
    written = [tl.load(name) for name in run("split", path).stdout.splitlines()]
    for cold, hot in (tl.load_all(path), written):
        assert (cold.comments, hot.comments, hot.reference[0]) == (("cold",), ("hot",), 75)
        assert hot.frequency.tolist() == [1e9, 2e9]
        assert_close(hot.matrix.ravel(), [0.1, 0.01])
    assert (run("split", path).exit_code, run("split", path, "--force").exit_code) == (2, 0)


@pytest.mark.parametrize(
    ("frequencies", "sweeps"), [("123123123", 3), ("321321", 2), ("12345456789", 1), ("1223", 1)]
)
def test_sweeps_are_told_from_segments(frequencies, sweeps, tmp_path):
    (path := tmp_path / "a.s1p").write_text(OPTIONS + "".join(f"{f} 0.1 0\n" for f in frequencies))
    assert len(quietly(tl.load_all, path)) == sweeps
    assert ("--repeats" in said(path.read_text())["frequency-order"]) == (sweeps == 1)


def test_a_bare_hash_is_not_taken_for_the_option_line():
    text = "#\n# made by a script\n# GHz S DB R 50\n1 -20 0\n"
    assert_close(loads(text).matrix.ravel(), [0.1])
    assert "!" in said(text)["hash-comment"]


@pytest.mark.parametrize(("unit", "power"), [("kHz", 3), ("MHz", 6), ("GHz", 9)])
def test_a_frequency_is_the_double_nearest_to_the_written_value(unit, power):
    written = [f"{k / 1000:.3f}" for k in range(1, 9000, 7)]
    data, noise = ("".join(f"{f}{' 0.5' * n}\n" for f in written) for n in (8, 4))
    network = tl.loads(f"# {unit}\n{data}{noise}", ports=2)
    expected = [float(f"{f}e{power}") for f in written]
    assert network.frequency.tolist() == network.noise.frequency.tolist() == expected


@pytest.mark.parametrize(("load", "passive"), [(2 + 50j, True), (-2 - 50j, False)])
def test_passivity_is_judged_on_power_waves(run, load, passive):
    s = (load - (50 - 5j)) / (load + 50 - 5j)
    text = f"{OPTIONS}1 {s.real} {s.imag}\n! Port Impedance 50 -5\n"
    gain = re.search(r"singular value (?:of S )?([\d.]+)", run("info", "-", input=text).stdout)[1]
    assert (float(gain) <= 1) == passive


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("VAR T=25\nBEGIN ACDATA\n# GHz S RI R 50\n% F n11x n11y\n1 0 0\nEND\n", "MDIF"),
        ("CITIFILE A.01.00\nNAME DATA\nVAR FREQ MAG 2\n", "CITI"),
        ("! VERSION = 6.00\nBEGIN_HEADER\n ICCAP_INPUTS\nEND_HEADER\n", "MDM"),
        ("<!DOCTYPE html>\n<html>\n<body>404</body>\n</html>\n", "web page"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0a\nsize 9\n", "LFS"),
        ("[Version] 3.0\n# GHz S RI R 50\n[New Keyword] 1\n", "Touchstone 3.0"),
        ("# GHz S DB R 50\n! power[dBm] db:S11 ang:S11\n-30 -1 0\n-20 -2 0\n", "power"),
    ],
)
def test_another_kind_of_file_is_named_once(text, name):
    (found,) = check(text, name="a.s1p")
    assert (found.severity, name in found.message) == ("error", True)
    assert not re.search("!|--drop-invalid", found.hint)


def test_a_folder_walk_passes_over_other_ts_files(run, tmp_path):
    (tmp_path / "code.ts").write_text("import { a } from './a';\nexport const b = a;\n")
    (tmp_path / "film.ts").write_bytes((b"G" + bytes(187)) * 30)
    (tmp_path / "a.ts").write_text(OPTIONS + THROUGH)
    result = run("check", tmp_path, "--format", "json")
    assert (result.exit_code, "skipped 2" in result.stderr) == (0, True)
    assert len(json.loads(result.stdout)["passed_over"]) == 2


def examples_whose_hint_names_convert():
    files = sorted([*SUITE.glob("[vd]*/*"), *CORPUS.parent.glob("faults/[rj]*/*.*[ps]")])
    files = [file for file in files if all(d.severity != "error" for d in tl.check(file))]
    found = ((file, d) for file in files for d in tl.check(file) if "convert" in (d.hint or ""))
    return [
        pytest.param(file, d, id=file.name)
        for file, d in found
        if "do not" not in d.hint[:60] or "--" in d.hint
    ]


@pytest.mark.parametrize(("file", "finding"), examples_whose_hint_names_convert())
def test_a_hint_that_names_convert_cures_and_loses_only_what_it_says(run, file, finding, tmp_path):
    flags = " ".join(re.findall(r"--[a-z-]+(?: mean| 50| 2.0)?", finding.hint)).split()
    out = tmp_path / "a.ts"
    assert run("convert", file, out, *flags).exit_code == 0
    before, after = quietly(tl.load, file), quietly(tl.load, out)
    assert finding.code not in [d.code for d in after.diagnostics]
    sound = np.isfinite(before.matrix).all(axis=(1, 2)) & (before.frequency >= 0)
    assert after.frequency.tolist() == sorted(set(before.frequency[sound]))
    assert sound.all() != ("--drop-invalid" in flags)
    if not flags:
        assert_close(after.matrix, before.matrix, 1e-9)


def test_port_assignments_show_modes():
    text = f"! Nominal Port -> Actual Test Port\n! 1 -> C3,4\n! 2 -> D3,4\n{OPTIONS}{THROUGH}"
    assert '"C1,2 D1,2"' in said(text)["mixed-mode-undeclared"]
    assert not said(f"! 1 -> 3\n! 2 -> 4\n{OPTIONS}{THROUGH}")


def test_trace_assignments_win_over_titles():
    text = f"! S11 -> S21\n! freq[GHz] S11[Re] S11[Im]\n{OPTIONS}1 0.9 0\n"
    assert "S21" in said(text)["one-port-transmission"]
    assert not said(text.replace("-> S21", "-> S22"))


def test_noise_data_alone():
    (found,) = check("# GHz\n1 1.2 0.36 69 0.14\n2 1.5 0.31 124 0.12\n", name="a.s2p")
    assert (found.code, found.line, "noise" in found.message) == ("no-data", 2, True)


@pytest.mark.parametrize("options", [None, "Hz S MA"])
@pytest.mark.parametrize("head", ["", '("port 1","TE",1,"port 1",1,"transmission")\n'])
def test_a_lumerical_table_is_refused_even_with_options(head, options):
    (found,) = check(head + "(2, 3)\n1.9e14 0.1 1.57\n2e14 0.1 1.2\n", options=options)
    assert (found.severity, "Lumerical" in found.message) == ("error", True)


@pytest.mark.parametrize(
    ("end", "code"), [("\0", "non-ascii"), ("\r\n\0", "non-ascii"), ("\0" * 8, "binary-content")]
)
def test_one_final_nul_is_a_mark_and_many_are_damage(end, code):
    assert list(said(OPTIONS + THROUGH.strip() + end)) == [code]


@pytest.mark.parametrize("ohms", ["75[ohm]", "75 Ohms", "7.5e1(ohm)", "75\u03a9"])
def test_a_unit_after_the_resistance(ohms):
    assert loads(f"# R {ohms} RI\n1 0 0\n").reference.tolist() == [75]


def test_a_bare_hash_is_a_whole_option_line_and_the_first_one_wins():
    with pytest.warns(tl.TouchstoneWarning, match="option-line-conflict"):
        network = tl.loads("#\n# MHz RI R 75\n1 0.1 90\n", strict=True)
    assert (network.frequency.tolist(), network.reference.tolist()) == ([1e9], [50])
    assert_near(network.matrix, [[[0.1j]]])


@pytest.mark.parametrize(
    ("comments", "ohms"),
    [
        ("! PortZ 75 75 75\n", [75, 75]),
        ("! PortZ 100 25\n! freq S22 S12 S21 S11\n", [25, 100]),
        ("! PortZ Port1:1 Port2:2 Port3:3 Port4:4\n! freq S22 S42 S24 S44\n", [2, 4]),
    ],
)
def test_which_port_a_portz_value_belongs_to(comments, ohms):
    assert loads(comments + OPTIONS + THROUGH).port_impedance.tolist() == [ohms]


def test_waves_are_called_assumed_only_where_they_matter():
    real, complex_ = (f"! PortZ 75{j} 75\n{OPTIONS}{THROUGH}" for j in ("", "+j5"))
    assert ["assumed" in said(text)["port-impedance-differs"] for text in (real, complex_)] == [
        False,
        True,
    ]


def test_names_on_one_line_lose_their_separators():
    assert loads(f"! Port1=A, Port2=B;\n{OPTIONS}{THROUGH}").port_names == ("A", "B")


FOUR_ROWS = OPTIONS + "1" + " 0.1 0 0.2 0 0.3 0 0.4 0\n" * 4


def test_titles_of_two_pairs_give_a_guess_at_their_ports():
    rows = ("d1", "d2", "c1", "c2")
    titles = "".join(
        "! " + " ".join(f"S{a[0]}{b[0]}{a[1]}{b[1]}" for b in rows) + "\n" for a in rows
    )
    assert loads(titles + FOUR_ROWS).doubts[0].message.endswith('may be "D1,2 D3,4 C1,2 C3,4"')


@pytest.mark.parametrize("start", ["freq", "dB", "Trc1"])
def test_titles_that_run_down_the_columns(start):
    titles = "".join(f"! {start} S1{j} S2{j} S3{j} S4{j}\n" for j in "1234")
    far = "!\n" * 5 * (start != "Trc1")
    (doubt,) = tl.loads(titles + far + FOUR_ROWS).doubts
    assert doubt.elements == tuple((i, j) for i in range(1, 5) for j in range(1, 5) if i != j)


def test_the_trace_of_a_one_port_has_a_comma_from_port_10_on():
    traces = (
        loads(f"! freq {name}\n{OPTIONS}1 0.5 0").doubts[0].trace for name in ("S91", "S10,1")
    )
    assert list(traces) == ["S91", "S10,1"]


def version_2(points):
    head = f"[Version] 2.0\n{OPTIONS}[Number of Ports] 1\n[Number of Frequencies] {len(points)}\n"
    return head + "[Network Data]\n" + "".join(f"{f} 0.{f} 0\n" for f in points) + "[End]\n"


@pytest.mark.parametrize("text", [version_2("12") + version_2("123"), version_2("12123")])
def test_sweeps_in_version_2(text):
    sweeps = tl.load_all(io.StringIO(text))
    assert [sweep.matrix.ravel().tolist() for sweep in sweeps] == [[0.1, 0.2], [0.1, 0.2, 0.3]]
    assert "load_all" in " ".join(said(text).values())


@pytest.mark.parametrize(("second", "sweeps"), [((4, 11), 2), ((6, 11), 1)])
def test_a_run_is_a_sweep_if_it_shares_over_half_of_the_band(second, sweeps):
    text = OPTIONS + "".join(f"{f} 0.1 0\n" for f in (1, 10, *second))
    assert len(quietly(tl.load_all, io.StringIO(text))) == sweeps


def test_only_minus_infinity_in_decibels_is_a_zero():
    found = check("# DB\n1 nan 0\n2 -inf 0\n")
    assert ["magnitude of 0" in d.message for d in found] == [False, True]


@pytest.mark.parametrize(("between", "ohms"), [("", [[60, 75]]), ("! a remark\n", None)])
def test_a_portz_comment_goes_on_in_the_next_line_only(between, ohms):
    text = f"! PortZ Port1:60\n{between}! Port2:75\n# RI\n1 0 0 1 0 1 0 0 0\n"
    impedance = loads(text).port_impedance
    assert (impedance if impedance is None else impedance.tolist()) == ohms


def test_numbered_traces_are_titles():
    text = "! freq Trc1 S11 Trc2 S12 Trc3 S21 Trc4 S22\n# RI\n1 0.1 0 0.2 0 0.3 0 0.4 0\n"
    assert [title.place for title in titles.titles(loads(text).comments)] == [0]


@pytest.mark.parametrize(
    ("title", "name"), [("S12", "S12"), ("S10_12", "S10,12"), ("S112", "None"), ("S1012", "None")]
)
def test_more_than_two_digits_need_a_mark_between_row_and_column(title, name):
    assert str(element_in(title)[0]) == name


def test_portz_that_lists_what_the_modes_refer_to_is_no_port_impedance():
    network = loads(f"! PortZ 100 25\n{OPTIONS}{THROUGH}", mixed_mode_order="D1,2 C1,2")
    assert (network.port_impedance, network.diagnostics) == (None, [])


def test_only_portz_and_its_explanation_are_taken_out():
    assert portz.without_portz(["PortZ 75", "Above PortZ is the reference", "lot 7"]) == ["lot 7"]


@pytest.mark.parametrize(
    ("comment", "numbers", "ohms"),
    [
        ("PortZ Port1:60 Port1:75", (), None),
        ("PortZ 60 0", (), None),
        ("PortZ 60 75", (2, 1), [75, 60]),
        ("PortZ Port3:60 Port4:75", (4, 3), [75, 60]),
    ],
)
def test_portz_values_follow_the_ports_that_the_titles_name(comment, numbers, ohms):
    assert portz.impedances([comment], 2, numbers) == ohms


@pytest.mark.parametrize(
    ("text", "is_title"),
    [("freq of cable S21", True), ("loss of cable S21", False), ("S21 = S12", False)],
)
def test_a_title_has_few_other_words_and_is_no_formula(text, is_title):
    assert any(titles.titles([text])) == is_title


@pytest.mark.parametrize("column", ["Rn/50", "Rn (normalized)"])
def test_a_title_of_normalised_noise_data_is_untrue_in_version_2(column):
    found = (titles.is_untrue_of_noise(f"f GHz NFmin {column}", "GHz", n) for n in (True, False))
    assert list(found) == [False, True]


def test_s_ports_are_named():
    text = "! 2-port S-parameter data\n! S-port 1 feed\n! S-port 2 tap\n# RI\n1" + " 0.1 0" * 4
    assert tl.loads(text).port_names == ("feed", "tap")
