"""rfnetwork's reader, for version 1 S-parameters. It gives no reference, so no noise in ohms."""

import numpy as np
from rfnetwork.touchstone import read_snp


def read(path):
    matrix, _, _ = read_snp(path)
    frequency = np.array(matrix.coords["frequency"])
    return {"parameter": "S", "frequency": frequency, "matrix": np.array(matrix)}
