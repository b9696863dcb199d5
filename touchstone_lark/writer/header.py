"""The comments, the option line and the keywords above the data."""

import re
import textwrap
from collections.abc import Iterable, Iterator

from touchstone_lark.network.model import Network
from touchstone_lark.network.sparse import Sparse
from touchstone_lark.syntax import vendor
from touchstone_lark.writer.numbers import number
from touchstone_lark.writer.plan import Plan

_LINE_END = re.compile(r"\r\n|\r|\n")
_UNPRINTABLE = re.compile(r"[^\t -~]")
_UNFIT_FOR_INFORMATION = re.compile(r"[^\t -~]|!|^\[(?=[\t _-]*end[\t _-]*information)", re.I)
_UNFIT_FOR_LABEL = re.compile(r"[^!-~]|[!:]|^\(")
_WIDTH = 100


def header(plan: Plan) -> Iterator[str]:
    yield from (f"! {text}".rstrip() for text in _comments(plan))
    if plan.has_keywords:
        yield f"[Version] {plan.notation.version}"
    yield _option_line(plan)
    if plan.has_keywords:
        yield from _keywords(plan)


def _escaped(text: str, unfit: re.Pattern[str] = _UNPRINTABLE) -> str:
    """Characters that a file cannot hold there become escapes such as \\xb5, so none is lost."""

    def escape(found: re.Match[str]) -> str:
        code = ord(found[0])
        return f"\\x{code:02x}" if code < 256 else ascii(found[0])[1:-1]

    return unfit.sub(escape, text)


def _split(texts: Iterable[str]) -> list[str]:
    return [line.strip() for text in texts for line in _LINE_END.split(text)]


def _comments(plan: Plan) -> list[str]:
    network = plan.network
    texts = _split(network.comments)
    if network.port_referencing:
        texts += _split([f"[Port Referencing] {network.port_referencing}"])
    if not plan.has_keywords:
        texts += _split(network.information or ())
    blocks = vendor.impedance_blocks(texts)
    if network.port_impedance is not None:
        texts = vendor.without_port_impedance(texts) + vendor.about_port_impedance(network.waves)
    elif vendor.port_impedance(blocks, len(network.frequency), network.ports) is not None:
        texts = vendor.without_port_impedance(texts)
    texts = list(map(_escaped, texts))
    if network.port_names is None:
        return texts
    return vendor.with_port_names(texts, [_escaped(name).strip() for name in network.port_names])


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
    if (network.reference != _option_resistance(network)).any():
        yield from _wrapped(["[Reference]", *map(number, network.reference)])
    if plan.notation.matrix_format != "Full":
        yield f"[Matrix Format] {plan.notation.matrix_format}"
    if network.mixed_mode_order:
        # On one line, since scikit-rf reads no further.
        yield " ".join(["[Mixed-Mode Order]", *network.mixed_mode_order])
    if plan.mapping:
        yield from _mapping(plan.mapping)
    if network.information:
        yield "[Begin Information]"
        yield from (_escaped(text, _UNFIT_FOR_INFORMATION) for text in _split(network.information))
        yield "[End Information]"
    yield "[Network Data]"


def _mapping(mapping: Sparse) -> Iterator[str]:
    yield f"[Number of Sparse Labels] {len(mapping.labels)}"
    yield "[Sparse Matrix Mapping]"
    for label, pairs in zip(mapping.labels, mapping.index_pairs, strict=True):
        words = [f"{_escaped(label, _UNFIT_FOR_LABEL)}:", *(f"({i},{j})" for i, j in pairs)]
        yield from _wrapped(words) if len(pairs) > 8 else [" ".join(words)]
