"""Finding, keeping and thinning a sparse mapping."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import touchstone_lark as tl
from tests.support import assert_near, example, loads, random_matrix

SLIDES = tl.loads(example("connector.ts"))
DENSE = tl.Network(SLIDES.frequency, SLIDES.matrix)


def size(network):
    return len(network.sparse.labels), sum(map(len, network.sparse.index_pairs))


def values_a_point(**options):
    *_, data, _ = tl.parse(tl.dumps(DENSE, version="2.1", **options)).statements
    return (len(data.values) // 3 - 1) // 2


def test_the_slides_figures():
    assert values_a_point() == 256
    assert values_a_point(matrix_format="Lower") == 136
    assert values_a_point(matrix_format="Lower", sparse=True) == 12
    found = tl.loads(tl.dumps(DENSE, matrix_format="Lower", sparse=True), strict=True)
    assert size(found) == (12, 76)
    assert set(map(frozenset, found.sparse.index_pairs)) == set(
        map(frozenset, SLIDES.sparse.index_pairs)
    )
    nearest = SLIDES.drop_labels("*-2")
    assert size(nearest) == (8, 52)
    assert_near(nearest.matrix, tl.loads(example("connector-nearest.ts")).matrix, 0)


def test_still_twelve_labels_at_64_pins():
    matrix = np.zeros((1, 128, 128))
    for i, j in np.ndindex(128, 128):
        distance, outer = abs(i % 64 - j % 64), bool({i % 64, j % 64} & {0, 63})
        matrix[0, i, j] = (distance <= 2) * (1 + distance + 3 * outer + 6 * (i // 64 != j // 64))
    assert size(tl.Network([1], matrix).compress()) == (12, 692)


@pytest.mark.parametrize(("matrix_format", "pairs"), [("Full", 136), ("Lower", 76), ("Upper", 76)])
def test_a_mapping_that_was_read_keeps_its_labels(matrix_format, pairs):
    found = tl.loads(tl.dumps(SLIDES, sparse=True, matrix_format=matrix_format), strict=True)
    assert (found.sparse.labels, size(found)[1]) == (SLIDES.sparse.labels, pairs)
    assert_near(found.matrix, SLIDES.matrix, 0)


def test_empty_and_foreign_labels_are_repaired():
    text = example("sparse-yy.ts").replace("d: (4,1)", "d:").replace("\na:", "\n\xe4:")
    found = tl.loads(tl.dumps(loads(text), sparse=True), strict=True)
    assert found.sparse.labels == (r"\xe4", "b", "c")


def test_exact_by_default_and_at_every_frequency():
    matrix = [[[1, 1], [0, -0.0]], [[1, np.nextafter(1, 2)], [1e-300, 0]]]
    mapping = tl.Network([1, 2], matrix).compress().sparse
    assert (mapping.index_pairs, mapping.error) == ((((1, 1),), ((1, 2),), ((2, 1),)), 0)
    assert size(tl.Network([1], np.zeros((1, 3, 3))).compress()) == (1, 1)


@given(st.integers(0, 99), st.sampled_from([1e-3, 0.05, 0.2, 1]), st.booleans())
def test_the_tolerance_bounds_the_error_and_the_largest_is_reported(seed, tolerance, symmetric):
    matrix = random_matrix(2, 6, seed)
    if symmetric:
        matrix = matrix + matrix.transpose(0, 2, 1) + 1e-5 * matrix
    found = tl.Network([1, 2], matrix).compress(tolerance)
    assert found.sparse.error == pytest.approx(np.abs(found.matrix - matrix).max())
    assert found.sparse.error <= tolerance


def test_a_tolerance_finds_the_structure_under_noise():
    noisy = DENSE.replace(matrix=DENSE.matrix + 1e-7 * random_matrix(3, 16))
    assert size(noisy.compress()) == (256, 256)
    assert size(noisy.compress(1e-5)) == (12, 76)
    assert SLIDES.compress(0.0055).sparse.labels == (
        "Ro",
        "Ri",
        "To",
        "Ti",
        "Roi-1",
        "Roi-2",
        "Toi-1",
    )


def test_wrong_requests():
    for call, message in (
        (lambda: SLIDES.drop_labels("x*"), "no label matches"),
        (lambda: SLIDES.drop_labels("*"), "every label"),
        (lambda: DENSE.drop_labels("*"), "dense"),
        (lambda: DENSE.compress(-1), "tolerance"),
        (lambda: tl.Network([1], [[[np.nan]]]).compress(), "nan"),
    ):
        with pytest.raises(tl.TouchstoneError, match=message):
            call()


def test_the_error_of_mirroring_a_mapping_is_reported():
    mapped = tl.Network([1e9], [[[0.5, 0.25], [0.125, 0.875]]]).compress(matrix_format="Full")
    assert mapped.compress(0.125, matrix_format="Lower").sparse.error == 0.125


@pytest.mark.parametrize("tolerance", [-1, np.inf, np.nan])
def test_a_tolerance_is_finite(tolerance):
    with pytest.raises(tl.TouchstoneError, match="from 0 up"):
        tl.Network([1e9], [[[0.5]]]).compress(tolerance)


def test_a_matrix_of_zeros_has_one_label():
    assert tl.Network([1], np.zeros((1, 2, 2))).compress().sparse.values.tolist() == [[0]]


def test_a_mapping_is_written_with_no_room_for_its_matrix():
    text = tl.dumps(tl.Network([1], [np.eye(3)]), sparse=True)
    assert tl.dumps(tl.loads(text, limits=tl.Limits(dense_bytes=16)), sparse=True) == text
