"""Read, check, fix and write Touchstone files. Only the names in `__all__` are public here.

Start with `load`, which gives a `Network`. `RULES` maps the code of each finding to its `Rule`.

Examples:
    >>> import touchstone_lark as tl
    >>> tl.loads("# GHz S RI R 50\\n2.4 0.5 0\\n").table("vswr")["S11_vswr"]
    array([3.])
"""

import importlib
from typing import TYPE_CHECKING

from touchstone_lark._limits import Limits
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import Diagnostic, TouchstoneError, TouchstoneWarning
from touchstone_lark.diagnostics.rulebook import Rule
from touchstone_lark.reading.checking import Report, check, check_many
from touchstone_lark.reading.pipeline import parse
from touchstone_lark.rules import RULES
from touchstone_lark.syntax.nodes import Document

if TYPE_CHECKING:
    from touchstone_lark.editing.comments import edit
    from touchstone_lark.editing.fixing import fix
    from touchstone_lark.network.model import Network, Notation
    from touchstone_lark.network.noise import Noise
    from touchstone_lark.network.quality import Quality
    from touchstone_lark.network.sparse import Sparse
    from touchstone_lark.operations.merging import merge
    from touchstone_lark.reading.loading import load, load_all, loads
    from touchstone_lark.tables.reading import load_table
    from touchstone_lark.writer import dump, dumps

__version__ = "1.1.0"

__all__ = [
    "RULES",
    "Diagnostic",
    "Document",
    "Doubt",
    "Limits",
    "Network",
    "Noise",
    "Notation",
    "Quality",
    "Report",
    "Rule",
    "Sparse",
    "TouchstoneError",
    "TouchstoneWarning",
    "check",
    "check_many",
    "dump",
    "dumps",
    "edit",
    "fix",
    "load",
    "load_all",
    "load_table",
    "loads",
    "merge",
    "parse",
]

# Imported on first use, so that the check command starts without them.
_LATER = {
    "Network": "network.model",
    "Noise": "network.noise",
    "Notation": "network.model",
    "Quality": "network.quality",
    "Sparse": "network.sparse",
    "load": "reading.loading",
    "load_all": "reading.loading",
    "loads": "reading.loading",
    "edit": "editing.comments",
    "fix": "editing.fixing",
    "load_table": "tables.reading",
    "merge": "operations.merging",
    "dump": "writer",
    "dumps": "writer",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LATER:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(importlib.import_module(f"{__name__}.{_LATER[name]}"), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
