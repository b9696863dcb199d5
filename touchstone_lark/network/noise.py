"""Two-port noise parameters."""

from dataclasses import dataclass, replace

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.network.arrays import Complexes, Reals

_COLUMNS = {
    "frequency": float,
    "minimum_figure": float,
    "optimum_reflection": complex,
    "resistance": float,
}


@dataclass(frozen=True, slots=True, eq=False)
class Noise:
    """Hz, dB, a complex reflection and ohms, one value for each noise frequency.

    The reflection refers to `reference` ohms; None means that of the network's port 1.
    """

    frequency: Reals
    minimum_figure: Reals
    optimum_reflection: Complexes
    resistance: Reals
    reference: complex | None = None

    def __post_init__(self) -> None:
        for name, kind in _COLUMNS.items():
            object.__setattr__(self, name, np.atleast_1d(np.asarray(getattr(self, name), kind)))
        shapes = {getattr(self, name).shape for name in _COLUMNS}
        if shapes != {(self.frequency.size,)} or not self.frequency.size:
            raise TouchstoneError("noise needs four flat arrays of the same length, not empty")


def referred_to(noise: Noise, ohms: complex) -> Noise:
    """The same optimum source impedance, as a reflection against another reference."""
    old, reflection = noise.reference, noise.optimum_reflection
    if old is not None and old != ohms:
        voltage, current = old.conjugate() + old * reflection, 1 - reflection
        with np.errstate(all="ignore"):
            reflection = (voltage - ohms.conjugate() * current) / (voltage + ohms * current)
    return replace(noise, optimum_reflection=reflection, reference=ohms)
