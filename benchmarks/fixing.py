"""Each kind of fix at one and ten times the size: python benchmarks/fixing.py"""

import io

from measuring import best_times, print_machine, row, table

import touchstone_lark as tl
from touchstone_lark.editing.fixes import FIXES

SIZE = 500
LIMITS = tl.Limits(errors=100 * SIZE)


def points(count, form="{} 0.5 0\n"):
    return "".join(form.format(number + 1) for number in range(count))


def version_2(
    count, header="", data=None, ports=1, version="2.0", options="# Hz RI", end="[End]\n"
):
    data = points(count) if data is None else data
    counts = f"[Number of Ports] {ports}\n[Number of Frequencies] {data.count(chr(10))}\n"
    return f"[Version] {version}\n{options}\n{counts}{header}[Network Data]\n{data}{end}"


def repeated(line):
    return lambda count: version_2(count, f"{line}\n" * count)


def sparse(count, form="a{0}: ({0},{0})\n", version="2.1", late=""):
    mapping = f"[Number of Sparse Labels] {count}\n[Sparse Matrix Mapping]\n{points(count, form)}"
    return version_2(count, mapping + late, f"1{' 0.5 0' * count}\n", count, version)


def modes(count):
    order = f"[Mixed-Mode Order]\n{points(count, 'X{};' + chr(10))}"
    return sparse(count, late=order)


def two_port(options, count):
    return f"{options}\n{points(count, '{} 0.1 0 0.5 0.1 0.5 0.2 0.2 0' + chr(10))}"


FILES = {
    "text-encoding": lambda n: ("# RI\n" + points(n)).encode("utf-16"),
    "non-ascii": lambda n: "# RI\n" + points(n, "{}\xa00.5 0\n"),
    "title-line": lambda n: "A title\n" * n + "# RI\n" + points(n),
    "hash-comment": lambda n: "# RI\n" + points(n, "{} 0.5 0\n# a remark\n"),
    "spreadsheet-separators": lambda n: "# RI\n" + points(n, "{},0.5,0\n"),
    "decimal-comma": lambda n: "# RI\n" + points(n, "{} 0,5 0\n"),
    "fortran-exponent": lambda n: "# RI\n" + points(n, "{} 5D-1 0\n"),
    "keyword-spelling": repeated("[Number_of_Ports] 1"),
    "keyword-indented": repeated(" [Number of Ports] 1"),
    "argument-spacing": repeated("[Number of Ports]1"),
    "argument-line": repeated("[Number of Ports]\n1"),
    "data-on-keyword-line": lambda n: version_2(n).replace("Data]\n", "Data] "),
    "keyword-order": lambda n: version_2(n, end="[Reference] 50\n[End]\n"),
    "keyword-missing": lambda n: version_2(n).replace("[Network Data]\n", ""),
    "end-missing": lambda n: version_2(n, end=""),
    "two-port-order-unexpected": lambda n: version_2(n, "[Two-Port Data Order] 12_21\n"),
    "keyword-repeated": repeated("[Number of Ports] 1"),
    "mixed-mode-draft-syntax": modes,
    "resistance-spacing": lambda n: "# RI R50\n1 0.1 0\n2 0.2 0\n" * n,
    "resistance-unit": lambda n: "# RI R 50 Ohms\n1 0.1 0\n2 0.2 0\n" * n,
    "resistance-list-not-last": lambda n: two_port("# R 50 75 RI", n),
    "resistance-list-in-version-2": lambda n: sparse(n).replace(" RI", " RI R" + " 50" * n),
    "sparse-spacing": lambda n: sparse(n, "a{0}:({0},{0})\n"),
    "sparse-version": lambda n: sparse(n, version="2.0"),
    "sparse-keyword-order": lambda n: sparse(n, late="[Matrix Format] Lower\n"),
    "line-wrapping": lambda n: "# RI\n" + points(n, "{}" + " 0.5 0" * 25 + "\n"),
}


def seconds(code, size):
    text = FILES[code](size)
    content = text if isinstance(text, bytes) else text.encode()

    def codes(data):
        return {found.code for found in tl.check(io.BytesIO(data), limits=LIMITS)}

    assert code in codes(content) - codes(tl.fix(io.BytesIO(content), limits=LIMITS)), code
    return best_times(
        lambda: codes(content), lambda: tl.fix(io.BytesIO(content), limits=LIMITS), rounds=3
    )


if __name__ == "__main__":
    print_machine()
    table("Rule", "Fixing the larger file", "Checking grows", "Fixing grows")
    for code in FIXES:
        (check, fix), (large_check, large_fix) = (seconds(code, n) for n in (SIZE, 10 * SIZE))
        row(code, f"{large_fix:.3f} s", f"{large_check / check:.1f}", f"{large_fix / fix:.1f}")
