"""`edit`: other port names and comments in a file whose other lines keep their bytes."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence

from touchstone_lark._files import Source, name_of, opened
from touchstone_lark._limits import DEFAULT_LIMITS, Limits
from touchstone_lark.comments import renaming
from touchstone_lark.diagnostics.findings import TouchstoneError, warn
from touchstone_lark.diagnostics.rendering import raise_if_barred
from touchstone_lark.diagnostics.span import Span
from touchstone_lark.diagnostics.wording import plural, quote
from touchstone_lark.editing import lines
from touchstone_lark.editing.draft import Draft
from touchstone_lark.editing.source import Edit
from touchstone_lark.reading.pipeline import make_request


def edit(
    source: Source,
    *,
    port_names: Iterable[str] | None = None,
    add_comments: str | Iterable[str] = (),
    drop_comments: str | re.Pattern[str] | None = None,
    ports: int | None = None,
    options: str | None = None,
    normalized: bool | None = None,
    limits: Limits = DEFAULT_LIMITS,
    mixed_mode_order: str | Iterable[str] | None = None,
) -> bytes:
    """The bytes of a Touchstone file with other names or comments. The file is not changed.

    All other lines keep their bytes. New lines take the file's line ends and encoding. An edit
    that would change an impedance or a doubt raises TouchstoneError, as does a file with an error.

    Args:
        source: A path, or an open file.
        port_names: One for each port. They replace the comments that gave the old names.
        add_comments: Texts to put above the header. A line break starts another comment.
        drop_comments: A regular expression. Each comment in whose text it is found is removed.
        ports: The port count of a version 1 file. Default: from the name, else from the layout.
        options: An option line such as "Hz S RI R 50", in place of a missing or wrong one.
        normalized: Whether Y, Z, H and G are in units of R. Default: in version 1 only.
        limits: Bounds on what the file may ask for.
        mixed_mode_order: The modes that the rows hold, such as "D1,2 C1,2", if the file does not
            say.

    Examples:
        >>> import io
        >>> file = io.BytesIO(b"! Serial 4711\\n# RI\\n1 .50 0\\n")
        >>> tl.edit(file, port_names=["antenna"], drop_comments="^Serial")
        b'! Port[1] = antenna\\n# RI\\n1 .50 0\\n'
    """
    request = make_request(name_of(source), ports, options, normalized, limits, mixed_mode_order)
    with opened(source) as file:
        draft = Draft(file.read(), request)
    return edited(draft, port_names, add_comments, drop_comments).source.content


def edited(
    draft: Draft,
    port_names: Iterable[str] | None,
    add_comments: str | Iterable[str],
    drop_comments: str | re.Pattern[str] | None,
) -> Draft:
    raise_if_barred(draft.outline.request.name, draft.diagnostics, strict=False)
    if drop_comments is not None:
        matches = as_pattern(drop_comments).search
        old = enumerate(draft.outline.comments.texts)
        draft = _without(draft, [place for place, text in old if matches(text)])
    texts = [add_comments] if isinstance(add_comments, str) else add_comments
    if added := [line for text in texts for line in text.splitlines() or [""]]:
        draft = _with_comments(draft, added)
    return draft if port_names is None else _renamed(draft, port_names)


def as_pattern(text: str | re.Pattern[str]) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise TouchstoneError(f"{quote(str(text))} is not a regular expression: {error}") from None


def _top(draft: Draft) -> int:
    """The line below the comments that open the file."""
    return draft.outline.sections.statements[0].line


def _comment_lines(draft: Draft, above: int, texts: Iterable[str]) -> Iterator[Edit]:
    for text in texts:
        if not text.replace("\t", " ").replace("\xa0", " ").isprintable():
            raise TouchstoneError(f"{quote(text)} has a control character; take it out")
        try:
            text.encode(draft.source.encoding)
        except UnicodeEncodeError:
            message = f"{quote(text)} cannot be written in {draft.source.encoding}, as the file is"
            raise TouchstoneError(f"{message}; use plain ASCII") from None
        yield lines.insert(above, f"! {text}".rstrip())


def _removals(draft: Draft, places: Iterable[int]) -> Iterator[Edit]:
    """Text above the header and remarks after # count as comments."""
    source, comments, sections = draft.source, draft.outline.comments, draft.outline.sections
    prose = {line.line for line in (*sections.titles, *sections.hash_comments)}
    for number, column in ((comments.lines[place], comments.columns[place]) for place in places):
        code = source.text(Span.within(number, 1, column))
        if code.strip(' \t",;') and not (number in prose and column == 1):
            yield Edit(source.code(number).end.through(source.end_of(number)), "")
        else:
            yield Edit(source.whole_lines(number, number), "")


def _without(draft: Draft, places: Sequence[int], new: Sequence[Edit] = ()) -> Draft:
    """With the `new` lines in place of these comments."""

    def harm_of_first(count: int) -> str:
        return _harm(draft.edited(_removals(draft, places[:count])), draft)

    result = draft.edited([*new, *_removals(draft, places)])
    if not (harm := _harm(result, draft)):
        return result
    count = bisect_left(range(len(places) + 1), True, key=lambda n: bool(harm_of_first(n)))
    if count > len(places):
        raise TouchstoneError(f"the new names would {harm}")
    comment = draft.outline.comments[places[count - 1]]
    message = f"dropping the comment on line {comment.line}, {quote(comment.text)}, would {harm}"
    raise TouchstoneError(f"{message}; nothing was changed")


def _with_comments(draft: Draft, texts: Iterable[str]) -> Draft:
    result = draft.edited(_comment_lines(draft, _top(draft), texts))
    if harm := _harm(result, draft):
        raise TouchstoneError(f"the new comments would {harm}; nothing was changed")
    return result


def _harm(new: Draft, old: Draft) -> str:
    """What an edit does to the meaning of the file, if anything."""
    findings = [found for found in new.new_findings(old) if found.code != "non-ascii"]
    if not new.errors:
        if not new.has_impedance_of(old):
            return "change the impedance that the data refers to"
        if lost := new.lost_doubts(old):
            return f"hide the doubt {lost[0]}"
        if not new.has_numbers_of(old):
            return "change the numbers"
    return f"cause the finding {findings[0].code}" if findings else ""


def _renamed(draft: Draft, port_names: Iterable[str]) -> Draft:
    names = _checked_names(port_names, draft.network.ports)
    comments, old = draft.outline.comments, draft.network.port_names or ()
    places, saying_more = renaming.old_names(comments.texts, old, len(names))
    line = comments.lines[places[0]] if places else _top(draft)
    above = line if line < draft.outline.sections.first_data_line else _top(draft)
    naming = list(renaming.naming_comments(names))
    new = list(_comment_lines(draft, above, naming))
    result = _without(draft, places, new)
    if result.network.port_names != names:
        raise TouchstoneError("other comments would still name the ports; drop them too")
    for place in saying_more:
        warn(
            f"line {comments.lines[place]} went with the old names: {quote(comments.texts[place])}"
        )
    left = result.outline.comments
    for place, name in renaming.mentions(left.texts, sorted(set(old) - set(names))):
        if left.texts[place] not in naming:
            warn(f"the comment on line {left.lines[place]} still has the old name {quote(name)}")
    return result


def _checked_names(port_names: Iterable[str], ports: int) -> tuple[str, ...]:
    given = [port_names] if isinstance(port_names, str) else port_names
    names = tuple(str(name).strip() for name in given)
    if len(names) != ports:
        raise TouchstoneError(f"{plural(len(names), 'name')} for {plural(ports, 'port')}")
    for name in names:
        if len(name.splitlines()) != 1:
            raise TouchstoneError(f"a port name is one line of text, not {quote(name)}")
    return names
