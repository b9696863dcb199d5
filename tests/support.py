"""Paths, the suite's cases, and short ways to read text."""

import io
import json
import os
import warnings
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import seed as seeded

import touchstone_lark as tl

ROOT = Path(__file__).parent.parent
SUITE = ROOT / "spec_examples"
SHARED = ROOT.parent / "shared"
CORPUS = SHARED / "corpus"
REQUIRED = os.environ.get("REQUIRE_TOOLS", "").split(",")


def cases(folder=SUITE):
    return json.loads((folder / "manifest.json").read_text())["cases"]


def example(name):
    """The text of a valid example."""
    return (SUITE / "valid" / name).read_bytes().decode()


def quietly(read, *arguments, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tl.TouchstoneWarning)
        return read(*arguments, **options)


def loads(content, **options):
    return quietly(tl.loads, content, **options)


def check(content, **options):
    return tl.check(
        io.BytesIO(content.encode() if isinstance(content, str) else content), **options
    )


def faults(content, **options):
    """Code and line of each error and deviation."""
    return [(d.code, d.line) for d in check(content, **options) if d.severity != "advice"]


def complexes(pairs):
    return np.array(pairs, float).view(complex)[..., 0]


def assert_close(actual, expected, tolerance=1e-12):
    assert np.shape(actual) == np.shape(expected)
    np.testing.assert_allclose(actual, expected, rtol=tolerance, atol=0)


def assert_near(actual, expected, tolerance=1e-12):
    assert np.shape(actual) == np.shape(expected)
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance)


def random_matrix(points, ports, seed=0):
    numbers = np.random.default_rng(seed).uniform(-0.3, 0.3, (points, ports, ports, 2))
    return complexes(numbers)


def draw(strategy, number, seed):
    drawn = []
    while len(drawn) < number:
        some = settings(
            max_examples=number - len(drawn), phases=[Phase.generate], derandomize=False
        )
        seeded(f"{seed}/{len(drawn)}")(some(given(strategy)(lambda x: drawn.append(x))))()
    return drawn[:number]


def needs(tool, is_there, what=None):
    """A stated skip, unless CI requires the tool."""
    return pytest.mark.skipif(not (is_there or tool in REQUIRED), reason=f"needs {what or tool}")


class Peer:
    """A module of the peers extra. A test that uses it is skipped where it is not installed."""

    def __init__(self, name):
        self._name = name

    def __getattr__(self, attribute):
        if attribute.startswith(("_", "pytest")):
            raise AttributeError(attribute)
        return getattr(peer(self._name), attribute)


def has_peer(name):
    return "peers" in REQUIRED or bool(find_spec(name.partition(".")[0]))


def peer(name):
    if not has_peer(name):
        pytest.skip(f"needs {name.partition('.')[0]}, of the peers extra")
    return import_module(name)


skrf = Peer("skrf")
