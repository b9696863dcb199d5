"""Where noise data starts, in a file that does not mark it."""

from itertools import accumulate

from touchstone_lark.outline.points import NOISE_SIZE, TWO_PORT_SIZE
from touchstone_lark.syntax.nodes import DataLines


def start_of_noise(data: DataLines) -> int:
    """The index of the first noise line in two-port data that has no marker, else the end."""
    counts: list[int] = data.counts.tolist()
    end, wrapped = len(counts), counts[0] < TWO_PORT_SIZE
    closing = end  # From here on, all lines have the size of noise.
    while closing and counts[closing - 1] == NOISE_SIZE:
        closing -= 1
    offsets, index = list(accumulate(counts, initial=0)), 0
    for _ in range(counts.count(NOISE_SIZE) - (counts[0] == NOISE_SIZE)):
        index = counts.index(NOISE_SIZE, index + 1)
        following = counts[index + 1] if index + 1 < end else 0
        if NOISE_SIZE + following == TWO_PORT_SIZE and (wrapped or index + 2 < end):
            continue
        if wrapped and following == 2:
            continue
        head = index - 1
        while head and not counts[head] % 2:
            head -= 1
        rises = data.values.item(offsets[index]) > data.values.item(offsets[head])
        # One last line of five numbers that rises is more likely a point that was cut short.
        if not rises or 0 < closing <= index < end - 1:
            return index
    return end
