"""HFSS's propagation constants, below each point. No field has them, but they follow their data."""

from collections.abc import Iterable, Sequence

from touchstone_lark.comments import history
from touchstone_lark.comments.convention import Change, Convention, Target, Written
from touchstone_lark.comments.spellings import hfss
from touchstone_lark.network.arrays import Complexes
from touchstone_lark.network.model import Network


class Gamma(Convention):
    is_by_point = True

    def understood(self, current: Sequence[str], network: Network) -> Iterable[int]:
        return () if _values(current, network) is None else hfss.places(current, hfss.GAMMA)

    def after(self, own: list[str], network: Network, change: Change) -> list[str]:
        if (values := _values(own, network)) is None:
            return []
        if change.points:
            values = change.points(values)
        if change.ports is not None:
            values = values[:, change.ports]
        lines = hfss.block_comments(hfss.GAMMA, values)
        # A mode has no propagation constant here.
        return list(map(history.quoted, lines)) if change.new_modes else lines

    def write(
        self, own: list[str], remarks: Sequence[str], network: Network, target: Target
    ) -> Written:
        values = _values(own, network)
        return Written(by_point=None if values is None else (hfss.GAMMA, values))


def _values(comments: Sequence[str], network: Network) -> Complexes | None:
    return hfss.by_port(hfss.blocks(comments, hfss.GAMMA), len(network.frequency), network.ports)
