"""The smallest edits that make a file conform, each proved by reading the result."""

from collections.abc import Container, Iterable

from touchstone_lark._files import Source, name_of, opened
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.comments.reading import words_in
from touchstone_lark.diagnostics.rendering import raise_if_barred
from touchstone_lark.editing.draft import Draft
from touchstone_lark.editing.fixes import FIXES
from touchstone_lark.reading.pipeline import make_request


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
        result = fixed(Draft(file.read(), request))
    raise_if_barred(request.name, result.diagnostics, strict)
    return result.source.content


def fixed(draft: Draft, ignore: Container[str] = ()) -> Draft:
    """One rule at a time, until none changes anything. A file with an error stays as it is."""
    before = None
    while draft is not before and not draft.errors:
        before = draft
        for code, fixes in FIXES.items():
            for fix in fixes:
                if draft.counts[code] and code not in ignore:
                    draft = _if_better(draft.with_content(fix(draft)), draft, code)
    return draft


def _if_better(new: Draft, old: Draft, code: str) -> Draft:
    # One finding stands for all odd characters of a line, and those in its comment stay.
    helps = new.counts[code] < old.counts[code] or code == "non-ascii"
    return new if new is not old and helps and _says_the_same(new, old) else old


def _says_the_same(new: Draft, old: Draft) -> bool:
    return (
        not new.new_findings(old)
        and new.has_numbers_of(old)
        and new.has_impedance_of(old)
        and not new.lost_doubts(old)
        and new.network.port_names == old.network.port_names
        and new.network.variables == old.network.variables
        and words_in(old.network) <= words_in(new.network)
    )
