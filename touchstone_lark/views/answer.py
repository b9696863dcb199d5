"""The JSON that `decode` prints. spec_examples/answer.schema.json describes it."""

import json
import re

import numpy as np

from touchstone_lark.diagnostics.rendering import doubt_as_json
from touchstone_lark.network.arrays import Ohms
from touchstone_lark.network.model import Network
from touchstone_lark.network.sparse import require_room
from touchstone_lark.scanner import print_rows

FORMAT_VERSION = 1
_NOT_FINITE = re.compile(rb"nan|-?inf")


def as_json(network: Network) -> bytes:
    noise, sparse, impedance = network.noise, network.sparse, network.port_impedance
    require_room(sparse, "the JSON", per_value=48, per_element=128)
    answer = {
        "format_version": FORMAT_VERSION,
        "parameter": network.parameter,
        "frequency": network.frequency,
        "reference": network.reference,
        "matrix": network.matrix,
        "mixed_mode_order": network.mixed_mode_order,
        "noise": noise
        and {
            "frequency": noise.frequency,
            "minimum_figure": noise.minimum_figure,
            "optimum_reflection": noise.optimum_reflection,
            "resistance": noise.resistance,
            "reference": np.array(noise.reference),
        },
        "version": network.notation and network.notation.version,
        "port_names": network.port_names,
        "port_impedance": impedance,
        "variables": network.variables,
        "doubts": list(map(doubt_as_json, network.doubts)),
        "sparse": sparse and {"labels": sparse.labels, "index_pairs": sparse.index_pairs},
    }
    return _encoded(answer) + b"\n"


def _encoded(value: object) -> bytes:
    if isinstance(value, np.ndarray):
        return _numbers(value)
    if isinstance(value, dict):
        return b"{%b}" % b",".join(_encoded(key) + b":" + _encoded(value[key]) for key in value)
    return json.dumps(value, separators=(",", ":")).encode()


def _numbers(array: Ohms) -> bytes:
    """Complex values as [re, im]. JSON has no nan or inf, so those become strings."""
    numbers = np.stack([array.real, array.imag], -1) if np.iscomplexobj(array) else array * 1.0
    # After each number of a row, as many lists close and open as end there.
    endings = [b","]
    for depth, size in enumerate(numbers.shape[:0:-1], 1):
        endings *= size
        endings[-1] = b"]" * depth + b"," + b"[" * depth
    text = print_rows(numbers, tuple(endings)).removesuffix(endings[-1])
    if not np.isfinite(numbers).all():
        text = _NOT_FINITE.sub(rb'"\g<0>"', text)
    return b"[" * numbers.ndim + text + b"]" * numbers.ndim
