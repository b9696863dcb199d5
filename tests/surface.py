"""Lists all that programs may rely on, one fact a line: python -m tests.surface"""

import dataclasses
import inspect
import json
import sys

import click
from click.testing import CliRunner

import touchstone_lark as tl
from tests.support import SUITE
from touchstone_lark import icm, strategies
from touchstone_lark.cli import main
from touchstone_lark.icm import nodes as icm_nodes
from touchstone_lark.syntax import nodes


def arguments(name, function):
    for place, argument in enumerate(inspect.signature(function).parameters.values()):
        kind = f"at {place}" if argument.kind <= argument.POSITIONAL_OR_KEYWORD else "by keyword"
        default = "" if argument.default is argument.empty else f" = {argument.default!r}"
        yield f"{name}({argument.name}{default}) {kind}"


def members(name, value):
    yield name
    if inspect.isfunction(value) or (inspect.isclass(value) and not issubclass(value, Exception)):
        yield from arguments(name, value)
    if inspect.isclass(value):
        fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
        for member in {*vars(value), *(field.name for field in fields)}:
            if not member.startswith("_"):
                yield f"{name}.{member}"
                if inspect.isfunction(method := getattr(value, member, None)):
                    yield from arguments(f"{name}.{member}", method)


def library():
    for module in (tl, icm, strategies):
        for name in module.__all__:
            yield from members(f"{module.__name__}.{name}", getattr(module, name))
    for module in (nodes, icm_nodes):
        for name, value in inspect.getmembers(module, dataclasses.is_dataclass):
            if value.__module__ == module.__name__:
                yield from members(f"{module.__name__}.{name}", value)
    yield from (f"network.{name}" for name in dir(tl.Network([1], [[[0]]])) if name[0] != "_")
    for book, rules in (("rule", tl.RULES), ("icm rule", icm.RULES)):
        yield from (f"{book} {code}: {rule.severity}" for code, rule in rules.items())


def commands():
    context = click.Context(main)
    for name in main.list_commands(context):
        for option in main.get_command(context, name).params:
            if isinstance(option, click.Option):
                plain = isinstance(option.default, str | int | float) and option.default
                for flag in (*option.opts, *option.secondary_opts):
                    yield f"{name} {flag}" + (f" = {option.default}" if plain else "")
                    yield from (f"{name} {flag} {c}" for c in getattr(option.type, "choices", ()))


def paths(prefix, value):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield f"{prefix}.{key}"
            yield from paths(f"{prefix}.{key}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from paths(f"{prefix}[]", inner)


def json_fields():
    for call in (
        ["decode", SUITE / "valid/noise.s2p"],
        ["decode", SUITE / "valid/sparse-xx.ts"],
        ["check", "--format", "json", SUITE / "invalid/bad-number.s1p"],
        ["conform", "--format", "json", "--only", "G,1.0", "--", sys.executable, "-c", ""],
    ):
        output = CliRunner().invoke(main, list(map(str, call))).stdout
        yield from paths(f"json {call[0]}", json.loads(output))
    yield from paths("json manifest", json.loads((SUITE / "manifest.json").read_text()))
    yield from paths("json rules", json.loads((SUITE.parent / "grammar/rules.json").read_text()))


def surface():
    return {*library(), *commands(), *json_fields()}


if __name__ == "__main__":
    print("\n".join(sorted(surface())))
