"""Paths, the suite's cases, and short ways to read text."""

import io
import json
import warnings
from pathlib import Path

import numpy as np

import touchstone_lark as tl

ROOT = Path(__file__).parent.parent
SUITE = ROOT / "spec_examples"
SHARED = ROOT.parent / "shared"
CORPUS = SHARED / "corpus"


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
