"""Conversions between S, Y, Z, H and G, and between references.

Each form says how port voltages and currents depend on its inputs. Going through those needs one
inversion, of the target's inputs, so a through or an open never has to pass through Z or Y.
"""

from typing import NamedTuple

import numpy as np

from touchstone_lark._cores import few_threads
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import hertz
from touchstone_lark.network.arrays import Complexes, Ohms, Reals, blocks
from touchstone_lark.network.pairs import is_current_driven

# An inverse this much larger than the terms that it came from is rounding noise.
_SINGULAR = 1e14


class Form(NamedTuple):
    """A parameter type. For S, `impedance` is by port, or by frequency and port."""

    parameter: str
    impedance: Ohms
    waves: str = "power"


class _Rows(NamedTuple):
    """Matrices, and the size of the terms that were added up to make each of their rows."""

    values: Complexes
    scale: Reals


def convert(frequency: Reals, matrix: Complexes, source: Form, target: Form) -> Complexes:
    return conversion(frequency, matrix, source, target)[0]


def conversion(
    frequency: Reals, matrix: Complexes, source: Form, target: Form
) -> tuple[Complexes, Reals]:
    """The new matrices, and for each about how many times an error of the old one grows."""
    result, growth = np.empty(matrix.shape, complex), np.empty(len(matrix))
    with few_threads(matrix.shape[1]):
        for block in blocks(*matrix.shape[:2]):
            forms = _at(source, block), _at(target, block)
            result[block], growth[block] = _converted(frequency[block], matrix[block], *forms)
    return result, growth


def _at(form: Form, block: slice) -> Form:
    return form._replace(impedance=form.impedance[block]) if np.ndim(form.impedance) == 2 else form


def _converted(
    frequency: Reals, matrix: Complexes, source: Form, target: Form
) -> tuple[Complexes, Reals]:
    with np.errstate(all="ignore"):
        voltage, current = _voltage_and_current(frequency, matrix, source)
        if target.parameter == "S":
            k, forward, backward = _wave_terms(frequency, target)
            scale = abs(k) * (voltage.scale + abs(forward) * current.scale)
            inputs = _Rows(k * (voltage.values + forward * current.values), scale)
            outputs = k * (voltage.values - backward * current.values)
        else:
            driven = is_current_driven(target.parameter, matrix.shape[1])[:, None]
            inputs = _Rows(*(np.where(driven, i, v) for i, v in zip(current, voltage, strict=True)))
            outputs = np.where(driven, voltage.values, current.values)
        inverse, growth = _inverse(frequency, inputs, target.parameter)
        return outputs @ inverse, growth


def _wave_terms(frequency: Reals, form: Form) -> tuple[Complexes, Complexes, Complexes]:
    """k, z and w of a = k(V + zI) and b = k(V - wI), as columns."""
    z = np.atleast_2d(form.impedance).astype(complex)[:, :, None]
    undefined = (z == 0 if form.waves == "traveling" else z.real <= 0).any(axis=(1, 2))
    if undefined.any():
        raise TouchstoneError(
            f"{form.waves} waves are not defined for the port impedance at "
            f"{hertz(frequency[undefined.argmax()])}; choose other waves or leave the point out"
        )
    if form.waves == "power":
        return 0.5 / np.sqrt(z.real) + 0j, z, z.conj()
    return (0.5 * np.sqrt(z.real) / abs(z) + 0j if form.waves == "pseudo" else 0.5 / z**0.5), z, z


def _voltage_and_current(frequency: Reals, matrix: Complexes, form: Form) -> tuple[_Rows, _Rows]:
    identity = np.eye(matrix.shape[1])
    size = np.abs(matrix).max(axis=2, keepdims=True)
    if form.parameter == "S":
        k, forward, backward = _wave_terms(frequency, form)
        gain = 1 / (k * (forward + backward))
        scale = abs(gain) * np.maximum(size, 1)
        return (
            _Rows(gain * (backward * identity + forward * matrix), scale * abs(forward)),
            _Rows(gain * (identity - matrix), scale),
        )
    driven = is_current_driven(form.parameter, matrix.shape[1])[:, None]
    return (
        _Rows(np.where(driven, matrix, identity), np.where(driven, size, 1)),
        _Rows(np.where(driven, identity, matrix), np.where(driven, 1, size)),
    )


def _inverse(frequency: Reals, rows: _Rows, parameter: str) -> tuple[Complexes, Reals]:
    scale = np.where(rows.scale == 0, 1, rows.scale)
    balanced = rows.values / scale
    singular = np.linalg.slogdet(balanced).sign == 0
    if not singular.any():
        inverse = np.linalg.inv(balanced)
        growth = np.abs(inverse).max(axis=(1, 2))
        singular = growth > _SINGULAR
    if singular.any():
        raise TouchstoneError(
            f"{parameter} parameters do not exist at {hertz(frequency[singular.argmax()])}: "
            "the conversion is singular there; choose another type or leave the point out"
        )
    return inverse / scale.transpose(0, 2, 1), growth * inverse.shape[1]
