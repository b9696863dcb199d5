"""The rules of tables. A table that passes them goes on to the rules of Touchstone."""

from touchstone_lark.diagnostics.rulebook import RuleBook
from touchstone_lark.rules import BOOK as TOUCHSTONE

BOOK: RuleBook[None] = RuleBook(("tables",), "tables", lambda *_: None, comment_mark="\n")

BOOK.declare(
    "table-missing",
    "error",
    "A table has rows of at least two numbers, separated by commas, semicolons, tabs or spaces.",
    "save the sheet as CSV, with a line of titles such as 'freq (GHz),S11 dB,S11 deg'",
)
BOOK.declare(
    "table-titles",
    "error",
    """The title of a column names the frequency with its unit, or an element with one of re, im,
    mag, dB, deg and rad. All of a title must be understood. Unknown columns are left out only if
    the others are a whole network.""",
)
BOOK.declare(
    "table-part-missing",
    "error",
    """Each element needs two columns: re and im, or a magnitude and a phase. A phase is never
    invented.""",
    "export the table again, with the phase, or with the real and imaginary parts",
)
BOOK.declare(
    "table-conflict",
    "error",
    """Columns that say the same twice must agree, and all elements are of one parameter and of
    the same ports.""",
    'leave out the columns that you do not want, as with --column "4=" or columns={4: None}',
)
BOOK.declare(
    "table-row",
    "error",
    """Each line below the titles is a row with a number in each column, a remark that starts with
    !, # or %, or the start of a new block.""",
    "write a plain number in each cell, with any unit in the title; start a remark with !",
)
BOOK.declare(
    "table-blocks",
    "error",
    """New titles start another block, and a solver may put its variations side by side. Each is a
    sweep of its own, and `load_table` gives only one.""",
    "read each sweep on its own with load_all, or with the split command",
)
BOOK.declare(
    "table-column-ignored",
    "advice",
    "A column of text or of uncertainties, or an unknown one beside a whole network, is left out.",
    'to say that you know, leave it out as with --column "4=" or columns={4: None}',
    warns=True,
)
BOOK.declare(
    "table-magnitude-assumed",
    "advice",
    """A title such as S21 Magnitude is read as linear, but some tools write it over dB. It is
    reported if the column goes above 1.""",
    'say which it is, as with --column "2=S21 <mag|dB>" or columns={2: ...}',
    warns=True,
)

RULES = dict(BOOK.rules)
BOOK.rules |= TOUCHSTONE.rules
