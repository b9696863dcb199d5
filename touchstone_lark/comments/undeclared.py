"""What the conventions share that show mixed-mode data in a file with no [Mixed-Mode Order]."""

from touchstone_lark.comments.convention import Data, Meaning, Note
from touchstone_lark.network.doubts import DECLARE, doubt

_CODE = "mixed-mode-undeclared"


def note_undeclared_modes(
    data: Data, meaning: Meaning, place: int, sign: str, order: str | None, is_sure: bool
) -> None:
    """Only the first sign in a file is noted. An `order` that is not sure has guessed ports."""
    if data.declares_modes or any(note.code == _CODE for note in meaning.notes):
        return
    hint, detail = f"if the file has both modes of each pair, give their order with {DECLARE}", ""
    if order:
        hint = f'pass "{order}" as {DECLARE}'
        hint += "" if is_sure else "; the port numbers are a guess, so check them"
        detail = f'it {"is" if is_sure else "may be"} "{order}"'
    message = f"{sign}, but no [Mixed-Mode Order] is given"
    meaning.notes.append(Note(_CODE, place, message, doubt(_CODE, detail), hint))
