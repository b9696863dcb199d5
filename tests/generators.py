"""Hypothesis strategies that several test files use."""

from hypothesis import strategies as st

from tests.support import SUITE, cases

# Engines written in Python or JavaScript take minutes on the few long files.
SMALL = 5000
FILES = [text for case in cases() if len(text := (SUITE / case["file"]).read_bytes()) < SMALL]
SCRAPS = [
    *b"""! # [ ] ( ) : , ; " . - + e D d 0 -0 1 nan -inf nan(x) 1e999 1_0 1.#IND R [End] [Reference]
    true null [1] {} 99999999999999999999 \xff \xc2\xa0 \x1b \x0c \x00""".split(b" "),
    *(b" ", b"\t", b"\n", b"\r", b"\n#\n", b"\n[Noise Data]\n", b"! Port Impedance 0 "),
]


@st.composite
def mutated(draw):
    data = bytearray(draw(st.sampled_from(FILES)))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        data[start : start + draw(st.sampled_from([0, 0, 1, 2, 30]))] = draw(
            st.sampled_from(SCRAPS)
        )
    return bytes(data)
