"""Makes the files that are measured, without the library's writer."""

import numpy as np


def _points(ports, points, format, number, kinds=500):
    """Each point as its lines. A few random matrices repeat, which keeps 500 MB quick to make."""
    random = np.random.default_rng(0)
    width = 8 if ports > 1 else 2
    blocks = []
    for _ in range(min(points, kinds)):
        pairs = random.uniform(-0.3, 0.3, (ports * ports, 2))
        if format == "DB":
            pairs = pairs * [100, 600] - [35, 0]
        rows = pairs.reshape(-1, width)
        blocks.append([" ".join(number % value for value in row) for row in rows])
    for k in range(points):
        first, *rest = blocks[k % len(blocks)]
        yield [f"{1e6 * (k + 1):.9e} {first}", *rest]


def dense(
    path, ports, points, format="RI", end="\n", after_point="", number="%.9e", unit="Hz", kinds=500
):
    with open(path, "w", newline="") as file:
        file.write(f"! Made for the benchmark{end}# {unit} S {format} R 50{end}")
        for lines in _points(ports, points, format, number, kinds):
            file.write(end.join(lines) + end + after_point)
    return path


def hfss(path, points):
    gamma, ohms = " 1.234567890e-02 8.765432109e+01" * 4, " 5.000000000e+01 0.000000000e+00" * 4
    comments = f"! Gamma{gamma}\n!{gamma}\n! Port Impedance{ohms}\n!{ohms}\n\n"
    return dense(path, 8, points, after_point=comments)


def faulty(path, points):
    return dense(path, 4, points, end="x\n")


def _header(ports, points):
    return (
        f"[Version] 2.1\n# Hz S RI\n[Number of Ports] {ports}\n[Number of Frequencies] {points}\n"
    )


def two_port_version_2(path, points):
    data = "".join(f"{line}\n" for (line,) in _points(2, points, "RI", "%.9e"))
    path.write_text(
        f"{_header(2, points)}[Two-Port Data Order] 21_12\n[Network Data]\n{data}[End]\n"
    )
    return path


def one_line(path, ports):
    with open(path, "w") as file:
        file.write(_header(ports, 1) + "[Network Data]\n1e9")
        file.writelines(" 1.234567890e-01 -9.876543210e-02" * ports for _ in range(ports))
        file.write("\n[End]\n")
    return path


def sparse(path, pairs, ports=1000, labels=100, points=201):
    cells = np.random.default_rng(0).choice(ports * ports, (labels, pairs // labels), replace=False)
    with open(path, "w") as file:
        file.write(_header(ports, points))
        file.write(f"[Number of Sparse Labels] {labels}\n[Sparse Matrix Mapping]\n")
        for label, group in enumerate(cells):
            file.write(
                f"{label}: " + " ".join(f"({c // ports + 1},{c % ports + 1})" for c in group)
            )
            file.write("\n")
        file.write("[Network Data]\n")
        file.writelines(f"{k + 1}e6{' 0.001 -0.002' * labels}\n" for k in range(points))
        file.write("[End]\n")
    return path
