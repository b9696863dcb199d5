"""Tables that are generated from the pieces of the title grammar, with values that are known."""

import io
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.support import assert_close
from tests.tables.test_reading import read
from touchstone_lark.network.element_names import element_in
from touchstone_lark.tables import titles

ELEMENTS = ["{}{}{}", "{}({},{})", "{}[{},{}]", "{}[{}][{}]", "{}_{}{}", "{}{},{}", "{}{}_{}"]
FORMS = [
    "{word}({name})",
    "{name} {word}",
    "{name}_{word}",
    "{word}:Trc1_{name}",
    "{name} ({word})",
]
WORDS = {
    "re": (["re", "Real", "RE"], np.real),
    "im": (["im", "Imag", "imaginary"], np.imag),
    "mag": (["mag", "abs", "Lin Mag"], np.abs),
    "db": (["dB", "DB", "LogMag", "mag dB"], lambda z: 20 * np.log10(abs(z))),
    "deg": (["deg", "ang_deg", "Phase in degrees"], lambda z: np.angle(z, deg=True)),
    "rad": (["rad", "arg rad"], np.angle),
}
UNITS = {
    "S": {"": 1, " []": 1, " (U)": 1, " [%]": 0.01},
    "Z": {"": 1, " [Ohm]": 1, " (mOhm)": 1e-3, " / k\u03a9": 1e3},
    "Y": {"": 1, " (S)": 1, " [mS]": 1e-3, " [uSiemens]": 1e-6},
}
HERTZ = {"Freq [GHz]": 1e9, "f/MHz": 1e6, "frequency_khz": 1e3, "Hz": 1, "Stimulus (Hz)": 1}


@st.composite
def tables(draw):
    """The columns by title, the frequencies and the matrices."""
    parameter, ports = draw(st.sampled_from("SZY")), draw(st.integers(1, 3))
    random = np.random.default_rng(draw(st.integers(0, 1000)))
    matrix = random.uniform(0.1, 0.6, (3, ports, ports)) * np.exp(
        1j * random.uniform(-3, 3, (3, ports, ports))
    )
    frequency, hertz = np.array([1.25e9, 2.5e9, 3.75e9]), draw(st.sampled_from(list(HERTZ)))
    columns = [(hertz, frequency / HERTZ[hertz])]
    for row, column in np.ndindex(ports, ports):
        name = draw(st.sampled_from(ELEMENTS)).format(parameter, row + 1, column + 1)
        for part in draw(
            st.sampled_from([("re", "im"), ("mag", "deg"), ("db", "rad"), ("db", "deg")])
        ):
            words, take = WORDS[part]
            text = draw(st.sampled_from(FORMS)).format(word=draw(st.sampled_from(words)), name=name)
            values = take(matrix[:, row, column])
            if part in ("re", "im", "mag"):
                unit, size = draw(st.sampled_from(list(UNITS[parameter].items())))
                text, values = text + unit, values / size
            if part in ("re", "im", "db") and draw(st.booleans()):
                text, values = "-" + text, -values
            columns.append((text, values))
    return draw(st.permutations(columns)), frequency, matrix


def saved(columns, separator=",", decimal="."):
    quote = '"' if separator == decimal else ""
    header = (f'"{text}"' if separator in ", " else text for text, _ in columns)
    rows = zip(*(values.tolist() for _, values in columns), strict=True)
    cells = ([quote + repr(value).replace(".", decimal) + quote for value in row] for row in rows)
    return "".join(separator.join(line) + "\n" for line in [header, *cells])


@given(tables(), st.sampled_from([",", ";", "\t", " ", "   "]), st.sampled_from(".,"))
def test_a_table_is_read_back_under_every_separator_and_decimal_sign(table, separator, decimal):
    columns, frequency, matrix = table
    network = read(saved(columns, separator, decimal))
    assert_close(network.matrix, matrix)
    assert_close(network.frequency, frequency)


ADDITIONS = ["foo", "norm", "err", "sigma", "u", "delta", "x2", "1000", "10^3", "*", "'", "~", "+"]
ADDITIONS += ["[mV]", "(dBm)", "[ppm]", "(ns)", "[%]", "[m]", "(mOhm)", "[mS]", "[mHz]", "-", "1/"]


@given(
    tables(),
    st.sampled_from(ADDITIONS),
    st.sampled_from(["{0} {1}", "{1} {0}", "{1}{0}", "{1}({0})"]),
    st.data(),
)
def test_nothing_that_is_added_to_a_title_leaves_the_old_reading_in_silence(
    table, added, form, data
):
    columns, frequency, matrix = table
    place = data.draw(st.integers(0, len(columns) - 1))
    text, values = columns[place]
    if added.strip("[()]") in text:
        return  # The title says that already.
    columns = [*columns[:place], (form.format(text, added), values), *columns[place + 1 :]]
    try:
        with warnings.catch_warnings(action="error"):
            network = tl.load_table(io.StringIO(saved(columns)), 50)
    except (tl.TouchstoneError, tl.TouchstoneWarning):
        return
    assert not (np.allclose(network.matrix, matrix) and np.allclose(network.frequency, frequency))


@given(st.data())
def test_the_grammar_has_the_vocabulary_of_element_names(data):
    (element,) = (t for t in titles._parser().terminals if t.name == "ELEMENT")
    text = data.draw(
        st.from_regex(
            element.pattern.to_regexp(), fullmatch=True, alphabet=st.characters(codec="ascii")
        )
    )
    name, rest = element_in(text)
    assert name
    assert not rest.strip(" )]}")


@pytest.mark.parametrize(
    "text",
    [
        "S1234 re",
        "S11 S21 re",
        "S11 re im",
        "rein S11",
        "S11 lin dB",
        "S11 -re",
        "re S11 -",
        "S11 re)",
    ],
)
def test_what_is_left_over_makes_a_title_unknown(text):
    assert titles.title(text) is None
