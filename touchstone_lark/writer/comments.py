"""The comments of a written file: those of the network, less what writing makes false."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from touchstone_lark.network.arrays import Complexes
from touchstone_lark.network.model import Network
from touchstone_lark.vendors import doubts, hfss, names, portz, renormalization, titles, waves
from touchstone_lark.writer.plan import Plan
from touchstone_lark.writer.portable import harmless

_LINE_END = re.compile(r"\r\n|\r|\n")
_UNPRINTABLE = re.compile(r"[^\t -~]")


class Comments(NamedTuple):
    """`by_point` has, under each label, the values to write below each point."""

    header: list[str]
    by_point: dict[str, Complexes]


def comments(plan: Plan) -> Comments:
    network = plan.network
    texts = split(network.comments)
    if network.port_referencing:
        texts += split([f"[Port Referencing] {network.port_referencing}"])
    if not plan.has_information:
        texts += split(network.information or ())
    by_point = {}
    if (gamma := hfss.gamma(texts, len(network.frequency), network.ports)) is not None:
        texts, by_point[hfss.GAMMA] = hfss.without_blocks(texts, hfss.GAMMA), gamma
    texts = _about_impedance(texts, network)
    if network.port_impedance is not None and not portz.lines(texts):
        by_point[hfss.IMPEDANCE] = network.port_impedance
    texts = _with_true_titles(texts, plan)
    texts = list(map(escaped, doubts.with_doubts(texts, network.diagnostics, network.parameter)))
    if network.port_names is not None:
        texts = names.with_port_names(texts, [escaped(name).strip() for name in network.port_names])
    return Comments([harmless(t, network) for t in texts] if plan.portable else texts, by_point)


def escaped(text: str, unfit: re.Pattern[str] = _UNPRINTABLE) -> str:
    """Characters that a file cannot hold there become escapes such as \\xb5, so none is lost."""

    def escape(found: re.Match[str]) -> str:
        code = ord(found[0])
        return f"\\x{code:02x}" if code < 256 else ascii(found[0])[1:-1]

    return unfit.sub(escape, text)


def split(texts: Iterable[str]) -> list[str]:
    return [line.strip() for text in texts for line in _LINE_END.split(text)]


def _about_impedance(texts: list[str], network: Network) -> list[str]:
    impedance = network.port_impedance
    blocks, stated = hfss.blocks(texts, hfss.IMPEDANCE), portz.impedances(texts, network.ports)
    if impedance is None:
        # Comments that cannot be read are a doubt, and stay.
        if hfss.by_port(blocks, len(network.frequency), network.ports) is not None:
            texts = hfss.without_blocks(texts, hfss.IMPEDANCE)
        return portz.without_portz(texts) if stated else texts
    is_new = not (blocks or stated or network.waves_assumed)
    if is_new and renormalization.denial(texts) is None:
        texts = [*texts, renormalization.NOT_RENORMALIZED]
    texts = hfss.without_blocks(texts, hfss.IMPEDANCE)
    if not (stated and (impedance == stated).all() and all(map(str.isascii, _portz(texts)))):
        texts = portz.without_portz(texts)
    matters = not network.waves_assumed and (np.imag(impedance).any() or not portz.lines(texts))
    return waves.with_definition(texts, network.waves if matters else None)


def _portz(texts: list[str]) -> list[str]:
    return [texts[place] for place in portz.lines(texts)]


def _with_true_titles(texts: list[str], plan: Plan) -> list[str]:
    network, notation = plan.network, plan.notation
    texts = titles.without_false_noise_titles(texts, notation.unit, not plan.has_keywords)
    if not (found := list(titles.titles(texts))):
        return texts
    elements = None if plan.mapping else list(zip(*(i.tolist() for i in plan.stored), strict=True))
    columns = titles.Columns(
        network.parameter, notation.format, notation.unit, network.ports, elements
    )
    return titles.rewritten(texts, found, columns)
