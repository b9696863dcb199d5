"""A reader written from docs/porting.md alone, into which one bug at a time can be planted."""

import cmath
import math
import re

BUGS = """lower-case-ending first-ending one-digit-ports header-of-1000-lines line-of-4096
sweep-of-1024 flush-to-zero decibel-floor whole-resistance whole-hertz single-precision
noise-in-gigahertz noise-by-50 noise-by-last-port noise-scaled-in-2 noise-in-file-format
noise-needs-a-fall one-digit-descriptors drops-short-point ignores-extra-points ignores-lost-points
ignores-noise-count last-option-line options-by-position case-sensitive-options ri-by-default
kilo-as-mega ten-log radians rows-first ignores-data-order upper-as-lower no-mirror y-like-z
scales-version-2 hybrid-like-z ignores-reference reference-on-one-line only-line-feeds
only-whole-line-comments reads-information any-reference-count any-resistance hybrid-of-any-size
""".split()  # noqa: SIM905


def insist(condition):
    if not condition:
        raise ValueError("rejected")


def lines_of(text, bug):
    lines = text.split("\n") if bug == "only-line-feeds" else re.split(r"\r\n?|\n", text)
    if bug == "header-of-1000-lines":
        insist(any("#" in line for line in lines[:1000]))
    if bug == "line-of-4096":
        lines = [line[:4096] for line in lines]
    if bug == "only-whole-line-comments":
        return [line.strip() for line in lines if line.strip()[:1] not in ("", "!")]
    return [code for line in lines if (code := line.partition("!")[0].strip())]


def options_of(line, bug):
    words = (line if bug == "case-sensitive-options" else line.upper())[1:].replace("Hz", "HZ")
    words = words.replace("kHZ", "KHZ").split()
    if bug == "options-by-position":
        return *words[:3], [float(word) for word in words[4:]]

    def one_of(choices, default):
        return next((word for word in words if word in choices), default)

    after_r = words[words.index("R") + 1 :] if "R" in words else ["50"]
    ohms = [float(word) for word in after_r if word[0] not in "GMKHSYZDR"]
    format = one_of(("RI", "MA", "DB"), "RI" if bug == "ri-by-default" else "MA")
    return one_of(("HZ", "KHZ", "MHZ", "GHZ"), "GHZ"), one_of([*"SYZHG"], "S"), format, ohms


def sections_of(lines, bug):
    """The option line, and for each keyword its lines as words. Version 1 has only data."""
    sections, name, options, informs = {"network data": []}, "network data", [], False
    for line in lines:
        keyword = re.match(r"\[(.*?)\](.*)", line.lower())
        if keyword and keyword[1].endswith(" information"):
            informs = keyword[1].startswith("begin") and bug != "reads-information"
            name = "network data"
        elif informs:
            continue
        elif keyword:
            name = keyword[1]
            sections.setdefault(name, []).extend([keyword[2].split()] * bool(keyword[2].strip()))
        elif line[0] == "#":
            options.append(line)
        elif not (name == "reference" and bug == "reference-on-one-line"):
            sections[name].append(line.split())
    return options[-(bug == "last-option-line")], sections


def ports_of(name, rows, bug):
    pattern = {
        "first-ending": r"(?i)\.s(\d+)",
        "one-digit-ports": r"(?i)(\d)p$",
    }.get(bug, r"(?i)\.s(\d+)p$")
    insist(bug != "lower-case-ending" or not name.endswith("P"))
    if named := re.search(pattern, name):
        return int(named[1])
    size = len(rows[0])
    for row in rows[1:]:
        if len(row) % 2:
            break
        size += len(row)
    return math.isqrt(size // 2)


def value(format, first, second, bug):
    if format == "RI":
        number = complex(first, second)
    else:
        first = max(first, -300) if bug == "decibel-floor" else first
        size = 10 ** (first / (10 if bug == "ten-log" else 20)) if format == "DB" else first
        number = cmath.rect(size, second if bug == "radians" else math.radians(second))
    if bug == "single-precision":
        number = complex(f"{number:.7g}")
    return 0j if bug == "flush-to-zero" and abs(number) < 1e-20 else number


def elements_of(ports, shape, order, bug):
    every = [(i, j) for i in range(ports) for j in range(ports)]
    if shape != "full":
        is_lower = shape == "lower" or bug == "upper-as-lower"
        return [(i, j) for i, j in every if (j <= i if is_lower else j >= i)]
    rows_first = bug == "rows-first" or (order == "12_21" and bug != "ignores-data-order")
    return every if ports != 2 or rows_first else [(j, i) for i, j in every]


def scale(parameter, ohms, element, bug):
    kind = {"y-like-z": {"Y": "Z"}, "hybrid-like-z": {"H": "Z"}}.get(bug, {}).get(
        parameter, parameter
    )
    powers = (
        {"S": 0, "Z": 1, "Y": -1, "H": 1 - 2 * port, "G": 2 * port - 1}[kind] for port in element
    )
    return math.prod(ohms[port] ** (power / 2) for port, power in zip(element, powers, strict=True))


def noise_of(rows, hertz, format, ohms, is_2, bug):
    insist(all(len(row) == 5 for row in rows))
    by = {"noise-by-50": 50, "noise-by-last-port": ohms[-1]}.get(bug, ohms[0])
    format = format if bug == "noise-in-file-format" else "MA"
    return {
        "frequency": [row[0] * (1e9 if bug == "noise-in-gigahertz" else hertz) for row in rows],
        "minimum_figure": [row[1] for row in rows],
        "optimum_reflection": [value(format, *row[2:4], None) for row in rows],
        "resistance": [row[4] * (1 if is_2 and bug != "noise-scaled-in-2" else by) for row in rows],
    }


def read(text, name, bug=None):
    option_line, sections = sections_of(lines_of(text, bug), bug)
    unit, parameter, format, ohms = options_of(option_line, bug)
    said = {key: [word for row in rows for word in row] for key, rows in sections.items()}
    rows, noise = (
        [list(map(float, row)) for row in sections.get(key, ())]
        for key in ("network data", "noise data")
    )
    is_2 = "version" in said
    ports = int(said["number of ports"][0]) if is_2 else ports_of(name, rows, bug)
    insist(ports == 2 or parameter not in "HG" or bug == "hybrid-of-any-size")
    ohms = list(map(math.floor, ohms)) if bug == "whole-resistance" else ohms
    reference = ohms * (ports // len(ohms))
    if "reference" in said and bug != "ignores-reference":
        reference = list(map(float, said["reference"]))
    insist(len(reference) == ports or bug == "any-reference-count")
    insist(min(reference + ohms) > 0 or bug == "any-resistance")

    if ports == 2 and not is_2:
        for index in range(1, len(rows)):
            now, before = rows[index][0], rows[index - 1][0]
            if len(rows[index]) == 5 and (
                now < before or (now == before and bug != "noise-needs-a-fall")
            ):
                rows, noise = rows[:index], rows[index:]
                break
    shape = said.get("matrix format", ["full"])[0]
    elements = elements_of(ports, shape, said.get("two-port data order", [""])[0], bug)
    numbers, size = [number for row in rows for number in row], 1 + 2 * len(elements)
    insist(len(numbers) % size == 0 or bug == "drops-short-point")
    points = [numbers[k * size : (k + 1) * size] for k in range(len(numbers) // size)]
    extra = len(points) - int(said.get("number of frequencies", [len(points)])[0])
    insist(extra == 0 or bug == ("ignores-extra-points" if extra > 0 else "ignores-lost-points"))
    insist(
        len(noise) == int(said.get("number of noise frequencies", [len(noise)])[0])
        or bug == "ignores-noise-count"
    )
    points = points[:1024] if bug == "sweep-of-1024" else points

    matrices = []
    for point in points:
        matrices.append(matrix := [[0j] * ports for _ in range(ports)])
        for index, (i, j) in enumerate(elements):
            matrix[i][j] = value(format, *point[1 + 2 * index : 3 + 2 * index], bug)
            if parameter != "S" and (not is_2 or bug == "scales-version-2"):
                matrix[i][j] *= scale(parameter, reference, (i, j), bug)
            if shape != "full" and bug != "no-mirror":
                matrix[j][i] = matrix[i][j]
    hertz = {"HZ": 1, "KHZ": 1e6 if bug == "kilo-as-mega" else 1e3, "MHZ": 1e6, "GHZ": 1e9}[unit]
    order = said.get("mixed-mode order")
    if order and bug == "one-digit-descriptors":
        order = [re.sub(r"(\d)\d+", r"\1", word) for word in order]
    return {
        "parameter": parameter,
        "frequency": [
            round(p[0] * hertz) if bug == "whole-hertz" else p[0] * hertz for p in points
        ],
        "reference": reference,
        "matrix": matrices,
        "mixed_mode_order": order,
        "noise": noise_of(noise, hertz, format, ohms, is_2, bug) if noise else None,
    }
