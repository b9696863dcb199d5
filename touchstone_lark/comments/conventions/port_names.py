"""Port names."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from touchstone_lark.comments import history
from touchstone_lark.comments.convention import (
    Change,
    Comments,
    Convention,
    Data,
    Meaning,
    Target,
    Written,
    places_of,
)
from touchstone_lark.comments.spellings import portz
from touchstone_lark.diagnostics.wording import escaped
from touchstone_lark.network.model import Network

# In order of preference. Each gives a port's number and its name.
_OURS = r"Port ?\[(?P<port>[0-9]{1,9})\] *[=:] *(?P<name>.*)"  # And Ansys's.
_CST = r'Touchstone port (?P<port>[0-9]{1,9}) = CST MWS port [0-9]+ \("(?P<name>.+)"\).*'
_STYLES = (
    _OURS,
    r"Port +(?P<port>[0-9]{1,9}) *[=:] *(?P<name>.+)",  # Helic, Sigrity and others
    _CST,
    r"S-port +(?P<port>[0-9]{1,9}) +(?P<name>\S+)",
    r"(?P<name>Port_?(?P<port>[0-9]{1,9}+)[^\s:]*::.+)",  # Sigrity and Clarity nets
    r"Port_?(?P<port>[0-9]{1,9}) *[=:] *(?P<name>[^:].*)",
    r"(?!port\W*[0-9])(?P<name>[^=:]{1,40}?)\s*(?:=|:|->| - )\s*Port[ _#]*(?P<port>[0-9]{1,9})",
)
_HYPERLYNX = r"PORT\s+(?P<port>[0-9]{1,9})\s+\((?P<name>.+)\);?"
_EMX_PORT = r"(?P<port>[0-9]{1,9})\s+(?P<name>\S+)(?:\s+\(.*\))?"
_NUMBERED = r"(?i)port[\s_\[(#]*[0-9]"
_MAY_NAME = r"port(?:[\s_\[(#]*[0-9]| order:| labels%|s:|map)"
_BEFORE_NAME = r"(?i)(?<![^\s,;])(?=Port[ _]?[0-9]{1,9} *(?:=|:(?!:)))"
_AFTER_NAME = r"(?i).{1,60}?(?:=|:|->)\s*Port[ _#]*[0-9]{1,9}(?:[\s,;]+|$)"


class _Naming(NamedTuple):
    """The names, the comments that give them, and those among these that say nothing else."""

    names: tuple[str, ...]
    comments: Sequence[str]
    understood: Sequence[str] = ()


class PortNames(Convention):
    def read(self, comments: Comments, data: Data, meaning: Meaning) -> None:
        if data.ports and may_be_in(comments.header_text):
            meaning.port_names = port_names(comments.header, data.ports)
        if data.ports and not meaning.port_names and len(comments.all) > len(comments.header):
            meaning.port_names = port_names(comments.below_data, data.ports)

    def recognized(self, header: Sequence[str], ports: int) -> Iterable[int]:
        listed = (text for naming in _namings(header, ports) for text in naming.comments)
        return places_of([*filter(_names_a_port, header), *listed], header)

    def restated(self, common: Sequence[str], own: Sequence[str], ports: int) -> Iterable[int]:
        if not port_names(own, ports):
            return ()
        return places_of((t for naming in _namings(common, ports) for t in naming.comments), common)

    def understood(self, current: Sequence[str], network: Network) -> Iterable[int]:
        naming = next(_namings(current, network.ports), None) if network.port_names else None
        return places_of(naming.understood, current) if naming else ()

    def after(self, own: list[str], network: Network, change: Change) -> list[str]:
        return [] if change.renumbers else own

    def write(
        self, own: list[str], remarks: Sequence[str], network: Network, target: Target
    ) -> Written:
        if network.port_names is None:
            return Written()
        wanted = tuple(escaped(name).strip() for name in network.port_names)
        if port_names([*map(escaped, own), *map(escaped, remarks)], network.ports) != wanted:
            own = naming_comments(wanted)
        return Written(own, list(filter(is_ours, remarks)))


def naming_comments(names: Sequence[str]) -> list[str]:
    return [f"Port[{port}] = {name}" for port, name in enumerate(names, 1)]


def is_ours(text: str) -> bool:
    return bool(re.fullmatch(_OURS, text, re.I))


def only_naming(comments: Sequence[str], ports: int) -> set[str]:
    """The comments that name ports and say nothing else."""
    understood = (text for naming in _namings(comments, ports) for text in naming.understood)
    return {*understood, *filter(is_ours, comments)}


def may_be_in(lower_text: str) -> bool:
    """A quick look at all comments, in lower case."""
    return "port" in lower_text and bool(re.search(_MAY_NAME, lower_text))


def port_names(comments: Sequence[str], ports: int) -> tuple[str, ...] | None:
    """Names in the first style that gives every port exactly one."""
    return next((naming.names for naming in _namings(comments, ports)), None)


def without_names(comments: Sequence[str], names: Sequence[str]) -> list[str]:
    """Without the comments that give these names, and the quoted lists that they came from."""
    current = history.current(comments)
    giving = {text for naming in _namings(current, len(names)) for text in naming.comments}
    for part in history.by_part(comments):
        for naming in _namings(part, None):
            if not set(names).isdisjoint(naming.names):
                giving.update(map(history.quoted, naming.comments))
    return [text for text in comments if text not in giving]


def _names_a_port(text: str) -> bool:
    return bool(re.search(_NUMBERED, text)) or text.lower().startswith("port order:")


def _namings(comments: Sequence[str], ports: int | None) -> Iterator[_Naming]:
    """One for each style that names every port once. With None, there may be any number."""
    mentions = [text for text in comments if "port" in text.lower()]
    if not mentions:
        return
    numbered = portz.without_portz(list(filter(re.compile(_NUMBERED).search, mentions)))
    parts = [(part, text) for text in numbered for part in _parts(text)]
    for style in _STYLES if len(parts) >= (ports or 1) else ():
        names = _by_style(style, [part for part, _ in parts])
        if names and ports in (None, len(names)):
            giving = [text for part, text in parts if re.fullmatch(style, part, re.I)]
            saying_more = {text for part, text in parts if not re.fullmatch(style, part, re.I)}
            understood = [] if style == _CST else [t for t in giving if t not in saying_more]
            yield _Naming(names, giving, understood)
    for heading in mentions:
        names, lines = _listed(heading, comments, ports)
        if names and ports in (None, len(names)) and all(names):
            yield _Naming(names, [heading, *lines])


def _listed(
    heading: str, comments: Sequence[str], ports: int | None
) -> tuple[tuple[str, ...], list[str]]:
    """The names and the further lines of a list: that of EMX, HyperLynx, Feko or sax."""
    lower = heading.lower()
    if not lower.startswith(("port order:", "hl_portmap", "%port labels%", "ports:")):
        return (), []
    below = comments[comments.index(heading) + 1 :]
    if lower.startswith("port order:"):
        lines = list(takewhile(re.compile(_EMX_PORT).fullmatch, below[:ports]))
        return _by_style(_EMX_PORT, lines), lines
    if lower.startswith("hl_portmap"):
        lines = list(filter(re.compile(_HYPERLYNX, re.I).fullmatch, below))
        return _by_style(_HYPERLYNX, lines), lines
    if lower.startswith("%"):
        lines = list(takewhile(lambda text: text.startswith("%"), below[:ports]))
        return tuple(text.strip("% ") for text in lines), lines
    names = tuple(name.strip() for name in heading.partition(":")[2].split(","))
    if any(name.isdigit() or len(name.split()) != 1 for name in names):
        return (), []  # A count, the analyser's ports, or prose.
    return names, []


def _by_style(style: str, texts: Sequence[str]) -> tuple[str, ...]:
    """Empty unless the ports count from 0 or 1, with no gap and one name for each."""
    names: dict[int, str] = {}
    for found in filter(None, map(re.compile(f"(?i){style}").fullmatch, texts)):
        if names.setdefault(int(found["port"]), found["name"]) != found["name"]:
            return ()
    first = 0 if 0 in names else 1
    if sorted(names) != list(range(first, first + len(names))):
        return ()
    return tuple(name for _, name in sorted(names.items()))


def _parts(text: str) -> list[str]:
    """A comment that names several ports, cut into one text for each."""
    lower = text.lower()
    if lower.startswith(("port[", "port [")) or lower.count("port") < 2 or len(text) > 10_000:
        return [text]
    start, *parts = re.split(_BEFORE_NAME, text)
    if len(parts) < 2 or start.strip()[-1:] not in ("", ":"):
        after = re.compile(_AFTER_NAME)
        may_end_so = text[-1].isdigit() or text[-1].isspace() or text[-1] in ",;"
        parts = after.findall(text) if may_end_so and after.match(text) else []
        if "".join(parts) != text:
            return [text]
    return [part.rstrip(" \t,;") for part in parts]
