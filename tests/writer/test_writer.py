"""Whatever is written conforms and reads back; the rest is refused with a fix."""

import io
import json
import os

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import touchstone_lark as tl
from tests.support import CORPUS, assert_close, assert_near, example, quietly, random_matrix, skrf
from touchstone_lark.strategies import valid_files
from touchstone_lark.writer.plan import FORMATS, MATRIX_FORMATS, UNITS, VERSIONS

TWO_PORT = tl.loads(example("two-port.s2p"))
FINITE = st.floats(allow_nan=False, allow_infinity=False)


def again(network, **options):
    return quietly(tl.loads, tl.dumps(network, **options), strict=True)


def assert_same(found, network, tolerance=1e-12):
    for name in ("parameter", "mixed_mode_order", "port_names"):
        assert getattr(found, name) == getattr(network, name)
    for name in ("frequency", "matrix", "reference"):
        assert_close(getattr(found, name), getattr(network, name), tolerance)
    assert np.array_equal(found.port_impedance, network.port_impedance)
    assert (found.noise is None) == (network.noise is None)
    for name in network.noise.__slots__ if network.noise else ():
        assert_close(getattr(found.noise, name), getattr(network.noise, name), 1e-12)


def holds(network, version, format, matrix_format, sparse):
    """From the format's rules, not from the writer."""
    matrix, noise, ohms = network.matrix, network.noise, network.reference
    needs_keywords = network.mixed_mode_order or matrix_format != "Full" or sparse
    return not (
        (matrix_format != "Full" and (matrix != matrix.transpose(0, 2, 1)).any())
        or (sparse and version in ("1.0", "1.1", "2.0"))
        or (
            version in ("1.0", "1.1") and (needs_keywords or (noise and noise.reference != ohms[0]))
        )
        or (version == "1.0" and len(set(ohms)) > 1)
        or (format == "DB" and not sparse and not matrix.all())
    )


@given(
    valid_files(),
    st.sampled_from([None, *VERSIONS]),
    st.sampled_from(FORMATS),
    st.sampled_from(UNITS),
    st.sampled_from(["Full", *MATRIX_FORMATS]),
    st.booleans(),
)
def test_write_then_read_gives_it_back(sample, version, format, unit, matrix_format, sparse):
    network = quietly(tl.loads, sample.text, name=sample.name)
    options = {
        "version": version,
        "format": format,
        "matrix_format": matrix_format,
        "sparse": sparse,
    }
    if format == "DB" and sparse and not network.matrix.any(axis=0).any():
        return
    if format == "DB" and sparse and not network.matrix[:, network.matrix.any(axis=0)].all():
        options["format"] = "MA"
    if not holds(network, **options):
        with pytest.raises(tl.TouchstoneError, match=r"; (write|use)"):
            tl.dumps(network, unit=unit, **options)
        return
    found = again(network, unit=unit, **options)
    assert_same(found, network)
    assert (found.sparse is not None) == sparse
    assert found.notation.version == version or version is None or network.ports == 1


@given(
    st.data(), st.integers(1, 6), st.lists(st.floats(0, 1e300), min_size=1, max_size=3, unique=True)
)
def test_any_doubles_come_back_bit_for_bit(data, ports, frequency):
    matrix = data.draw(arrays(float, (len(frequency), ports, 2 * ports), elements=FINITE)).view(
        complex
    )
    found = again(tl.Network(sorted(frequency), matrix))
    assert found.matrix.tobytes() == matrix.tobytes()
    assert found.frequency.tolist() == sorted(frequency)


def test_the_usual_layout():
    assert tl.dumps(TWO_PORT, unit="ghz") == (
        "! An amplifier: the second pair is the gain, S21\n# GHz S RI R 50\n"
        "1.0 0.11 0.01 2.1 -0.5 0.12 0.02 0.22 0.04\n2.0 0.31 0.05 1.9 -0.7 0.32 0.06 0.42 0.08\n"
    )
    lines = tl.dumps(tl.Network([1], np.ones((1, 10, 10)))).splitlines()
    assert [len(line.split()) for line in lines[1:5]] == [9, 8, 4, 8]
    assert tl.dumps(tl.Network([1], [[[100]]], "Z")) == "# Hz Z RI R 50\n1.0 2.0 0.0\n"
    assert tl.dumps(tl.Network([1], [[[0.02]]], "Y")) == "# Hz Y RI R 50\n1.0 1.0 0.0\n"
    assert "0.6 161.24" in tl.dumps(tl.loads(example("sparse-xx.ts")), format="MA")


@pytest.mark.parametrize(
    ("name", "options", "version"),
    [
        ("noise-2.ts", {}, "1.0"),
        ("reference.ts", {}, "1.1"),
        ("mixed-mode.ts", {}, "2.0"),
        ("information.ts", {}, "2.0"),
        ("noise-reference.ts", {}, "2.0"),
        ("lower.ts", {"matrix_format": "Upper"}, "2.0"),
        ("connector.ts", {}, "1.0"),
        ("connector.ts", {"sparse": True}, "2.1"),
    ],
)
def test_the_oldest_version_that_holds_it_all(name, options, version):
    assert again(tl.loads(example(name)), **options).notation.version == version


@given(st.lists(FINITE, min_size=2, max_size=2), st.integers(1, 17))
def test_digits_round_as_printf_does(numbers, digits):
    found = (
        again(tl.Network([1], [[[complex(*numbers)]]]), digits=digits).matrix.view(float).ravel()
    )
    for value, number in zip(found, numbers, strict=True):
        if abs(number) < 1e308:
            assert value == float(f"{value:.{digits - 1}e}")
            assert (
                abs(value - number)
                <= abs(number) * 0.51 * 10.0 ** (1 - digits) + abs(number) * 2e-16
            )


def test_digits_keep_frequencies_apart():
    network = tl.Network([1.00001e9, 1.00002e9, 2.3456789e9], np.ones((3, 1, 1)))
    assert again(network, digits=3).frequency.tolist() == [1.00001e9, 1.00002e9, 2.34568e9]


UNSORTED = tl.Network([2, 1, 2], [[[1]], [[2]], [[5]]], port_impedance=[[10], [20], [30]])


@pytest.mark.parametrize(
    ("network", "options", "message"),
    [
        (
            TWO_PORT,
            {"matrix_format": "Lower"},
            r"\(1,2\) and \(2,1\) differ by 2.05 at 1 GHz.*Full",
        ),
        (
            tl.loads(example("sparse-xx.ts")),
            {"matrix_format": "Upper", "sparse": True},
            "symmetric",
        ),
        (tl.Network([1, 2e3], [[[1]], [[0]]]), {"format": "DB"}, "zero at 2 kHz.*RI or MA"),
        (tl.loads(example("mixed-mode.ts")), {"version": "1.0"}, "mixed-mode.*2.0.*single-ended"),
        (tl.Network([1, 2], [[[1]], [[np.nan]]]), {}, "nan or inf at 2 Hz.*--drop-invalid"),
        (tl.Network([-1, 2], [[[1]], [[1]]]), {}, "negative frequency.*--drop-invalid"),
        (tl.Network([-1], [[[1]]]), {"drop_invalid": True}, "every point"),
        (UNSORTED, {}, "1 Hz comes after 2 Hz.*--sort"),
        (UNSORTED, {"sort": True}, "2 Hz more than once.*--repeats"),
        (tl.Network([1], [[[1]]], reference=50 + 1j), {}, "complex.*--reference"),
        (tl.Network([1], [[[1e308]]], "Y"), {}, "overflows.*2.0"),
        (TWO_PORT, {"format": "XY"}, "format is one of RI, MA, DB"),
        (TWO_PORT, {"digits": 0}, "digits"),
    ],
)
def test_refusals_name_the_cause_and_the_cure(network, options, message):
    with pytest.raises(tl.TouchstoneError, match=message):
        tl.dumps(network, **options)


@pytest.mark.parametrize(
    ("repeats", "value", "ohms"), [("first", 1, 10), ("last", 5, 30), ("mean", 3, 20)]
)
def test_sorting_and_repeats(repeats, value, ohms):
    found = again(UNSORTED, sort=True, repeats=repeats)
    assert (found.frequency.tolist(), found.matrix.ravel().tolist()) == ([1, 2], [2, value])
    assert found.port_impedance.ravel().tolist() == [20, ohms]


@given(st.lists(st.text(), max_size=3), st.text(), st.sampled_from(["1.0", "2.0"]))
def test_users_text_stays_text(texts, name, version):
    texts += ["x\n3 1 1 1 1 1 1 1 1\r[End]", "[End Information]", "a ! b"]
    network = TWO_PORT.replace(comments=texts, information=texts, port_names=[name, "a\n# MHz"])
    found = again(network, version=version)
    assert_close(found.matrix, TWO_PORT.matrix, 0)
    assert found.port_names[1] == r"a\x0a# MHz"
    assert "3 1 1 1 1 1 1 1 1" in found.comments


def test_rewriting_twice_adds_no_comments():
    once = tl.dumps(quietly(tl.loads, example("port-impedance.s1p")))
    assert tl.dumps(quietly(tl.loads, once)) == once
    assert "Gamma 0.0 42.0" in once
    assert again(TWO_PORT.replace(comments=["5 \xb5m"])).comments == (r"5 \xb5m",)


def test_dump_takes_paths_and_open_files(tmp_path):
    text, binary = io.StringIO(), io.BytesIO()
    for target in (text, binary, tmp_path / "a.s2p"):
        tl.dump(TWO_PORT, target, format="MA")
    written = {text.getvalue(), binary.getvalue().decode(), (tmp_path / "a.s2p").read_text()}
    assert written == {tl.dumps(TWO_PORT, format="MA")}
    with pytest.raises(tl.TouchstoneError, match=r"3 ports.*\.s2p"):
        tl.dump(TWO_PORT, tmp_path / "a.s3p")


def test_a_failure_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "a.s2p"
    path.write_text("old")
    with pytest.raises(tl.TouchstoneError):
        tl.dump(TWO_PORT, path, matrix_format="Lower")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match=r"No space.*a\.s2p"):
        tl.dump(TWO_PORT, path)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


@pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
def test_replacing_keeps_links_and_permissions(tmp_path):
    path, link = tmp_path / "a.ts", tmp_path / "link.ts"
    path.touch(0o600)
    link.symlink_to(path)
    tl.dump(TWO_PORT, link)
    assert (link.is_symlink(), path.stat().st_mode & 0o777) == (True, 0o600)
    assert path.read_text() == tl.dumps(TWO_PORT)


@pytest.mark.parametrize("version", ["1.0", "2.0"])
@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("ports", [1, 2, 3, 7])
def test_scikit_rf_reads_our_output(tmp_path, version, format, ports):
    network = tl.Network([1e6, 2e9], random_matrix(2, ports), reference=75)
    tl.dump(network, tmp_path / f"a.s{ports}p", version=version, format=format, unit="MHz")
    peer = skrf.Network(str(tmp_path / f"a.s{ports}p"))
    assert_near(peer.s, network.matrix)
    assert (peer.f.tolist(), peer.z0[0, 0]) == ([1e6, 2e9], 75)


def readable_corpus():
    listed = json.loads((CORPUS / "expected.json").read_text()) if CORPUS.is_dir() else {}
    return [name for name, answer in listed.items() if answer["expect"] == "read"]


FIXES = {"--sort": [], "--repeats": ["first"], "--drop-invalid": [], "--reference": ["50"]}


@pytest.mark.parametrize("name", readable_corpus())
def test_public_files_are_rewritten_or_refused_with_a_cure_that_works(name, tmp_path, run):
    network = quietly(tl.load, CORPUS / name)
    out, fixes = tmp_path / f"a.s{network.ports}p", []
    while (result := run("convert", CORPUS / name, out, *fixes)).exit_code:
        if "split" in result.stderr.splitlines()[-1]:
            parts = run("split", CORPUS / name, tmp_path, "--drop-invalid").stdout.splitlines()
            matrices = [quietly(tl.load, part, strict=True).matrix for part in parts]
            return assert_close(np.concatenate(matrices), network.matrix[network.frequency >= 0])
        fix = next(flag for flag in FIXES if flag in result.stderr.splitlines()[-1])
        assert fix not in fixes
        fixes += [fix, *FIXES[fix]]
    found = quietly(tl.load, out, strict=True)
    if not fixes:
        assert_same(found, network)
        assert found.notation == network.notation
    if found.parameter == "S" and not found.mixed_mode_order:
        for version in ("1.0", "2.0") if len(set(found.reference)) == 1 else ("2.0",):
            tl.dump(found, out, version=version)
            assert_close(skrf.io.touchstone.Touchstone(out).s, found.matrix, 0)
    return None


def test_an_attribute_that_was_changed_to_a_misfit_is_refused():
    network = tl.loads(example("two-port.s2p"))
    network.frequency = network.frequency[:1]
    with pytest.raises(tl.TouchstoneError, match="shape"):
        tl.dumps(network)


def test_a_letter_that_folds_to_ascii_is_escaped_in_information():
    assert r"\u0130" in tl.dumps(TWO_PORT.replace(information=["\u0130"]))
