"""The scores of a network, and their bands."""

from dataclasses import dataclass
from typing import NamedTuple

from touchstone_lark._pickles import with_later_fields
from touchstone_lark.diagnostics.doubt import Doubt

BANDS = ("poor", "inconclusive", "acceptable", "good")
# A score above each of these is in the next band.
_BOUNDS = {"passivity": (80, 99, 99.9), "reciprocity": (80, 99, 99.9), "causality": (20, 50, 80)}
SCORES = tuple(_BOUNDS)


class Place(NamedTuple):
    """Where a score suffers most. The element counts from 1."""

    value: float
    frequency: float
    element: tuple[int, int]


@with_later_fields
@dataclass(frozen=True, slots=True)
class Quality:
    """What `Network.quality` gives. Scores run from 0 to 100, or are None where there is none.

    Attributes:
        passivity: The IEEE 370 score.
        reciprocity: The IEEE 370 score. A network with unmeasured elements has none.
        causality: The IEEE 370 score.
        worst: For each score, the `value`, `frequency` and `element` of its worst place.
        throughs: Ports that are each other's strongest partner by 6 dB, around a twentieth of the
            sweep. They must reach -12 dB by there, or anywhere in a two-port.
        mixed_mode_order: The order that the throughs suggest. Magnitudes do not show polarity.
        has_dc: Whether there is a point at 0 Hz.
        dc_is_real: Whether its values are real, within the file's rounding.
        even_steps: Whether the steps are equal, within the file's rounding.
        phase_step: The degrees that a through turns in one step. Near 180 the sweep is too coarse;
            a still coarser one can look fine.
        holes: The points that are left out: those with nan or inf, or a port below its cut-off.
        doubts: Those of the network.
        points: How many there are in all.
    """

    passivity: float | None
    reciprocity: float | None
    causality: float | None
    worst: dict[str, Place]
    throughs: list[tuple[int, int]]
    mixed_mode_order: str | None
    has_dc: bool
    dc_is_real: bool | None
    even_steps: bool
    phase_step: float | None
    holes: int
    doubts: tuple[Doubt, ...] = ()
    points: int = 0

    @property
    def bands(self) -> dict[str, str]:
        """The band of each score that there is."""
        scores = {name: getattr(self, name) for name in SCORES}
        return {
            name: BANDS[sum(score > bound for bound in _BOUNDS[name])]
            for name, score in scores.items()
            if score is not None
        }


def lowest_band(found: Quality) -> str | None:
    """None if there is no score. The share of points that could be scored counts as a score too."""
    share = 100 * (1 - found.holes / max(found.points, 1))
    of_share = BANDS[sum(share > bound for bound in _BOUNDS["passivity"])]
    return min([*found.bands.values(), of_share], key=BANDS.index) if found.bands else None
