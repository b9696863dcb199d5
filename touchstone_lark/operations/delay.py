"""Group delay, from the unwrapped phase."""

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.network.arrays import Complexes, Reals

_COARSE_STEP = np.pi / 2


def _sound(trace: Complexes) -> np.ndarray:
    return np.flatnonzero(np.isfinite(trace) & (trace != 0))


def group_delay(frequency: Reals, trace: Complexes) -> Reals:
    """In seconds. Zeros and holes have no phase, and give nan."""
    if len(frequency) < 2:
        raise TouchstoneError("group delay needs at least two frequencies")
    delay, sound = np.full(len(trace), np.nan), _sound(trace)
    if len(sound) > 1:
        with np.errstate(all="ignore"):
            phase = np.unwrap(np.angle(trace[sound]))
            delay[sound] = -np.gradient(phase, frequency[sound]) / (2 * np.pi)
    return delay


def first_unclear_step(frequency: Reals, trace: Complexes) -> float | None:
    """The frequency from which the points may be too far apart to unwrap the phase.

    A step of more than half a turn looks like a smaller one, often in the wrong direction.
    """
    sound = _sound(trace)
    steps = np.diff(np.unwrap(np.angle(trace[sound])))
    runs_backwards = len(steps) > 1 and (steps > 0).all() and steps.sum() > np.pi
    unclear = np.flatnonzero((np.abs(steps) > _COARSE_STEP) | runs_backwards)
    return float(frequency[sound[unclear[0]]]) if len(unclear) else None
