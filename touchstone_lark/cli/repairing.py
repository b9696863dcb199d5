"""One file's part of the check command: its findings, and what its fixes would do or did."""

import os
from collections import Counter
from pathlib import Path
from typing import Literal, NamedTuple

import touchstone_lark as tl
from touchstone_lark._files import FileChangedError, changed_at, is_connector_model, opened
from touchstone_lark._output import write_whole
from touchstone_lark.cli import loading
from touchstone_lark.cli.options import Reading
from touchstone_lark.diagnostics.findings import Diagnostic, counted
from touchstone_lark.reading.checking import is_table

Task = Literal["count", "json", "diff", "fix"]

# Above this size, fixes are not tried only to count them.
_QUICK_TO_FIX = 1_000_000


class Checked(NamedTuple):
    """`fixable` counts by code; after --fix those were fixed, and `diagnostics` are the rest."""

    path: Path
    diagnostics: list[Diagnostic]
    fixable: Counter[str]
    error: OSError | None = None
    edits: tuple[dict[str, object], ...] = ()
    output: bytes = b""
    note: str = ""


def checked(path: Path, task: Task, ignore: set[str], reading: Reading) -> Checked:
    try:
        result = _checked(path, task, ignore, reading)
    except OSError as error:
        return Checked(path, [], Counter(), error)
    return result._replace(diagnostics=[d for d in result.diagnostics if d.code not in ignore])


def _checked(path: Path, task: Task, ignore: set[str], reading: Reading) -> Checked:
    request = reading.request(str(path))
    name = request.name
    with opened(loading.source(str(path))) as file:
        start, stamp = file.tell(), changed_at(file)
        found = tl.check(file, name=name, columns=reading.columns, **reading.for_touchstone())
        file.seek(start)
        is_touchstone = not (is_connector_model(name) or is_table(file, request, reading.columns))
        sound = is_touchstone and all(d.severity != "error" for d in found)
        fixable = counted(_with_a_fix(found, ignore) if sound else ())
        is_filter = task == "fix" and name is None
        is_large = file.seek(0, os.SEEK_END) > _QUICK_TO_FIX
        if not (fixable or is_filter) or (task == "count" and is_large):
            return Checked(path, found, fixable)
        file.seek(start)
        old = file.read()
        if changed_at(file) != stamp:
            raise FileChangedError.of(file)

    from touchstone_lark.editing import patches
    from touchstone_lark.editing.draft import Draft
    from touchstone_lark.editing.fixing import fixed

    draft = fixed(Draft(old, request), ignore)
    new, left = draft.source.content, draft.diagnostics
    result = Checked(path, found, fixable - counted(left))
    if is_filter:
        return result._replace(diagnostics=left, output=new)
    if new == old or task == "count":
        return result
    if task == "json":
        return result._replace(edits=tuple(patches.edits(old, new)))
    if task == "diff":
        if obstacle := patches.obstacle(old):
            return result._replace(note=f"{path}: {obstacle}; --fix can make the change")
        return result._replace(output=b"".join(patches.patch(str(path), old, new)))
    write_whole(path, [new], replacing=old)
    return result._replace(diagnostics=left)


def _with_a_fix(found: list[Diagnostic], ignore: set[str]) -> list[Diagnostic]:
    if all(diagnostic.severity == "advice" for diagnostic in found):
        return []  # Files that conform do not pay for the import.
    from touchstone_lark.editing.fixes import FIXES

    return [diagnostic for diagnostic in found if diagnostic.code in FIXES.keys() - ignore]
