"""Two-port noise parameters."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.network.arrays import Complexes, Ohms, Reals

_COLUMNS = {
    "frequency": float,
    "minimum_figure": float,
    "optimum_reflection": complex,
    "resistance": float,
}


@dataclass(frozen=True, slots=True, eq=False)
class Noise:
    """The noise parameters of a two-port, with one value for each noise frequency.

    Attributes:
        frequency: In Hz.
        minimum_figure: In dB.
        optimum_reflection: The complex source reflection that gives the minimum.
        resistance: The noise resistance in ohms, never normalised.
        reference: The ohms that the reflection refers to. None means those of port 1.
    """

    frequency: Reals
    minimum_figure: Reals
    optimum_reflection: Complexes
    resistance: Reals
    reference: complex | None = None

    def __post_init__(self) -> None:
        for name, kind in _COLUMNS.items():
            object.__setattr__(self, name, np.array(getattr(self, name), kind, copy=None, ndmin=1))
        shapes = {getattr(self, name).shape for name in _COLUMNS}
        if shapes != {(self.frequency.size,)} or not self.frequency.size:
            raise TouchstoneError("noise needs four flat arrays of the same length, not empty")


def noise_values(noise: Noise) -> list[Ohms]:
    """The three arrays that follow the frequency."""
    return [noise.minimum_figure, noise.optimum_reflection, noise.resistance]


def optimum_source(noise: Noise) -> tuple[Complexes, Complexes]:
    """The optimum source impedance as a voltage and a current, so that an open needs no inf."""
    assert noise.reference is not None
    ohms, reflection = noise.reference, noise.optimum_reflection
    return ohms.conjugate() + ohms * reflection, 1 - reflection


def referred_to(noise: Noise, ohms: complex) -> Noise:
    """The same optimum source impedance, as a reflection against another reference."""
    reflection = noise.optimum_reflection
    if noise.reference not in (None, ohms):
        voltage, current = optimum_source(noise)
        with np.errstate(all="ignore"):
            reflection = (voltage - ohms.conjugate() * current) / (voltage + ohms * current)
    return replace(noise, optimum_reflection=reflection, reference=ohms)


def at_points(noise: Noise, frequency: Reals, take: Callable[[Ohms], Ohms]) -> Noise:
    figure, reflection, ohms = map(take, noise_values(noise))
    return Noise(frequency, figure, reflection, ohms, noise.reference)
