"""What each release offered still stands, and what it stored still opens.

The releases wrote all of tests/released. Never make those files again.
"""

import pickle
import re
import sys
from pathlib import PurePosixPath

import pytest

import touchstone_lark as tl
from tests.support import ROOT, SUITE, assert_close, example, loads, quietly
from tests.surface import surface
from touchstone_lark import icm

FIRST = ROOT / "tests" / "released"
SECOND = FIRST / "16f7929"
THIRD = FIRST / "dd1528b"
NETWORKS = ["noise.s2p", "sparse-zz.ts", "port-impedance.s1p", "information.ts"]
KEPT = ["parameter", "mixed_mode_order", "port_names", "information", "waves"]


class _AnyPlatform(pickle.Unpickler):
    """The pickles were made on Linux, and Python makes no PosixPath on Windows."""

    def find_class(self, module, name):
        return PurePosixPath if name == "PosixPath" else super().find_class(module, name)


def unpickled(folder):
    with open(folder / "objects.pickle", "rb") as file:
        return _AnyPlatform(file).load()


@pytest.fixture(
    scope="module", params=[FIRST, SECOND, THIRD], ids=["291fa7a", "16f7929", "dd1528b"]
)
def released(request):
    return request.param


@pytest.fixture(scope="module")
def stored(released):
    return unpickled(released)


def assert_same(found, wanted):
    for name in ("frequency", "matrix", "reference"):
        assert_close(getattr(found, name), getattr(wanted, name))
    assert [getattr(found, name) for name in KEPT] == [getattr(wanted, name) for name in KEPT]
    if wanted.noise:
        assert_close(found.noise.resistance, wanted.noise.resistance)
    if wanted.port_impedance is not None:
        assert_close(found.port_impedance, wanted.port_impedance)


def test_names_arguments_defaults_flags_codes_and_fields_stay(released):
    promised = (released / "surface.txt").read_text().splitlines()
    # The look of a picture is no promise, so its axis may follow the sweep.
    assert {line.replace("plot(log = False)", "plot(log = None)") for line in promised} <= surface()


@pytest.mark.parametrize("name", NETWORKS)
def test_written_files_and_pickled_networks_open(name, released, stored):
    wanted = loads(example(name))
    assert_same(quietly(tl.load, released / name, strict=True), wanted)
    assert_same(stored[name], wanted)
    assert_same(loads(tl.dumps(stored[name].replace())), wanted)
    assert set(dir(stored[name])) == set(dir(wanted))


def test_the_defaults_write_the_same_text(released):
    for name, options in (("noise.s2p", {}), ("sparse-zz.ts", {"sparse": True})):
        texts = tl.dumps(loads(example(name)), **options), (released / name).read_text()
        # The last digit of a sine depends on the platform.
        new, old = (re.sub(r"(\.\d{12})\d+", r"\1", text) for text in texts)
        assert new == old


def test_other_pickles_open(stored):
    assert [(d.code, d.line) for d in stored["error"].diagnostics] == [("bad-number", 4)]
    assert isinstance(stored["report"], tl.Report)
    assert stored["report"].diagnostics == stored["error"].diagnostics
    assert stored["limits"] == tl.Limits(ports=7)
    assert stored["rule"].example == tl.RULES["point-size"].example
    assert stored["document"] == tl.parse(example("sparse-zz.ts"))


def test_pickled_connector_models_still_solve(stored):
    for key, file, pins in (("family", "stub.icm", None), ("swath", "header.icm", 8)):
        old, new = stored[key], icm.load(SUITE / "icm" / "valid" / file)
        assert_same(*(f.network(f.models[0], [1e9], pins=pins) for f in (old, new)))
        assert old.document == new.document
    assert len(stored["connector"].pins) == 2


def test_a_generated_suite_and_its_known_failures_run(run, released):
    suite = ["conform", "--suite", released / "suite"]
    decode = ["--", sys.executable, "-m", "touchstone_lark", "decode"]
    assert run(*suite, *decode).exit_code == 0
    listed = run(*suite, "--known-failures", released / "known-failures.txt", *decode)
    assert listed.exit_code == 1
    assert "valid/00001.s" in listed.stdout


def test_the_doubts_of_the_second_release_open():
    stored = unpickled(SECOND)
    for code, network in stored["doubtful"].items():
        assert [doubt.code for doubt in network.doubts] == [code]
    assert (stored["quality"].passivity, stored["quality"].doubts) == (100, ())
    assert stored["deviant document"] == tl.parse("A title\n# THz R50\n1 0.5 0\n")
    assert [d.code for d in quietly(tl.load, SECOND / "doubt.s1p").doubts] == ["source-doubt"]


def test_what_the_second_release_wrote_against_the_specification_loads_whole():
    assert quietly(tl.load, SECOND / "noise-above.ts").noise.frequency.tolist() == [2e9]
    information = quietly(tl.load, SECOND / "free-information.ts").information
    assert information == ("lot 7", "[Network Data]", "[Begin Information]", "[Reference] 75")


def test_the_doubts_and_trees_of_the_third_release_open():
    stored = unpickled(THIRD)
    for code, network in stored["doubtful"].items():
        assert [doubt.code for doubt in network.replace().doubts] == [code]
    assert stored["quality"].doubts[0].elements == ((1, 2), (2, 2))
    for text, document in stored["documents"].items():
        assert document == tl.parse(text)
    assert quietly(tl.load, THIRD / "doubt.s2p").doubts == stored["quality"].doubts


def test_the_comments_of_the_third_release_keep_their_meaning():
    turned = unpickled(THIRD)["marked"].select([2, 1])
    assert tl.dumps(turned) == (THIRD / "history.s2p").read_text()
    back = tl.load(THIRD / "history.s2p")
    assert (back.port_names, back.variables) == (("out", "in"), {"temp": "25"})


def test_a_table_of_the_third_release_opens():
    assert_same(tl.load_table(THIRD / "table.csv", 50), loads(example("two-port.s2p")))
