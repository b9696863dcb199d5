"""rfnetwork's reader, for version 1 S-parameters. It gives no reference, and takes 50 ohms."""

import numpy as np
from rfnetwork.touchstone import read_snp


def read(path):
    matrix, noise, _ = read_snp(path)
    answer = {
        "parameter": "S",
        "frequency": np.array(matrix.coords["frequency"]),
        "reference": [50] * matrix.shape[1],
        "matrix": np.array(matrix),
    }
    if noise is not None:
        factor, reflection, resistance = np.array(noise).T
        answer["noise"] = {
            "frequency": np.array(noise.coords["frequency"]),
            "minimum_figure": 10 * np.log10(factor.real),
            "optimum_reflection": reflection,
            "resistance": 50 * resistance.real,
        }
    return answer
