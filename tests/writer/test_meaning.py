"""A written file says nothing false, hides no doubt, and can be made for other tools."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.support import CORPUS, SUITE, assert_close, example, loads, quietly
from touchstone_lark import strategies

OPTIONS = "# GHz S RI R 50\n"
POINT = "1.23456789 0.1 0 0.9 0 0.2 0 0.3 0\n"
TITLES = "! freq ReS11 ImS11 ReS21 ImS21 ReS12 ImS12 ReS22 ImS22\n"
PORTZ = "! PortZ Port1:75+j0 Port2:75+j0\n"


@pytest.fixture
def convert(run, tmp_path):
    def converted(text, *flags, name="out.s2p", source="in.s2p"):
        (tmp_path / source).write_text(text)
        result = run("convert", tmp_path / source, tmp_path / name, *flags)
        return "" if result.exit_code else (tmp_path / name).read_text(), result.stderr

    return converted


@pytest.mark.parametrize(
    ("flags", "titles"),
    [
        ((), TITLES),
        (("--version", "2.0"), "! freq[GHz] ReS11 ImS11 ReS12 ImS12 ReS21 ImS21 ReS22 ImS22\n"),
        (("--format", "DB"), "! freq[GHz] dBS11 angS11 dBS21 angS21 dBS12 angS12 dBS22 angS22\n"),
        (("--parameter", "Z"), "! freq[GHz] ReZ11 ImZ11 ReZ21 ImZ21 ReZ12 ImZ12 ReZ22 ImZ22\n"),
        (("--mixed-mode", "D1,2 C1,2"), ""),
    ],
)
def test_titles_stay_true(convert, flags, titles):
    text, _ = convert(TITLES + OPTIONS + POINT, *flags)
    assert "".join(re.findall("!.*\n", text)) == titles


def test_portz_stays_only_while_it_is_true(convert):
    assert PORTZ in convert(PORTZ + OPTIONS + POINT)[0]
    assert "!" not in convert(PORTZ + OPTIONS + POINT, "--reference", "50")[0]


def test_new_port_names_replace_the_old():
    network = loads("! IN = Port 1\n! OUT = Port 2\n" + OPTIONS + POINT)
    assert loads(tl.dumps(network.replace(port_names="ab"))).comments == (
        "Port[1] = a",
        "Port[2] = b",
    )


def test_gamma_lines_follow_their_points():
    points = "".join(f"{f} {s} 0\n! Gamma 0 {f}\n" for f, s in [(3, 0.3), (2, "nan"), (1, 0.1)])
    text = tl.dumps(loads(OPTIONS + points, ports=1), unit="GHz", sort=True, drop_invalid=True)
    assert text.splitlines()[1:] == [
        "1.0 0.1 0.0",
        "! Gamma 0.0 1.0",
        "3.0 0.3 0.0",
        "! Gamma 0.0 3.0",
    ]


def test_assumed_waves_are_named_and_never_written_as_a_fact(convert):
    solver = OPTIONS + "1 0.1 0.2\n! Port Impedance 50 -5\n"
    text, _ = convert(solver, source="a.s1p", name="b.s1p")
    assert "definition" not in text
    assert (
        "traveling waves are assumed"
        in convert(text, "--reference", 50, source="a.s1p", name="b.s1p")[1]
    )
    with pytest.warns(tl.TouchstoneWarning, match="traveling waves are assumed"):
        loads(solver).renormalize(50)
    assert "power definition" in tl.dumps(loads(solver).replace(waves="power"))


def test_equal_references_are_written_once(convert):
    assert convert("# GHz S RI R 50 75\n" + POINT, "--reference", 50)[0].startswith(OPTIONS)


def test_a_change_of_format_is_said(convert):
    text, notes = convert("# GHz S DB R 50\n1 -inf 0 -1 0 -1 0 -3 0\n")
    assert ("MA" in text, "written as MA" in notes) == (True, True)


def test_frequency_digits(convert):
    text, notes = convert(OPTIONS + POINT, "--digits", 3)
    assert ("\n1.23 " in text, "--frequency-digits" in notes) == (True, True)
    text, notes = convert(OPTIONS + POINT, "--digits", 3, "--frequency-digits", 17)
    assert ("\n1.23456789 " in text, notes) == (True, "")


@given(
    st.lists(st.floats(0, 1e300), min_size=1, unique=True), st.sampled_from(["kHz", "MHz", "GHz"])
)
def test_frequencies_come_back_exactly_in_every_unit(frequency, unit):
    network = tl.Network(sorted(frequency), np.zeros((len(frequency), 1, 1)))
    assert loads(tl.dumps(network, unit=unit), ports=1).frequency.tolist() == sorted(frequency)


VERSION_2 = tl.dumps(loads(OPTIONS + POINT), version="2.0")
INFORMATION = "[Begin Information]\n[Text] lot 7\n[End Information]\n[Network Data]"


@pytest.mark.parametrize(
    ("text", "name", "version"),
    [
        ("# GHz S RI R 50 75\n" + POINT, "a.s2p", "2.0"),
        (OPTIONS + POINT, "a.ts", "2.0"),
        (VERSION_2.replace("] 2.0", "] 2.1"), "a.s2p", "1.0"),
        (VERSION_2.replace("] 2.0", "] 2.1"), "a.ts", "2.0"),
        (OPTIONS + POINT + "1.23456789 1 0.5 30 0.4\n", "a.s2p", "2.0"),
        *((OPTIONS.replace("S", p) + POINT, "a.s2p", "2.0") for p in "YHG"),
        (VERSION_2.replace("[Network Data]", INFORMATION), "a.ts", "2.0"),
        ("! Port impedance is 50 ohms\n" + OPTIONS + POINT, "a.s2p", "1.0"),
    ],
)
def test_convert_names_portable_where_other_tools_fail(convert, text, name, version):
    assert "--version portable" in convert(text, name=name)[1]
    portable, notes = convert(text, "--version", "portable", name=name)
    assert (loads(portable).notation.version, notes) == (version, "")
    assert not re.search(r"\[Begin|! Port impedance", portable)
    assert all(words in portable for words in ("lot 7", "is 50 ohms") if words in text)


def test_plain_data_gets_no_note_and_a_mapping_is_not_portable(convert):
    assert convert(OPTIONS + POINT)[1] == ""
    with pytest.raises(tl.TouchstoneError, match="dense"):
        tl.dumps(loads(example("sparse-yy.ts")), version="portable", sparse=True)


# Warnings that only say what the numbers mean. Writing the numbers does not settle them.
DOUBTS = {code for code, rule in tl.RULES.items() if rule.warns and rule.severity == "advice"}
DOUBTS |= {"magnitude-negative", "after-end"}


def assert_no_doubt_is_hidden(run, source, folder):
    try:
        network = quietly(tl.load, source)
    except tl.TouchstoneError:
        assert run("convert", source, folder / "out.ts").exit_code == 1
        return
    if not run("convert", source, out := folder / "out.ts").exit_code:
        breaks_rule = {d.code for d in network.diagnostics} & {
            "noise-unmarked",
            "noise-starts-above",
        }
        written = quietly(tl.load, out, strict=not breaks_rule)
        before, after = ({d.code for d in n.diagnostics} & DOUBTS for n in (network, written))
        assert before <= after or "source-doubt" in after
        assert_close(written.matrix, network.matrix, 1e-9)


def files_with_answers():
    shared = [*CORPUS.glob("*/*"), *CORPUS.parent.glob("faults/[rj]*/*")]
    return [
        f for f in [*SUITE.glob("[vd]*/*"), *shared] if re.fullmatch(r"(?i)\.(ts|.\d+p)", f.suffix)
    ]


@pytest.mark.parametrize("source", sorted(files_with_answers()), ids=lambda path: path.name)
def test_converting_hides_no_doubt(run, source, tmp_path):
    assert_no_doubt_is_hidden(run, source, tmp_path)


@given(sample=strategies.valid_files() | strategies.invalid_files())
def test_converting_hides_no_doubt_of_generated_files(run, tmp_path_factory, sample):
    folder = tmp_path_factory.getbasetemp()
    (folder / sample.name).write_bytes(sample.text.encode(errors="surrogateescape"))
    assert_no_doubt_is_hidden(run, folder / sample.name, folder)


def test_portable_suits_readers_that_ignore_the_order_and_the_r_of_the_noise():
    noise = tl.Noise([1e9], [1.0], [0.0], [10.0], reference=50)
    network = tl.Network([1e9, 2e9], [[[0.1, 0.2], [0.3, 0.4]]] * 2, "S", [25, 75], noise=noise)
    text = tl.dumps(network, version="portable", unit="GHz")
    assert "[Two-Port Data Order] 21_12" in text
    assert "1.0 0.1 0.0 0.3 0.0 0.2 0.0 0.4 0.0" in text
    back = tl.loads(text)
    assert back.noise.reference == 25
    assert back.noise.optimum_reflection[0] == pytest.approx((50 - 25) / (50 + 25))
    assert (back.matrix == network.matrix).all()
