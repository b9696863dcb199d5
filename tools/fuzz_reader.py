"""Coverage-guided fuzzing of both readers. Needs atheris.

mkdir corpus && python -m tools.fuzz_reader corpus spec_examples -max_total_time=600
"""

import io
import sys
import warnings

import atheris

with atheris.instrument_imports(include=["touchstone_lark"]):
    from touchstone_lark import TouchstoneError, TouchstoneWarning, check, dumps, icm, loads
    from touchstone_lark._limits import Limits
    from touchstone_lark.diagnostics.findings import FatalFaultError
    from touchstone_lark.syntax.decoding import Text
    from touchstone_lark.syntax.parser import parse_text

SMALL = Limits(dense_bytes=10**7)
NAMES = (None, "a.s1p", "a.s2p", "a.s3p")


def statements(data: bytes, piece_size: int, scanning: bool) -> object:
    try:
        return parse_text(Text(io.BytesIO(data), "!", piece_size), SMALL, scanning)[0].statements
    except FatalFaultError:
        return None


def touchstone(data: bytes) -> None:
    name = NAMES[len(data) % len(NAMES)]
    scanned = statements(data, 1 + len(data) % 97, scanning=True)
    assert scanned in (None, statements(data, len(data) + 1, scanning=False))
    findings = check(io.BytesIO(data), name=name)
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
