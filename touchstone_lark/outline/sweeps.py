"""Cuts a file that holds several sweeps into a Document for each."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

import numpy as np

from touchstone_lark.comments.sweeps import (
    count_about_last_point,
    for_earlier_sweeps,
    for_later_sweeps,
    not_restated,
)
from touchstone_lark.network.sweeps import later_sweeps
from touchstone_lark.outline.comments import count_above
from touchstone_lark.outline.header import Options
from touchstone_lark.outline.outline import Outline
from touchstone_lark.outline.points import NOISE_SIZE, TWO_PORT_SIZE, Points
from touchstone_lark.syntax import nodes

Statements = Sequence[nodes.Statement]


def sweeps(outline: Outline) -> list[Outline]:
    """The file itself, if it holds one sweep."""
    files = _later_files(outline)
    lines = files or _after_noise(outline) or _after_other_options(outline) or _returns(outline)
    if not lines:
        return [outline]
    statements = list(_cut(outline.document.statements, lines))
    documents = _documents(outline, statements, shared=not files)
    parts = (Outline(document, outline.first_words, outline.request) for document in documents)
    return [sweep for part in parts for sweep in sweeps(part)]


def other_option_lines(outline: Outline) -> list[nodes.OptionLine]:
    """Option lines between two points that differ from the one in force above them."""
    if not outline.points or len(outline.sections.option_lines) < 2:
        return []
    lines, starts = outline.points.data.lines, set(outline.points.starts[1:].tolist())
    found, in_force = [], Options.of(outline.header.option_line)
    for line in outline.sections.option_lines:
        options = Options.of(line)
        if line.options and options != in_force and lines.searchsorted(line.line) in starts:
            found.append(line)
            in_force = options
    return found


def _later_files(outline: Outline) -> list[int]:
    """Whole files were joined where a header follows [End], or a [Version] follows data."""
    lines, before, has_data = [], None, False
    for node in outline.document.statements:
        header = isinstance(node, nodes.OptionLine) and isinstance(before, nodes.End)
        if has_data and (header or isinstance(node, nodes.Version)):
            lines.append(node.line)
            has_data = False
        has_data, before = has_data or isinstance(node, nodes.DataLines), node
    return lines if has_data else lines[:-1]


def _after_noise(outline: Outline) -> list[int]:
    if outline.header.version_2 or not (data := outline.noise_lines) or outline.noise:
        return []
    again = (data.counts[:-1] == NOISE_SIZE) & (data.counts[1:] == TWO_PORT_SIZE)
    # One such line alone is more likely a damaged line of noise data.
    again[:-1] &= data.counts[2:] == TWO_PORT_SIZE
    again[-1:] = False
    lines: list[int] = data.lines[1:][again].tolist()
    return lines


def _after_other_options(outline: Outline) -> list[int]:
    return [line.line for line in other_option_lines(outline)]


def _returns(outline: Outline) -> list[int]:
    points = outline.points
    if not points or points.wrong_sizes or points.data.damaged:
        return []
    numbers = points.first_numbers
    starts = later_sweeps(numbers)
    if not starts and (numbers == numbers[0]).all():
        starts = _labelled_single_points(outline, points)
    lines: list[int] = points.data.lines[points.starts[starts]].tolist()
    return lines


def _labelled_single_points(outline: Outline, points: Points) -> list[int]:
    """Points at one frequency are sweeps of their own if a comment line stands above each."""
    comments, lines = outline.document.comments, points.data.lines
    above = np.searchsorted(comments.lines, lines[points.starts[1:]])
    labelled = above > np.searchsorted(comments.lines, lines[points.starts[1:] - 1], "right")
    return list(range(1, points.count)) if labelled.all() else []


def _cut(statements: Statements, lines: list[int]) -> Iterator[list[nodes.Statement]]:
    """The statements of each part. An option line goes with the data that it stands above."""
    part: list[nodes.Statement] = []
    waiting = lines[::-1]
    for statement in statements:
        rest: nodes.Statement | None = statement
        while rest and waiting and _last_line(rest) >= waiting[-1]:
            line = waiting.pop()
            if isinstance(rest, nodes.DataLines):
                above, rest = rest.split(int(rest.lines.searchsorted(line)))
                part += [above] if above else []
            end = len(part)
            while isinstance(part[end - 1], nodes.OptionLine | nodes.Unreadable):
                end -= 1
            yield part[:end]
            part = part[end:]
        part += [rest] if rest else []
    yield part


def _last_line(node: nodes.Statement) -> int:
    return int(node.lines[-1]) if isinstance(node, nodes.DataLines) else node.line


def _documents(
    outline: Outline, parts: list[list[nodes.Statement]], shared: bool
) -> Iterator[nodes.Document]:
    """With `shared`, the first part's header serves the others too."""
    comments = outline.document.comments
    edges = [0, *(_end_of_comments(comments, a, b) for a, b in pairwise(parts)), len(comments)]
    own = [range(start, stop) for start, stop in pairwise(edges)]
    ends = [0, *(_last_line(part[-1]) for part in parts[:-1]), np.inf]
    chosen = _with_common_comments(outline, own, parts[1]) if shared else own
    whole = _with_header(outline, parts) if shared else parts
    for index, (statements, places) in enumerate(zip(whole, chosen, strict=True)):
        departures = (
            finding
            for finding in outline.document.departures
            if ends[index] < finding.fault.line <= ends[index + 1]
            or (shared and finding.fault.line < outline.sections.first_data_line)
        )
        its_comments = nodes.Comments(
            [comments.lines[place] for place in places],
            [comments.columns[place] for place in places],
            tuple(comments.texts[place] for place in places),
        )
        yield nodes.Document(tuple(statements), its_comments, tuple(departures))


def _end_of_comments(comments: nodes.Comments, part: Statements, following: Statements) -> int:
    start = bisect_right(comments.lines, _last_line(part[-1]))
    stop = bisect_left(comments.lines, following[0].line)
    return start + count_about_last_point(comments.texts[start:stop])


def _with_common_comments(
    outline: Outline, own: list[range], second: Statements
) -> Iterator[Sequence[int]]:
    """For each sweep, the places of its own comments and of those that hold for the whole file."""
    comments, ports = outline.document.comments, outline.ports or 0
    texts, option_line = comments.texts, outline.header.option_line
    header = texts[: count_above(comments, outline.sections.first_data_line)]
    above_options = count_above(comments, option_line.line) if option_line else len(header)
    second_data = next(node.line for node in second if isinstance(node, nodes.DataLines))
    labels = texts[own[1].start : count_above(comments, second_data)]
    above = for_later_sweeps(header, above_options, labels, ports)
    common = [texts[place] for place in above]

    runs = (node for node in outline.document.statements if isinstance(node, nodes.DataLines))
    end = count_above(comments, max(map(_last_line, runs)) + 1)
    below = [end + place for place in for_earlier_sweeps(texts[end:], ports)]

    yield [*own[0], *below]
    for places in own[1:]:
        kept = not_restated(common, texts[places.start : places.stop], ports)
        yield [*(above[index] for index in kept), *places, *(() if places is own[-1] else below)]


def _with_header(outline: Outline, parts: list[list[nodes.Statement]]) -> Iterator[Statements]:
    """Each part as a whole file, with the last option line above its data."""
    header = [node for node in parts[0] if node.line < outline.sections.first_data_line]
    options = first = outline.header.option_line
    end = outline.first(nodes.End)
    for part in parts:
        body = part[len(header) :] if part is parts[0] else part
        above = takewhile(lambda node: not isinstance(node, nodes.DataLines), body)
        own = [node for node in above if isinstance(node, nodes.OptionLine) and node.options]
        if own:
            options, body = own[0], [node for node in body if node is not own[0]]
        start = [options if node is first and options else node for node in header]
        if part is not parts[-1]:
            start = [n for n in start if not isinstance(n, nodes.NumberOfNoiseFrequencies)]
        closing = [end] if end and part is not parts[-1] else []
        yield [*(_recounted(outline, node, body) for node in start), *body, *closing]


def _recounted(outline: Outline, node: nodes.Statement, body: Statements) -> nodes.Statement:
    """[Number of Frequencies] may count all sweeps together, or each one."""
    points = outline.points
    if isinstance(node, nodes.NumberOfFrequencies) and points and node.value == points.count:
        network = takewhile(lambda statement: not isinstance(statement, nodes.NoiseData), body)
        numbers = sum(len(run.values) for run in network if isinstance(run, nodes.DataLines))
        return replace(node, value=numbers // points.size)
    return node
