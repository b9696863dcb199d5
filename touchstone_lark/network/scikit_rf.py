"""To and from scikit-rf, which is imported only when it is needed."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from touchstone_lark._resources import extra
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.network import modes
from touchstone_lark.network.noise import Noise, referred_to
from touchstone_lark.network.parameters import Form

if TYPE_CHECKING:
    from touchstone_lark.network.model import Network

# scikit-rf knows each row's mode but not its ports, so those travel in its `params`.
_ORDER, _NAMES = "mixed_mode_order", "single_ended_port_names"


def to_skrf(network: "Network", form: Form) -> Any:
    skrf = extra("skrf", "skrf")
    result = skrf.Network(
        frequency=skrf.Frequency.from_f(network.frequency, unit="Hz"),
        s=network.matrix.copy(),
        z0=np.broadcast_to(form.impedance, network.matrix.shape[:2]).copy(),
        s_def=form.waves,
        comments="\n".join(network.comments),
    )
    names = network.port_names
    result.port_names = list(names) if names else None
    if order := network.mixed_mode_order:
        result.params = {_ORDER: order, _NAMES: names}
        result.port_modes = np.array([descriptor[0] for descriptor in order])
        result.port_names = list(order)
    if network.noise:
        noise = referred_to(network.noise, complex(result.z0[0, 0]))
        frequency = skrf.Frequency.from_f(noise.frequency, unit="Hz")
        result.set_noise_a(
            frequency, noise.minimum_figure, noise.optimum_reflection, noise.resistance
        )
    return result


def arguments_from_skrf(network: Any, order: str | Iterable[str] | None) -> dict[str, Any]:
    row_modes, params = "".join(network.port_modes), network.params or {}
    names, impedance = network.port_names, np.array(network.z0)
    remembered = params.get(_ORDER, ())
    if "".join(descriptor[0] for descriptor in remembered) == row_modes:
        order, names = order or remembered, params.get(_NAMES)
    elif order is None and set(row_modes) != {"S"}:
        order = _usual_order(row_modes)
    if order is not None:
        descriptors = modes.descriptors(order, network.nports)
        for row, descriptor in enumerate(descriptors):
            by_port = network.z0[:, row] / modes.IMPEDANCE_FACTORS[descriptor.mode]
            impedance[:, [port - 1 for port in descriptor.ports]] = by_port[:, None]
        if not np.allclose(modes.mode_impedance(descriptors, impedance), network.z0, 1e-12, 0):
            raise TouchstoneError(
                "Touchstone refers a pair's modes to 2R and R/2; renormalise to such values first"
            )
        order = map(str, descriptors)
    plain = (impedance == impedance[0]).all() and (impedance.real > 0).all()
    return {
        "frequency": np.array(network.f),
        "matrix": np.array(network.s),
        "reference": impedance[0] if plain else 50.0,
        "port_impedance": None if plain else impedance,
        "waves": network.s_def,
        "mixed_mode_order": order,
        "port_names": names or None,
        "comments": [line.strip() for line in (network.comments or "").splitlines()],
        "noise": _noise(network) if network.noisy else None,
    }


def _usual_order(row_modes: str) -> list[str]:
    """`se2gmm` pairs neighbours and lists D before C. The reader puts a pair on its own rows."""
    rows = {mode: [i for i, m in enumerate(row_modes, 1) if m == mode] for mode in "DC"}
    if len(rows["D"]) != len(rows["C"]):
        raise TouchstoneError("Touchstone needs both modes of every pair; keep the common modes")
    pairs = list(zip(rows["D"], rows["C"], strict=True))
    by_se2gmm = row_modes.startswith("D" * len(pairs) + "C" * len(pairs))
    order = [f"S{row}" for row in range(1, len(row_modes) + 1)]
    for k, (d, c) in enumerate(pairs):
        ports = f"{2 * k + 1},{2 * k + 2}" if by_se2gmm else f"{min(d, c)},{max(d, c)}"
        order[d - 1], order[c - 1] = f"D{ports}", f"C{ports}"
    return order


def _noise(network: Any) -> Noise:
    """From the chain correlation matrices, since scikit-rf's own properties interpolate."""
    constants = extra("skrf.constants", "skrf")
    chain = network.noise / (4 * constants.K_BOLTZMANN * constants.T0)
    resistance = chain[:, 0, 0].real
    with np.errstate(all="ignore"):
        susceptance = chain[:, 0, 1].imag / resistance
        admittance = np.sqrt(chain[:, 1, 1].real / resistance - susceptance**2) + 1j * susceptance
        figure = 1 + 2 * (chain[:, 0, 1].real + resistance * admittance.real)
        ohms = float(network.z0[0, 0].real)
        reflection = (1 - ohms * admittance) / (1 + ohms * admittance)
    return Noise(network.noise_freq.f, 10 * np.log10(figure), reflection, resistance, ohms)
