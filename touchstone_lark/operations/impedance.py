"""VSWR, and the impedance of a part: from a reflection, or in a series or shunt fixture."""

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.diagnostics.findings import TouchstoneError, warn
from touchstone_lark.diagnostics.wording import hertz, plural
from touchstone_lark.network.arrays import Complexes, Reals
from touchstone_lark.network.doubts import Operation, doubts_after, touching
from touchstone_lark.network.model import Network, form_of
from touchstone_lark.network.rounding import rounding
from touchstone_lark.operations.elements import Element, Elements, checked, traces

# Short numbers may be exact, so no file is taken to be coarser than this.
_LARGEST_ROUNDING = 1e-5


def reflections(network: Network, elements: Elements | None) -> list[Element]:
    if elements is None:
        return [(port, port) for port in range(1, network.ports + 1)]
    chosen = checked(network, elements)
    if any(row != column for row, column in chosen):
        raise TouchstoneError(
            "this needs a reflection, such as S11; for a two-port fixture, use series or shunt"
        )
    return chosen


@np.errstate(all="ignore")
def vswr(network: Network, chosen: list[Element]) -> Reals:
    """A column for each of these reflections."""
    size = np.abs(traces(_as_s(_heeded(network, chosen)), chosen))
    _say(network, np.any(size > 1, axis=1), "a reflection is above 1", "there is no VSWR")
    return np.where(size > 1, np.nan, (1 + size) / (1 - size))


@np.errstate(all="ignore")
def of_part(network: Network, fixture: str, element: Element = (1, 1)) -> Complexes:
    """In ohms, and nan where the data cannot give it. `element` is the reflection to use."""
    if fixture == "impedance":
        ohms = _of_reflection(_heeded(network, [element]), element)
    elif network.ports != 2 or network.mixed_mode_order:
        raise TouchstoneError(
            f"a {fixture} fixture has two plain ports; take them with select() or --select, "
            "or use impedance for a reflection"
        )
    else:
        ohms = _in_fixture(_heeded(network, []), fixture)
    missing, active = ~np.isfinite(ohms), ohms.real < -1e-9 * np.abs(ohms)
    _say(network, missing, "the part is open, or a value is missing,", "it has no impedance")
    _say(
        network, active, "R is negative", "a passive part was not measured well enough for R and Q"
    )
    return np.where(missing, complex(np.nan, np.nan), ohms)


@np.errstate(all="ignore")
def equivalents(frequency: Reals, ohms: Complexes) -> dict[str, Reals]:
    """R in series with L where X is positive, and with C where it is negative. The other is nan."""
    omega = np.where(frequency > 0, 2 * np.pi * frequency, np.nan)
    resistance, reactance = ohms.real.copy(), ohms.imag.copy()
    return {
        "R_ohm": resistance,
        "X_ohm": reactance,
        "L_h": np.where(reactance > 0, reactance / omega, np.nan),
        "C_f": np.where(reactance < 0, -1 / (omega * reactance), np.nan),
        "Q": np.where(resistance >= 0, np.abs(reactance / resistance), np.nan),
    }


def _heeded(network: Network, chosen: list[Element]) -> Network:
    """The network with its doubts said, so that no later step says them again."""
    apart = chosen and network.parameter == "S"  # Else all elements enter the result.
    doubts_after(Operation.IMPEDANCE, touching(network.doubts, chosen) if apart else network.doubts)
    return network.replace(doubts=(), waves_assumed=False)


def _as_s(network: Network) -> Network:
    return network if network.parameter == "S" else network.to("S")


def _of_reflection(network: Network, element: Element) -> Complexes:
    """The other ports end in their references."""
    if network.parameter == "Z" and network.ports == 1:
        return network.matrix[:, 0, 0]
    reflection = traces(_as_s(network), [element])[:, 0]
    reference = form_of(network).impedance[..., element[0] - 1]
    matched = reference.conj() if network.waves == "power" else reference
    ohms: Complexes = (matched + reference * reflection) / (1 - reflection)
    return ohms


def _in_fixture(network: Network, fixture: str) -> Complexes:
    """-1/Y21 or Z21, straight from S, since a series part has no Z and a shunt part no Y."""
    if (network.parameter, fixture) in (("Y", "series"), ("Z", "shunt")):
        return -1 / network.matrix[:, 1, 0] if fixture == "series" else network.matrix[:, 1, 0]
    error = rounding(network.matrix, network.notation.format) if network.notation else 0
    is_plain = network.port_impedance is None and not np.iscomplexobj(network.reference)
    network = _as_s(network if is_plain else network.renormalize(50))
    (s11, s12), (s21, s22) = network.matrix.transpose(1, 2, 0)
    sign = 1 if fixture == "series" else -1
    determinant = (1 + sign * s11) * (1 + sign * s22) - s12 * s21
    lost = np.abs(determinant) < 4 * np.clip(error, 1e-15, _LARGEST_ROUNDING)
    other = "shunt" if fixture == "series" else "series"
    _say(network, lost, "the result is mostly rounding", f"check whether the part is in {other}")
    ohms: Complexes = np.sqrt(network.reference.prod()) * (determinant / (2 * s21)) ** sign
    return ohms


def _say(network: Network, points: NDArray[np.bool_], what: str, result: str) -> None:
    if points.any():
        count = f"{points.sum():,} of {plural(len(points), 'point')}"
        warn(f"{what} at {count}, from {hertz(network.frequency[points][0])}, so {result}")
