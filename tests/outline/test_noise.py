"""Where noise data starts in version 1."""

from tests.support import loads


def test_a_wrapped_point_with_a_line_of_five_numbers_is_no_noise():
    network = loads("# Hz RI\n2 1 0 2 0\n3 0\n4 0\n3 5 0 6 0\n7 0\n8 0\n1 1 0.5 0 1\n", ports=2)
    assert network.matrix.tolist() == [[[1, 3], [2, 4]], [[5, 7], [6, 8]]]
    assert network.noise.frequency.tolist() == [1]
