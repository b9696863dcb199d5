"""The comments, the option line and the keywords above the data."""

from collections.abc import Iterator

from touchstone_lark.writer.keywords import Content, keyword_lines, option_resistance
from touchstone_lark.writer.numbers import number
from touchstone_lark.writer.plan import Plan


def header(plan: Plan, comments: list[str]) -> Iterator[str]:
    yield from (f"! {text}".rstrip() for text in comments)
    if plan.has_keywords:
        yield f"[Version] {plan.notation.version}"
    yield _option_line(plan)
    if plan.has_keywords:
        yield from keyword_lines(
            Content(plan.network, plan.notation.matrix_format, plan.mapping, plan.portable)
        )
        yield "[Network Data]"


def _option_line(plan: Plan) -> str:
    network, notation = plan.network, plan.notation
    ohms = network.reference if notation.version == "1.1" else [option_resistance(network)]
    return (
        f"# {notation.unit} {network.parameter} {notation.format} R {' '.join(map(number, ohms))}"
    )
