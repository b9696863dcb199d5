"""Sorts a network's comments into those that are understood and the remarks.

An understood comment is read whole into a field, and can be written again from it. No remark is
deleted or reworded.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.network.arrays import Complexes
from touchstone_lark.network.doubts import doubt, having, without
from touchstone_lark.network.element_names import plain_rows
from touchstone_lark.network.model import Network, depends_on_waves
from touchstone_lark.network.pairs import stored_elements
from touchstone_lark.vendors import (
    doubts,
    hfss,
    history,
    names,
    pairs,
    portz,
    renormalization,
    titles,
    waves,
)

_SHOWN_BY_TITLES = ("column-titles", "one-port-transmission", "mixed-mode-undeclared")


@dataclass(frozen=True, slots=True)
class SortedComments:
    """`impedance` says what the data refers to. `steps` were done since the remarks were made."""

    names: Sequence[str] = ()
    titles: Sequence[str] = ()
    impedance: Sequence[str] = ()
    gamma: Complexes | None = None
    steps: Sequence[str] = ()
    remarks: Sequence[str] = ()
    has_information: bool = False

    def after(self, step: str, quoting: Callable[[str], bool] | None = None) -> "SortedComments":
        """By default, only remarks that a reader would take for a statement of fact are quoted."""
        is_stale = quoting or is_read_as_impedance
        remarks = [history.quoted(text) if is_stale(text) else text for text in self.remarks]
        return replace(self, steps=[*self.steps, step], remarks=remarks)

    def after_renumbering(self, step: str) -> "SortedComments":
        return replace(self, names=(), titles=()).after(step, lambda _: True)

    def with_gamma_as_remarks(self) -> "SortedComments":
        """For a result whose rows have no propagation constant."""
        return replace(self, gamma=None, remarks=[*self.remarks, *self._gamma_comments()])

    def joined(self) -> list[str]:
        understood = [*self.impedance, *self.names, *self.titles]
        return [*understood, *self.history(), *self.remarks, *self._gamma_comments()]

    def history(self) -> list[str]:
        is_needed = self.steps and (any(self.remarks) or self.has_information)
        return [history.line(self.steps)] if is_needed else []

    def _gamma_comments(self) -> list[str]:
        return [] if self.gamma is None else hfss.block_comments(hfss.GAMMA, self.gamma)


def sort_comments(network: Network) -> SortedComments:
    texts = doubts.without_doubts(split(network.comments))
    shape = len(network.frequency), network.ports
    if (gamma := hfss.gamma(texts, *shape)) is not None:
        texts = hfss.without_blocks(texts, hfss.GAMMA)
    blocks = hfss.blocks(texts, hfss.IMPEDANCE)
    was_read = network.port_impedance is not None or hfss.by_port(blocks, *shape) is not None
    if blocks and was_read and not having(network.doubts, "port-impedance-unreadable"):
        texts = hfss.without_blocks(texts, hfss.IMPEDANCE)
    current = history.current(texts)
    naming = names.only_naming(current, network.ports)
    columns = _column_titles(network, current)
    impedance = _about_impedance(network, current, has_blocks=bool(blocks))
    understood = {*naming, *columns, *impedance}
    remarks = [t for t in texts if t not in understood and not t.startswith(history.START)]
    return SortedComments(
        naming, columns, impedance, gamma, history.steps(texts), remarks, bool(network.information)
    )


def split(texts: Sequence[str]) -> list[str]:
    lines = "\n".join(texts).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    return list(map(str.strip, lines)) if texts else []


def is_read_as_impedance(text: str) -> bool:
    return bool(
        hfss.starts_block(text)
        or portz.lines([text])
        or waves.definition([text])
        or renormalization.denial([text]) is not None
    )


def doubts_in(network: Network) -> list[Doubt]:
    """For a network that no rule has seen: the doubts that its comments state or show."""
    found = list(filter(None, (doubts.read(text, network.ports) for text in network.comments)))
    comments = history.current(network.comments)
    named = titles.names_in(titles.meant(comments))
    shown = []
    if any(name.is_mixed for name in named) or pairs.first_assigned_mode(comments) is not None:
        shown.append(doubt("mixed-mode-undeclared"))
    if network.ports == 1 and named and all(name.row != name.column for name in named):
        shown.append(doubt("one-port-transmission", str(named[0]), trace=str(named[0])))
    is_plain = network.parameter == "S" and network.port_impedance is None
    if is_plain and renormalization.denial(comments) is not None:
        shown.append(doubt("port-impedance-missing"))
    found += [new for new in shown if not having(found, new.code)]
    return without(found, ["mixed-mode-undeclared"] if network.mixed_mode_order else ())


def _about_impedance(network: Network, comments: Sequence[str], has_blocks: bool) -> list[str]:
    if network.port_impedance is None and not depends_on_waves(network):
        return []
    was_read = not (has_blocks or having(network.doubts, "port-impedance-unreadable"))
    return [
        *(comments[place] for place in portz.lines(comments) if was_read),
        *(t for t in comments if t == renormalization.NOT_RENORMALIZED or waves.definition([t])),
    ]


def _column_titles(network: Network, comments: Sequence[str]) -> list[str]:
    """The titles, if they say just what the layout and the option line of the source said."""
    found = [title for title in titles.titles(comments) if title.says_no_more]
    named, source = titles.names_in(found), network.notation
    if len(named) < network.ports or any(d.code in _SHOWN_BY_TITLES for d in network.doubts):
        return []
    if source and not all(titles.fits_notation(t, source.format, source.unit) for t in found):
        return []
    shape = source.matrix_format if source else "Full"
    layouts = (stored_elements(network.ports, shape, first) for first in (False, True))
    is_plain = any(titles.rows(named, each) == plain_rows(network.ports) for each in layouts)
    return [comments[title.place] for title in found] if is_plain else []
