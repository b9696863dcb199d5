"""The JSON that `decode` prints. spec_examples/answer.schema.json describes it."""

import json
import re
from typing import Any

import numpy as np
import orjson

from touchstone_lark.network.arrays import Ohms
from touchstone_lark.network.model import Network

FORMAT_VERSION = 1


def as_json(network: Network) -> bytes:
    noise, sparse, impedance = network.noise, network.sparse, network.port_impedance
    answer = {
        "format_version": FORMAT_VERSION,
        "parameter": network.parameter,
        "frequency": _numbers(network.frequency),
        "reference": _numbers(network.reference),
        "matrix": _numbers(network.matrix),
        "mixed_mode_order": network.mixed_mode_order,
        "noise": noise
        and {
            "frequency": _numbers(noise.frequency),
            "minimum_figure": _numbers(noise.minimum_figure),
            "optimum_reflection": _numbers(noise.optimum_reflection),
            "resistance": _numbers(noise.resistance),
            "reference": _numbers(np.array([noise.reference])).tolist()[0],
        },
        "version": network.notation and network.notation.version,
        "port_names": network.port_names,
        "port_impedance": None if impedance is None else _numbers(impedance),
        "sparse": sparse and {"labels": sparse.labels, "index_pairs": sparse.index_pairs},
    }
    text = orjson.dumps(answer, option=orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_APPEND_NEWLINE)
    # JSON may hold these raw, but a terminal acts on some of them.
    if text.isascii() and b"\x7f" not in text:
        return text
    return re.sub("[^\n -~]", lambda c: json.dumps(c[0])[1:-1], text.decode()).encode()


def _numbers(array: Ohms) -> Any:
    """Complex values as [re, im]. JSON has no nan or inf, so those become strings."""
    array = np.ascontiguousarray(array)
    if np.iscomplexobj(array):
        array = array.view(float).reshape(*array.shape, 2)
    finite = np.isfinite(array)
    if finite.all():
        return array
    mixed = array.astype(object)
    mixed[~finite] = [str(value) for value in array[~finite]]
    return mixed.tolist()
