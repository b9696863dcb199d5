"""No remark is lost or turns false, and each stays at its point."""

import pytest

import touchstone_lark as tl
from tests.support import assert_near, loads, quietly

OPTIONS = "# GHz S RI R 50\n"
POINTS = [f"{f} 0.{f} 0 0.8 0 0.7 0 0.2 0.{f}" for f in (1, 2, 3)]
DATA = OPTIONS + "\n".join(POINTS) + "\n"
DONE = "The remarks below describe the source. Done since: "


def written(network, **options):
    return loads(tl.dumps(network, **options))


def test_one_line_says_what_was_done_and_renumbering_quotes_once():
    network = tl.loads("! Z0 = 50 Ohm\n! P1 = in\n" + DATA).renormalize(75)
    assert network.comments == (DONE + "referred to 75 ohms", "Z0 = 50 Ohm", "P1 = in")
    later = written(written(network).select([2, 1])).select([2], (1e9, 2e9))
    assert later.comments == (
        DONE
        + (
            "referred to 75 ohms; took the ports 2 1; cut to the band 1 GHz to 2 GHz; took the "
            "ports 2"
        ),
        "> Z0 = 50 Ohm",
        "> P1 = in",
    )


def test_work_that_changes_nothing_leaves_the_comments():
    network = tl.loads("! lot 7\n" + DATA)
    same = network.select([1, 2], (0, 9e9)).renormalize(50).to("S").single_ended()
    assert written(same, format="MA").comments == ("lot 7",)


@pytest.mark.parametrize(
    ("lines", "names"),
    [
        (["ports: in0, bar"], ("in0", "bar")),
        (["%Port labels%", "%FEED|TE.1", "%HORN|TE.1"], ("FEED|TE.1", "HORN|TE.1")),
        (
            ["HL_PORTMAP 1.0", "PORT  1 (PIN J1, A)", "PORT  2 (PIN J2, B)"],
            ("PIN J1, A", "PIN J2, B"),
        ),
        (["Port order:", "1 a (top)", "2 b (bottom)"], ("a", "b")),
        (
            [
                'Touchstone port 1 = CST MWS port 4 ("a")',
                'Touchstone port 2 = CST MWS port 7 ("b")',
            ],
            ("a", "b"),
        ),
    ],
)
def test_a_list_of_ports_is_read_and_then_quoted(lines, names):
    network = tl.loads("".join(f"! {line}\n" for line in lines) + DATA)
    turned = written(network.select([2, 1]))
    assert (network.port_names, turned.port_names) == (names, names[::-1])
    assert turned.comments[-len(lines) :] == tuple(f"> {line}" for line in lines)


@pytest.mark.parametrize("line", ["Ports: 1,2", "Ports: 2", "ports: see the drawing, page 2"])
def test_a_count_or_prose_gives_no_names(line):
    assert tl.loads(f"! {line}\n{DATA}").port_names is None


def test_names_below_the_data():
    network = tl.loads(DATA + "! Port 1: ANT\n! Port 2: TX\n")
    assert (network.port_names, written(network.select([2])).port_names) == (("ANT", "TX"), ("TX",))


def test_portz_goes_to_the_port_that_the_titles_name():
    gain, head = (
        8**0.5 / 3,
        "! PortZ Port1:100+j0 Port2:50+j0\n! freq re:S22 re:S12 re:S21 re:S11\n",
    )
    network = loads(f"{head}{OPTIONS}1 {1 / 3} 0 {gain} 0 {gain} 0 {-1 / 3} 0\n")
    for each in (network, written(network), written(network, version="2.0", format="MA")):
        assert each.port_impedance.tolist() == [[50, 100]]
        assert_near(each.renormalize(50).matrix, [[[0, 1], [1, 0]]])
        assert any(text.endswith("re:S22 re:S12 re:S21 re:S11") for text in each.comments)


@pytest.mark.parametrize(
    "remark",
    ["Format: S-parameter, Re/Im", "Measurements: S11, S21, S12, S22", "f[GHz] NFmin Rn/50"],
)
def test_a_remark_that_writing_makes_false_is_quoted(remark):
    network = tl.loads(f"! {remark}\n{DATA}")
    assert written(network, unit="GHz").comments == (remark,)
    back = written(network, version="2.0", format="DB")
    assert (back.comments, back.doubts) == (
        (DONE + "written as DB in Hz, version 2.0", f"> {remark}"),
        (),
    )


def test_a_remark_on_the_old_impedance_raises_no_false_doubt():
    network = loads("! Lot 7, not renormalized\n# RI\n1 0 0\n! Port Impedance 75 0\n")
    back = written(network.renormalize(50))
    assert (back.comments[1:], back.diagnostics) == (("> Lot 7, not renormalized",), [])


def test_variables_on_which_parts_disagree_are_left_out():
    cold, hot = (tl.loads(f"! VAR temp={t}\n! VAR lot=7\n{DATA}") for t in (25, 85))
    whole = written(quietly(tl.merge, [(cold, (1, 2)), (hot, (2, 1))]))
    assert whole.variables == whole.select([2]).variables == {"lot": "7"}
    assert {"> VAR temp=25", "> VAR temp=85"} <= set(whole.comments)
    assert cold.select([2]).variables == {"temp": "25", "lot": "7"}


MARKED = f"""{OPTIONS}{POINTS[0]}
! segment 2
{POINTS[1]} ! overload
{POINTS[2]}
! noise
1 1 0.5 30 0.4 ! guessed
"""


def test_remarks_stay_at_their_points():
    lines = tl.dumps(tl.loads(MARKED), unit="GHz").splitlines()
    assert [(line[:3], line.partition("! ")[2]) for line in lines[1:]] == [
        ("1.0", ""),
        ("! s", "segment 2"),
        ("2.0", "overload"),
        ("3.0", ""),
        ("! n", "noise"),
        ("1.0", "guessed"),
    ]


def test_a_remark_whose_point_is_left_out_says_so():
    part = quietly(tl.loads(MARKED).select, band=(3e9, 3e9))
    assert written(part).comments[1:] == (
        "At a point that is left out, 1 GHz:",
        "> segment 2",
        "> guessed",
        "At a point that is left out, 2 GHz:",
        "> overload",
        "noise",
    )


def test_a_remark_stays_on_its_row():
    rows = "1 1 0 2 0 3 0 ! a\n4 0 5 0 6 0\n7 0 8 0 9 0 ! c\n"
    lines = tl.dumps(tl.loads("# RI\n" + rows)).splitlines()
    assert [line.partition("! ")[2] for line in lines[1:]] == ["a", "", "c"]


def test_skipped_lines_are_remarks():
    assert written(loads("My filter\n" + DATA + "# by hand\n")).comments == ("My filter", "by hand")


def test_an_information_block_is_a_remark_too():
    part = tl.loads(DATA).replace(information=["[Pins] in out"]).select([2, 1])
    assert written(part).comments == (DONE + "took the ports 2 1",)
    assert written(part, version="1.0").comments[1:] == ("> [Pins] in out",)


LOSSY = OPTIONS + "1 0.1 0 0.9 0 0.9 0 0.104 0\n"


def test_a_step_that_changes_numbers_is_named_even_with_no_remark():
    near = tl.loads(LOSSY).compress(0.01)
    step = "compressed with the tolerance 0.01, largest error 0.004"
    assert (near.matrix[0, 1, 1], written(near).comments) == (0.1, (DONE + step,))
    later = written(written(near, sparse=True).drop_labels("2").select([2, 1]))
    steps = [step, "dropped the labels 2, whose elements are now 0", "took the ports 2 1"]
    assert later.comments == (DONE + "; ".join(steps),)
    assert step in tl.merge([(near, [1, 2])]).comments[1]
    assert written(tl.loads(LOSSY).compress(0.001)).comments == ()


def test_a_mean_is_named():
    twice = loads("# RI\n1 0.1 0\n2 0.2 0\n2 0.4 0\n")
    assert "the mean" in written(twice, repeats="mean").comments[0]
    assert written(twice, repeats="first").comments == ()


@pytest.mark.parametrize(
    "lines",
    [
        ["Port[1] = secret_a", "Port[2] = secret_b"],
        ["Port1::secret_net", "Port2::secret_net", "Port 1 = secret_a", "Port 2 = secret_b"],
        ["ports: secret_a, secret_b"],
        ["Port order:", "1 secret_a (top)", "2 secret_b (bottom)"],
        [f'Touchstone port {k} = CST MWS port 4 ("secret_{k}")' for k in (1, 2)],
    ],
)
def test_old_port_names_leave_the_file(lines):
    network = tl.loads("".join(f"! {line}\n" for line in [*lines, "lot 7"]) + DATA)
    assert written(network.replace(port_names=None)).comments == ("lot 7",)
    renamed = written(network.replace(port_names=["in", "out"]))
    assert renamed.comments == ("lot 7", "Port[1] = in", "Port[2] = out")
    assert "secret_b" not in tl.dumps(network.select([2]).replace(port_names=None))


def test_names_in_the_comments_of_a_new_network_are_kept():
    network = tl.Network([1e9], [[[0.5]]], comments="Port[1] = feed")
    assert written(network).port_names == ("feed",)
