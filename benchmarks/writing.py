"""Writing beside scikit-rf, and what a sparse mapping saves: python benchmarks/writing.py"""

import tempfile
from functools import partial
from itertools import count, repeat
from pathlib import Path

import numpy as np
from measuring import best_times, megabytes, print_machine, row, table

import touchstone_lark as tl


def connector(pins, points=1001):
    """Like pins in a row, each coupled to two neighbours a side. The outer pins differ."""
    traces = np.random.default_rng(0).uniform(-0.1, 0.1, (2, 2, 3, points, 2)) @ [1, 1j]
    matrix = np.zeros((points, 2 * pins, 2 * pins), complex)
    for row_, column in np.ndindex(2 * pins, 2 * pins):
        (side, pin), (other_side, other) = divmod(row_, pins), divmod(column, pins)
        if abs(pin - other) <= 2:
            outer = bool({pin, other} & {0, pins - 1})
            matrix[:, row_, column] = traces[int(side != other_side), int(outer), abs(pin - other)]
    return tl.Network(np.arange(1, points + 1) * 1e7, matrix)


def main(folder):
    print_machine()
    matrix = np.random.default_rng(0).uniform(-0.3, 0.3, (2000, 16, 16, 2)) @ [1, 1j]
    network = tl.Network(np.arange(1, 2001) * 1e7, matrix)
    peer = network.to_skrf()
    table("16 ports, 2,000 points", "touchstone-lark", "scikit-rf", "Times as fast")
    for format, tolerance in (("RI", 0), ("DB", 1e-14)):
        for target, numbers in (("a new file", count()), ("over an old file", repeat(0))):
            names = (str(folder / f"{format}{number}.s16p") for number in numbers)
            ours, theirs = best_times(
                lambda f=format, n=names: tl.dump(network, next(n), format=f),
                lambda f=format, n=names: peer.write_touchstone(next(n), form=f.lower()),
            )
            row(f"{format}, {target}", f"{ours:.3f} s", f"{theirs:.3f} s", f"{theirs / ours:.1f}")
        for path in (folder / f"{format}{number}.s16p" for number in (2, 3)):
            np.testing.assert_allclose(tl.load(path).matrix, matrix, rtol=tolerance)

    table("Connector, 1,001 points", "Values a point", "Size", "`load`", "`load(...).matrix`")
    for pins in (8, 64):
        network, ports = connector(pins), 2 * pins
        mapping = network.compress().sparse
        pairs = sum(map(len, mapping.index_pairs))
        for title, values, options in (
            ("Full", ports**2, {}),
            ("Lower", ports * (ports + 1) // 2, {"matrix_format": "Lower"}),
            (
                f"sparse, {pairs} pairs",
                len(mapping.labels),
                {"matrix_format": "Lower", "sparse": True},
            ),
        ):
            path = folder / "connector.ts"
            tl.dump(network, path, **options)
            times = best_times(partial(tl.load, path), lambda path=path: tl.load(path).matrix)
            shown = (f"{1000 * time:,.1f} ms" for time in times)
            row(f"{pins} pins, {title}", f"{values:,}", megabytes(path), *shown)

    table("Finding the mapping, 51 points", "Elements", "Exact", "Tolerance 1e-4")
    for pins in (50, 158, 500):
        network = connector(pins, points=51)
        noise = np.random.default_rng(1).uniform(-1e-6, 1e-6, network.matrix.shape)
        noisy = network.replace(matrix=network.matrix * (1 + noise))
        times = best_times(network.compress, partial(noisy.compress, 1e-4), rounds=1)
        row(f"{pins} pins", f"{4 * pins**2:,}", *(f"{time:.3f} s" for time in times))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
