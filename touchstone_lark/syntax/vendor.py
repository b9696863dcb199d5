"""Conventions that vendors keep in comments: port names, port impedances, wave definitions."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.scanner import scan

# In order of preference. Each gives a port's number and its name.
_NAME_STYLES = tuple(
    re.compile(pattern, re.I)
    for pattern in (
        r"Port ?\[(?P<port>[0-9]{1,9})\] *[=:] *(?P<name>.*)",  # Ansys
        r"Port +(?P<port>[0-9]{1,9}) *[=:] *(?P<name>.+)",  # Helic, Sigrity and others
        r'Touchstone port (?P<port>[0-9]{1,9}) = CST MWS port [0-9]+ \("(?P<name>.+)"\).*',
        r"(?P<name>Port_?(?P<port>[0-9]{1,9}+)[^\s:]*::.+)",  # Sigrity and Clarity nets
        r"Port(?P<port>[0-9]{1,9}) *[=:] *(?P<name>[^:].*)",
    )
)
_EMX_HEADING = re.compile(r"Port order:", re.I)
_EMX_PORT = re.compile(r"(?P<port>[0-9]{1,9})\s+(?P<name>\S+)(?:\s+\(.*\))?")
_IMPEDANCE_LABEL = r"Port Impedance[ \t!]*+(?=[-+.0-9])"
_IMPEDANCE_BLOCK = re.compile(
    rf"\n{_IMPEDANCE_LABEL}(.*+(?:\n[-+.0-9][-+.0-9e \t]*+$)*+)", re.I | re.M
)
_IMPEDANCE_START = re.compile(_IMPEDANCE_LABEL, re.I)
_WAVES = re.compile(r"S-parameter uses the (power|pseudo|traveling) definition")
_NOT_RENORMALIZED = re.compile(r"Data is not renormalized")


def port_names(comments: Sequence[str], ports: int) -> tuple[str, ...] | None:
    """Names in the first style that gives every port exactly one."""
    if len(comments) < ports:
        return None
    mentions = [text for text in comments if "port" in text.lower()]
    styles = [(style, mentions) for style in _NAME_STYLES] if mentions else []
    if heading := next(filter(_EMX_HEADING.match, mentions), None):
        start = comments.index(heading) + 1
        styles.append((_EMX_PORT, list(comments[start : start + ports])))
    for style, texts in styles:
        found = {(int(m["port"]), m["name"]) for m in map(style.fullmatch, texts) if m}
        numbers = sorted(number for number, _ in found)
        if len(found) == ports and numbers in (list(range(ports)), list(range(1, ports + 1))):
            return tuple(name for _, name in sorted(found))
    return None


def with_port_names(comments: Sequence[str], names: Sequence[str]) -> list[str]:
    """The comments, with these names in the preferred style unless they give them already."""
    if port_names(comments, len(names)) == tuple(names):
        return list(comments)
    others = [text for text in comments if not _NAME_STYLES[0].fullmatch(text)]
    return others + [f"Port[{port}] = {name}" for port, name in enumerate(names, 1)]


def impedance_blocks(comments: Sequence[str]) -> list[str]:
    """The numbers of each Port Impedance comment, with those of its further lines."""
    return _IMPEDANCE_BLOCK.findall("\n".join(["", *comments]))


def first_impedance_comment(comments: Sequence[str]) -> int:
    return next(index for index, text in enumerate(comments) if _IMPEDANCE_START.match(text))


def not_renormalized_comment(comments: Sequence[str]) -> int | None:
    return next((i for i, text in enumerate(comments) if _NOT_RENORMALIZED.fullmatch(text)), None)


def port_impedance(blocks: list[str], points: int, ports: int) -> NDArray[np.complex128] | None:
    """Ohms by point and port. None unless each point has a pair for each port or element."""
    if len(blocks) != points:
        return None
    text = "".join(block.replace("\n", " ") + "\n" for block in blocks)
    found = scan(text.encode())
    counts = np.frombuffer(found.counts, np.int64)
    if len(counts) != points or not (counts == counts[0]).all():
        return None
    values = np.frombuffer(found.values).reshape(points, -1)
    if values.shape[1] not in (2 * ports, 2 * ports**2) or not np.isfinite(values).all():
        return None
    pairs = values.view(np.complex128)
    return pairs.copy() if pairs.shape[1] == ports else pairs[:, :: ports + 1].copy()


def without_port_impedance(comments: Sequence[str]) -> list[str]:
    """The comments less the impedances, and less what is said about them."""
    texts = _IMPEDANCE_BLOCK.sub("", "\n".join(["", *comments])).split("\n")[1:]
    return [t for t in texts if not (_WAVES.fullmatch(t) or _NOT_RENORMALIZED.fullmatch(t))]


def about_port_impedance(waves: str) -> list[str]:
    return ["Data is not renormalized", f"S-parameter uses the {waves} definition"]


def wave_definition(comments: Sequence[str]) -> str | None:
    """The definition that scikit-rf notes in a file that it wrote."""
    return next((found[1] for found in map(_WAVES.fullmatch, comments) if found), None)
