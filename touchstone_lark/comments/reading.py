"""Comment lines to fields and doubts."""

import re
from collections import Counter
from collections.abc import Sequence

from touchstone_lark.comments.convention import Comments, Data, Meaning
from touchstone_lark.comments.conventions import CONVENTIONS
from touchstone_lark.comments.conventions.port_names import naming_comments
from touchstone_lark.comments.conventions.variables import variables
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.network import modes
from touchstone_lark.network.model import Network
from touchstone_lark.network.symmetry import transmissions_differ

__all__ = ["Data", "Meaning", "doubts_in", "meaning_of", "read", "variables", "words_in"]


def read(texts: Sequence[str], end_of_header: int, end_of_data: int, data: Data) -> Meaning:
    """The ends are places among the texts."""
    comments, meaning = Comments(texts, end_of_header, end_of_data), Meaning()
    for convention in CONVENTIONS:
        convention.read(comments, data, meaning)
    return meaning


def meaning_of(network: Network) -> Meaning:
    """For a network that no rule has seen. With no notation, its source counts as version 1."""
    source, order = network.notation, network.mixed_mode_order
    is_version_1 = not source or source.version < "2.0"
    data = Data(
        ports=network.ports,
        points=len(network.frequency),
        points_are_sound=True,
        parameter=network.parameter,
        reference=network.reference.tolist(),
        matrix_format=source.matrix_format if source else "Full",
        columns_first=network.ports == 2 and is_version_1,
        is_sparse=network.sparse is not None,
        order=modes.descriptors(order, network.ports) if order else None,
        declares_modes=bool(order),
        transmissions_differ=lambda: transmissions_differ(
            network.matrix[:, 0, 1], network.matrix[:, 1, 0]
        ),
    )
    texts = [*naming_comments(network.port_names or ()), *network.comments]
    return read(texts, len(texts), len(texts), data)


def doubts_in(meaning: Meaning, shown: Sequence[Doubt] = ()) -> list[Doubt]:
    """With those that the numbers have `shown`. A doubt that a writer kept is not found again."""
    written = [note.doubt for note in meaning.written if note.doubt]
    codes = {found.code for found in written} | meaning.dismissed
    found = [*(note.doubt for note in meaning.notes if note.doubt), *shown]
    return list(dict.fromkeys([*written, *(new for new in found if new.code not in codes)]))


def words_in(network: Network) -> Counter[str]:
    """Those of its comments and its information, to show that an edit has lost none."""
    text = "\n".join([*network.comments, *(network.information or ())])
    return Counter(re.findall(r"[A-Za-z0-9]+", text))
