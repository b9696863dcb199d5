"""What the strategies give."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from touchstone_lark.network.noise import Noise
from touchstone_lark.strategies.verdicts import MUST_REJECT


@dataclass(frozen=True, slots=True, eq=False)
class ValidSample:
    """A file's text and name, and what a reader should make of it. Save the text as bytes."""

    text: str
    name: str
    frequency: NDArray[np.float64] = field(repr=False)
    matrix: NDArray[np.complex128] = field(repr=False)
    parameter: str = field(repr=False)
    reference: NDArray[np.float64] = field(repr=False)
    noise: Noise | None = field(repr=False)
    mixed_mode_order: tuple[str, ...] | None = field(repr=False)
    features: frozenset[str] = field(repr=False)


@dataclass(frozen=True, slots=True)
class InvalidSample:
    """A file's text and name, and the code of the rule that it breaks. Save the text as UTF-8."""

    text: str
    name: str
    code: str
    features: frozenset[str] = field(repr=False)

    @property
    def verdict(self) -> Literal["reject", "either"]:
        """Whether a right reader must refuse the file, or may also read it."""
        return "reject" if self.code in MUST_REJECT else "either"


@dataclass(frozen=True, slots=True, eq=False)
class ModelSample:
    """A connector model file, its model's name and a pin count that it can have.

    `sections` has the R, L and C of each section as written: those of the swath if it `has_swath`.
    """

    text: str
    name: str
    model: str
    pins: int
    sections: dict[str, tuple[NDArray[np.float64], ...]] = field(repr=False)
    has_swath: bool = field(repr=False)
