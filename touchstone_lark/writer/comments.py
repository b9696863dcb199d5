"""The comments of a written file: its doubts, what is understood, and the remarks."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from touchstone_lark.network.arrays import Complexes
from touchstone_lark.network.doubts import having
from touchstone_lark.network.model import Network
from touchstone_lark.operations.comments import SortedComments, split
from touchstone_lark.operations.elements import rows
from touchstone_lark.vendors import (
    doubts,
    hfss,
    history,
    names,
    portz,
    renormalization,
    titles,
    waves,
)
from touchstone_lark.writer.anchors import Placed, placed
from touchstone_lark.writer.escaping import escaped
from touchstone_lark.writer.plan import Plan
from touchstone_lark.writer.portable import is_taken_for_data


class Comments(NamedTuple):
    """`by_point` has, under each label, the values to write below each point."""

    header: list[str]
    among_data: Placed
    by_point: dict[str, Complexes]


def comments(plan: Plan) -> Comments:
    network = plan.network
    found = _with_keywords(plan.comments, plan)
    found, by_point = _with_impedance(found, plan)
    found = _with_names(_with_titles(found, plan), network)
    found = _quoting(found, plan, _misleading(found.remarks, plan))
    if found.gamma is not None:
        by_point = {hfss.GAMMA: found.gamma} | by_point
    among_data, in_header, left_out = placed(found.remarks, network)
    done = found.history()
    header = [*found.impedance, *found.names, *found.titles, *done, *in_header, *left_out]
    if not done:
        header = _in_order_of(split(network.comments), header)
    header = [*map(doubts.comment, network.doubts), *header]
    return Comments(list(map(escaped, header)), among_data, by_point)


def _in_order_of(original: Sequence[str], texts: Sequence[str]) -> list[str]:
    """New texts come last."""
    waiting, ordered = Counter(texts), []
    for text in (*original, *texts):
        if waiting[text]:
            waiting[text] -= 1
            ordered.append(text)
    return ordered


def _quoting(found: SortedComments, plan: Plan, untrue: set[str]) -> SortedComments:
    notation = plan.notation
    step = f"written as {notation.format} in {notation.unit}, version {notation.version}"
    if untrue.isdisjoint(found.remarks):
        return found
    earlier = found.steps[:-1] if step in found.steps[-1:] else found.steps
    return replace(found, steps=earlier).after(step, untrue.__contains__)


def _with_keywords(found: SortedComments, plan: Plan) -> SortedComments:
    """What the file has no keyword for becomes a remark."""
    network, more = plan.network, []
    if network.port_referencing:
        more += split([f"[Port Referencing] {network.port_referencing}"])
    if not plan.has_information:
        lines = split(network.information or ())
        more += map(history.quoted, lines) if found.steps else lines
    return replace(found, remarks=[*found.remarks, *more])


def _with_impedance(
    found: SortedComments, plan: Plan
) -> tuple[SortedComments, dict[str, Complexes]]:
    network, impedance = plan.network, plan.network.port_impedance
    if impedance is None:
        return replace(found, impedance=()), {}
    if plan.portable and network.parameter != "S":
        # These numbers do not depend on it, but scikit-rf would convert them by it.
        blocks = hfss.block_comments(hfss.IMPEDANCE, impedance)
        found = replace(found, impedance=(), remarks=[*found.remarks, *blocks])
        return found, {}
    lines = [text for text in found.impedance if not waves.definition([text])]
    stated = portz.impedances(lines, network.ports)
    as_portz = bool(stated) and bool((impedance == impedance[0]).all())
    if not (as_portz and impedance[0].tolist() == stated and all(map(str.isascii, lines))):
        lines = portz.without_portz(lines) + [portz.comment(impedance[0].tolist())] * as_portz
    is_new = not (as_portz or lines or network.waves_assumed)
    if is_new and not hfss.blocks(network.comments, hfss.IMPEDANCE):
        lines = [renormalization.NOT_RENORMALIZED]
    if not network.waves_assumed and (np.imag(impedance).any() or not as_portz):
        lines.append(waves.comment(network.waves))
    return replace(found, impedance=lines), {} if as_portz else {hfss.IMPEDANCE: impedance}


def _with_titles(found: SortedComments, plan: Plan) -> SortedComments:
    network, notation = plan.network, plan.notation
    remarks, numbered = history.current(found.remarks), bool(network._origin.mode_numbers)
    named = [remarks[title.place] for title in titles.titles(remarks)]
    if not (found.titles or named or numbered):
        return found
    elements = None if plan.mapping else list(zip(*(i.tolist() for i in plan.stored), strict=True))
    columns = titles.Columns(
        network.parameter, notation.format, notation.unit, network.ports, elements
    )
    called = rows(network)
    # Titles in another order must not come true by chance, under another version.
    are_swapped = having(network.doubts, "column-titles")
    untrue = set(named) if are_swapped else titles.untrue(named, columns, called)
    if titles.untrue(found.titles, columns, called) or (numbered and (untrue or not named)):
        found = replace(found, titles=list(titles.comments_for(columns, called)))
        untrue = set(named) if numbered else untrue
    return _quoting(found, plan, untrue)


def _with_names(found: SortedComments, network: Network) -> SortedComments:
    if network.port_names is None:
        return found
    wanted = tuple(escaped(name).strip() for name in network.port_names)
    texts = map(escaped, history.current([*found.names, *found.remarks]))
    if names.port_names(list(texts), network.ports) == wanted:
        return found
    return replace(found, names=names.comments_for(wanted))


def _misleading(remarks: Sequence[str], plan: Plan) -> set[str]:
    """The remarks that a reader would take for facts about the written data."""
    network, unit = plan.network, plan.notation.unit
    current = history.current(remarks)
    has_names, has_impedance = network.port_names is not None, network.port_impedance is not None
    found = {
        text
        for text in set(current)
        if hfss.starts_block(text)
        or titles.is_untrue_of_noise(text, unit, normalized=not plan.has_keywords)
        or (has_names and names.is_in_our_style(text))
        or (plan.portable and is_taken_for_data(text))
    }
    if has_impedance or portz.impedances(current, network.ports):
        found |= {current[place] for place in portz.lines(current)}
    return found
