"""A doubt travels with the numbers: through every operation, and out by every way."""

import io
import json
import pickle
import warnings
from collections import Counter
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.support import assert_near, loads, peer, quietly, skrf
from touchstone_lark.network.doubts import KINDS, Effect, Operation, effect

pytestmark = pytest.mark.filterwarnings("ignore:Frequency values are not monotonously")

OPTIONS = "# GHz S RI R 50\n"
TWO = "1 0.1 0 0.8 -0.1 0.3 -0.1 0.2 0\n2 0.1 0.1 0.7 -0.3 0.2 -0.3 0.2 0.1\n"
ONE = "1 0.1 0.2\n2 0.3 0.1\n"
ONE_PATH = OPTIONS + "1 0.1 0 0.8 -0.1 0 0 0 0\n2 0.1 0.1 0.7 -0.3 0 0 0 0\n"
# 0.3 + 6.283j and 0.3 + 12.566j ohms in series, to six digits.
SERIES = """# MHz S MA R 50
50 0.062593 83.6819 0.995058 -3.5845 0.995058 -3.5845 0.062593 83.6819
100 0.124351 81.4912 0.989275 -7.1413 0.989275 -7.1413 0.124351 81.4912
"""
HEAD = "[Version] 2.0\n{}[Number of Ports] 2\n[Number of Frequencies] 2\n{}[Network Data]\n"
ORDER = "[Two-Port Data Order] 12_21\n"
REMARKS = ["lot 7, J1 to J2", "Z0 = 50 Ohm", "S21 is the gain"]
TEXTS = {
    "port-impedance-missing": "! Data is not renormalized\n" + OPTIONS + TWO,
    "port-impedance-unreadable": "! PortZ Port1:75+j0\n" + OPTIONS + TWO,
    "waves-assumed": "! PortZ Port1:30-j20 Port2:30-j20\n" + OPTIONS + TWO,
    "mixed-mode-undeclared": "! freq Sdd11 Scd11 Sdc11 Scc11\n" + OPTIONS + TWO,
    "column-titles": "! freq S11 S12 S21 S22\n" + OPTIONS + TWO,
    "two-port-order-missing": HEAD.format(OPTIONS, "") + TWO + "[End]\n",
    "one-port-transmission": "! freq re:Trc1_S21 im:Trc1_S21\n" + OPTIONS + ONE,
    "unmeasured-elements": ONE_PATH,
    "mostly-rounding": SERIES,
    "several-sweeps": OPTIONS + TWO + TWO,
    "misread-sweeps": OPTIONS + ONE + "# MHz S MA\n3 0.1 0\n4 0.1 0\n",
    "option-line-conflict": OPTIONS + "# MHz S MA R 75\n" + TWO,
    "magnitude-negative": "# GHz S MA\n1 -0.1 10\n2 -0.2 20\n",
    "implausible-reflection": OPTIONS + "1 -20 45\n2 -21 50\n",
    "hybrid-triangle": HEAD.format("# H RI\n", ORDER + "[Matrix Format] Lower\n")
    + "1 5 1 0.9 0 0.01 0\n2 6 1 0.8 0 0.02 0\n[End]\n",
    "information-ignored": HEAD.format(
        OPTIONS, ORDER + "[Begin Information]\n[Reference] 75\n[End Information]\n"
    )
    + TWO
    + "[End]\n",
    "last-number-cut": OPTIONS + "1 0.5 0.250\n2 0.4 0.125\n3 0.3 0.1",
    "after-end": HEAD.format(OPTIONS, ORDER) + TWO + "[End]\nmore\n",
    "source-doubt": "! Doubt about the source file: look again\n" + OPTIONS + TWO,
}


def doubtful(code):
    network = loads("".join(f"! {remark}\n" for remark in REMARKS) + TEXTS[code])
    return quietly(network.to, "Z") if code == "mostly-rounding" else network


def codes(network):
    return [doubt.code for doubt in network.doubts]


def written(network, **options):
    return loads(tl.dumps(network, **options), ports=network.ports)


def through_a_file_of_scikit_rf(network):
    if network.mixed_mode_order:  # scikit-rf cannot write modes.
        return network
    theirs = network.to_skrf()
    text = theirs.write_touchstone("a", return_string=True, write_z0=True)
    return loads(text, ports=network.ports)


def beside_a_load(network):
    load = tl.Network(network.frequency, np.full((len(network.frequency), 1, 1), 0.25))
    return tl.merge([(load, [1]), (network, range(2, network.ports + 2))], zeros=True)


def in_modes(network):
    return network.mixed_mode("D1,2 C1,2" + "".join(f" S{p}" for p in range(3, network.ports + 1)))


# Each step, and the operation whose row may let it clear a doubt.
STEPS = {
    "band": (lambda n: n.select(band=(0, n.frequency[0])), None),
    "first port": (lambda n: n.select([1]), Operation.SELECT),
    "last port": (lambda n: n.select([n.ports]), Operation.SELECT),
    "shorted": (lambda n: n.select(short=range(2, n.ports + 1)), None),
    "turned": (lambda n: n.select(range(n.ports, 0, -1)), None),
    "75 ohms": (lambda n: n.renormalize(75), None),
    "Z": (lambda n: n.to("Z"), Operation.PARAMETER),
    "S": (lambda n: n.to("S"), Operation.PARAMETER),
    "modes": (lambda n: in_modes(n) if n.ports > 1 else n, None),
    "ports": (lambda n: n.single_ended(), None),
    "merged": (beside_a_load, Operation.PARAMETER),
    "sparse": (lambda n: written(n, sparse=True), None),
    "written": (written, None),
    "version 2": (lambda n: written(n, version="2.0", format="MA", unit="MHz"), None),
    "portable": (lambda n: written(n, version="portable"), None),
    "mean": (lambda n: written(n, sort=True, repeats="mean"), None),
    "pickled": (lambda n: pickle.loads(pickle.dumps(n)), None),
    "scikit-rf": (lambda n: tl.Network.from_skrf(n.to_skrf()), Operation.PARAMETER),
    "its file": (through_a_file_of_scikit_rf, Operation.PARAMETER),
}


def outcome(code, chain):
    network, cleared = doubtful(code), False
    for name in chain:
        step, operation = STEPS[name]
        try:
            network = quietly(step, network)
        except tl.TouchstoneError:
            return "refused"
        if not cleared and code not in codes(network):
            assert effect(code, operation) is Effect.CLEAR, name
            cleared = True
        assert all(any(text.endswith(remark) for text in network.comments) for remark in REMARKS)
        assert not any(text.startswith("> > ") for text in network.comments)
    return "cleared" if cleared else "kept"


def test_every_kind_has_a_file_with_just_that_doubt():
    assert {code: codes(doubtful(code)) for code in TEXTS} == {code: [code] for code in KINDS}
    assert loads(OPTIONS + TWO).doubts == ()


@pytest.mark.parametrize("code", KINDS)
@given(chain=st.lists(st.sampled_from(list(STEPS)), min_size=2, max_size=3))
def test_no_chain_hides_a_doubt_or_loses_a_remark(code, chain):
    assert outcome(code, chain) in ("refused", "cleared", "kept")


def test_refusals_are_the_exception():
    counts = Counter(outcome(code, [step]) for code, step in product(KINDS, STEPS))
    assert counts["refused"] < counts.total() / 8
    assert counts["kept"] > 0.8 * counts.total()


def test_a_doubt_follows_its_elements_and_clears_without_them():
    network = loads(ONE_PATH)
    assert network.doubts[0].elements == ((1, 2), (2, 2))
    assert written(network.select([2, 1])).doubts[0].elements == ((1, 1), (2, 1))
    assert network.select([1]).doubts == ()
    assert network.select([2]).doubts[0].elements == ((1, 1),)
    assert tl.Network.from_skrf(quietly(network.to_skrf)).doubts == network.doubts


def test_a_calculation_spreads_a_doubt_over_all_elements():
    with pytest.warns(tl.TouchstoneWarning, match="unmeasured-elements") as caught:
        network = loads(ONE_PATH).renormalize(75)
    assert caught[0].filename == __file__
    assert codes(network.select([1])) == ["unmeasured-elements"]


def test_ports_that_scikit_rf_moved_do_not_clear_a_doubt():
    theirs = quietly(loads(ONE_PATH).to_skrf)
    theirs.flip()
    assert codes(tl.Network.from_skrf(theirs).select([1])) == ["unmeasured-elements"]


@pytest.mark.parametrize("code", ["mixed-mode-undeclared", "one-port-transmission"])
def test_a_file_that_scikit_rf_read_has_its_doubt(code, tmp_path):
    (path := tmp_path / f"a.s{doubtful(code).ports}p").write_text(TEXTS[code])
    assert codes(tl.Network.from_skrf(skrf.Network(path))) == [code]


def test_a_merge_clears_only_the_fillers_that_it_replaces():
    forward = loads(ONE_PATH)
    assert tl.merge([(forward, (1, 2)), (forward, (2, 1))]).doubts == ()
    assert tl.merge([(forward, (3, 1))], zeros=True).doubts[0].elements == ((1, 1), (3, 1))
    assert tl.merge([(forward, (1, 2))], fillers=False).doubts == ()


def test_an_unknown_impedance_stays_with_its_ports():
    whole = written(quietly(beside_a_load, doubtful("port-impedance-missing")))
    assert whole.doubts[0].ports == (2, 3)
    assert (whole.select([3, 1]).doubts[0].ports, whole.select([1]).doubts) == ((1,), ())


def test_a_band_does_not_hide_a_gap_in_the_impedances():
    network = loads(OPTIONS + "1 0 0\n! Port Impedance 30 0\n2 0 0\n! Port Impedance 60 0\n3 0 0\n")
    back = written(network.select(band=(2e9, 3e9)))
    assert (codes(back), back.port_impedance) == (["port-impedance-unreadable"], None)


def test_the_constant_elements_of_an_ideal_model_are_no_doubt():
    network = tl.loads(OPTIONS + "1 0 0 0.8 0.6 0.8 0.6 0 0\n2 0 0 0.6 0.8 0.6 0.8 0 0\n")
    assert (network.doubts, "ideal model" in network.diagnostics[0].message) == ((), True)


def test_fillers_are_not_scored():
    only_s11 = loads(OPTIONS + "1 0.1 0 1 0 1 0 1 0\n2 0.1 0.1 1 0 1 0 1 0\n")
    found = quietly(only_s11.quality)
    assert (found.passivity, found.reciprocity, len(found.doubts)) == (100, None, 1)


def test_a_transmission_keeps_its_name_and_is_not_converted():
    network = written(doubtful("one-port-transmission"), format="DB")
    assert list(quietly(network.table)) == ["frequency_hz", "S21_db", "S21_deg"]
    for job in (lambda: network.to("Z"), lambda: network.renormalize(75)):
        with pytest.raises(tl.TouchstoneError, match=r"transmission.*--dismiss"):
            job()


def test_modes_are_converted_only_once_they_are_declared(run):
    text = written_text = tl.dumps(doubtful("mixed-mode-undeclared"), version="2.0")
    assert run("convert", "-", "-", "--parameter", "Z", input=text).exit_code == 1
    declared = tl.loads(written_text, mixed_mode_order="D1,2 C1,2")
    assert declared.doubts == loads(text).replace(mixed_mode_order="D1,2 C1,2").doubts == ()
    plain = tl.loads(
        "! freq Sdd11 Scd11 Sdc11 Scc11\n# RI\n1 0.1 0 0 0 0 0 0 0", mixed_mode_order="D1,2 C1,2"
    )
    assert_near(plain.to("Z").matrix[0, 0, 0], 100 * 1.1 / 0.9)
    flags = ["--parameter", "Z", "--dismiss", "mixed-mode-undeclared"]
    assert run("convert", "-", "-", *flags, input=text).exit_code == 0


def test_stated_waves_clear_their_doubt_only_before_they_are_used():
    network = doubtful("waves-assumed")
    assert network.renormalize(50, waves="power").doubts == ()
    for used in (quietly(network.renormalize, 50), quietly(network.to, "Z")):
        assert codes(used.replace(waves="power")) == ["waves-assumed"]


def test_a_result_that_is_mostly_rounding():
    for network in (tl.loads(SERIES), tl.loads(SERIES).renormalize(75)):
        with pytest.warns(tl.TouchstoneWarning, match="rounding.* 2 of 2 points"):
            impedance = network.to("Z")
        assert impedance.to("S").doubts == network.to("Y").doubts == ()
    assert tl.loads("# RI\n1 0.999001 0.000213\n").to("Z").doubts == ()


@pytest.mark.parametrize("code", ["column-titles", "unmeasured-elements"])
def test_every_way_out_shows_a_doubt(run, code, tmp_path):
    (path := tmp_path / "a.s2p").write_text(TEXTS[code])
    network = tl.load(path)
    message = network.doubts[0].message
    for call in (["info"], ["quality"], ["quality", path], ["diff", path], ["decode"]):
        assert message in run(*call, path).stdout
    (scored,) = json.loads(run("quality", path, "--format", "json").stdout)["files"]
    assert [doubt["code"] for doubt in scored["doubts"]] == [code]
    for name in ("b.csv", "b.s2p"):
        assert message in run("convert", path, tmp_path / name).stderr
    assert [d.code for d in tl.check(tmp_path / "b.s2p")] == [code]
    assert message in network._repr_html_()
    assert message in network.plot().get_supxlabel().replace("\n", " ")
    with pytest.warns(tl.TouchstoneWarning, match=code):
        network.table()
    peer("skrf")
    with pytest.warns(tl.TouchstoneWarning, match=code):
        network.to_skrf()


LOGICAL = """! Logical port 1 = ports 3,4
! Logical port 2 = ports 1,2
! freq Sdd11 Sdd12 Sdc11 Sdc12
! Sdd21 Sdd22 Sdc21 Sdc22
! Scd11 Scd12 Scc11 Scc12
! Scd21 Scd22 Scc21 Scc22
# RI
1 0.1 0 0.01 0 0 0 0 0
9 0 0.2 0 0 0 0 0
0 0 0 0 0.3 0 0 0
0 0 0 0 0 0 0.4 0
"""


def test_pairs_keep_the_numbers_of_their_titles():
    order = tl.check(io.StringIO(LOGICAL))[0].hint.split('"')[1]
    network = tl.loads(LOGICAL, mixed_mode_order=order)
    for later in (
        network,
        written(network, format="MA", unit="MHz"),
        written(network.select([3, 4, 1, 2]).to("Y")).to("S"),
        tl.Network.from_skrf(network.to_skrf()),
    ):
        assert_near(later.table("RI")["Sdd21_re"], [9])
    with pytest.warns(tl.TouchstoneWarning, match="1 is D1,2, 2 is D3,4"):
        network.single_ended().mixed_mode(order).table()


def test_scikit_rf_reads_portable_z_that_came_with_port_impedances(tmp_path):
    network = loads(OPTIONS + "1 0.2 0\n! Port Impedance 30 -20\n")
    tl.dump(quietly(network.to, "Z"), tmp_path / "a.ts", version="portable")
    with warnings.catch_warnings(action="ignore"):
        assert_near(skrf.Network(tmp_path / "a.ts").z, [[[45 - 30j]]], 1e-9)


def test_the_load_on_a_doubtful_port_keeps_the_doubt_except_under_s():
    network = loads("! freq Z11 Z12 Z21 Z22\n# Z RI R 1\n" + TWO)
    assert codes(network.select([1])) == ["column-titles"]
    assert doubtful("column-titles").select([1]).doubts == ()


def test_a_doubt_quotes_the_option_line_that_was_ignored():
    assert doubtful("option-line-conflict").doubts[0].message.endswith("# MHz S MA R 75")


def test_waves_are_no_longer_assumed_once_the_reference_is_stated():
    assert not quietly(doubtful("waves-assumed").renormalize, 40 + 5j).waves_assumed


@pytest.mark.parametrize(
    ("numbers", "found"), [("501 0 500 0 500 0 501 1", 1), ("501.01 0 500 0 500 0 501 1", 0)]
)
def test_rounding_is_a_part_of_the_size_of_the_numbers(numbers, found):
    assert len(quietly(loads(f"# Z RI R 1\n1 {numbers}\n").to, "Y").doubts) == found


@pytest.mark.parametrize("code", sorted(KINDS.keys() - {"several-sweeps"}))
@pytest.mark.parametrize("way", ["written", "version 2", "portable", "scikit-rf"])
def test_a_dismissed_doubt_stays_away(code, way):
    network = doubtful(code).replace(doubts=())
    for _ in range(2):
        network = quietly(STEPS[way][0], network)
        assert set(codes(network)) <= ({"mostly-rounding"} if way == "scikit-rf" else set())
        assert code not in [found.code for found in network.diagnostics]
    assert all(any(text.endswith(remark) for text in network.comments) for remark in REMARKS)


def test_the_comments_that_caused_a_dismissed_doubt_are_quoted():
    text = "! 1 -> D1,2\n! 2 -> C1,2\n! lot 7\n" + OPTIONS + TWO
    assert written(loads(text).replace(doubts=())).comments == (
        "The remarks below describe the source. Done since: "
        "dismissed the doubt mixed-mode-undeclared",
        "> 1 -> D1,2",
        "> 2 -> C1,2",
        "lot 7",
    )


def test_a_dismissal_is_about_one_doubt_and_one_part():
    both = loads("! freq S11 S12 S21 S22\n" + ONE_PATH)
    fillers = [found for found in both.doubts if found.code == "unmeasured-elements"]
    assert codes(written(both.replace(doubts=fillers))) == ["unmeasured-elements"]
    whole = quietly(tl.merge, [(both.replace(doubts=()), [1, 2]), (both, [3, 4])], zeros=True)
    assert set(codes(written(whole))) == {"column-titles", "unmeasured-elements"}


def test_the_table_of_doubts_agrees_with_the_rule_book():
    only_doubts = {"waves-assumed", "mostly-rounding", "several-sweeps", "misread-sweeps"}
    assert KINDS.keys() - tl.RULES.keys() == only_doubts
    for code in KINDS.keys() - only_doubts:
        assert tl.RULES[code].severity != "error"
        assert code in [found.code for found in doubtful(code).diagnostics]
        again = "source-doubt" if not KINDS[code].in_data else code
        assert again in [found.code for found in written(doubtful(code)).diagnostics]
