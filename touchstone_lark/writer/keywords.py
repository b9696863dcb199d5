"""The header keywords. One table writes them, and tells which version a network needs."""

import re
from collections.abc import Callable, Iterable, Iterator
from textwrap import TextWrapper
from typing import NamedTuple

from touchstone_lark.diagnostics.wording import escaped, lines_of
from touchstone_lark.network.model import Network
from touchstone_lark.network.sparse import Sparse
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.transformer import KEYWORDS, keyword_in
from touchstone_lark.writer.numbers import number

_UNFIT_FOR_INFORMATION = re.compile(r"[^\t -~]|!")
_UNFIT_FOR_LABEL = re.compile(r"[^!-~]|[!:]|^\(")
_WRAPPER = TextWrapper(100, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False)
_END = "[End Information]"


class Content(NamedTuple):
    network: Network
    matrix_format: str
    mapping: Sparse | None = None
    portable: bool = False
    columns_first: bool = False


def option_resistance(network: Network) -> float:
    """Noise data refers to the option line's R, whatever [Reference] says."""
    ohms = network.noise.reference if network.noise else None
    return float((ohms or network.reference[0]).real)


def _wrapped(words: Iterable[str]) -> list[str]:
    return _WRAPPER.wrap(" ".join(words))


def _reference(content: Content) -> str | None:
    network = content.network
    if (network.reference == option_resistance(network)).all():
        return None
    lines = _wrapped([nodes.Reference.name, *map(number, network.reference)])
    return "\n".join(lines).removeprefix(f"{nodes.Reference.name} ")


def _mapping(mapping: Sparse) -> str:
    lines = [""]
    for label, pairs in zip(mapping.labels, mapping.index_pairs, strict=True):
        words = [f"{escaped(label, _UNFIT_FOR_LABEL)}:", *(f"({i},{j})" for i, j in pairs)]
        lines += _wrapped(words) if len(pairs) > 8 else [" ".join(words)]
    return "\n".join(lines)


def _information(content: Content) -> str | None:
    if content.portable or not content.network.information:
        return None
    lines = [
        escaped(text, _UNFIT_FOR_INFORMATION).replace("[", r"\x5b", bool(keyword_in(text)))
        for text in lines_of(content.network.information)
    ]
    # The block starts with a keyword, and other lines are arguments.
    heading = [] if next(filter(None, lines), "[").startswith("[") else ["[Text]"]
    return "\n".join(["", *heading, *lines, _END])


# What follows each keyword, or nothing if the file does not need it. In the order of the file.
ARGUMENTS: dict[type[nodes.Keyword], Callable[[Content], object]] = {
    nodes.NumberOfPorts: lambda c: c.network.ports,
    nodes.TwoPortDataOrder: lambda c: (
        c.network.ports == 2 and ("21_12" if c.columns_first else "12_21")
    ),
    nodes.NumberOfFrequencies: lambda c: len(c.network.frequency),
    nodes.NumberOfNoiseFrequencies: lambda c: c.network.noise and len(c.network.noise.frequency),
    nodes.Reference: _reference,
    nodes.MatrixFormat: lambda c: c.matrix_format != "Full" and c.matrix_format,
    # On one line, since scikit-rf reads no further.
    nodes.MixedModeOrder: lambda c: " ".join(c.network.mixed_mode_order or ()),
    nodes.NumberOfSparseLabels: lambda c: c.mapping and len(c.mapping.labels),
    nodes.SparseMatrixMapping: lambda c: c.mapping and _mapping(c.mapping),
    nodes.Information: _information,
}
# Version 1 says these by its layout, its option line or comments. Any other needs version 2.
_IN_VERSION_1 = {
    nodes.NumberOfPorts,
    nodes.TwoPortDataOrder,
    nodes.NumberOfFrequencies,
    nodes.NumberOfNoiseFrequencies,
    nodes.Reference,
    nodes.Information,
}
# These frame the sections, or were never ratified and become a comment.
_ELSEWHERE: set[type[nodes.Keyword]] = {
    nodes.Version,
    nodes.NetworkData,
    nodes.NoiseData,
    nodes.End,
    nodes.PortReferencing,
}

if _unwritten := {*KEYWORDS.values()} - {kind.name for kind in (*ARGUMENTS, *_ELSEWHERE)} - {_END}:
    raise NotImplementedError(f"the writer would drop {min(_unwritten)}; add it to ARGUMENTS")


def keyword_lines(content: Content) -> Iterator[str]:
    for kind, argument in ARGUMENTS.items():
        if text := str(argument(content) or ""):
            yield kind.name + ("" if text[0] == "\n" else " ") + text


def needing_version_2(content: Content) -> list[type[nodes.Keyword]]:
    return [kind for kind in ARGUMENTS if kind not in _IN_VERSION_1 and ARGUMENTS[kind](content)]
