"""To and from scikit-rf, which is imported only when it is needed."""

import re
import zlib
from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

import numpy as np

from touchstone_lark._resources import extra
from touchstone_lark.comments.scikit_rf import Past, comments_for_skrf, with_meaning
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import TouchstoneError, warn
from touchstone_lark.network import modes
from touchstone_lark.network.doubts import (
    PLAUSIBLE_REFLECTION,
    Operation,
    doubt,
    doubts_after,
)
from touchstone_lark.network.fillers import constant_fillers, left_by_instrument
from touchstone_lark.network.model import Network, form_of
from touchstone_lark.network.noise import Noise, optimum_source
from touchstone_lark.network.origin import Origin
from touchstone_lark.network.sweeps import later_sweeps

# scikit-rf knows each row's mode but not its ports, so those travel in its `params`.
_ORDER, _NAMES = "mixed_mode_order", "single_ended_port_names"
# What speaks of certain rows holds only while they have not changed there.
_CHECKSUM, _NUMBERS = "checksum", "mode_numbers"
# With Rn = 0, scikit-rf's correlation matrix would lose the optimum reflection.
_NO_RESISTANCE = 1e-200

_Modes = tuple[list[str], list[str] | None]  # An order, and the names of the single-ended ports.


def to_skrf(network: Network) -> Any:
    skrf = extra("skrf", "skrf")
    network = network if network.parameter == "S" else network.to("S")
    form = form_of(network)
    doubts_after(Operation.SCIKIT_RF, network.doubts)
    result = skrf.Network(
        frequency=skrf.Frequency.from_f(network.frequency, unit="Hz"),
        s=network.matrix.copy(),
        z0=np.broadcast_to(form.impedance, network.matrix.shape[:2]).copy(),
        s_def=form.waves,
        name=network._origin.name,
        params=network.variables or None,
        comments="\n".join(comments_for_skrf(network)),
    )
    names = network.port_names
    result.port_names = list(names) if names else None
    if order := network.mixed_mode_order:
        result.params = (result.params or {}) | {_ORDER: order, _NAMES: names}
        result.port_modes = np.array([descriptor[0] for descriptor in order])
        result.port_names = list(order)
    numbers = network._origin.mode_numbers
    if numbers or any(found.ports or found.elements for found in network.doubts):
        result.params = (result.params or {}) | {_CHECKSUM: _checksum(result), _NUMBERS: numbers}
    if network.noise:
        noise = network.noise
        # scikit-rf's reflection is (Z - z0) / (Z + z0), also for a complex z0.
        voltage, current = optimum_source(noise)
        ohms = result.z0[0, 0]
        result.set_noise_a(
            skrf.Frequency.from_f(noise.frequency, unit="Hz"),
            noise.minimum_figure,
            (voltage - ohms * current) / (voltage + ohms * current),
            np.where(noise.resistance == 0, _NO_RESISTANCE, noise.resistance),
        )
    return result


def from_skrf(network: Any, order: str | Iterable[str] | None) -> Network:
    names, impedance = network.port_names, np.array(network.z0)
    if shown := _remembered_modes(network) or _named_modes(names or []):
        order, names = order or shown[0], shown[1]
    elif order is None and set(network.port_modes) != {"S"}:
        order, names = _guessed_modes(network)
        warn(
            f'the pairing "{" ".join(order)}" is a guess, since the scikit-rf network does not '
            "show it; pass order=, or read the file with load"
        )
    if order is not None:
        descriptors = modes.descriptors(order, network.nports)
        for row, descriptor in enumerate(descriptors):
            by_port = network.z0[:, row] / modes.IMPEDANCE_FACTORS[descriptor.mode]
            impedance[:, [port - 1 for port in descriptor.ports]] = by_port[:, None]
        if not np.allclose(modes.mode_impedance(descriptors, impedance), network.z0, 1e-12, 0):
            raise TouchstoneError(
                "Touchstone refers a pair's modes to 2R and R/2; renormalise to such values "
                "first, or pass order= if the rows were moved"
            )
        order = map(str, descriptors)
    plain = (impedance == impedance[0]).all() and (impedance.real > 0).all()
    result = Network(
        np.array(network.f),
        np.array(network.s),
        reference=impedance[0] if plain else 50.0,
        port_impedance=None if plain else impedance,
        waves=network.s_def,
        mixed_mode_order=order,
        port_names=names or None,
        comments=_comments(network),
        noise=_noise(network) if network.noisy else None,
    )
    params = network.params or {}
    unchanged = _CHECKSUM in params and params[_CHECKSUM] == _checksum(network)
    numbers = params.get(_NUMBERS, ()) if unchanged else ()
    result._origin = Origin(mode_numbers=numbers, name=network.name)
    past = Past(
        is_from_file=hasattr(network, "comments_after_option_line"),
        took_impedances=network.s_def == "traveling" or getattr(network, "gamma", None) is not None,
        is_unchanged=unchanged,
    )
    variables = {
        name: str(value)
        for name, value in params.items()
        if isinstance(value, str | int | float) and name != _CHECKSUM
    }
    return with_meaning(result, past, variables, list(_shown_by_numbers(result)))


def _comments(network: Any) -> list[str]:
    texts = network.comments, getattr(network, "comments_after_option_line", None)
    return [line.strip() for text in texts for line in (text or "").splitlines()]


def _shown_by_numbers(network: Network) -> Iterator[Doubt]:
    """The doubts that the rules find in a file's values."""
    matrix = network.matrix
    if starts := later_sweeps(network.frequency):
        yield doubt("several-sweeps", f"there are {len(starts) + 1:,} sweeps")
    if (np.isfinite(matrix[:, 0, 0]) & (np.abs(matrix[:, 0, 0]) > PLAUSIBLE_REFLECTION)).any():
        yield doubt("implausible-reflection")
    varies = (matrix != matrix[0]).any()
    if varies and (lost := left_by_instrument(constant_fillers(matrix))):
        yield doubt("unmeasured-elements", elements=lost)


def _checksum(network: Any) -> int:
    return zlib.crc32(np.ascontiguousarray(network.s).data)


def _remembered_modes(network: Any) -> _Modes | None:
    """`to_skrf` names each row by its descriptor, and scikit-rf moves names with their rows."""
    params, rows = network.params or {}, list(network.port_names or ())
    remembered = params.get(_ORDER, ())
    single_ended_again = set(network.port_modes) == {"S"} and len(rows) == len(remembered)
    if not rows or not set(rows) <= set(remembered) or single_ended_again:
        return None
    order, ports = modes.renumbered(list(modes.parse_order(rows)))
    _require_both_modes(len(ports) == len(order))
    names = params.get(_NAMES)
    return list(map(str, order)), names and [names[port - 1] for port in ports]


def _named_modes(rows: list[str]) -> _Modes | None:
    """From the names d(a,b) and c(a,b), which `se2gmm` gives."""
    found = [re.fullmatch(r"([dc])\((.*,.*)\)", name) for name in rows]
    if not any(found):
        return None
    pairs = list(dict.fromkeys(match[2] for match in found if match))
    singles = [name for name, match in zip(rows, found, strict=True) if not match]
    _require_both_modes(2 * len(pairs) + len(singles) == len(rows))
    free = count(2 * len(pairs) + 1)
    plus = {pair: 2 * index + 1 for index, pair in enumerate(pairs)}
    order = [
        f"{match[1]}{plus[match[2]]},{plus[match[2]] + 1}" if match else f"S{next(free)}"
        for match in found
    ]
    names = [name for pair in pairs for name in pair.split(",")] + singles
    return order, names if len(names) == len(rows) else None


def _guessed_modes(network: Any) -> _Modes:
    """`se2gmm` pairs neighbours and lists D before C. The reader puts a pair on its own rows."""
    row_modes, params = "".join(network.port_modes), network.params or {}
    if "".join(descriptor[0] for descriptor in params.get(_ORDER, ())) == row_modes:
        return list(params[_ORDER]), params.get(_NAMES)
    rows = {mode: [i for i, m in enumerate(row_modes, 1) if m == mode] for mode in "DC"}
    _require_both_modes(len(rows["D"]) == len(rows["C"]))
    pairs = list(zip(rows["D"], rows["C"], strict=True))
    # `se2gmm` would have changed the names.
    by_se2gmm = row_modes.startswith("D" * len(pairs) + "C" * len(pairs)) and not network.port_names
    order = [f"S{row}" for row in range(1, len(row_modes) + 1)]
    for k, (d, c) in enumerate(pairs):
        ports = f"{2 * k + 1},{2 * k + 2}" if by_se2gmm else f"{min(d, c)},{max(d, c)}"
        order[d - 1], order[c - 1] = f"D{ports}", f"C{ports}"
    return order, network.port_names


def _require_both_modes(present: bool) -> None:
    if not present:
        raise TouchstoneError("Touchstone needs both modes of every pair; keep the common modes")


def _noise(network: Any) -> Noise:
    """From the chain correlation matrices, since scikit-rf's own properties interpolate."""
    constants = extra("skrf.constants", "skrf")
    chain = network.noise / (4 * constants.K_BOLTZMANN * constants.T0)
    resistance = chain[:, 0, 0].real
    with np.errstate(all="ignore"):
        susceptance = chain[:, 0, 1].imag / resistance
        admittance = np.sqrt(chain[:, 1, 1].real / resistance - susceptance**2) + 1j * susceptance
        ohms = float(network.z0[0, 0].real)
        admittance[resistance == 0] = 1 / ohms  # Any source is then the optimum.
        resistance = np.where(abs(resistance) < 2 * _NO_RESISTANCE, 0, resistance)
        figure = 1 + 2 * (chain[:, 0, 1].real + resistance * admittance.real)
        reflection = (1 - ohms * admittance) / (1 + ohms * admittance)
    return Noise(network.noise_freq.f, 10 * np.log10(figure), reflection, resistance, ohms)
