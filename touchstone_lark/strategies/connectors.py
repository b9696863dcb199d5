"""Valid, passive connector models."""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

import numpy as np
from hypothesis import strategies as st
from numpy.typing import NDArray

from touchstone_lark.strategies.samples import ModelSample

Matrix = NDArray[np.float64]

# Each matrix's keyword, the power of ten of its numbers, and ways to write that.
_KINDS = (
    ("[Resistance Matrix]", -3, ("m", "mOhm", "e-3")),
    ("[Inductance Matrix]", -9, ("n", "nH", "e-9", "E-3u")),
    ("[Capacitance Matrix]", -12, ("p", "pF", "e-12", "e3f")),
)
_HEADER = """\
[IBIS_Cn_Model_Ver] 0.955
[File Name] sample.icm
[File Rev] 0.1
[Date] January 1, 2026
[Source] Generated values; not a real part.
[Begin_Cn_Model_Family]
[Begin_Cn_Family_Description]
A generated connector.
[End_Cn_Family_Description]
[Manufacturer] None
[Redistribution] Yes
[Begin_Cn_Model_List]
Sample Mated 100ps
[End_Cn_Model_List]"""


class _Shape(NamedTuple):
    rows: int
    columns: int
    coupled: bool
    swath: tuple[int, int] | None
    auto_map: bool


@st.composite
def valid_models(draw: st.DrawFn, *, max_rows: int = 3, max_columns: int = 5) -> ModelSample:
    """Passive connector models that conform, each with its matrices.

    Args:
        max_rows: The most rows of pins.
        max_columns: The most columns of pins.
    """
    rows, columns = draw(st.integers(1, max_rows)), draw(st.integers(1, max_columns))
    swath = None
    if draw(st.booleans()):
        swath = draw(st.integers(1, rows)), draw(st.integers(1, columns))
    shape = _Shape(rows, columns, draw(st.booleans()), swath, bool(swath) and draw(st.booleans()))
    random = Random(draw(st.integers(0, 2**32)))
    size = swath[0] * swath[1] if swath else rows * columns
    names = ["Body", "2", "Full_matrix1"][: draw(st.integers(1, 3))]
    lines, sections = [_HEADER, *_model(shape, names, random)], {}
    lines += [] if shape.auto_map else _maps(shape, random)
    for name in names:
        section, sections[name] = _section(name, size, shape, random)
        lines += section
    text = "\n".join([*lines, "[End_Cn_Model_Family]", "[End]", ""])
    if draw(st.booleans()):
        text = text.replace("[Date]", "[Comment Char] #_char\n[Date]").replace("|", "#")
    if draw(st.booleans()):
        text = text.replace("[Begin_Cn_", "[BEGIN cn ").replace("\n", "\r\n")
    return ModelSample(text, "sample.icm", "Sample", rows * columns, sections, swath is not None)


def _model(shape: _Shape, names: list[str], random: Random) -> Iterator[str]:
    rows, columns, coupled, swath, auto_map = shape
    count = rows * columns
    maps, kind = "NA NA" if auto_map else "Pins Grid", "MLM" if coupled else "SLM"
    yield f"[Begin_Cn_Model] Sample {maps} {kind}"
    yield f"[Cn_Number_of_Conductors] {count}" + (f" to {count + 10 * rows}" if auto_map else "")
    yield f"[Cn_Columns_of_Pins] {'VARIABLE' if auto_map else columns}"
    yield f"[Cn_Rows_of_Pins] {rows} | from the top"
    if auto_map:
        yield "[Begin_Cn_Auto_Map]"
        for row in range(1, rows + 1):
            signal = random.choice(("GND", f"net(LASTCOL*{row}+i+1)"))
            yield f"(i*{rows}+{row}) R{row}_(i+1) {signal}"
        yield "[End_Cn_Auto_Map]"
    if swath:
        edges = [random.randint(0, (size - 1) // 2) for size in swath[::-1] for _ in range(2)]
        yield f"[Begin_Cn_Swath] {' '.join(map(str, (*swath, *edges)))}\n[End_Cn_Swath]"
    is_stub = False
    for name in names:
        is_stub = not is_stub and random.random() < 0.4
        sections = name, random.choice(names)
        steps = [f"{random.choice(('1', '0.5', '2.5', '250m'))} {section}" for section in sections]
        pairs = random.choice((" ", " /\n  ")).join(steps[: random.randint(1, 2)])
        yield f"{'Cn_Stub' if is_stub else 'Cn_Section'} {pairs}"
    yield "[End_Cn_Model] Sample"


def _maps(shape: _Shape, random: Random) -> Iterator[str]:
    grid = [[f"R{row}_{column}" for column in range(shape.columns)] for row in range(shape.rows)]
    names = [name for row in grid for name in row]
    yield "[Begin_Cn_Pin_Map] Pins"
    for index, name in zip(random.sample(range(len(names)), len(names)), names, strict=True):
        yield f"{index + 1} {name} {random.choice(('', 'data', 'GND', 'POWER'))}".rstrip()
    yield "[End_Cn_Pin_Map]\n[Begin_Cn_Phy_Map] Grid"
    for number, row in enumerate(grid, 1):
        yield f"[PhyRow] {number}"
        yield from (" ".join(row[start : start + 8]) for start in range(0, len(row), 8))
    yield "[End_Cn_Phy_Map] Grid"


def _section(
    name: str, size: int, shape: _Shape, random: Random
) -> tuple[list[str], tuple[Matrix, ...]]:
    method = random.choice(("Lumped", "distributed"))
    lines, matrices = [f"[Begin_Cn_Section] {name}", f"[Derivation Method] {method}"], []
    for keyword, power, suffixes in _KINDS:
        formats = ("Diagonal", "Banded", "Sparse", "Full") if shape.coupled else ("Diagonal",)
        format = random.choice(formats)
        band = {"Diagonal": 0, "Banded": random.randrange(size)}.get(format, size - 1)
        wraps = format == "Banded" and 0 < band <= (size - 1) // 2 and not shape.swath
        # Couplings this weak stay below the diagonal however a swath is expanded.
        strongest = {-3: 0, -9: 0.2, -12: -0.2}[power] / size
        lines += [f"{keyword} {format}_matrix", *[f"[Bandwidth] {band}"] * (format == "Banded")]
        matrix = np.zeros((size, size))
        for i in range(size):
            lines += [f"[Row] {i + 1}"] * (format != "Diagonal")
            for j in (j % size for j in range(i, i + band + 1) if wraps or j < size):
                if format == "Sparse" and i != j and random.random() < 0.5:
                    continue
                digits = f"{random.uniform(1, 4) if i == j else random.random() * strongest:.4f}"
                matrix[i, j] = matrix[j, i] = float(f"{digits}e{power}")
                lines.append(f"{j + 1} " * (format == "Sparse") + digits + random.choice(suffixes))
        matrices.append(matrix)
    return [*lines, f"[End_Cn_Section] {name}"], tuple(matrices)
