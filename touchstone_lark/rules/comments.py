"""Comments that are at odds with the data. Their conventions find them; no number changes."""

from collections.abc import Iterator

from touchstone_lark.diagnostics.findings import Fault, Finding
from touchstone_lark.network.doubts import AS_TABLE, DECLARE, doubt
from touchstone_lark.network.notation import is_name_of_modes
from touchstone_lark.outline.outline import Outline
from touchstone_lark.rules.book import BOOK, declare
from touchstone_lark.rules.common import at

declare(
    "port-impedance-differs",
    "advice",
    """HFSS and network analysers can export data that refers to each port's own impedance, and
    say so only in Port Impedance or PortZ comments. `matrix` and `reference` stay as the file
    states them; `port_impedance` has the comments' values.""",
    "renormalize(50) or convert --reference 50 refers the data to a plain resistance",
    warns=True,
)
declare(
    "port-impedance-unreadable",
    "advice",
    """Port Impedance comments are used only if each point has one, with a pair of numbers for
    each port or for each element. A PortZ comment needs a value for each port.""",
    "the true reference may be in these comments; export again",
    warns=True,
)
declare(
    "port-impedance-missing",
    "advice",
    """HFSS and CST say in a comment that their data is not renormalised. If no comment gives the
    port impedances, the true reference is not in the file, and `reference` may be wrong.""",
    "export again, renormalised or with the impedance comments",
    warns=True,
)
declare(
    "column-titles",
    "advice",
    """The order of the columns comes from the version and [Two-Port Data Order], never from a
    comment. Titles in another order are often wrong, but may show a faulty writer, or ports that
    were saved in another order.""",
    f"if the titles are right, the elements are swapped; {AS_TABLE}",
)
declare(
    "mixed-mode-undeclared",
    "advice",
    """Analysers can save mixed-mode data with no [Mixed-Mode Order], and show it only in titles
    such as Sdd21, in port assignments such as 1 -> D1,2, in port names such as Diff1 and Comm1,
    or by a file name that ends in .mNp. The rows are then modes, and not the single-ended ports
    that they seem to be.""",
    f"say which mode each row holds with {DECLARE}",
    warns=True,
)
declare(
    "one-port-transmission",
    "advice",
    """Analysers save any one trace as a one-port. If that is a transmission such as S21, it still
    stands where S11 is expected.""",
    "use the numbers as a transmission, and do not convert or renormalise them",
)
declare(
    "source-doubt",
    "advice",
    """The writer keeps each doubt in a comment, so that the new file warns as its source did. A
    doubt about the numbers themselves is reported under its own code. This code is for one about
    how the source was read or converted, such as a second option line.""",
    "check the source file; if the numbers are right, delete the comment",
    warns=True,
)


@BOOK.joint
def conventions(outline: Outline) -> Iterator[tuple[str, Fault]]:
    meaning = outline.meaning
    for note in meaning.notes:
        yield note.code, at(outline.comments[note.place], note.message, note.hint, note.doubt)
    if meaning.other_sweep and not outline.request.options:
        from touchstone_lark.syntax.foreign import other_sweep

        place, what = meaning.other_sweep
        yield "unsupported-format", other_sweep(outline.comments[place].line, what)


@BOOK.joint
def name_of_modes(outline: Outline) -> Iterator[tuple[str, Fault]]:
    code, data = "mixed-mode-undeclared", outline.sections.network
    if not (data and is_name_of_modes(outline.request.name)) or outline.declares_modes:
        return
    if all(note.code != code for note in outline.meaning.notes):
        message = "the name ends in .mNp, as that of mixed-mode data, but no order is given"
        yield code, Fault(data.line, message, word=0, doubt=doubt(code))


def written_doubts(outline: Outline) -> Iterator[Finding]:
    for note in outline.meaning.written:
        fault = at(outline.comments[note.place], note.message, note.hint, note.doubt)
        yield Finding(note.code, fault)
