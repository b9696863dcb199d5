"""Coverage-guided fuzzing of both readers. Needs atheris.

mkdir corpus && python -m tools.fuzz_reader corpus spec_examples -max_total_time=600
"""

import sys
import warnings

import atheris

with atheris.instrument_imports(include=["touchstone_lark"]):
    from touchstone_lark import TouchstoneError, TouchstoneWarning, dumps, icm, loads
    from touchstone_lark._limits import Limits
    from touchstone_lark.outline.file import Request
    from touchstone_lark.reading.examining import examine

SMALL = Limits(dense_bytes=10**7)
NAMES = (None, "a.s1p", "a.s2p", "a.s3p")


def touchstone(data: bytes) -> None:
    name = NAMES[len(data) % len(NAMES)]
    plain, findings = examine(lambda: data, Request(name), piece_size=0)
    bulk, bulk_findings = examine(lambda: data, Request(name), piece_size=1 + len(data) % 97)
    assert (bulk.document, bulk_findings) == (plain.document, findings)
    assert all(f"{d.message}{d.hint}{d.excerpt}".isprintable() for d in findings)
    text = dumps(loads(data, name=name, limits=SMALL), sort=True, repeats="first")
    try:
        loads(text, strict=True)
    except TouchstoneError as error:
        raise AssertionError("what was written does not conform") from error


def connector(data: bytes) -> None:
    family = icm.loads(data, limits=SMALL)
    family.network(family.models[0], [0, 1e9], pins=6 if b"Auto" in data else None)


def try_one(data: bytes) -> None:
    with warnings.catch_warnings(action="error"):
        warnings.simplefilter("ignore", TouchstoneWarning)
        try:
            (connector if b"Cn_" in data else touchstone)(data)
        except TouchstoneError:
            return


if __name__ == "__main__":
    atheris.Setup(sys.argv, try_one)
    atheris.Fuzz()
