"""What the info command says about a connector model file."""

from collections.abc import Iterator

from touchstone_lark.diagnostics.wording import field, listed, printable
from touchstone_lark.icm import keywords
from touchstone_lark.icm.family import Family
from touchstone_lark.icm.outline import Model

_TEXTS = {
    "Version": keywords.VERSION,
    "Revision": keywords.FILE_REV,
    "Date": keywords.DATE,
    "Manufacturer": keywords.MANUFACTURER,
    "Redistribution": keywords.REDISTRIBUTION,
    "Description": keywords.FAMILY_DESCRIPTION,
}


def summary(family: Family) -> Iterator[str]:
    file = family._file
    for title, keyword in _TEXTS.items():
        for text in file.texts(keyword)[:1]:
            yield field(title, printable(" ".join(text.lines)[:300]))
    entries = {entry.name: entry for entry in reversed(file.listed)}
    for model in file.models:
        yield ""
        yield from map(printable, _model(model))
        if entry := entries.get(model.head.name):
            fastest = f", edges from {1e12 * entry.slew_time:g} ps" if entry.slew_time else ""
            yield printable(field("Mating", entry.mating + fastest))


def _model(model: Model) -> Iterator[str]:
    head, sizes = model.head, model.pin_counts
    yield field("Model", head.name)
    yield field("Type", head.type.upper() + (f", {head.ratio}" if head.ratio else ""))
    if model.auto_map:
        yield field("Pins", f"{sizes[0]} to {sizes[-1]}, in steps of {sizes.step} (auto map)")
    else:
        grid = f"{model.count(keywords.ROWS)} by {model.count(keywords.COLUMNS)}"
        yield field("Pins", f"{model.count(keywords.CONDUCTORS)}, in a grid of {grid}")
    if model.swath:
        yield field("Swath", f"{model.swath.rows} by {model.swath.columns}")
    steps = (
        ("stub({})" if path.keyword == keywords.STUB else "{}").format(
            listed(f"{step.multiplier:g}*{step.section}" for step in path.steps)
        )
        for path in model.path
    )
    yield field("Path", listed(steps))
