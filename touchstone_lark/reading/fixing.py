"""The smallest edits that make a file conform, each proved by reading the result."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from touchstone_lark._files import Source, in_memory, name_of, opened
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.comments.reading import words_in
from touchstone_lark.diagnostics.findings import Diagnostic
from touchstone_lark.diagnostics.rendering import raise_if_barred
from touchstone_lark.network.model import Network
from touchstone_lark.network.noise import noise_values
from touchstone_lark.outline.header import Request
from touchstone_lark.outline.lowering import lower
from touchstone_lark.reading.pipeline import analyze, make_request
from touchstone_lark.rules.editing import FIXES, Draft

# The other fixes take the text for plain ASCII with spaces, in which only comments hold prose.
_FIRST = (
    "text-encoding",
    "non-ascii",
    "title-line",
    "hash-comment",
    "spreadsheet-separators",
    "decimal-comma",
)


class Fixed(NamedTuple):
    """A file after its fixes, and the findings that are left in it."""

    content: bytes
    diagnostics: list[Diagnostic]


def fix(
    source: Source,
    *,
    strict: bool = False,
    ports: int | None = None,
    options: str | None = None,
    normalized: bool | None = None,
    limits: Limits = DEFAULT_LIMITS,
    mixed_mode_order: str | Iterable[str] | None = None,
) -> bytes:
    """The bytes of a Touchstone file with its safe fixes. The file itself is not changed.

    Lines with no finding stay as they are, and no digit is printed anew. What needs a decision
    is left. A file with an error raises TouchstoneError, since its numbers cannot be compared.

    Args:
        source: A path, or an open file.
        strict: Raise if a deviation is left.
        ports: The port count of a version 1 file. Default: from the name, else from the layout.
        options: An option line such as "Hz S RI R 50", in place of a missing or wrong one.
        normalized: Whether Y, Z, H and G are in units of R. Default: in version 1 only.
        limits: Bounds on what the file may ask for.
        mixed_mode_order: The modes that the rows hold, such as "D1,2 C1,2", if the file does not
            say.

    Examples:
        >>> import io
        >>> tl.fix(io.BytesIO(b"# GHz S RI R50\\n1;0,5;0 ! as measured\\n"))
        b'# GHz S RI R 50\\n1 0.5 0 ! as measured\\n'
    """
    request = make_request(name_of(source), ports, options, normalized, limits, mixed_mode_order)
    with opened(source) as file:
        content, diagnostics = fixed(file.read(), request)
    raise_if_barred(request.name, diagnostics, strict)
    return content


def fixed(content: bytes, request: Request, ignore: Iterable[str] = ()) -> Fixed:
    """One rule at a time, until none changes anything. A file with an error stays as it is."""
    draft, original = _read(content, request)
    order = [code for code in dict.fromkeys([*_FIRST, *FIXES]) if code not in ignore]
    while original and (better := _improved(draft, order, request, original)):
        draft = better
    return Fixed(draft.content, draft.diagnostics)


def _improved(draft: Draft, order: list[str], request: Request, original: Network) -> Draft | None:
    for code in filter(draft.lines_with, order):
        edits = list(FIXES[code](draft))
        if edits and (content := draft.edited(edits)) != draft.content:
            result, network = _read(content, request)
            if network and _says_the_same(original, network) and _helps(draft, result, code):
                return result
        if code == "text-encoding":
            break  # Its lines cannot be told apart.
    return None


def _helps(before: Draft, after: Draft, code: str) -> bool:
    """Fewer findings, so that the fixing ends. A keyword that moves up may uncover another."""
    old, new = (sum(d.count for d in x.diagnostics if d.code == code) for x in (before, after))
    return new < old or code in ("keyword-order", "non-ascii")


def _read(content: bytes, request: Request) -> tuple[Draft, Network | None]:
    analysis = analyze(in_memory(content), request)
    sound = all(found.severity != "error" for found in analysis.diagnostics)
    draft = Draft(content, analysis.outline, analysis.diagnostics)
    return draft, lower(*analysis) if sound else None


def _says_the_same(old: Network, new: Network) -> bool:
    """The same numbers with the same meaning, and no word or doubt less."""
    return (
        _meaning(old) == _meaning(new)
        and all(map(_same_bits, _numbers(old), _numbers(new)))
        and words_in(old) <= words_in(new)
        and {doubt.code for doubt in old.doubts} <= {doubt.code for doubt in new.doubts}
    )


def _meaning(network: Network) -> tuple[object, ...]:
    mapping = network.sparse and (network.sparse.labels, network.sparse.index_pairs)
    kinds = network.parameter, network.waves, network.mixed_mode_order, network.port_names
    noise_reference = network.noise and network.noise.reference
    return *kinds, mapping, noise_reference, network.port_impedance is None


def _numbers(network: Network) -> list[np.ndarray]:
    arrays: list[np.ndarray] = [network.frequency, network.reference]
    arrays.append(network.sparse.values if network.sparse else network.matrix)
    if network.port_impedance is not None:
        arrays.append(network.port_impedance)
    if noise := network.noise:
        arrays += noise.frequency, *noise_values(noise)
    return arrays


def _same_bits(old: np.ndarray, new: np.ndarray) -> bool:
    first, second = (np.ascontiguousarray(array).view(np.uint64) for array in (old, new))
    return np.array_equal(first, second)
