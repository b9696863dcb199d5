"""Plants mutmut's mutants one at a time, and lists those that no test notices.

    pip install mutmut==3.10.0 && python -m tools.mutate SEED COUNT [JOBS]

mutmut's own runner skips decorated functions, and so every rule. This one needs fork. It leaves
out changes to strings, since the wording of messages is no promise.
"""

import difflib
import gc
import importlib
import os
import signal
import sys
import time
from random import Random
from types import CodeType, FunctionType

import coverage
import libcst
import pytest
from _pytest.runner import runtestprotocol
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

from tools.generate import ROOT

PLACES = (
    "network",
    "operations",
    "writer",
    "outline",
    "rules",
    "comments",
    "reading",
    "tables",
    "editing",
    "views",
)
# The others mostly start processes, which would not get the mutant.
TESTS = (*PLACES, "syntax", "cli", "test_released.py")
# These have done their work before a mutant is planted.
RUN_ON_IMPORT = ("_row", "declare_text_rules")
SECONDS_FOR_A_TEST = 30


def in_bodies(node, inside=False):
    if inside:
        yield node
    if isinstance(node, libcst.FunctionDef):
        yield from () if node.name.value in RUN_ON_IMPORT else in_bodies(node.body, inside=True)
    elif not isinstance(node, libcst.Annotation | libcst.Assert):
        for child in node.children:
            yield from in_bodies(child, inside)


def mutants(path):
    """The path, the line, and a function that gives the changed source."""
    wrapper = MetadataWrapper(libcst.parse_module(path.read_text("utf-8")))
    module, places = wrapper.module, wrapper.resolve(PositionProvider)
    for node in in_bodies(module):
        for kind, name, operator in mutation_operators:
            if isinstance(node, kind) and not name.startswith("string") and node in places:
                for new in operator(node):
                    line = places[node].start.line
                    yield path, line, lambda old=node, new=new: module.deep_replace(old, new).code


def functions(code):
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner.co_qualname, inner
            yield from functions(inner)


def plant(path, source):
    new = dict(functions(compile(source, str(path), "exec")))
    for function in gc.get_objects():
        if type(function) is FunctionType and function.__code__.co_filename == str(path):
            code = function.__code__
            if "<" not in code.co_qualname:
                function.__code__ = new[code.co_qualname]


def all_pass(items):
    for item, following in zip(items, [*items[1:], None], strict=False):
        signal.alarm(SECONDS_FOR_A_TEST)
        if any(report.failed for report in runtestprotocol(item, False, following)):
            return False
    return True


class Run:
    def __init__(self, sample, jobs):
        self.sample, self.jobs, self.survivors = sample, jobs, []

    def pytest_runtestloop(self, session):
        tests, running = self.tests_by_line(session.items), {}
        for path, line, source in self.sample:
            if len(running) == self.jobs:
                self.wait(running)
            if not (child := os.fork()):
                status = 1
                try:
                    plant(path, source())
                    status = 0 if all_pass(tests(path, line)) else 1
                finally:
                    os._exit(status)
            running[child] = path, line, source
        while running:
            self.wait(running)
        return True

    def tests_by_line(self, items):
        measure, seconds = coverage.Coverage(data_file=None, source=["touchstone_lark"]), {}
        with measure.collect():
            for number, item in enumerate(items):
                measure.switch_context(str(number))
                start = time.perf_counter()
                assert all_pass([item]), item.nodeid
                seconds[number] = time.perf_counter() - start
        signal.alarm(0)
        paths = {path for path, _, _ in self.sample}
        contexts = {path: measure.get_data().contexts_by_lineno(str(path)) for path in paths}

        def tests(path, line):
            # The line may be the inner part of a longer statement.
            found = contexts[path].get(line) or contexts[path].get(line - 1, ())
            return [items[number] for number in sorted(map(int, found), key=seconds.get)]

        return tests

    def wait(self, running):
        child, status = os.wait()
        path, line, source = running.pop(child)
        if status == 0:
            self.survivors.append(path)
            lines = difflib.ndiff(path.read_text("utf-8").splitlines(), source().splitlines())
            changed = (f"{text[0]} {text[2:].strip()}" for text in lines if text[0] in "+-")
            print(
                f"{path.relative_to(ROOT)}:{line}",
                *changed,
                sep="\n    ",
                file=sys.__stdout__,
                flush=True,
            )


if __name__ == "__main__":
    seed, count, jobs = map(int, [*sys.argv[1:], os.cpu_count()][:3])
    os.environ.setdefault("EXAMPLES", "20")
    paths = sorted(p for place in PLACES for p in (ROOT / "touchstone_lark" / place).rglob("*.py"))
    for path in paths:
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        importlib.import_module(module.removesuffix(".__init__"))
    run = Run(Random(seed).sample([m for path in paths for m in mutants(path)], count), jobs)
    folders = [folder for name in TESTS if (folder := ROOT / "tests" / name).exists()]
    pytest.main(
        ["-q", "--capture=sys", "-p", "no:cacheprovider", "-k", "not browser", *map(str, folders)],
        [run],
    )
    print(f"{count - len(run.survivors)} of {count} mutants were noticed")
