"""Which files are tables."""

from contextlib import suppress
from typing import IO

from touchstone_lark._files import in_memory, is_name_of_table
from touchstone_lark.diagnostics.findings import FatalFaultError, FindingCollector
from touchstone_lark.syntax import foreign
from touchstone_lark.syntax.decoding import Text
from touchstone_lark.tables.blocks import blocks_in

_HEAD = 200_000


def is_table(file: IO[bytes], name: str | None, has_columns: bool) -> bool:
    """Under a name that may be that of one. Touchstone that a spreadsheet saved is none."""
    start = file.tell()
    head = file.read(_HEAD)
    file.seek(start)
    text = ""
    with suppress(FatalFaultError):
        text = Text(in_memory(head), "!").whole(FindingCollector()).decode()
    if foreign.line_of_header(text):
        return False
    if has_columns or is_name_of_table(name):
        return True
    # Under another name, Touchstone that lacks its option line has its titles in a ! comment.
    lines = text.split("\n")
    titled = (
        block for block in blocks_in(text) if block.names_an_element or _has_frequency(block.titles)
    )
    return any(not lines[block.line - 1].lstrip().startswith("!") for block in titled)


def _has_frequency(titles: list[str]) -> bool:
    return any(text.lower().startswith("freq") for text in titles)
