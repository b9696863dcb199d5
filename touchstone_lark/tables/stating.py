"""What a person types to say what the columns of a table hold."""

from collections.abc import Iterable

from touchstone_lark.diagnostics.findings import TouchstoneError


def stated_columns(texts: Iterable[str]) -> dict[int | str, str | None]:
    """As the `columns` of `load_table`."""
    columns: dict[int | str, str | None] = {}
    for text in texts:
        key, mark, title = map(str.strip, text.rpartition("="))
        if not (key and mark):
            raise TouchstoneError('write NUMBER=TITLE or OLD=NEW, such as "2=re S21"')
        columns[int(key) if key.isdecimal() else key] = (
            None if title.lower() in ("", "none") else title
        )
    return columns
