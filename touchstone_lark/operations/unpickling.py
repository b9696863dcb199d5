"""Gives a network from a pickle of an earlier release the attributes that it lacks."""

from collections.abc import Iterator

from touchstone_lark.comments.reading import doubts_in, meaning_of
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.network.doubts import KINDS, SPLIT, doubt, without
from touchstone_lark.network.fillers import constant_fillers, left_by_instrument
from touchstone_lark.network.model import Network
from touchstone_lark.network.origin import Origin


def upgrade(network: Network) -> None:
    network._origin, network.doubts = Origin(), ()
    meaning = meaning_of(network)
    if "waves_assumed" not in vars(network):
        network.waves_assumed = meaning.waves_assumed and network.waves == "traveling"
    # The findings of its file say more of these, since they knew the layout.
    shown = without(doubts_in(meaning), ["column-titles", "port-impedance-unreadable"])
    found = [*_from_findings(network), *shown]
    network.doubts = network.replace(doubts={d.code: d for d in found}.values()).doubts


def _from_findings(network: Network) -> Iterator[Doubt]:
    """Those releases kept a doubt only as the finding that showed it."""
    for finding in network.diagnostics:
        if finding.hint == SPLIT:
            yield doubt("several-sweeps" if finding.code == "frequency-order" else "misread-sweeps")
        elif finding.code == "unmeasured-elements":
            if not network.sparse and (
                found := left_by_instrument(constant_fillers(network.matrix))
            ):
                yield doubt(finding.code, elements=found)
        elif finding.code in KINDS and "options passed" not in finding.message:
            yield doubt(finding.code)
