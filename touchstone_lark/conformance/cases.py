"""A case is a file with its verdict. Suites keep them in a folder with a manifest."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Any, Literal

from lark import Lark, UnexpectedInput

from touchstone_lark._resources import shipped
from touchstone_lark.diagnostics.findings import TouchstoneError

MANIFEST_VERSION = 1
Verdict = Literal["accept", "either", "reject"]
# All that occur in a corpus of about 200 public files.
USUAL_DEVIATIONS = (
    *("text-encoding", "non-ascii", "title-line", "line-wrapping"),
    *("resistance-without-value", "resistance-complex", "resistance-list-in-version-2"),
    *("keyword-spelling", "keyword-missing", "two-port-order-missing", "end-missing"),
    *("frequency-order", "frequency-negative", "magnitude-negative"),
)


@dataclass(frozen=True, slots=True)
class Case:
    """`file` is a path inside the suite, and `expected` the answer of a program that accepts."""

    file: str
    content: bytes
    verdict: Verdict
    features: frozenset[str]
    expected: dict[str, Any] | None = None
    code: str | None = None

    @property
    def name(self) -> str:
        return PurePosixPath(self.file).name


def read_suite(folder: Path) -> list[Case]:
    path = folder / "manifest.json"
    try:
        manifest = json.loads(path.read_bytes())
        if manifest["format_version"] != MANIFEST_VERSION:
            raise ValueError(f"format version {manifest['format_version']} is not known")
        return [_case(folder, entry) for entry in manifest["cases"]]
    except (ValueError, KeyError, TypeError) as error:
        raise TouchstoneError(f"{path} is not a valid manifest: {error!r}") from None


def _case(folder: Path, entry: dict[str, Any]) -> Case:
    if entry["verdict"] not in ("accept", "either", "reject"):
        raise ValueError(f"{entry['verdict']!r} is no verdict")
    has_answer = "expected" in entry or entry["verdict"] == "accept"
    return Case(
        entry["file"],
        (folder / entry["file"]).read_bytes(),
        entry["verdict"],
        frozenset(entry["features"]),
        json.loads((folder / entry["expected"]).read_bytes()) if has_answer else None,
        entry.get("code"),
    )


def as_tolerant(case: Case) -> Case:
    """As a reader of real files is judged: it must read the usual deviations too."""
    is_usual = case.code in USUAL_DEVIATIONS or (
        not case.code and "indented-points" in case.features
    )
    return replace(case, verdict="accept") if is_usual and case.expected else case


def write_suite(folder: Path, cases: Iterable[Case], seed: int) -> None:
    """The manifest comes last, so that a folder which has one is whole."""
    entries = []
    for case in cases:
        entry = {"file": case.file, "verdict": case.verdict, "features": sorted(case.features)}
        entry["grammar"] = grammar_verdict(case.content)
        _write(folder / case.file, case.content)
        if case.expected:
            entry["expected"] = expected = f"expected/{PurePosixPath(case.file).stem}.json"
            _write(folder / expected, json.dumps(case.expected).encode() + b"\n")
        entries.append(entry | ({"code": case.code} if case.code else {}))
    manifest = {"format_version": MANIFEST_VERSION, "seed": seed, "cases": entries}
    write_json(folder / "manifest.json", manifest)


def grammar_verdict(content: bytes) -> Verdict:
    """That of the strict grammar alone, in plain Lark."""
    try:
        _strict_parser().parse(content.decode("latin-1"))
    except UnexpectedInput:
        return "reject"
    return "accept"


@cache
def _strict_parser() -> Lark:
    return Lark((shipped("grammar") / "touchstone.lark").read_text("ascii"), parser="lalr")


def write_json(path: Path, value: object) -> None:
    _write(path, json.dumps(value, indent=2).encode() + b"\n")


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
