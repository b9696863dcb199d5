"""Lets `conform` and `fuzz` test scikit-rf's reader: touchstone-lark fuzz -- python THIS_FILE"""

import json
import sys

import numpy as np
from skrf import network
from skrf.io.touchstone import Touchstone


def pairs(values):
    return np.stack([values.real, values.imag], axis=-1).tolist()


# An exception ends Python with status 1, which is how the protocol rejects a file.
file = Touchstone(sys.argv[-1])
parameter = file.parameter.upper()
# scikit-rf turns every type into S, and the protocol asks for the file's own.
matrix = file.s if parameter == "S" else getattr(network, f"s2{file.parameter}")(file.s, file.z0)
stated = file.resistance if file.reference is None else file.reference
answer = {
    "parameter": parameter,
    "frequency": file.f.tolist(),
    "reference": pairs(np.broadcast_to(stated, file.rank)),
    "matrix": pairs(matrix),
}
if file.noise is not None:
    hertz, figure, size, degrees, resistance = file.noise.T
    answer["noise"] = {
        "frequency": hertz.tolist(),
        "minimum_figure": figure.tolist(),
        "optimum_reflection": pairs(size * np.exp(1j * np.radians(degrees))),
        "resistance": (
            resistance * (np.real(file.z0[0, 0]) if file.version == "1.0" else 1)
        ).tolist(),
    }
print(json.dumps(answer))
