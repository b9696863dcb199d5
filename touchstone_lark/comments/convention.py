"""What a convention is: one way in which tools put meaning into comments."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from touchstone_lark.comments import history
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.network.arrays import Complexes, Indices, Ohms
from touchstone_lark.network.model import Network, Notation
from touchstone_lark.network.modes import Mode
from touchstone_lark.network.pairs import stored_elements


class Comments:
    """The texts of a file's comments. A place is an index into `all`.

    `header` has those above the data. One that says nothing of the numbers as they stand is empty
    there. `header_text` joins them all in lower case, for a quick look before each convention.
    """

    def __init__(self, texts: Sequence[str], end_of_header: int, end_of_data: int) -> None:
        self.all = texts
        self.header = texts[:end_of_header]
        self.header_text = "\n".join(self.header).lower()
        self.has_history = history.may_be_in(self.header_text)
        if self.has_history:
            self.header = history.current(self.header)
        self._end_of_data = end_of_data

    @property
    def below_data(self) -> list[str]:
        return history.current(self.all[self._end_of_data :])


class Data(NamedTuple):
    """What is known of the numbers that the comments are about. `ports` is 0 if it is unknown.

    `columns_first` says whether a point runs 11, 21, 12, 22.
    """

    ports: int
    points: int
    points_are_sound: bool
    parameter: str
    reference: Sequence[complex]
    matrix_format: str
    columns_first: bool
    is_sparse: bool
    order: Sequence[Mode] | None
    declares_modes: bool
    transmissions_differ: Callable[[], bool]

    def elements(self) -> list[tuple[int, int]]:
        """The row and the column of each pair in a sound, dense point, from 0."""
        if self.is_sparse or not (self.ports and self.points_are_sound):
            return []
        return stored_elements(self.ports, self.matrix_format, self.columns_first)


class Note(NamedTuple):
    """A finding under this rule code, at the comment in this place."""

    code: str
    place: int
    message: str
    doubt: Doubt | None = None
    hint: str | None = None


@dataclass(slots=True)
class Meaning:
    """All that the comments say. `written` are the doubts that a writer kept in them, and
    `dismissed` the codes of those that a user knew to be false.

    `mode_numbers` are what titles call each row, where that is not what we would. `other_sweep`
    has the place of a comment by which the first column is power or time, and which.
    """

    port_names: tuple[str, ...] | None = None
    port_impedance: Complexes | None = None
    waves: str = "power"
    waves_assumed: bool = False
    mode_numbers: tuple[int, ...] = ()
    other_sweep: tuple[int, str] | None = None
    notes: list[Note] = field(default_factory=list)
    written: list[Note] = field(default_factory=list)
    dismissed: frozenset[str] = frozenset()


class Change(NamedTuple):
    """What an operation does to a network. `step` names it in the history line.

    `ports` are the ones that it keeps, from 0. `points` gives the new rows of anything that has a
    row for each point. A lossy step changes numbers, so a file names it even if it has no remark.
    """

    step: str | None
    ports: Indices | None = None
    points: Callable[[Ohms], Ohms] | None = None
    new_modes: bool = False
    new_reference: bool = False
    is_lossy: bool = False

    @property
    def renumbers(self) -> bool:
        return self.ports is not None or self.new_modes


class Target(NamedTuple):
    """The file that is written. A `portable` one is meant for other tools."""

    notation: Notation
    columns_first: bool
    is_sparse: bool
    portable: bool

    @property
    def has_keywords(self) -> bool:
        return self.notation.version >= "2.0"


class Written(NamedTuple):
    """A convention's part of a file.

    `lines` go into the header; any that are quoted join the remarks. `untrue` are remarks that a
    reader would take for facts about this file. `by_point` is a label, with the values to write
    below each point.
    """

    lines: Sequence[str] = ()
    untrue: Iterable[str] = ()
    by_point: tuple[str, Complexes] | None = None


class Convention:
    """Each method has the safe default, under which a comment is a plain remark.

    The `current` comments and the `remarks` that a method gets are empty where they are quoted.
    """

    # The codes of the doubts that its comments can cause.
    doubts: tuple[str, ...] = ()
    # Whether its own lines stand below the remarks, since they are as many as the points.
    is_by_point = False
    # Whether a comment of it that stands below the option line may be about the first sweep only.
    may_label_a_sweep = False

    def read(self, comments: Comments, data: Data, meaning: Meaning) -> None:
        """Put what the comments say into `meaning`, after the conventions further up the list."""

    def recognized(self, header: Sequence[str], ports: int) -> Iterable[int]:
        """The places of its comments, even if they misfit the data. They hold for all sweeps."""
        return ()

    def restated(self, common: Sequence[str], own: Sequence[str], ports: int) -> Iterable[int]:
        """The places of the `common` comments that a sweep's `own` ones replace."""
        return ()

    def understood(self, current: Sequence[str], network: Network) -> Iterable[int]:
        """The places of its own lines: those that are read whole into a field."""
        return ()

    def after(self, own: list[str], network: Network, change: Change) -> list[str]:
        """Its own lines for the result of a change. Any that are quoted join the remarks."""
        return own

    def outdated(self, remark: str) -> bool:
        """Whether a reader would take this remark for a fact, even after the numbers changed."""
        return False

    def write(
        self, own: list[str], remarks: Sequence[str], network: Network, target: Target
    ) -> Written:
        return Written(own)


def places_of(wanted: Iterable[str], comments: Sequence[str]) -> list[int]:
    texts = set(wanted)
    return [place for place, text in enumerate(comments) if text in texts]
