"""Single elements of a network: their names and their traces."""

import operator
import re
from collections.abc import Iterable, Sequence
from itertools import product

import numpy as np

from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.network.arrays import Complexes, check_room
from touchstone_lark.network.element_names import Name, element_in
from touchstone_lark.network.model import Network, Port, named_rows
from touchstone_lark.network.sparse import elements
from touchstone_lark.operations.ports import from_words, port_numbers

Element = tuple[int, int]
Elements = Iterable[Sequence[Port] | str]


def checked(network: Network, given: Elements) -> list[Element]:
    """A caller's (row, column) pairs, by number or by name, or names such as S21."""
    given = [given] if isinstance(given, str) else given
    try:
        chosen = [element for each in given for element in _elements(network, each)]
    except TouchstoneError:
        raise
    except (TypeError, ValueError):
        message = 'elements is a list of (row, column) or names, such as [(2, 1), "S11"]'
        raise TouchstoneError(message) from None
    for row, column in chosen:
        if not (1 <= row <= network.ports and 1 <= column <= network.ports):
            raise TouchstoneError(f"({row},{column}) is outside a {network.ports}-port matrix")
    if not chosen:
        raise TouchstoneError("the list of elements is empty")
    return list(dict.fromkeys(chosen))


def _elements(network: Network, given: Sequence[Port] | str) -> Iterable[Element]:
    """Patterns for the row and the column give every pair of their ports."""
    if isinstance(given, str):
        by_port = re.fullmatch(rf"{network.parameter}\((.+,.+)\)", given)
        if not (by_port and network.port_names) or element_in(given)[0]:
            return [_named(network, given)]
        given = from_words(by_port[1])
    row, column = given
    if network.mixed_mode_order and any(isinstance(port, str) for port in given):
        raise TouchstoneError("the rows are modes, and not ports; give a name such as Sdd21")
    rows, columns = (
        port_numbers(port, None, network.port_names)
        if isinstance(port, str)
        else [operator.index(port)]
        for port in (row, column)
    )
    return product(rows, columns)


def _named(network: Network, text: str) -> Element:
    name, rest = element_in(text)
    first = names(network, [(1, 1)])[0]
    if text.lower() == first.lower():
        return 1, 1
    if not name or rest.strip(" )]"):
        raise TouchstoneError(
            f"{quote(text)} is not the name of an element, such as S21, S12,3 or Sdd21"
        )
    called = named_rows(network)
    if name.parameter != network.parameter:
        fix = f'convert it first, with to("{name.parameter}") or --parameter {name.parameter}'
    elif name.is_mixed and not network.mixed_mode_order:
        fix = 'say which ports are pairs, with mixed_mode() or --mixed-mode "D1,3 D2,4 C1,3 C2,4"'
    elif name.row in called and name.column in called and not any(d.trace for d in network.doubts):
        return called.index(name.row) + 1, called.index(name.column) + 1
    else:
        fix = f"its elements run from {first} to {names(network, [(network.ports,) * 2])[0]}"
    raise TouchstoneError(f"the network has no {name}; {fix}")


def traces(network: Network, chosen: Sequence[Element]) -> Complexes:
    """A column for each element. A sparse network needs no dense matrix for it."""
    if (sparse := network.sparse) is None:
        return network.matrix[:, *(np.transpose(chosen) - 1)]
    check_room(16 * len(sparse.values) * len(chosen), sparse._dense_bytes, "these elements")
    label_at = {(i + 1, j + 1): label for i, j, label in np.transpose(elements(sparse)).tolist()}
    labels = np.array([label_at.get(element, -1) for element in chosen])
    return np.where(labels < 0, 0, sparse.values[:, labels])


def names(network: Network, chosen: Iterable[Element], separator: str = ",") -> list[str]:
    """S21, S12,3 or Sdd21."""
    for found in network.doubts:
        if found.trace and network.ports == 1:
            return [found.trace.replace(",", separator) for _ in chosen]
    called = named_rows(network)
    between = separator if max(number for _, number in called) > 9 else ""
    named = (Name(network.parameter, called[row - 1], called[column - 1]) for row, column in chosen)
    return [name.spelled(between) for name in named]
