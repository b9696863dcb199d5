"""A caller's ports: numbers, names and patterns."""

import operator
import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches
from fnmatch import fnmatchcase

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import listed, quote
from touchstone_lark.network import modes
from touchstone_lark.network.model import Network, Port

_WITH_NAMES = re.compile(r"(?P<mode>[SDCsdc])(?:\((?P<inside>.+)\)|(?P<after>.+))")
_WORD = re.compile(r"[SDCsdc]\([^)]*\)|[^\s;]+")


def port_numbers(
    given: Iterable[Port], highest: int | None, names: Sequence[str] | None = None
) -> list[int]:
    """Each port once. A pattern gives its ports in the order of the file."""
    try:
        wanted = [given] if isinstance(given, str) else list(given)
        ports = [
            n
            for port in wanted
            for n in (_named(port, names) if isinstance(port, str) else [operator.index(port)])
        ]
    except TypeError:
        raise TouchstoneError(
            "ports are a list of whole numbers or names, such as [1, 3]"
        ) from None
    seen = set()
    for port in ports:
        if port < 1 or port > (highest or port):
            end = f" to {highest}" if highest else ""
            raise TouchstoneError(f"there is no port {port}; ports count from 1{end}")
        if port in seen:
            name = f" ({quote(names[port - 1])})" if names else ""
            raise TouchstoneError(f"port {port}{name} is given twice")
        seen.add(port)
    return ports


def is_pattern(port: Port) -> bool:
    return isinstance(port, str) and not set("*?[").isdisjoint(port)


def _named(text: str, names: Sequence[str] | None) -> list[int]:
    if not names:
        raise TouchstoneError(f"the ports have no names, such as {quote(text)}; give whole numbers")
    exact = [port for port, name in enumerate(names, 1) if name == text]
    if len(exact) > 1:
        shared = f"the ports {listed(map(str, exact))} share the name {quote(text)}"
        raise TouchstoneError(f"{shared}; give the number of the one that you mean")
    # Brackets are part of many names, as in DQ[*], so they make a set only if that finds nothing.
    for pattern in () if exact else (text.replace("[", "[[]"), text):
        if exact := [port for port, name in enumerate(names, 1) if fnmatchcase(name, pattern)]:
            break
    if not exact:
        by_lower = {name.lower(): name for name in names}
        near = get_close_matches(text[:100].lower(), by_lower, n=3, cutoff=0)
        nearest = ", ".join(quote(by_lower[name]) for name in near)
        raise TouchstoneError(f"no port is named {quote(text)}; the nearest names are {nearest}")
    return exact


def from_words(text: str) -> list[Port]:
    """Ports with commas between them, where digits are a number."""
    words = map(str.strip, text.split(","))
    return [
        int(word) if word.isascii() and word.isdigit() and len(word) < 10 else word
        for word in words
    ]


def numbered_order(network: Network, order: str | Iterable[str]) -> list[str]:
    """With numbers for the names in descriptors such as D(TX_P,TX_N)."""
    if not network.port_names:
        return [order] if isinstance(order, str) else list(order)
    text = re.sub(r",\s+", ",", order if isinstance(order, str) else " ".join(order))
    return [
        descriptor for word in _WORD.findall(text) for descriptor in _descriptors(word, network)
    ]


def _descriptors(word: str, network: Network) -> Iterator[str]:
    if modes.is_descriptor(word) or not (found := _WITH_NAMES.fullmatch(word)):
        yield word
        return
    mode = found["mode"].upper()
    ports = port_numbers(
        from_words(found["inside"] or found["after"]), network.ports, network.port_names
    )
    if mode != "S" and len(ports) != 2:
        raise TouchstoneError(f"{quote(word)} names {len(ports)} of the ports, but a pair has 2")
    groups = [(port,) for port in ports] if mode == "S" else [tuple(ports)]
    yield from (str(modes.Mode(mode, group)) for group in groups)
