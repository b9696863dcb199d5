"""Breakers for the rules on sparse mapping."""

from touchstone_lark.strategies.breakers.registry import DATA, LABELS, breaker
from touchstone_lark.strategies.drafting import MAPPING, Draft


def _keep_one_element(file: Draft) -> None:
    """Leaves room for another label and another index-pair."""
    file.first(MAPPING).words[2:] = ["(1,1)"]
    file.first(LABELS).words[1] = "1"
    for point in file.all("point"):
        point.words[3:] = []


def _add_empty_labels(file: Draft, count: int) -> None:
    file.first(MAPPING).words += ["unused:"] * count
    file.add_to_count(LABELS, count)
    for point in file.all("point"):
        point.words += ["0.5", "0"] * count


@breaker("sparse")
def sparse_spacing(file: Draft) -> None:
    words = file.first(MAPPING).words
    words[1:3] = file.random.choice(
        ([words[1] + words[2]], [words[1], words[2].replace(",", ", ")])
    )


@breaker("sparse")
def sparse_version(file: Draft) -> None:
    file.first("[Version]").words[1] = "2.0"


@breaker("sparse")
def sparse_keyword_alone(file: Draft) -> None:
    file.remove(file.random.choice((LABELS, MAPPING)))


@breaker("sparse")
def sparse_keyword_order(file: Draft) -> None:
    file.insert(DATA, file.statements.pop(file.index(LABELS)))


@breaker("sparse")
def sparse_syntax(file: Draft) -> None:
    file.first(MAPPING).words[-1] = file.random.choice(("(1;1)", "(1,)", "(1,1", "(a,b)"))


@breaker("sparse", "-one-port")
def sparse_label_count(file: Draft) -> None:
    _keep_one_element(file)
    file.add_to_count(LABELS)


@breaker("sparse", "-multi-port")
def sparse_too_many_labels(file: Draft) -> None:
    """The surplus labels can only be empty, so sparse-empty-label comes with it."""
    _add_empty_labels(file, file.ports**2)


@breaker("sparse", "-one-port")
def sparse_empty_label(file: Draft) -> None:
    _keep_one_element(file)
    _add_empty_labels(file, 1)


@breaker("sparse", "-one-port")
def sparse_pair_before_label(file: Draft) -> None:
    _keep_one_element(file)
    file.first(MAPPING).words.insert(1, "(2,2)")


@breaker("sparse")
def sparse_index_range(file: Draft) -> None:
    index = file.random.choice((0, file.ports + 1))
    file.first(MAPPING).words.append(f"({index},{index})")


@breaker("sparse")
def sparse_index_repeated(file: Draft) -> None:
    words = file.first(MAPPING).words
    words.append(file.random.choice([word for word in words if word.startswith("(")]))


@breaker("sparse", "triangle", "-one-port")
def sparse_wrong_triangle(file: Draft) -> None:
    lower = file.model.recipe.core.matrix_format == "Lower"
    file.first(MAPPING).words.append("(1,2)" if lower else "(2,1)")
