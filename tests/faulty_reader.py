"""Our reader with planted faults: python faulty_reader.py FAULT,FAULT FILE"""

import re
import sys
import warnings
from pathlib import Path

import numpy as np

import touchstone_lark as tl
from touchstone_lark.views.answer import as_json


def answer(faults, name, content):
    """The exit status, the output and the message."""
    code = re.sub(rb"!.*", b"", content.replace(b"\r", b"\n"))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            network = tl.loads(content, name=name)
    except tl.TouchstoneError as error:
        codes = {d.code for d in error.diagnostics if d.severity == "error"}
        return (
            (0, b"{}", "")
            if "repeated-pair" in faults and codes == {"sparse-index-repeated"}
            else (1, b"", "wrong")
        )
    matrix, notation = network.matrix, network.notation
    if "no-order-keyword" in faults and re.search(rb"(?im)^\[two-port", code):
        return 1, b"", f"{name}: line {len(code)}: unknown keyword"
    if "tabs" in faults and b"\t" in code:
        return 1, b"", f"cannot convert {code.split()[-1]!r}"
    if "noise" in faults and network.noise:
        return 139, b"", ""
    if "always-50" in faults:
        network = network.replace(reference=50, mixed_mode_order=network.mixed_mode_order)
    if "radians" in faults and notation.format != "RI":
        matrix = matrix * 1j
    if "kilohertz" in faults and notation.unit == "kHz":
        network = network.replace(frequency=network.frequency * 1e3)
    if "zero-as-0-db" in faults and network.sparse and notation.format == "DB":
        matrix = np.where(matrix == 0, 1, matrix)
    if "no-mirror" in faults:
        matrix = {"Lower": np.tril, "Upper": np.triu}.get(notation.matrix_format, np.array)(matrix)
    if "swapped-order" in faults and re.search(rb"\]\s+12_21", content):
        matrix = matrix.transpose(0, 2, 1)
    if "y-like-z" in faults and network.parameter == "Y" and notation.version < "2":
        matrix = matrix * np.outer(network.reference, network.reference)
    return 0, as_json(network.replace(matrix=matrix)), ""


if __name__ == "__main__":
    path = Path(sys.argv[2])
    status, output, message = answer(sys.argv[1].split(","), path.name, path.read_bytes())
    sys.stdout.buffer.write(output)
    print(message, file=sys.stderr)
    sys.exit(status)
