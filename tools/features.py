"""Derives the features of the suite's conforming cases from their files."""

import json
import re
import warnings
from pathlib import PurePosixPath

import numpy as np

import touchstone_lark as tl
from touchstone_lark.outline.header import Options
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.transformer import KEYWORDS

_USUAL_WORDS = {*KEYWORDS.values(), "Full", "Lower", "Upper", "GHz", "MHz", "kHz", "Hz"}
_USUAL_ORDER = [
    *(nodes.TwoPortDataOrder, nodes.NumberOfFrequencies, nodes.NumberOfNoiseFrequencies),
    *(nodes.Reference, nodes.MatrixFormat, nodes.MixedModeOrder, nodes.Information),
]


def manifest(folder):
    """The text of the manifest, with those features, and the clause of each case to reject."""
    cases = json.loads((folder / "manifest.json").read_text())["cases"]
    for case in cases:
        if case["file"].startswith("valid/"):
            case["features"] = features(case["file"], (folder / case["file"]).read_bytes().decode())
        elif case["verdict"] == "reject":
            case["source"] = tl.RULES[case["code"]].source
    rows = ",\n".join(f"    {json.dumps(case)}" for case in cases)
    return f'{{\n  "format_version": 1,\n  "cases": [\n{rows}\n  ]\n}}\n'


def features(file, text):
    with warnings.catch_warnings(action="ignore"):
        network = tl.loads(text, name=file)
    statements, notation = tl.parse(text).statements, network.notation
    found = {
        **_of_network(network, statements),
        **_of_options(statements),
        **_of_text(text, statements, network),
        **_of_name(PurePosixPath(file).name, notation.version),
        **dict.fromkeys(
            (notation.version, notation.format, notation.unit, network.parameter), True
        ),
    }
    return sorted(name for name in found if found[name])


def _first(statements, kind):
    return next((statement for statement in statements if isinstance(statement, kind)), None)


def _of_network(network, statements):
    ports, noise, notation = network.ports, network.noise, network.notation
    order, shape = _first(statements, nodes.TwoPortDataOrder), notation.matrix_format
    numbers = np.concatenate([network.frequency, network.reference])
    keywords = [_USUAL_ORDER.index(type(s)) for s in statements if type(s) in _USUAL_ORDER]
    return {
        f"version-{notation.version[0]}": True,
        {1: "one-port", 2: "two-port"}.get(ports, "multi-port"): True,
        "many-ports": ports > 4,
        "two-digit-ports": ports > 9,
        "several-points": len(network.frequency) > 1,
        "long-sweep": len(network.frequency) > 1000,
        "zero-frequency": network.frequency[0] == 0,
        "tiny-values": ((abs(network.matrix) < 1e-25) & (network.matrix != 0)).any(),
        "fractions": (numbers % 1).any(),
        "per-port-reference": notation.version == "1.1" or _first(statements, nodes.Reference),
        "noise": noise,
        "noise-at-last-frequency": noise and noise.frequency[0] == network.frequency[-1],
        "mixed-mode": network.mixed_mode_order,
        "information": network.information is not None,
        "sparse": network.sparse,
        "odd-labels": network.sparse
        and not all(re.fullmatch(r"[\w-]+", x) for x in network.sparse.labels),
        "two-port-data-order": order,
        f"order-{order and order.value}": order,
        shape: shape != "Full",
        "triangle": shape != "Full",
        "full-keyword": shape == "Full" and _first(statements, nodes.MatrixFormat),
        "keyword-order": keywords != sorted(keywords),
    }


def _of_options(statements):
    first, *others = (s for s in statements if isinstance(s, nodes.OptionLine))
    places = [("unit", "parameter", "format", "R").index(option.kind) for option in first.options]
    return {
        "default-options": len(places) < 4,
        "reordered-options": places != sorted(places),
        "repeated-options": others,
        "differing-options": any(Options.of(line) != Options.of(first) for line in others),
        "not-50-ohms": len(ohms := Options.of(first).resistance) == 1 and ohms != (50,),
    }


def _of_name(name, version):
    is_numbered = re.search(r"(?i)\.s\d+p$", name)
    return {
        "snp-name": is_numbered and version >= "2",
        "inferred-ports": not is_numbered and version < "2",
        "file-names": name != name.lower() or name.count(".") > 1,
    }


def _of_text(text, statements, network):
    lines = text.splitlines()
    code = [line.partition("!")[0] for line in lines]
    data = [s for s in statements if isinstance(s, nodes.DataLines)]
    rows = [code[line - 1] for run in data for line in run.lines]
    words = " ".join(rows).split()
    option_words = code[_first(statements, nodes.OptionLine).line - 1].replace("#", " ").split()
    spelled = [
        *re.findall(r"(?im)^\[.*?\]|\b(?:full|lower|upper)\b", "\n".join(code)),
        *option_words,
    ]
    usual = {word.lower(): word for word in _USUAL_WORDS}
    noise = 5 * len(network.noise.frequency) if network.noise else 0
    size = (len(words) - noise) // len(network.frequency)
    counts = np.concatenate([run.counts for run in data])
    place = (counts.cumsum() - counts) % size
    row = size - 1 if network.ports < 3 else 2 * network.ports
    is_usual = counts - (place == 0) == np.minimum(8, row - np.maximum(place - 1, 0) % row)
    starts = [line for line, at in zip(rows, place, strict=True) if at == 0]
    lists = (nodes.Reference, nodes.MixedModeOrder)
    return {
        # Nearly every case starts with one line that says what it is.
        "comments": any("!" in line for line in lines[1:]),
        "long-header": data[0].line > 500,
        "long-lines": max(map(len, lines)) > 1000,
        "blank-lines": any(not line.strip() for line in lines),
        "tabs": "\t" in text,
        "indentation": any(line != line.strip() for line in lines if "!" not in line),
        "indented-points": any(line[0].isspace() for line in starts),
        "crlf": "\r\n" in text,
        "cr": re.search("\r(?!\n)", text),
        "no-final-line-end": text[-1] not in "\r\n",
        "unspaced-hash": re.search(r"(?m)^\s*#\w", text),
        "number-spellings": any(
            re.search(r"^[+.]|^-\.|^0\d|\.$|E|\.e|e\+", word) for word in words
        ),
        "letter-case": any(
            word != usual.get(word.lower(), word.upper() if word.isalpha() else word)
            for word in spelled
        ),
        "free-wrapping": network.notation.version >= "2"
        and network.notation.matrix_format == "Full"
        and not (network.sparse or network.noise or is_usual.all()),
        "wrapped-lists": any(
            isinstance(s, lists)
            and not re.match(r"\s*\[", next(x for x in code[s.line :] if x.strip()))
            for s in statements
        ),
    }
