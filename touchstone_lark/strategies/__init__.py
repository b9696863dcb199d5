"""Hypothesis strategies for Touchstone and .icm files. They use neither a reader nor the writer."""

from collections.abc import Iterable
from typing import Unpack

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from touchstone_lark.strategies.breakers import BREAKERS, broken
from touchstone_lark.strategies.connectors import valid_models
from touchstone_lark.strategies.drafting import draft
from touchstone_lark.strategies.recipes import Narrowing, Scope, recipes
from touchstone_lark.strategies.samples import InvalidSample, ModelSample, ValidSample

__all__ = [
    "InvalidSample",
    "ModelSample",
    "ValidSample",
    "invalid_files",
    "valid_files",
    "valid_models",
]


def valid_files(**narrowing: Unpack[Narrowing]) -> st.SearchStrategy[ValidSample]:
    """Conforming files, each with its right numbers.

    Args:
        **narrowing: `versions`, `parameters`, `formats`, `units` and `matrix_formats` list what may
            occur. `max_ports` and `max_frequencies` bound the size. `noise`, `mixed_mode`, `sparse`
            and `information` may be False. No sample has a feature in `without`, and all have
            those in `only`.
    """
    scope = Scope.of(**narrowing)
    if not scope.possible:
        raise InvalidArgument(f"no Touchstone file fits {narrowing}")
    return recipes(scope).map(lambda recipe: draft(recipe).sample())


def invalid_files(
    codes: Iterable[str] | None = None, **narrowing: Unpack[Narrowing]
) -> st.SearchStrategy[InvalidSample]:
    """Files that break one rule each.

    Args:
        codes: The rules to break. Default: any error or deviation.
        **narrowing: As for `valid_files`.
    """
    wanted = list(BREAKERS if codes is None else [codes] if isinstance(codes, str) else codes)
    if unknown := [code for code in wanted if code not in BREAKERS]:
        raise InvalidArgument(f"{unknown} are not codes of errors or deviations")
    scopes = {code: Scope.of(**narrowing).narrowed(*BREAKERS[code].needs) for code in wanted}
    possible = [code for code in wanted if scopes[code].possible]
    if not possible:
        raise InvalidArgument(f"no file that fits {narrowing} can break {wanted}")

    @st.composite
    def files(draw: st.DrawFn) -> InvalidSample:
        code = draw(st.sampled_from(possible))
        return broken(draft(draw(recipes(scopes[code]))), code)

    return files()
