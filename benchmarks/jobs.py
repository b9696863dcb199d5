"""Quality beside scikit-rf, and selecting from a wide sparse file: python benchmarks/jobs.py"""

import tempfile
from functools import partial
from pathlib import Path

import files
import numpy as np
from measuring import best_times, in_fresh_process, print_machine, row, table
from skrf.calibration.deembedding import IEEEP370_FD_QM

import touchstone_lark as tl


def compare_quality(folder):
    table("Quality", "touchstone-lark", "scikit-rf", "Times as fast")
    for ports, points in ((4, 10001), (32, 501)):
        network = tl.load(files.dense(folder / f"a.s{ports}p", ports, points))
        # Some points are passive and some are not, as in measured data.
        gain = np.median(np.linalg.norm(network.matrix, 2, axis=(1, 2)))
        network = network.replace(matrix=network.matrix / gain)
        peer = partial(IEEEP370_FD_QM().check_se_quality, network.to_skrf())
        np.testing.assert_allclose(network.quality().passivity, peer()["passivity"]["value"])
        ours, theirs = best_times(network.quality, peer, rounds=3)
        row(
            f"{ports} ports, {points:,} points",
            f"{ours:.3f} s",
            f"{theirs:.2f} s",
            f"{theirs / ours:.0f}",
        )


def compare_select(folder):
    load = f"tl.load({str(files.sparse(folder / 'a.ts', 100_000))!r})"
    table("Peak memory, 1,000 sparse ports", "`load`", "With `select` of 4 ports", "Ratio")
    setup = "import touchstone_lark as tl"
    alone, both = (
        in_fresh_process(setup, code)[1] for code in (load, f"{load}.select([9, 2, 500, 4])")
    )
    row("100,000 index-pairs", f"{alone:.0f} MB", f"{both:.0f} MB", f"{both / alone:.2f}")


if __name__ == "__main__":
    print_machine()
    with tempfile.TemporaryDirectory() as scratch:
        compare_quality(Path(scratch))
        compare_select(Path(scratch))
