"""The same network in another parameter, against other references, or by other modes."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from touchstone_lark._choices import PARAMETERS, TERMINATIONS
from touchstone_lark.comments.changing import Change, comments_after
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import TouchstoneError, warn
from touchstone_lark.diagnostics.wording import hertz, listed, plural
from touchstone_lark.network import modes, parameters
from touchstone_lark.network.arrays import Reals
from touchstone_lark.network.doubts import (
    Operation,
    about_all,
    doubt,
    doubts_after,
    having,
    warn_of,
)
from touchstone_lark.network.model import (
    Network,
    check_parameter,
    choose,
    copied,
    form_of,
    matrix_to_work_on,
    per_port,
)
from touchstone_lark.network.noise import referred_to
from touchstone_lark.network.origin import Origin
from touchstone_lark.network.rounding import rounding
from touchstone_lark.network.sparse import if_it_holds
from touchstone_lark.operations.ports import numbered_order

# Short numbers may be exact, so only a conversion that is near singular is suspected.
_SUSPECT_GROWTH = 100
_MOSTLY = 0.2


def to(network: Network, parameter: str) -> Network:
    parameter = choose("parameter", parameter, PARAMETERS)
    if parameter == network.parameter:
        return copied(network)
    check_parameter(network, parameter)
    # Whether the new result is mostly rounding is found out anew.
    doubts = doubts_after(
        Operation.PARAMETER,
        network.doubts,
        lambda found: None if found.code == "mostly-rounding" else about_all(found),
    )
    old = matrix_to_work_on(network, "a conversion")
    source, origin = form_of(network), _with_rounding(network)
    target = source._replace(parameter=parameter)
    matrix, growth = parameters.conversion(network.frequency, old, source, target)
    # Going on from a result that is mostly rounding undoes the growth of that rounding.
    error = 0.0 if having(network.doubts, "mostly-rounding") else origin.rounding or 0.0
    return network.replace(
        matrix=if_it_holds(network.sparse, matrix),
        parameter=parameter,
        comments=comments_after(network, Change(f"converted to {parameter}")),
        doubts=[*doubts, *_rounding_doubt(network.frequency, growth, error)],
        _origin=origin,
    )


def renormalize(network: Network, reference: ArrayLike, waves: str | None) -> Network:
    source = network.replace(waves=waves) if waves else network
    ohms, noise = per_port(reference, network.ports), network.noise
    if noise and not network.mixed_mode_order:
        noise = referred_to(noise, ohms[0].item())
    is_complex = np.iscomplexobj(ohms)
    target = source.replace(
        reference=ohms,
        port_impedance=None,
        waves=source.waves if is_complex else "power",
        waves_assumed=False,
        noise=noise,
        doubts=source.doubts,
    )
    old, new = form_of(source), form_of(target)
    step = f"referred to {listed(f'{value:g}' for value in dict.fromkeys(ohms.tolist()))} ohms"
    if (old.impedance == new.impedance).all():
        if source.port_impedance is None:
            return copied(target)
        comments = comments_after(source, Change(step=None, new_reference=True))
        return copied(target.replace(comments=comments))
    target = target.replace(comments=comments_after(source, Change(step, new_reference=True)))
    if network.parameter != "S":
        return copied(target)
    matrix = matrix_to_work_on(network, "a conversion")
    return target.replace(
        doubts=doubts_after(Operation.RENORMALIZE, source.doubts, about_all),
        matrix=if_it_holds(network.sparse, parameters.convert(network.frequency, matrix, old, new)),
        _origin=_with_rounding(network),
    )


def single_ended(network: Network) -> Network:
    if not network.mixed_mode_order:
        # Its rows may be modes that no order names.
        doubts_after(Operation.MODES, having(network.doubts, "mixed-mode-undeclared"))
        return copied(network)
    return _in_modes(network, None, "turned into single-ended ports")


def mixed_mode(network: Network, order: str | Iterable[str]) -> Network:
    descriptors = modes.descriptors(numbered_order(network, order), network.ports)
    return _in_modes(network, descriptors, f"turned into the modes {listed(map(str, descriptors))}")


def _in_modes(
    network: Network, order: list[modes.Mode] | None, step: str, is_lossy: bool = False
) -> Network:
    matrix = matrix_to_work_on(network, "a change of modes")
    target = network.replace(
        mixed_mode_order=order and list(map(str, order)),
        doubts=doubts_after(Operation.MODES, network.doubts, about_all),
        comments=comments_after(network, Change(step, new_modes=True, is_lossy=is_lossy)),
        _origin=replace(_with_rounding(network), mode_numbers=()),
    )
    form_of(network), form_of(target)  # Raises if the ports of a pair have different references.
    if network.mixed_mode_order:
        stored = modes.descriptors(network.mixed_mode_order, network.ports)
        matrix = modes.to_ports(matrix, network.parameter, stored)
    matrix = modes.to_modes(matrix, network.parameter, order) if order else matrix
    return target.replace(matrix=matrix)


def _with_rounding(network: Network) -> Origin:
    if network._origin.rounding is not None or not network.notation:
        return network._origin
    return replace(network._origin, rounding=rounding(network.matrix, network.notation.format))


def _rounding_doubt(frequency: Reals, growth: Reals, error: float) -> list[Doubt]:
    noisy = frequency[(growth > _SUSPECT_GROWTH) & (growth * error > _MOSTLY)]
    if not len(noisy):
        return []
    where = f"{len(noisy):,} of {plural(len(frequency), 'point')}, from {hertz(noisy[0])}"
    found = doubt("mostly-rounding", where)
    warn_of(found)
    return [found]


def differential(network: Network, order: str | Iterable[str], common: str) -> Network:
    """The other ports and differential modes are terminated in their references."""
    common = choose("common", common, TERMINATIONS)
    kept = list(modes.parse_order(numbered_order(network, order)))
    if not kept:
        raise TouchstoneError('name the modes to keep, such as "D1,3 D2,4" or "S1 D2,3"')
    for _, message in modes.inconsistencies(kept, network.ports):
        raise TouchstoneError(f"in the modes to keep, {message}")
    named = {(mode, frozenset(ports)) for mode, ports in kept}
    used = {port for _, ports in kept for port in ports}
    partners = (modes.Mode("C" if m == "D" else "D", ports) for m, ports in kept if m != "S")
    full = [*kept, *(row for row in partners if (row.mode, frozenset(row.ports)) not in named)]
    full += (modes.Mode("S", (port,)) for port in range(1, network.ports + 1) if port not in used)
    if network.port_impedance is not None:
        network = renormalize(network, network.reference, None)
    if network.noise:
        warn("the noise data is left out, since it holds only for single ports")
    step, names = f"kept {listed(map(str, kept))} as plain ports", network.port_names
    ended = [row for row, mode in enumerate(full, 1) if mode.mode == "C" and row > len(kept)]
    ends = {common: ended} if common != "matched" and ended else {}
    step += f", with the common modes {'open' if common == 'open' else 'shorted'}" * bool(ends)
    mixed = _in_modes(network.replace(noise=None), full, step, is_lossy=bool(ends))
    plain = mixed.replace(
        mixed_mode_order=None,
        reference=form_of(mixed).impedance,
        port_names=names and ["/".join(names[p - 1] for p in row.ports) for row in full],
        port_referencing=None,
    )
    part = plain.select(
        range(1, len(kept) + 1), short=ends.get("short", ()), open=ends.get("open", ())
    )
    return part.replace(comments=mixed.comments)
