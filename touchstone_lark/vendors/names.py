"""Port names."""

import re
from collections.abc import Iterator, Sequence

from touchstone_lark.vendors import portz
from touchstone_lark.vendors.patterns import compiled

# In order of preference. Each gives a port's number and its name.
_STYLES = (
    r"Port ?\[(?P<port>[0-9]{1,9})\] *[=:] *(?P<name>.*)",  # Ansys
    r"Port +(?P<port>[0-9]{1,9}) *[=:] *(?P<name>.+)",  # Helic, Sigrity and others
    r'Touchstone port (?P<port>[0-9]{1,9}) = CST MWS port [0-9]+ \("(?P<name>.+)"\).*',
    r"(?P<name>Port_?(?P<port>[0-9]{1,9}+)[^\s:]*::.+)",  # Sigrity and Clarity nets
    r"Port_?(?P<port>[0-9]{1,9}) *[=:] *(?P<name>[^:].*)",
    r"(?!port\W*[0-9])(?P<name>[^=:]{1,40}?)\s*(?:=|:|->| - )\s*Port[ _#]*(?P<port>[0-9]{1,9})",
)
_MAY_HAVE_STYLE = r"(?is)port|touchstone|.*[0-9]\Z"
_EMX_PORT = r"(?P<port>[0-9]{1,9})\s+(?P<name>\S+)(?:\s+\(.*\))?"
_NUMBER_FOLLOWS = r"[\s_\[(#]*[0-9]"
_NUMBERED = f"[Pp](?i:ort){_NUMBER_FOLLOWS}"
_MAY_NAME = f"port(?:{_NUMBER_FOLLOWS}| order:)"
_BEFORE_NAME = r"(?i)(?<![^\s,;])(?=Port[ _]?[0-9]{1,9} *(?:=|:(?!:)))"
_AFTER_NAME = r"(?i).{1,60}?(?:=|:|->)\s*Port[ _#]*[0-9]{1,9}(?:[\s,;]+|$)"

_Naming = tuple[tuple[str, ...], list[str]]  # The names, and the comments that give them.


def may_name_ports(lower_text: str) -> bool:
    """A quick look at all comments, in lower case."""
    return "port" in lower_text and bool(compiled(_MAY_NAME).search(lower_text))


def port_names(comments: Sequence[str], ports: int) -> tuple[str, ...] | None:
    """Names in the first style that gives every port exactly one."""
    return next(_namings(comments, ports), (None,))[0]


def with_port_names(comments: Sequence[str], names: Sequence[str]) -> list[str]:
    """The comments, with these names in place of any others, unless they give them already."""
    if port_names(comments, len(names)) == tuple(names):
        return list(comments)
    outdated = {text for _, texts in _namings(comments, len(names)) for text in texts}
    others = [t for t in comments if t not in outdated and not re.fullmatch(_STYLES[0], t, re.I)]
    return others + [f"Port[{port}] = {name}" for port, name in enumerate(names, 1)]


def without_port_names(comments: Sequence[str], ports: int) -> list[str]:
    naming = {text for _, texts in _namings(comments, ports) for text in texts}
    return [t for t in comments if t not in naming and not t.lower().startswith("port order:")]


def without_port_numbers(comments: Sequence[str], ports: int) -> list[str]:
    """The comments that stay true when the ports get other numbers."""
    return [text for text in without_port_names(comments, ports) if not re.search(_NUMBERED, text)]


def _namings(comments: Sequence[str], ports: int) -> Iterator[_Naming]:
    """One for each style that names every port once."""
    mentions = [text for text in comments if "port" in text.lower()]
    numbered = portz.without_portz(list(filter(compiled(_NUMBERED).search, mentions)))
    may_fit = compiled(_MAY_HAVE_STYLE).match
    parts = [(part, text) for text in numbered for part in _parts(text) if may_fit(part)]
    for style in _STYLES if len(parts) >= ports else ():
        if naming := _naming(style, parts, ports):
            yield naming
    for heading in mentions:
        if heading.lower().startswith("port order:"):
            start = comments.index(heading) + 1
            listed = [(text, text) for text in comments[start : start + ports]]
            if naming := _naming(_EMX_PORT, listed, ports):
                yield naming
            return


def _naming(style: str, parts: list[tuple[str, str]], ports: int) -> _Naming | None:
    """Each part comes with the whole text of its comment."""
    names: dict[int, str] = {}
    match, texts = compiled(f"(?i){style}").fullmatch, []
    for part, text in parts:
        if found := match(part):
            port, name = found.group("port", "name")
            if names.setdefault(int(port), name) != name:
                return None
            texts.append(text)
    first = 0 if 0 in names else 1
    numbers = range(first, first + ports)
    if len(names) != ports or not all(map(names.__contains__, numbers)):
        return None
    return tuple(map(names.__getitem__, numbers)), texts


def _parts(text: str) -> list[str]:
    """A comment that names several ports, cut into one text for each."""
    lower = text.lower()
    if lower.startswith(("port[", "port [")) or lower.count("port") < 2 or len(text) > 10_000:
        return [text]
    start, *parts = compiled(_BEFORE_NAME).split(text)
    if len(parts) < 2 or start.strip()[-1:] not in ("", ":"):
        after = compiled(_AFTER_NAME)
        may_end_so = text[-1].isdigit() or text[-1].isspace() or text[-1] in ",;"
        parts = after.findall(text) if may_end_so and after.match(text) else []
        if "".join(parts) != text:
            return [text]
    return [part.rstrip(" \t,;") for part in parts]
