"""Which waves complex impedances refer to."""

from collections.abc import Iterable, Sequence

from touchstone_lark.comments import history
from touchstone_lark.comments.convention import (
    Change,
    Comments,
    Convention,
    Data,
    Meaning,
    Target,
    Written,
)
from touchstone_lark.comments.conventions.port_impedance import is_left_out, is_written_as_portz
from touchstone_lark.comments.spellings import waves
from touchstone_lark.network.model import Network, depends_on_waves


class Waves(Convention):
    def read(self, comments: Comments, data: Data, meaning: Meaning) -> None:
        if meaning.waves_assumed or any(ohms.imag for ohms in data.reference):
            stated = waves.definition(comments.header)
            meaning.waves, meaning.waves_assumed = stated or meaning.waves, not stated

    def recognized(self, header: Sequence[str], ports: int) -> Iterable[int]:
        return _places(header)

    def restated(self, common: Sequence[str], own: Sequence[str], ports: int) -> Iterable[int]:
        return _places(common) if waves.definition(own) else ()

    def understood(self, current: Sequence[str], network: Network) -> Iterable[int]:
        has_waves = network.port_impedance is not None or depends_on_waves(network)
        return _places(current) if has_waves else ()

    def after(self, own: list[str], network: Network, change: Change) -> list[str]:
        return [] if change.new_reference else own

    def outdated(self, remark: str) -> bool:
        return bool(waves.definition([remark]))

    def write(
        self, own: list[str], remarks: Sequence[str], network: Network, target: Target
    ) -> Written:
        impedance = network.port_impedance
        if impedance is None or network.waves_assumed or is_left_out(network, target):
            return Written()
        current = history.current(network.comments)
        is_needless = is_written_as_portz(current, impedance) and not impedance.imag.any()
        return Written([] if is_needless else [waves.comment(network.waves)])


def _places(comments: Sequence[str]) -> list[int]:
    return [place for place, text in enumerate(comments) if waves.definition([text])]
