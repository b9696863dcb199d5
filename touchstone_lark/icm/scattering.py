"""S-parameters of coupled sections, all normalised to one resistance.

Every piece is cascaded as S blocks. Chain matrices would overflow on a very lossy line, and a
stub's admittance is infinite at its resonance.
"""

import math
from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

import numpy as np

from touchstone_lark.network.arrays import Complexes

# With |zy| at most 1, the next term of either series is below 1e-18.
_TERMS = 10


class Blocks(NamedTuple):
    """A reciprocal 2N-port by frequency: reflections at sides A and B, and the way from A to B."""

    at_a: Complexes
    at_b: Complexes
    through: Complexes


def _transposed(matrix: Complexes) -> Complexes:
    return matrix.transpose(0, 2, 1)


def _identity(like: Complexes) -> Complexes:
    return np.broadcast_to(np.eye(like.shape[1], dtype=complex), like.shape)


def _inverse(matrix: Complexes) -> Complexes:
    return np.linalg.inv(matrix).astype(complex, copy=False)


def cascade(first: Blocks, second: Blocks) -> Blocks:
    echoes = _inverse(_identity(first.at_a) - first.at_b @ second.at_a)
    forward, onward = echoes @ first.through, second.through @ echoes
    return Blocks(
        first.at_a + _transposed(first.through) @ second.at_a @ forward,
        second.at_b + onward @ first.at_b @ _transposed(second.through),
        second.through @ forward,
    )


def _from_chain(a: Complexes, b: Complexes, c: Complexes) -> Blocks:
    """For a piece that is the same from both sides, whose D is the transpose of A."""
    d = _transposed(a)
    inverse = _inverse(a + b + c + d)
    reflection = (a + b - c - d) @ inverse
    return Blocks(reflection, reflection, 2 * inverse)


def lumped(z: Complexes, y: Complexes) -> Blocks:
    """A symmetric T: half of z, all of y, half of z."""
    one = _identity(z)
    series = _inverse(one + z / 4)
    shunt = _inverse(one + y / 2)
    half = Blocks(one - series, one - series, series)
    return cascade(cascade(half, Blocks(shunt - one, shunt - one, shunt)), half)


def distributed(z: Complexes, y: Complexes) -> Blocks:
    """An exact uniform line: a piece short enough for a power series, doubled to full length."""
    z_size, y_size = (float(np.linalg.norm(m, 1, axis=(1, 2)).max()) for m in (z, y))
    doublings = math.ceil(math.log2(max(z_size * y_size, 1)) / 2)
    z, y = z * 0.5**doublings, y * 0.5**doublings
    product = z @ y
    cosh = sinhc = power = _identity(z)
    for k in range(1, _TERMS):
        power = power @ product
        cosh = cosh + power / math.factorial(2 * k)
        sinhc = sinhc + power / math.factorial(2 * k + 1)
    line = _from_chain(cosh, sinhc @ z, y @ sinhc)
    for _ in range(doublings):
        line = cascade(line, line)
    return line


def stub(pieces: Iterable[Blocks]) -> Blocks:
    """The junction at which these pieces hang in series, the last one open."""
    at_a, at_b, through = reduce(cascade, pieces)
    one = _identity(at_a)
    reflection = at_a + _transposed(through) @ _inverse(one - at_b) @ through
    passed = _inverse(3 * one + reflection) @ (2 * (one + reflection))
    return Blocks(passed - one, passed - one, passed)


def assembled(blocks: Blocks) -> Complexes:
    """Exactly symmetric, so that a file may store one triangle."""
    at_a, at_b, through = blocks
    matrix = np.block([[at_a, _transposed(through)], [through, at_b]])
    symmetric: Complexes = (matrix + _transposed(matrix)) / 2
    return symmetric
