"""The comments that cross the bridge to scikit-rf, in both directions."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from touchstone_lark.comments import history
from touchstone_lark.comments.changing import Change, comments_after, is_outdated
from touchstone_lark.comments.convention import Meaning, Target
from touchstone_lark.comments.conventions.doubts import comment_for
from touchstone_lark.comments.conventions.variables import comments_for
from touchstone_lark.comments.reading import doubts_in, meaning_of
from touchstone_lark.comments.sorting import sort_comments
from touchstone_lark.comments.spellings import titles, waves
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import warn
from touchstone_lark.network.doubts import about_all, having
from touchstone_lark.network.model import Network, Notation, depends_on_waves

_READ = "read by scikit-rf"


class Past(NamedTuple):
    """What a scikit-rf network shows of where it came from.

    It `took_impedances` if it read the blocks of a solver into its z0. It `is_unchanged` if
    `to_skrf` made it, and its numbers are still the same.
    """

    is_from_file: bool
    took_impedances: bool
    is_unchanged: bool


def comments_for_skrf(network: Network) -> list[str]:
    """It has attributes for the fields, and may change them with no look at the comments."""
    comments = sort_comments(network)
    remarks = history.current(comments.remarks)
    source = network.notation or Notation("1.0", "RI", "Hz", "Full")
    as_it_writes = Notation("1.0", source.format, source.unit, "Full")
    target = Target(as_it_writes, network.ports == 2, is_sparse=False, portable=False)
    anything = Change(step=None, ports=np.arange(network.ports), new_reference=True)
    untrue = list(filter(is_outdated, remarks))
    for convention, own in comments.own.items():
        untrue += convention.write(own, remarks, network, target).untrue
        comments.set_own(convention, convention.after(own, network, anything))
    if untrue:
        comments.quote(untrue)
        comments.steps.append("passed to scikit-rf")
    return [*map(comment_for, network.doubts), *comments.joined()]


def with_meaning(
    network: Network, past: Past, variables: Mapping[str, str], shown: Sequence[Doubt]
) -> Network:
    """With what its comments say, and the doubts that its numbers have `shown`."""
    meaning = meaning_of(network)
    if not past.is_unchanged:
        meaning.written = [
            n._replace(doubt=n.doubt and about_all(n.doubt)) for n in meaning.written
        ]
    comments = [text for text in network.comments if not text.startswith(history.DOUBT_START)]
    names_waves = bool(waves.definition(history.current(comments)))
    network = network.replace(
        comments=[*comments_for(variables, comments), *comments],
        port_names=network.port_names or meaning.port_names,
    )
    if network.port_impedance is not None or past.took_impedances or names_waves:
        network = _with_its_own_impedance(network, meaning)
    elif meaning.port_impedance is not None:
        network = _with_stated_impedance(network, meaning)
    if network.mixed_mode_order and not past.is_unchanged:
        network = _without_stale_titles(network)
    doubts = doubts_in(meaning, shown)
    is_assumed = having(doubts, "waves-assumed") or (past.is_from_file and not names_waves)
    return network.replace(
        doubts=doubts, waves_assumed=bool(is_assumed) and depends_on_waves(network)
    )


def _with_its_own_impedance(network: Network, meaning: Meaning) -> Network:
    """z0 holds what the comments meant."""
    meaning.notes = [note for note in meaning.notes if not note.code.startswith("port-impedance")]
    is_plain = network.port_impedance is None and not depends_on_waves(network)
    if is_plain and any(map(is_outdated, history.current(network.comments))):
        return network.replace(comments=comments_after(network, Change(_READ, new_reference=True)))
    return network


def _with_stated_impedance(network: Network, meaning: Meaning) -> Network:
    """scikit-rf does not read PortZ."""
    for note in meaning.notes:
        if note.code == "port-impedance-differs":
            warn(note.message)
    return network.replace(port_impedance=meaning.port_impedance, waves=meaning.waves)


def _without_stale_titles(network: Network) -> Network:
    """scikit-rf moves modes when it reads them, but not their titles."""
    comments = sort_comments(network)
    remarks = history.current(comments.remarks)
    if not (stale := titles.meant(remarks)):
        return network
    comments.quote(remarks[title.place] for title in stale)
    comments.steps.append(_READ)
    return network.replace(comments=comments.joined())
