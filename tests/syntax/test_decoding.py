"""Files as people save them give the clean file's numbers, or an error that names the cause."""

import csv
import io
import re

import pytest

import touchstone_lark as tl
from tests.support import assert_close, check, example, faults, loads

NAMES = ["two-port.s2p", "five-port.s5p", "noise.s2p", "reference.ts", "sparse-zz.ts", "noise-2.ts"]


def sheet(delimiter, decimal=".", padded=False, quoting=csv.QUOTE_MINIMAL, split=str.split):
    def save(text):
        rows = [
            split(line.replace(".", decimal) if "Version" not in line else line)
            for line in text.splitlines()
        ]
        width = max(map(len, rows)) if padded else 0
        out = io.StringIO()
        writer = csv.writer(out, delimiter=delimiter, quoting=quoting)
        writer.writerows(row + [""] * (width - len(row)) for row in rows)
        return out.getvalue()

    return save


def keywords_whole(line):
    return [line] if line.startswith("!") else re.findall(r"\[.*?\]|\S+", line)


def encoded(encoding):
    return lambda text: f"! 25 \xb0C\n{text}".encode(encoding)


LEGAL = {
    "CR": lambda text: text.replace("\n", "\r"),
    "CR LF": lambda text: text.replace("\n", "\r\n"),
    "mixed ends": lambda text: text.replace("\n", "\r", 2).replace("\n", "\r\n", 2),
    "upper case": str.upper,
    "lower case": str.lower,
    "tabs": lambda text: re.sub(r"(?<=[\d\]]) ", "\t", text),
}
DEVIANT = {
    **{
        name: encoded(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850")
    },
    "cp1251": lambda text: f"! \u0442\u0435\u0441\u0442\n{text}".encode("cp1251"),
    "shift-jis": lambda text: f"! \u6e2c\u5b9a\n{text}".encode("shift_jis"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "no-break spaces in cp1252": lambda text: text.replace(" ", "\xa0").encode("cp1252"),
    "typographic minus": lambda text: text.replace(" -", " \u2212") + "\f",
    "Ctrl-Z": lambda text: text + "\x1a",
    "Ctrl-Z on the last line": lambda text: text.rstrip() + "\x1a\r\n",
    "title": lambda text: "3 dB coupler, 2nd run\n\n" + text,
    "commas": sheet(","),
    "commas, padded": sheet(",", padded=True),
    "commas, whole keywords": sheet(",", padded=True, split=keywords_whole),
    "commas, all quoted": sheet(",", quoting=csv.QUOTE_ALL),
    "commas, quoted decimal commas": sheet(",", ","),
    "one quoted column": sheet(",", quoting=csv.QUOTE_ALL, split=lambda line: [line]),
    "semicolons": sheet(";", padded=True),
    "semicolons, decimal commas": sheet(";", ",", padded=True, split=keywords_whole),
    "tabs, decimal commas": sheet("\t", ",", padded=True, split=keywords_whole),
    "comma and blank": lambda text: re.sub(r"(?<=\d) (?=[-\d])", ", ", text),
    "trailing separators": lambda text: text.replace("\n", ";;\n"),
}


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("way", [*LEGAL, *DEVIANT])
def test_the_same_numbers(name, way):
    clean = tl.loads(example(name))
    network = loads((LEGAL | DEVIANT)[way](example(name)), name=name)
    for attribute in ("frequency", "matrix", "reference"):
        assert_close(getattr(network, attribute), getattr(clean, attribute), 0)
    assert network.mixed_mode_order == clean.mixed_mode_order
    if clean.noise:
        assert_close(network.noise.resistance, clean.noise.resistance, 0)
    assert any(d.severity == "deviation" for d in network.diagnostics) == (way in DEVIANT)


@pytest.mark.parametrize(
    "data",
    [
        "1,000 0.5 0.25",
        "1,000 1 0",
        '"1,000",0.5,0.25',
        "1.000,5;0,5;0,25",
        "1.000;0,5;0,25",
        "1 0.5 0.25\n2 0,5 0.25",
    ],
)
def test_a_comma_with_two_readings_is_refused(data):
    assert [code for code, _ in faults(f"# RI\n{data}\n")] == ["ambiguous-comma"]


def test_a_decimal_comma_in_r_is_not_taken_for_two_resistances():
    assert loads("# RI R 37,5\n1 0,5 0 1 0 1 0 0,5 0").reference.tolist() == [37.5, 37.5]
    assert faults("# RI R 37,5\n1 0.5 0 1 0 1 0 0.5 0") == [("ambiguous-comma", 1)]


def test_commas_as_both_separators_and_decimal_marks_are_refused():
    assert any(d.severity == "error" for d in check("# RI\n1,0,5,0,25\n", name="a.s1p"))


def test_comments_keep_their_text():
    assert loads(b"! 5 \xb5m \x96 ok\n#\n1 1 0").comments == ("5 \xb5m \u2013 ok",)
    assert loads('"! a, ""b""",,\n#,RI,\n1,1,0').comments == ('a, "b"',)
