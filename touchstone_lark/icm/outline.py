"""What a Document defines, with its names resolved. The rules judge it, and Family reads it."""

from collections.abc import Iterator
from functools import cached_property
from typing import TypeVar

from touchstone_lark._limits import Limits
from touchstone_lark.icm import keywords, nodes
from touchstone_lark.icm.matrices import Matrix

H = TypeVar("H", bound=nodes.Statement)


def is_damaged(block: nodes.Block) -> bool:
    """Whether a line in it cannot be read. No rule then builds on its content."""
    inside = (block.head, *(s.head if isinstance(s, nodes.Block) else s for _, s in block.walk()))
    return any(isinstance(s, nodes.Unreadable) or means_phy_row(block, s) for s in inside)


def means_phy_row(block: nodes.Block, statement: nodes.Statement) -> bool:
    return block.keyword == keywords.PHY_MAP and statement.keyword == keywords.ROW


def name_of(block: nodes.Block) -> str | None:
    if isinstance(block.head, nodes.ModelHead | nodes.PinMap):
        return block.head.name
    named = block.keyword in (keywords.PHY_MAP, keywords.SECTION)
    return block.head.text if named and isinstance(block.head, nodes.Text) else None


def _head(block: nodes.Block | None, kind: type[H]) -> H | None:
    return block.head if block and isinstance(block.head, kind) else None


class Section:
    def __init__(self, block: nodes.Block) -> None:
        self.block = block
        self.name = name_of(block) or ""
        self.derivation = block.first(nodes.Text, keywords.DERIVATION)
        self.matrices: dict[str, Matrix] = {}
        # [Row] and [Bandwidth] above the first matrix.
        self.orphans: list[nodes.Statement] = []
        matrix = None
        for statement in block.body:
            if isinstance(statement, nodes.MatrixHead):
                matrix = Matrix(statement)
                self.matrices.setdefault(statement.keyword, matrix)
            elif matrix is None and statement.keyword in (keywords.ROW, keywords.BANDWIDTH):
                self.orphans.append(statement)
            elif matrix and isinstance(statement, nodes.Row):
                matrix.rows.append(statement)
            elif (
                matrix
                and isinstance(statement, nodes.Size)
                and statement.keyword == keywords.BANDWIDTH
            ):
                matrix.bandwidths.append(statement)

    @property
    def multiplier(self) -> float:
        head = self.block.head
        return head.multiplier if isinstance(head, nodes.ScaledSection) else 1.0

    @property
    def distributed(self) -> bool:
        if self.derivation:
            return self.derivation.text.lower() == "distributed"
        return {keywords.INDUCTANCE, keywords.CAPACITANCE} <= self.matrices.keys()

    @property
    def sound_matrices(self) -> list[Matrix]:
        return [matrix for matrix in self.matrices.values() if not matrix.faults]


class Model:
    """A model without damage. What it names but cannot be used is None, or left out."""

    side_b_pin_map: nodes.PinMap | None = None  # Also for pickles from before it was there.

    def __init__(self, block: nodes.Block, head: nodes.ModelHead, file: "Outline") -> None:
        self.block = block
        self.head = head
        self.sizes = {size.keyword: size for size in block.all(nodes.Size, *keywords.SIZES)[::-1]}
        self.auto_map = _head(block.first(nodes.Block, keywords.AUTO_MAP), nodes.AutoMap)
        self.swath = _head(block.first(nodes.Block, keywords.SWATH), nodes.Swath)
        self.path = block.all(nodes.Path)
        self.steps = [step for path in self.path for step in path.steps]
        names = dict.fromkeys(step.section for step in self.steps)
        self.sections = {name: file.sections[name] for name in names if name in file.sections}
        self.has_all_sections = len(self.sections) == len(names)
        fixed, pin_maps = self.auto_map is None, file.sound(keywords.PIN_MAP)
        self.pin_map = _head(pin_maps.get(head.pin_map), nodes.PinMap) if fixed else None
        phy_map = file.sound(keywords.PHY_MAP).get(head.phy_map) if fixed else None
        self.phy_rows = phy_map.all(nodes.PhyRow) if phy_map else None
        if self.pin_map and len(self.side_b_names) == 2:
            other = _head(pin_maps.get(self.side_b_names[0]), nodes.PinMap)
            if other and len(other.pins) == len(self.pin_map.pins):
                self.side_b_pin_map = other

    @property
    def side_b_names(self) -> tuple[str, ...]:
        """The words after the model's name on its End line."""
        return self.block.end.words[1:] if isinstance(self.block.end, nodes.End) else ()

    @property
    def expands(self) -> bool:
        """False if there is nothing to expand, so that a pin's index is its matrix row."""
        if not self.swath:
            return False
        counts = tuple(map(self.count, keywords.SIZES))
        return counts != (self.matrix_size, self.swath.columns, self.swath.rows)

    @property
    def is_single_line(self) -> bool:
        return self.head.type.upper() == "SLM"

    def counts(self, keyword: str) -> tuple[int, ...]:
        """Empty if the keyword is missing, VARIABLE or senseless."""
        counts = self.sizes[keyword].counts if keyword in self.sizes else ()
        return counts if counts and 0 < counts[0] <= counts[-1] else ()

    def count(self, keyword: str) -> int | None:
        return counts[0] if len(counts := self.counts(keyword)) == 1 else None

    @property
    def matrix_size(self) -> int | None:
        if self.swath:
            return self.swath.rows * self.swath.columns or None
        return self.count(keywords.CONDUCTORS)

    @property
    def matrices(self) -> list[Matrix]:
        return [matrix for section in self.sections.values() for matrix in section.sound_matrices]

    @property
    def pin_counts(self) -> range:
        """The sizes that an auto map can make."""
        counts = self.counts(keywords.CONDUCTORS)
        rows = len(self.auto_map.rows) if self.auto_map else 0
        if len(counts) != 2 or not rows:
            return range(0)
        return range(-(-counts[0] // rows) * rows, counts[1] + 1, rows)


class Outline:
    def __init__(
        self, document: nodes.Document, text: bytes, name: str | None, limits: Limits
    ) -> None:
        self.text = text
        self.document = document
        self.name = name
        self.limits = limits
        self.placed = list(document.root.walk())
        self._by_keyword: dict[str, list[nodes.Statement]] = {}
        for _, statement in self.placed:
            self._by_keyword.setdefault(statement.keyword, []).append(statement)
        self._sound: dict[str, dict[str, nodes.Block]] = {}
        self.sections = {n: Section(block) for n, block in self.sound(keywords.SECTION).items()}
        self.models = [
            Model(block, block.head, self)
            for block in self.sound(keywords.MODEL).values()
            if isinstance(block.head, nodes.ModelHead)
        ]
        users: dict[str, list[Model]] = {}
        for model in self.models:
            for section_name in model.sections:
                users.setdefault(section_name, []).append(model)
        for section in self.sections.values():
            self._tell_matrices(section, users.get(section.name, []))

    def _tell_matrices(self, section: Section, users: list[Model]) -> None:
        """What all the models that use a section agree on."""
        sizes = {model.matrix_size for model in users}
        maps = [None if model.expands else model.pin_map for model in users] or self.pin_maps[:1]
        sparse = any(matrix.head.format == "Sparse" for matrix in section.matrices.values())
        pairs = [
            {(p.name[: keywords.LONGEST_PIN_NAME], p.index) for p in m.pins} if m else set()
            for m in maps
            if sparse
        ]
        for matrix in section.matrices.values():
            matrix.indices = dict(set.intersection(*pairs)) if pairs else None
            matrix.due_size = next(iter(sizes)) if len(sizes) == 1 else None

    @property
    def matrices(self) -> list[Matrix]:
        return [
            matrix for section in self.sections.values() for matrix in section.matrices.values()
        ]

    @property
    def pin_maps(self) -> list[nodes.PinMap]:
        heads = (block.head for block in self.sound(keywords.PIN_MAP).values())
        return [head for head in heads if isinstance(head, nodes.PinMap)]

    @property
    def pins(self) -> list[nodes.Pin]:
        return [pin for pin_map in self.pin_maps for pin in pin_map.pins]

    def all(self, *names: str) -> Iterator[nodes.Statement]:
        return (statement for name in names for statement in self._by_keyword.get(name, ()))

    def blocks(self, *names: str) -> list[nodes.Block]:
        return [statement for statement in self.all(*names) if isinstance(statement, nodes.Block)]

    def texts(self, *names: str) -> list[nodes.Text]:
        heads = (s.head if isinstance(s, nodes.Block) else s for s in self.all(*names))
        return [head for head in heads if isinstance(head, nodes.Text)]

    def lines_below(self, texts: list[nodes.Text]) -> Iterator[tuple[int, str, nodes.Text]]:
        """The lines that free texts hold below their keywords, each with its number."""
        source = self.text.decode().split("\n") if texts else []
        for text in texts:
            number = text.line
            for line in text.lines:
                below = range(number, len(source) + 1)
                number = next((n for n in below if line in source[n - 1]), number)
                if number > text.line:
                    yield number, line, text

    def sound(self, keyword: str) -> dict[str, nodes.Block]:
        """The first block of each name, unless it is damaged."""
        if keyword not in self._sound:
            first: dict[str, nodes.Block] = {}
            for block in self.blocks(keyword):
                first.setdefault(name_of(block) or "", block)
            self._sound[keyword] = {n: block for n, block in first.items() if not is_damaged(block)}
        return self._sound[keyword]

    def names(self, keyword: str) -> set[str] | None:
        """None if some block's name cannot be read, and so might be any."""
        names = [name_of(block) for block in self.blocks(keyword)]
        return None if None in names else set(filter(None, names))

    @cached_property
    def listed(self) -> list[nodes.ListedModel]:
        heads = (_head(block, nodes.ModelList) for block in self.blocks(keywords.MODEL_LIST))
        return [entry for head in heads if head for entry in head.entries]
