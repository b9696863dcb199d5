"""A 100-pin swath connector at 201 frequencies: python benchmarks/connector.py"""

import tempfile
from pathlib import Path

import numpy as np
from measuring import best_times, in_fresh_process, megabytes, print_machine, row, table

import touchstone_lark as tl
from touchstone_lark import icm

MODEL = Path(__file__).parent.parent / "spec_examples" / "icm" / "valid" / "header.icm"
SWEEP = np.linspace(0, 10e9, 201)
# One thread, since the thread pools of numpy and scipy would hinder each other in the peer.
SETUP = f"""
import os; os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np
from touchstone_lark import icm
family, sweep = icm.load({str(MODEL)!r}), np.linspace(0, 10e9, 201)
"""
# The textbook route as the peer. It holds for this model, though not for a lossy line or a stub.
CHAIN_MATRICES = """
from scipy.linalg import expm
tile, results = family.expand("Header", 100).sections["Tile"], []
for s in 2j * np.pi * sweep:
    z, y = (tile.resistance + s * tile.inductance) / 50, s * tile.capacitance * 50
    t = expm(np.block([[0 * z, z], [y, 0 * y]]))
    a, b, c, d = t[:100, :100], t[:100, 100:], t[100:, :100], t[100:, 100:]
    p = np.linalg.inv(a + b + c + d)
    results.append(np.block([[(a + b - c - d) @ p, 2 * p.T], [2 * p, -p @ (a - b + c - d)]]))
"""


def main(folder):
    print_machine()
    ours = in_fresh_process(SETUP, "family.network('Header', sweep, pins=100)")
    peer = in_fresh_process(SETUP, CHAIN_MATRICES)
    table("200 ports, 0 to 10 GHz", "Time", "Peak memory")
    row("touchstone-lark", f"{ours[0]:.1f} s", f"{ours[1]:.0f} MB")
    row("Chain matrices with `scipy.linalg.expm`", f"{peer[0]:.1f} s", f"{peer[1]:.0f} MB")
    row("Ours / theirs", f"{ours[0] / peer[0]:.2f}", f"{ours[1] / peer[1]:.2f}")

    network, path = icm.load(MODEL).network("Header", SWEEP, pins=100), folder / "header.ts"
    table("File, RI, all digits", "Values a point", "Largest error", "Size", "`load`")
    forms = [("Full", network, "Full"), ("Lower", network, "Lower")]
    forms += [(f"Sparse, tolerance {t:g}", network.compress(t), "Lower") for t in (1e-6, 1e-3)]
    for title, data, part in forms:
        sparse = data.sparse
        tl.dump(data, path, matrix_format=part, sparse=bool(sparse))
        values = len(sparse.labels) if sparse else 40_000 if part == "Full" else 20_100
        error = np.abs(tl.load(path).matrix - network.matrix).max()
        (time,) = best_times(lambda: tl.load(path), rounds=2)
        row(title, f"{values:,}", f"{error:.2g}", megabytes(path), f"{time:.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
