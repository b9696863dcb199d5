"""What the page asks of the library. Each job gives its fields for JSON, and maybe a file."""

import dataclasses
import io
import json
import logging
import warnings
from collections.abc import Iterator
from functools import cached_property
from itertools import islice, product
from pathlib import PurePosixPath
from typing import Any

import numpy as np

import touchstone_lark as tl
from touchstone_lark._files import is_connector_model
from touchstone_lark.diagnostics import rendering
from touchstone_lark.diagnostics.findings import counted
from touchstone_lark.diagnostics.wording import plural, printable
from touchstone_lark.editing import patches
from touchstone_lark.editing.fixes import FIXES
from touchstone_lark.editing.source import SourceText
from touchstone_lark.operations.elements import checked, names
from touchstone_lark.outline.header import Request
from touchstone_lark.reading.checking import is_table
from touchstone_lark.syntax import nodes
from touchstone_lark.syntax.decoding import readable
from touchstone_lark.tables.book import RULES as TABLE_RULES
from touchstone_lark.tables.stating import stated_columns
from touchstone_lark.views import charts, summary, table
from touchstone_lark.views.curves import curves_of
from touchstone_lark.writer import notes, plan, plan_for

Fields = dict[str, Any]

MOST_LINES, MOST_NODES, LONGEST_LINE = 300, 1000, 300
MOST_POINTS, MOST_BOXES = 3000, 16

# The note about the compiled scanner means nothing to a user of the page.
logging.getLogger("touchstone_lark").setLevel(logging.ERROR)


class File:
    def __init__(self, name: str, content: bytes, columns: str) -> None:
        self.name, self.content = name, content
        self.stated = [text for text in columns.split(";") if text.strip()]
        self.is_table = is_table(self.opened(), Request(name), self.stated)

    def opened(self) -> io.BytesIO:
        file = io.BytesIO(self.content)
        file.name = self.name
        return file

    @cached_property
    def network(self) -> tl.Network:
        with warnings.catch_warnings(action="ignore"):
            if self.is_table:
                return tl.load_table(self.opened(), columns=stated_columns(self.stated))
            return tl.load(self.opened())

    def check(self) -> Fields:
        is_model = is_connector_model(self.name)
        try:
            network = None if is_model else self.network
            found = network.diagnostics if network and not self.is_table else self._findings()
        except tl.TouchstoneError as error:
            network, found = None, error.diagnostics
            if not found:
                return {
                    "tone": "error",
                    "verdict": str(error),
                    "findings": [],
                    "is_table": self.is_table,
                }
        tone, verdict = _verdict(found, len(network.doubts) if network else 0)
        rules = dict(_connectors().RULES) if is_model else {**tl.RULES, **TABLE_RULES}
        if self.is_table and network and network.parameter == "S":
            warnings.warn("A table has no reference, so 50 ohms is assumed.", stacklevel=1)
        return {
            "tone": tone,
            "verdict": verdict,
            "findings": [_finding(diagnostic, rules[diagnostic.code]) for diagnostic in found],
            "is_table": self.is_table,
            "is_read": tone != "error",
            "is_network": bool(network),
            "may_fix": bool(network and not self.is_table and counted(found).keys() & FIXES),
        }

    def _findings(self) -> list[tl.Diagnostic]:
        return tl.check(self.opened(), columns=stated_columns(self.stated))

    def summary(self) -> Fields:
        if is_connector_model(self.name):
            from touchstone_lark.icm.summary import summary as lines_of

            with warnings.catch_warnings(action="ignore"):
                lines = lines_of(_connectors().load(self.opened()))
            return {"facts": [line.partition(":")[::2] for line in lines if line], "elements": []}
        network = self.network
        usual = [curve.element for curve in curves_of(network, "db", None, "", most=4)]
        ports = range(1, network.ports + 1)
        every = list(product(ports, ports)) if network.ports**2 <= MOST_BOXES else usual
        facts = list(summary.all_facts(network, thorough=False))
        return {"facts": facts, "elements": names(network, every), "chosen": names(network, usual)}

    def plot(self, kind: str, elements: list[str]) -> Fields:
        chosen = checked(self.network, elements)
        curves, shown = (
            curves_of(self.network, "smith" if kind == "smith" else "db", chosen, ""),
            [],
        )
        for curve in curves:
            x, y = curve.trace.real, curve.trace.imag
            if kind != "smith":
                x, y = curve.frequency, charts.figures(kind, curve.frequency, curve.trace)
            kept = _outline_of(y)
            shown.append(
                {
                    "name": curve.legend.replace("\\$", "$"),
                    "x": _plain(x[kept]),
                    "y": _plain(y[kept]),
                }
            )
        is_log = charts.is_logarithmic(self.network.frequency)
        return {"curves": shown, "title": charts.TITLES.get(kind), "is_log": is_log}

    def fix(self) -> Fields:
        new = tl.fix(self.opened())
        if new == self.content:
            return {
                "message": "No fix is safe here: these findings need your decision.",
                "patch": [],
            }
        fixed = counted(self.network.diagnostics) - counted(
            tl.check(io.BytesIO(new), name=self.name)
        )
        message = f"This fixes {plural(fixed.total(), 'finding')}, and changes no number."
        if obstacle := patches.obstacle(self.content):
            message += f" The change is shown without its encoding and line ends, since {obstacle}."
        old_text, new_text = (_first_text(content) for content in (self.content, new))
        lines = islice(patches.patch("-", old_text, new_text), 1, MOST_LINES + 2)
        patch = [_cut(readable(line.splitlines()[0])) for line in lines]
        patch[MOST_LINES:] = ["... and more"] * (len(patch) > MOST_LINES)
        return {"message": message, "patch": patch, "name": self._named("-fixed"), "file": new}

    def convert(self, kind: Any, format: Any, ohms: str) -> Fields:
        network = self.network
        if self.is_table:
            try:
                network = network.replace(reference=[float(text) for text in ohms.split(",")])
            except ValueError:
                raise tl.TouchstoneError("write the reference as 50, or as 50,75") from None
        if kind == "csv":
            content = b"".join(table.csv(network.table(format), "Hz", None, None))
            said = list(table.not_held(network))
            return {"name": self._named("-converted", ".csv"), "file": content, "notes": said}
        name = self._named("-converted", ".ts" if kind in ("2.0", "2.1") else f".s{network.ports}p")
        asked: plan.WriteOptions = {"version": kind, "format": format}
        options = plan.like_source(network, asked)
        said = list(notes.notes(plan_for(network, name, options), name, asked))
        return {"name": name, "file": tl.dumps(network, **options).encode(), "notes": said}

    def tree(self) -> Fields:
        source = SourceText(self.content)
        lines = [_cut(source.line(n + 1)) for n in range(min(source.line_count, MOST_LINES))]
        if is_connector_model(self.name):
            model = _connectors().parse(self.content)
            statements, comments = model.root.body, model.comments
        else:
            document = tl.parse(self.content)
            statements, comments = document.statements, document.comments
        top = sorted([*statements[:MOST_NODES], *comments[:MOST_LINES]], key=lambda n: n.span)
        found = (row for node in top for row in _nodes(node, 0) if row["span"][0] <= MOST_LINES)
        rows = list(islice(found, MOST_NODES))
        is_cut = source.line_count > MOST_LINES or len(rows) == MOST_NODES
        said = [f"Only the first {MOST_LINES} lines and {MOST_NODES:,} nodes are shown."] * is_cut
        return {"nodes": rows, "lines": lines, "notes": said}

    def _named(self, mark: str, ending: str | None = None) -> str:
        path = PurePosixPath(printable(self.name))
        return f"{path.stem}{mark}{ending or path.suffix}"


def _connectors() -> Any:
    from touchstone_lark import icm

    return icm


def _verdict(found: list[tl.Diagnostic], doubts: int) -> tuple[str, str]:
    errors, deviations, advice = (
        sum(d.count for d in found if d.severity == kind)
        for kind in ("error", "deviation", "advice")
    )
    in_doubt = " Its numbers may not mean what they seem to: see the doubts." * bool(doubts)
    if errors:
        return "error", f"This file cannot be read: it has {plural(errors, 'error')}."
    if deviations:
        places = plural(deviations, "place")
        return "deviation", f"This file can be read, but it breaks the rules in {places}.{in_doubt}"
    remark = in_doubt or " There is some advice below." * bool(advice)
    return "doubt" if doubts else "good", f"This file follows the rules.{remark}"


def _finding(found: tl.Diagnostic, rule: tl.Rule) -> Fields:
    span = {"start": found.caret, "stop": found.caret + rendering.underlined(found)}
    return (
        rendering.as_json(found)
        | span
        | {"excerpt": found.excerpt, "explanation": rule.explanation}
    )


def _cut(line: str) -> str:
    return printable(line[:LONGEST_LINE]) + "..." * (len(line) > LONGEST_LINE)


def _first_text(content: bytes) -> bytes:
    """As UTF-8 with plain line ends, where a patch could not show it."""
    if not patches.obstacle(content):
        return content
    source = SourceText(content)
    return "".join(f"{source.line(n + 1)}\n" for n in range(source.line_count)).encode()


def _outline_of(values: np.ndarray) -> np.ndarray:
    """The points to draw. Of a long sweep, the least and the greatest of each stretch."""
    if len(values) <= MOST_POINTS:
        return np.arange(len(values))
    stretches = np.array_split(np.arange(len(values)), MOST_POINTS // 2)
    sound = np.nan_to_num(values)
    return np.unique(
        [(part[sound[part].argmin()], part[sound[part].argmax()]) for part in stretches]
    )


def _plain(values: np.ndarray) -> list[float | None]:
    return [value if np.isfinite(value) else None for value in values.tolist()]


def _nodes(node: nodes.Node, depth: int) -> Iterator[Fields]:
    values = [getattr(node, field.name) for field in dataclasses.fields(node)[4:] if field.repr]
    parts = [part for value in values for part in (value if type(value) is tuple else [value])]
    words = [repr(part) for part in parts[:20] if isinstance(part, str | int | float | complex)]
    if isinstance(node, nodes.DataLines):
        words = [f"{plural(len(node.values), 'number')} on {plural(len(node.lines), 'line')}"]
    label = " ".join([f"{node.line}:{node.column}", type(node).__name__, *words])
    yield {"label": _cut(label), "depth": depth, "span": node.span}
    for part in parts:
        yield from _nodes(part, depth + 1) if isinstance(part, nodes.Node) else ()


_file: File | None = None


def open_file(name: str, content: Any, columns: str) -> None:
    """`content` is a Uint8Array."""
    global _file
    _file = None
    _file = File(name, content.to_bytes(), columns)


def answer(job: str, values: str) -> tuple[str, bytes]:
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as said:
        try:
            fields = getattr(_file, job)(*json.loads(values))
        except tl.TouchstoneError as error:
            fields = {"error": str(error)}
        except MemoryError:
            fields = {
                "error": "The browser has too little memory. Use the touchstone-lark command."
            }
    texts = (
        str(warning.message) for warning in said or () if issubclass(warning.category, UserWarning)
    )
    fields["notes"] = list(dict.fromkeys([*fields.get("notes", ()), *texts]))
    content = fields.pop("file", b"")
    return json.dumps(fields), content
