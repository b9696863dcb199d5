"""Makes the example board and the pictures of the docs: python -m tools.pictures"""

from pathlib import Path

import numpy as np

import touchstone_lark as tl

ROOT = Path(__file__).parent.parent


def _line(frequency, ohms, seconds):
    """S11 and S21 of a lossy line between two vias, for one mode."""
    omega, gigahertz = 2 * np.pi * frequency, frequency / 1e9
    angle = 0.03 * np.sqrt(gigahertz) + 0.025 * gigahertz + 1j * omega * seconds
    one, zero = np.ones_like(angle), np.zeros_like(angle)
    via = np.array([[one, zero], [1j * omega * 0.12e-12 * 50, one]]).transpose(2, 0, 1)
    z, cosh, sinh = ohms / 50, np.cosh(angle), np.sinh(angle)
    line = np.array([[cosh, z * sinh], [sinh / z, cosh]]).transpose(2, 0, 1)
    (a, b), (c, d) = (via @ line @ via).transpose(1, 2, 0)
    return np.array([[a + b - c - d, 2 * one], [2 * one, a + b - c - d]]) / (a + b + c + d)


def board():
    """The text of a made-up pair of coupled lines."""
    frequency = np.linspace(0, 20e9, 201)
    even, odd = _line(frequency, 54, 0.302e-9), _line(frequency, 47, 0.3e-9)
    own, across = (even + odd).transpose(2, 0, 1) / 2, (even - odd).transpose(2, 0, 1) / 2
    network = tl.Network(
        frequency,
        np.block([[own, across], [across, own]]).round(5) + 0,
        port_names=["P in", "P out", "N in", "N out"],
        comments="A pair of coupled lines between vias. Calculated, not measured.",
    )
    return tl.dumps(network, unit="GHz")


if __name__ == "__main__":
    tl.loads(board()).plot().savefig(ROOT / "docs/board.png")
    connector = tl.load(ROOT / "spec_examples/valid/connector.ts")
    connector.plot("mapping").savefig(ROOT / "docs/mapping.png")
