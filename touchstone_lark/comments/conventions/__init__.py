"""The list of conventions. A file's header has their lines in this order."""

from touchstone_lark.comments.convention import Convention
from touchstone_lark.comments.conventions.column_titles import ColumnTitles
from touchstone_lark.comments.conventions.doubts import WrittenDoubts
from touchstone_lark.comments.conventions.gamma import Gamma
from touchstone_lark.comments.conventions.mode_assignments import ModeAssignments
from touchstone_lark.comments.conventions.mode_names import ModeNames
from touchstone_lark.comments.conventions.port_impedance import PortImpedance
from touchstone_lark.comments.conventions.port_names import PortNames
from touchstone_lark.comments.conventions.variables import Variables
from touchstone_lark.comments.conventions.waves import Waves

CONVENTIONS: tuple[Convention, ...] = (
    WrittenDoubts(),
    Gamma(),
    PortImpedance(),
    Waves(),
    PortNames(),
    ModeAssignments(),
    ColumnTitles(),
    ModeNames(),
    Variables(),
)
