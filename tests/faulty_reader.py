"""Our reader with one planted fault: python faulty_reader.py FAULT FILE"""

import re
import sys
import warnings
from pathlib import Path

import numpy as np

import touchstone_lark as tl
from touchstone_lark.views.answer import as_json


def answer(fault, name, content):
    """The JSON, or None to reject the file."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            network = tl.loads(content, name=name)
    except tl.TouchstoneError as error:
        codes = {d.code for d in error.diagnostics if d.severity == "error"}
        return b"{}" if fault == "repeated-pair" and codes == {"sparse-index-repeated"} else None
    matrix, notation = network.matrix, network.notation
    if fault == "zero-as-0-db" and network.sparse and notation.format == "DB":
        matrix = np.where(matrix == 0, 1, matrix)
    if fault == "no-mirror":
        matrix = {"Lower": np.tril, "Upper": np.triu}.get(notation.matrix_format, np.array)(matrix)
    if fault == "swapped-order" and re.search(rb"\]\s+12_21", content):
        matrix = matrix.transpose(0, 2, 1)
    if fault == "y-like-z" and network.parameter == "Y" and notation.version < "2":
        matrix = matrix * np.outer(network.reference, network.reference)
    return as_json(network.replace(matrix=matrix))


if __name__ == "__main__":
    path = Path(sys.argv[2])
    output = answer(sys.argv[1], path.name, path.read_bytes())
    sys.stdout.buffer.write(output or b"")
    sys.exit(output is None)
