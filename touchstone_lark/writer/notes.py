"""What a user should know about a file that is written."""

from collections.abc import Iterator

from touchstone_lark.writer.numbers import distinctly_rounded
from touchstone_lark.writer.plan import Plan, WriteOptions
from touchstone_lark.writer.portable import version_1_hazards


def notes(plan: Plan, name: str, asked: WriteOptions) -> Iterator[str]:
    source, frequency = plan.network.notation, plan.network.frequency
    if source and source.format != plan.notation.format and "format" not in asked:
        yield f"written as {plan.notation.format}, since {source.format} cannot hold an exact zero"
    yield from (f"the output keeps a doubt: {found}" for found in plan.network.doubts)
    rounded = (distinctly_rounded(frequency, plan.frequency_digits) != frequency).any()
    if rounded and "frequency_digits" not in asked:
        yield "--digits rounds the frequencies too; --frequency-digits 17 keeps them"
    if not (plan.portable or plan.mapping) and (hazards := list(_hazards(plan, name))):
        yield f"other tools may refuse or misread {' and '.join(hazards)}; pass --version portable"


def _hazards(plan: Plan, name: str) -> Iterator[str]:
    network = plan.network
    if plan.notation.version == "1.1" and len(set(network.reference)) == 1 < network.ports:
        yield "several values after R"
    if not plan.has_keywords:
        yield from version_1_hazards(network, name)
    if plan.notation.version == "2.1":
        yield "version 2.1"
    if plan.has_information and network.information:
        yield "an information block"
    if network.port_impedance is not None and network.parameter != "S":
        yield f"{network.parameter} parameters with impedance comments"
    if plan.comments.other_tools_may_misread:
        yield "a comment that starts like port data"
