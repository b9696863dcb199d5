"""scikit-rf's reader: touchstone-lark fuzz --python examples/skrf_adapter.py:read

As a program, it speaks the plain protocol: touchstone-lark conform -- python THIS_FILE
"""

import json
import sys
from unittest import mock

import numpy as np
from skrf import network
from skrf.io.touchstone import Touchstone


def read(path):
    # It leaves part of a triangle unset, so the answer would differ from run to run.
    with mock.patch("numpy.empty", np.zeros):
        file = Touchstone(path)
    kind = file.parameter.lower()
    stated = file.resistance if file.reference is None else file.reference
    answer = {
        "parameter": kind.upper(),
        "frequency": file.f,
        "reference": np.broadcast_to(stated, file.rank),
        # scikit-rf turns every type into S, and the protocol asks for the file's own.
        "matrix": file.s if kind == "s" else getattr(network, f"s2{kind}")(file.s, file.z0),
    }
    if file.noise is not None:
        hertz, figure, size, degrees, resistance = file.noise.T
        answer["noise"] = {
            "frequency": hertz,
            "minimum_figure": figure,
            "optimum_reflection": size * np.exp(1j * np.radians(degrees)),
            "resistance": resistance * (file.z0[0, 0].real if file.version == "1.0" else 1),
        }
    return answer


def write(given, path):
    """For conform --writer. scikit-rf holds every network as S."""
    peer = given.to_skrf()
    is_plain = (peer.z0 == peer.z0[0, 0]).all()
    peer.write_touchstone(path, version="1.0" if is_plain else "2.0")


def pairs(values):
    return np.stack([values.real, values.imag], axis=-1).tolist()


if __name__ == "__main__":
    # An exception ends Python with status 1, which is how the protocol rejects a file.
    print(json.dumps(read(sys.argv[-1]), default=pairs))
