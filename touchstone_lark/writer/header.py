"""The comments, the option line and the keywords above the data."""

import re
import textwrap
from collections.abc import Iterable, Iterator

from touchstone_lark.network.model import Network
from touchstone_lark.network.sparse import Sparse
from touchstone_lark.operations.comments import split
from touchstone_lark.writer.escaping import escaped
from touchstone_lark.writer.numbers import number
from touchstone_lark.writer.plan import Plan

_UNFIT_FOR_INFORMATION = re.compile(r"[^\t -~]|!|^\[(?=(?i:[\t _-]*end[\t _-]*information))")
_UNFIT_FOR_LABEL = re.compile(r"[^!-~]|[!:]|^\(")
_WIDTH = 100


def header(plan: Plan, comments: list[str]) -> Iterator[str]:
    yield from (f"! {text}".rstrip() for text in comments)
    if plan.has_keywords:
        yield f"[Version] {plan.notation.version}"
    yield _option_line(plan)
    if plan.has_keywords:
        yield from _keywords(plan)


def _option_resistance(network: Network) -> float:
    """Noise data refers to the option line's R, whatever [Reference] says."""
    ohms = network.noise.reference if network.noise else None
    return float((ohms or network.reference[0]).real)


def _option_line(plan: Plan) -> str:
    network, notation = plan.network, plan.notation
    ohms = network.reference if notation.version == "1.1" else [_option_resistance(network)]
    return (
        f"# {notation.unit} {network.parameter} {notation.format} R {' '.join(map(number, ohms))}"
    )


def _wrapped(words: Iterable[str]) -> list[str]:
    return textwrap.wrap(
        " ".join(words),
        _WIDTH,
        subsequent_indent="  ",
        break_long_words=False,
        break_on_hyphens=False,
    )


def _keywords(plan: Plan) -> Iterator[str]:
    network = plan.network
    yield f"[Number of Ports] {network.ports}"
    if network.ports == 2:
        yield "[Two-Port Data Order] 12_21"
    yield f"[Number of Frequencies] {len(network.frequency)}"
    if network.noise:
        yield f"[Number of Noise Frequencies] {len(network.noise.frequency)}"
    # Without [Reference], scikit-rf refers the noise data to the first mode.
    spelled_out = plan.portable and network.noise and network.mixed_mode_order
    if spelled_out or (network.reference != _option_resistance(network)).any():
        yield from _wrapped(["[Reference]", *map(number, network.reference)])
    if plan.notation.matrix_format != "Full":
        yield f"[Matrix Format] {plan.notation.matrix_format}"
    if network.mixed_mode_order:
        # On one line, since scikit-rf reads no further.
        yield " ".join(["[Mixed-Mode Order]", *network.mixed_mode_order])
    if plan.mapping:
        yield from _mapping(plan.mapping)
    if network.information and plan.has_information:
        yield "[Begin Information]"
        yield from (escaped(text, _UNFIT_FOR_INFORMATION) for text in split(network.information))
        yield "[End Information]"
    yield "[Network Data]"


def _mapping(mapping: Sparse) -> Iterator[str]:
    yield f"[Number of Sparse Labels] {len(mapping.labels)}"
    yield "[Sparse Matrix Mapping]"
    for label, pairs in zip(mapping.labels, mapping.index_pairs, strict=True):
        words = [f"{escaped(label, _UNFIT_FOR_LABEL)}:", *(f"({i},{j})" for i, j in pairs)]
        yield from _wrapped(words) if len(pairs) > 8 else [" ".join(words)]
