"""What the rules of Touchstone and of connector models share."""

from typing import Any

from touchstone_lark._limits import raise_limit
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import Fault
from touchstone_lark.diagnostics.rulebook import RuleBook
from touchstone_lark.syntax.nodes import Node


def at(node: Node, message: str, hint: str | None = None, doubt: Doubt | None = None) -> Fault:
    return Fault.at(node.span, message, hint, doubt)


def declare_text_rules(book: RuleBook[Any]) -> None:
    book.declare(
        "binary-content",
        "error",
        "The format is text. Binary content is never interpreted, unpacked or unpickled.",
        "export the file again as text",
    )
    book.declare(
        "unsupported-format",
        "error",
        """The file is something that this reader does not take, and the message says what:
        a power or time sweep, a later version, [Binary] data, MDIF, a CITIfile, a Qucs dataset,
        IC-CAP MDM, a Lumerical table, uncertainties, a web page, a Git LFS pointer, ratified
        ICM 1.x, or a connector model where Touchstone is expected.""",
    )
    book.declare(
        "text-encoding",
        "deviation",
        "A file is plain ASCII. Byte-order marks, UTF-16 and UTF-32 are recognised and read.",
        "save the file as ASCII",
    )
    book.declare(
        "non-ascii",
        "deviation",
        """Only printable ASCII, tabs and line ends are allowed, in comments too. A line is read as
        UTF-8, or else as Windows-1252. No-break spaces count as spaces, a typographic minus as a
        minus, and a final Ctrl-Z or NUL is dropped.""",
        "replace the character with plain ASCII",
    )
    book.declare(
        "token-too-long",
        "error",
        "A word or number is longer than `Limits.token_length` allows.",
        raise_limit("token_length"),
    )
    book.declare(
        "integer-too-long",
        "error",
        "A count or an index has more digits than `Limits.integer_length` allows.",
        raise_limit("integer_length"),
    )
