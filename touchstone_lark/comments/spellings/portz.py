"""The PortZ comment of network analysers: the impedance that each port's data refers to."""

import cmath
import re
from collections.abc import Sequence

_LABEL = r"(?i)[;!\s]*Port[ _]?Z0?(?![a-z0-9])[\s:=]*(?=Port[ _]?[0-9]|P[0-9]|[-+.(0-9])"
_REAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?"
_ENTRY = rf"""(?ix) (?: P(?:ort)?[ _]?(?P<port>[0-9]{{1,9}}) \s*[:=]\s* )?
    \(? (?P<real>[-+]?(?>{_REAL}))
    (?: \s*(?P<sign>[-+])\s*
        (?: [ji]\s*\*?\s*(?P<before>[-+]?{_REAL}) | (?P<after>{_REAL})\s*[ji] ) )?
    \)? (?:\s*(?:ohms?|\u03a9|\u2126))? (?:[\s,;]+|$)"""
_GOES_ON = r"(?i)P(?:ort)?[ _]?[0-9]+\s*[:=]\s*[-+.(0-9]"
# The lines with which analysers explain the comment.
_ABOUT = r"(?i)Above PortZ|When reading, reference impedance value"


def may_be_in(lower_text: str) -> bool:
    """A quick look at all comments, in lower case."""
    return "portz" in lower_text or "port z" in lower_text or "port_z" in lower_text


def lines(comments: Sequence[str]) -> list[int]:
    """Indices of the PortZ comments, and of the lines on which they go on."""
    found: list[int] = []
    for index, text in enumerate(comments):
        follows = found and found[-1] == index - 1
        if ("z" in text[:12].lower() and re.match(_LABEL, text)) or (
            follows and re.match(_GOES_ON, text) and _entries(text)
        ):
            found.append(index)
    return found


def impedances(
    comments: Sequence[str], ports: int, numbers: Sequence[int] = ()
) -> list[complex] | None:
    """Ohms for each port. None unless the comments say which value belongs to which.

    `numbers` are the analyser's own for the ports of the file, if the titles show them.
    """
    by_line = [_entries(re.sub(_LABEL, "", comments[i], count=1)) for i in lines(comments)]
    if not by_line or not all(by_line):
        return None
    entries = [entry for line in by_line for entry in line]
    if all(port for port, _ in entries):
        entries = list(dict.fromkeys(entries))
        if len({port for port, _ in entries}) < len(entries):
            return None
        if numbers and set(numbers) <= dict(entries).keys():
            entries = [(port, dict(entries)[port]) for port in numbers]
        # A file from ports 3 and 4 of an analyser lists them under those numbers.
        elif {port for port, _ in entries} == set(range(1, ports + 1)):
            entries.sort(key=lambda entry: entry[0])
    elif sorted(numbers) == list(range(1, len(entries) + 1)):
        entries = [entries[port - 1] for port in numbers]
    ohms = [value for _, value in entries]
    if not all(cmath.isfinite(value) and value for value in ohms):
        return None
    if len(ohms) == ports:
        return ohms
    for_all = len(set(ohms)) == 1 and (len(ohms) > ports or not entries[0][0])
    return ohms[:1] * ports if for_all else None


def without_portz(comments: Sequence[str]) -> list[str]:
    if not (may_be_in("\n".join(comments).lower()) and (found := set(lines(comments)))):
        return list(comments)
    explains = re.compile(_ABOUT).match
    return [t for i, t in enumerate(comments) if i not in found and not explains(t)]


def comment(ohms: Sequence[complex]) -> str:
    entries = (
        f"Port{port}:{z.real!r}{'-' if z.imag < 0 else '+'}j{abs(z.imag)!r}"
        for port, z in enumerate(ohms, 1)
    )
    return " ".join(["PortZ", *entries])


def _entries(text: str) -> list[tuple[int, complex]]:
    """Port numbers, or 0, with their values. Empty unless all of the text is understood."""
    entries, start, entry = [], 0, re.compile(_ENTRY)
    while start < len(text):
        if not (found := entry.match(text, start)):
            return []
        imaginary = float(found["before"] or found["after"] or 0)
        value = complex(float(found["real"]), -imaginary if found["sign"] == "-" else imaginary)
        entries.append((int(found["port"] or 0), value))
        start = found.end()
    return entries
